//! Hash-consed entities, expressions and axioms: equal structure means equal id.

use std::borrow::Cow;

use hashbrown::HashTable;

use super::op::{Op, Operands};
use super::symbols::{Symbol, Symbols, widened};
use super::vocabulary::{OWL_NOTHING, OWL_THING, RDF_PLAIN_LITERAL, XSD_STRING};
use crate::collections::{Lists, id_type, mixed_hash};

id_type! {
    /// An entity, expression or axiom. Operands have smaller ids than the terms that hold them.
    pub(crate) struct Term
}

impl Term {
    pub const THING: Term = Term(0);
    pub const NOTHING: Term = Term(1);
}

#[derive(Clone, Debug)]
pub(crate) struct Terms {
    pub symbols: Symbols,
    ops: Vec<Op>,
    /// A leaf's one slot holds the number of its symbol.
    slots: Lists<Term>,
    /// All but the first leaves. With half of each hash, so that growth need not look at the terms.
    table: HashTable<(u32, Term)>,
    /// For each symbol, the first leaf that was made of it, which is nearly always the only one.
    first_leaf: Vec<Option<(Op, Term)>>,
    scratch: Vec<Term>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            symbols: Symbols::default(),
            ops: Vec::new(),
            slots: Lists::default(),
            table: HashTable::new(),
            first_leaf: Vec::new(),
            scratch: Vec::new(),
        };
        terms.leaf(Op::Class, OWL_THING);
        terms.leaf(Op::Class, OWL_NOTHING);
        terms
    }
}

impl Terms {
    pub fn leaf(&mut self, op: Op, text: &str) -> Term {
        debug_assert!(op.is_leaf());
        let symbol = self.symbols.intern(text);
        if self.first_leaf.len() <= symbol.index() {
            self.first_leaf.resize(symbol.index() + 1, None);
        }
        match self.first_leaf[symbol.index()] {
            Some((first, leaf)) if first == op => leaf,
            Some(_) => self.intern(op, &[Term(symbol.0)]),
            None => {
                let leaf = self.push(op, &[Term(symbol.0)]);
                self.first_leaf[symbol.index()] = Some((op, leaf));
                leaf
            }
        }
    }

    /// A literal, in one spelling for all the ways that the syntaxes have to write it.
    pub fn literal(&mut self, text: &str, language: Option<&str>, datatype: Option<&str>) -> Term {
        let (text, language) = match (datatype, text.rsplit_once('@')) {
            (Some(RDF_PLAIN_LITERAL), Some((text, tag))) if language.is_none() => (text, Some(tag)),
            _ => (text, language),
        };
        let quoted = text.replace('\\', "\\\\").replace('"', "\\\"");
        let spelled = match (language.filter(|tag| !tag.is_empty()), datatype) {
            (Some(tag), _) => format!("\"{quoted}\"@{}", tag.to_ascii_lowercase()),
            (None, None | Some(XSD_STRING | RDF_PLAIN_LITERAL)) => format!("\"{quoted}\""),
            (None, Some(datatype)) => format!("\"{quoted}\"^^<{datatype}>"),
        };
        self.leaf(Op::Literal, &spelled)
    }

    /// A literal's text, language and datatype. A plain string has neither of the last two.
    pub fn literal_parts(&self, literal: Term) -> (Cow<'_, str>, Option<&str>, Option<&str>) {
        debug_assert_eq!(self.op(literal), Op::Literal);
        let spelled = &self.text(literal)[1..];
        let mut escaped = false;
        let is_end = |byte: u8| {
            let found = byte == b'"' && !escaped;
            escaped = byte == b'\\' && !escaped;
            found
        };
        let (quoted, rest) = spelled.split_at(spelled.bytes().position(is_end).unwrap_or(0));
        let text = if quoted.contains('\\') {
            let mut chars = quoted.chars();
            let next = || chars.next().and_then(|c| if c == '\\' { chars.next() } else { Some(c) });
            std::iter::from_fn(next).collect()
        } else {
            Cow::from(quoted)
        };
        let datatype = rest.strip_prefix("\"^^<").and_then(|iri| iri.strip_suffix('>'));
        (text, rest.strip_prefix("\"@"), datatype)
    }

    /// The term `op(operands)`. The caller has checked the number and the sorts of the operands.
    pub fn compound(&mut self, op: Op, operands: &[Term]) -> Term {
        debug_assert!(!op.is_leaf());
        let mut canonical = std::mem::take(&mut self.scratch);
        canonical.clear();
        canonical.extend_from_slice(operands);
        canonicalise(op, &mut canonical);
        let term = self.intern(op, &canonical);
        self.scratch = canonical;
        term
    }

    /// Copies a term of another store into this one.
    pub fn import(&mut self, other: &Terms, term: Term) -> Term {
        let op = other.op(term);
        if op.is_leaf() {
            return self.leaf(op, other.text(term));
        }
        let operands: Vec<Term> =
            other.operands(term).iter().map(|&operand| self.import(other, operand)).collect();
        self.compound(op, &operands)
    }

    /// The same term in this store as `term` is in another, if there is one.
    pub fn find_twin(&self, other: &Terms, term: Term) -> Option<Term> {
        let op = other.op(term);
        if op.is_leaf() {
            return self.find_leaf(op, other.text(term));
        }
        let twins = other.operands(term).iter().map(|&operand| self.find_twin(other, operand));
        let mut operands = twins.collect::<Option<Vec<Term>>>()?;
        canonicalise(op, &mut operands);
        self.find(op, &operands)
    }

    /// For each term of another store, the same term in this one.
    pub fn twins_of(&self, other: &Terms) -> Vec<Option<Term>> {
        let mut twins: Vec<Option<Term>> = Vec::with_capacity(other.len());
        for term in other.iter() {
            let op = other.op(term);
            twins.push(if op.is_leaf() {
                self.find_leaf(op, other.text(term))
            } else {
                let operands: Option<Vec<Term>> =
                    other.operands(term).iter().map(|it| twins[it.index()]).collect();
                operands.and_then(|mut operands| {
                    canonicalise(op, &mut operands);
                    self.find(op, &operands)
                })
            });
        }
        twins
    }

    fn intern(&mut self, op: Op, slots: &[Term]) -> Term {
        let hash = mixed_hash((op, slots)) as u32;
        self.find_hashed(hash, op, slots).unwrap_or_else(|| {
            let term = self.push(op, slots);
            self.table.insert_unique(widened(hash), (hash, term), |entry| widened(entry.0));
            term
        })
    }

    fn push(&mut self, op: Op, slots: &[Term]) -> Term {
        self.ops.push(op);
        self.slots.push(slots.iter().copied());
        Term::at(self.ops.len() - 1)
    }

    fn find(&self, op: Op, slots: &[Term]) -> Option<Term> {
        self.find_hashed(mixed_hash((op, slots)) as u32, op, slots)
    }

    fn find_hashed(&self, hash: u32, op: Op, slots: &[Term]) -> Option<Term> {
        let same = |&(other, term): &(u32, Term)| {
            other == hash && self.op(term) == op && &self.slots[term.index()] == slots
        };
        self.table.find(widened(hash), same).map(|entry| entry.1)
    }

    pub fn find_leaf(&self, op: Op, text: &str) -> Option<Term> {
        self.find_entity(op, self.symbols.find(text)?)
    }

    pub fn find_entity(&self, kind: Op, iri: Symbol) -> Option<Term> {
        let (first, leaf) = (*self.first_leaf.get(iri.index())?)?;
        if first == kind { Some(leaf) } else { self.find(kind, &[Term(iri.0)]) }
    }

    pub fn op(&self, term: Term) -> Op {
        self.ops[term.index()]
    }

    /// A leaf has none.
    pub fn operands(&self, term: Term) -> &[Term] {
        if self.op(term).is_leaf() { &[] } else { &self.slots[term.index()] }
    }

    /// The operands, with unordered ones sorted the same way whatever the document's order: names
    /// first, so that a defined class leads its definition.
    pub fn in_reading_order(&self, term: Term) -> Vec<Term> {
        let mut operands = self.operands(term).to_vec();
        let first = match self.op(term).operands() {
            Operands::Sequence => return operands,
            Operands::Set => 0,
            Operands::BagFrom(first) => first,
        };
        operands[first..].sort_by_cached_key(|&operand| self.spelling(operand));
        operands
    }

    fn spelling(&self, term: Term) -> Vec<(Op, &str)> {
        let op = self.op(term);
        let mut parts = vec![(op, if op.is_leaf() { self.text(term) } else { "" })];
        parts.extend(self.in_reading_order(term).into_iter().flat_map(|it| self.spelling(it)));
        parts
    }

    pub fn symbol(&self, leaf: Term) -> Symbol {
        debug_assert!(self.op(leaf).is_leaf());
        Symbol(self.slots[leaf.index()][0].0)
    }

    pub fn text(&self, leaf: Term) -> &str {
        self.symbols.get(self.symbol(leaf))
    }

    pub fn len(&self) -> usize {
        self.ops.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Term> + use<> {
        (0..self.len()).map(Term::at)
    }
}

fn canonicalise(op: Op, operands: &mut Vec<Term>) {
    match op.operands() {
        Operands::Sequence => {}
        Operands::Set => {
            operands.sort_unstable();
            operands.dedup();
        }
        Operands::BagFrom(first) => operands[first..].sort_unstable(),
    }
}
