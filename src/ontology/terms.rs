//! Hash-consed entities, expressions and axioms: equal structure means equal id.

use std::borrow::Cow;

use super::op::{Op, Operands};
use super::symbols::{Symbol, Symbols};
use super::table::IdTable;
use super::vocabulary::{OWL_NOTHING, OWL_THING, RDF_PLAIN_LITERAL, XSD_STRING};
use crate::collections::{Lists, id_type};

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

type Few<T> = smallvec::SmallVec<[T; 8]>;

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
    /// Those of structure and not of numbers, so that they are known before any operand is interned.
    hashes: Vec<u32>,
    /// All but the first leaves.
    table: IdTable,
    /// For each symbol, the first leaf that was made of it, which is nearly always the only one.
    first_leaf: Vec<Option<FirstLeaf>>,
}

#[derive(Clone, Copy, Debug)]
struct FirstLeaf {
    op: Op,
    leaf: Term,
    is_only: bool,
}

impl Default for Terms {
    fn default() -> Self {
        let mut terms = Self {
            symbols: Symbols::default(),
            ops: Vec::new(),
            slots: Lists::default(),
            hashes: Vec::new(),
            table: IdTable::default(),
            first_leaf: Vec::new(),
        };
        terms.leaf(Op::Class, OWL_THING);
        terms.leaf(Op::Class, OWL_NOTHING);
        terms
    }
}

impl Terms {
    pub fn leaf(&mut self, op: Op, text: &str) -> Term {
        let hash = Symbols::hash(text.as_bytes());
        let symbol = self.symbols.intern_hashed(hash, text);
        self.leaf_of(op, symbol, hash)
    }

    /// As [`Terms::leaf`], for an IRI that is interned.
    pub fn entity(&mut self, kind: Op, iri: Symbol) -> Term {
        self.find_entity(kind, iri).unwrap_or_else(|| {
            self.leaf_of(kind, iri, Symbols::hash(self.symbols.get(iri).as_bytes()))
        })
    }

    /// `hash` is the symbol's.
    #[inline]
    pub(super) fn leaf_of(&mut self, op: Op, symbol: Symbol, hash: u32) -> Term {
        debug_assert!(op.is_leaf());
        if self.first_leaf.len() <= symbol.index() {
            self.first_leaf.resize(symbol.index() + 1, None);
        }
        match &mut self.first_leaf[symbol.index()] {
            Some(first) if first.op == op => first.leaf,
            Some(first) => {
                first.is_only = false;
                self.intern(leaf_hash(op, hash), op, &[Term(symbol.0)])
            }
            None => {
                let leaf = self.push(leaf_hash(op, hash), op, &[Term(symbol.0)]);
                self.first_leaf[symbol.index()] = Some(FirstLeaf { op, leaf, is_only: true });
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
        let hash = self.hash_of(op, operands);
        self.compound_hashed(hash, op, &mut Few::from_slice(operands))
    }

    #[inline]
    pub(super) fn compound_hashed(&mut self, hash: u32, op: Op, operands: &mut [Term]) -> Term {
        debug_assert!(!op.is_leaf() && hash == self.hash_of(op, operands));
        self.intern(hash, op, canonical(op, operands))
    }

    fn hash_of(&self, op: Op, operands: &[Term]) -> u32 {
        let mut hashes: Few<u32> = operands.iter().map(|it| self.hashes[it.index()]).collect();
        compound_hash(op, &mut hashes)
    }

    /// Fetches what interning leaves will read, given the hashes of their names.
    pub(super) fn warm_names(&self, hashes: &[u32]) {
        let has_leaf =
            |symbol: Symbol| matches!(self.first_leaf.get(symbol.index()), Some(Some(_)));
        self.symbols.warm(hashes, |symbol| has_leaf(symbol).into());
    }

    /// Fetches what interning the terms with these hashes will read.
    pub(super) fn warm_compounds(&self, hashes: &[u32]) {
        self.table.warm(hashes, |id| {
            self.op(Term(id)) as u32 ^ self.slots[id as usize].first().map_or(0, |slot| slot.0)
        });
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
        let mut operands = twins.collect::<Option<Few<Term>>>()?;
        self.find(other.hashes[term.index()], op, canonical(op, &mut operands))
    }

    /// For each term of another store, the same term in this one.
    pub fn twins_of(&self, other: &Terms) -> Vec<Option<Term>> {
        let mut twins: Vec<Option<Term>> = Vec::with_capacity(other.len());
        for term in other.iter() {
            let op = other.op(term);
            twins.push(if op.is_leaf() {
                self.find_leaf(op, other.text(term))
            } else {
                let operands: Option<Few<Term>> =
                    other.operands(term).iter().map(|it| twins[it.index()]).collect();
                operands.and_then(|mut operands| {
                    self.find(other.hashes[term.index()], op, canonical(op, &mut operands))
                })
            });
        }
        twins
    }

    #[inline]
    fn intern(&mut self, hash: u32, op: Op, slots: &[Term]) -> Term {
        self.find(hash, op, slots).unwrap_or_else(|| {
            let term = self.push(hash, op, slots);
            self.table.insert(hash, term.0);
            term
        })
    }

    #[inline]
    fn push(&mut self, hash: u32, op: Op, slots: &[Term]) -> Term {
        self.ops.push(op);
        self.hashes.push(hash);
        self.slots.push(slots.iter().copied());
        Term::at(self.ops.len() - 1)
    }

    #[inline]
    fn find(&self, hash: u32, op: Op, slots: &[Term]) -> Option<Term> {
        let same = |id| self.op(Term(id)) == op && &self.slots[id as usize] == slots;
        self.table.find(hash, same).map(Term)
    }

    pub fn find_leaf(&self, op: Op, text: &str) -> Option<Term> {
        self.find_entity(op, self.symbols.find(text)?)
    }

    pub fn find_entity(&self, kind: Op, iri: Symbol) -> Option<Term> {
        let FirstLeaf { op, leaf, is_only } = (*self.first_leaf.get(iri.index())?)?;
        if op == kind || is_only {
            return (op == kind).then_some(leaf);
        }
        let name = self.hashes[leaf.index()] ^ leaf_hash(op, 0);
        self.find(leaf_hash(kind, name), kind, &[Term(iri.0)])
    }

    #[inline]
    pub fn op(&self, term: Term) -> Op {
        self.ops[term.index()]
    }

    /// A leaf has none.
    #[inline]
    pub fn operands(&self, term: Term) -> &[Term] {
        if self.op(term).is_leaf() { &[] } else { &self.slots[term.index()] }
    }

    /// The operands of a run of terms, mixed with numbers that mean nothing.
    pub fn slots_of(&self, first: Term, last: Term) -> &[Term] {
        self.slots.span(first.index()..last.index() + 1)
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

/// Given the hash of its name, which can be had back from the result.
#[inline]
pub(super) fn leaf_hash(op: Op, name: u32) -> u32 {
    name ^ (op as u32).wrapping_mul(GOLDEN_RATIO as u32)
}

/// Given the hashes of its operands.
#[inline]
pub(super) fn compound_hash(op: Op, operands: &mut [u32]) -> u32 {
    let mix = |hash: u64, &operand: &u32| {
        (hash ^ u64::from(operand)).wrapping_mul(GOLDEN_RATIO).rotate_left(32)
    };
    canonical(op, operands).iter().fold((op as u64) << 32, mix) as u32
}

/// One spelling for all orders and repetitions of the operands that mean the same.
#[inline]
fn canonical<T: Copy + Ord>(op: Op, operands: &mut [T]) -> &[T] {
    match op.operands() {
        Operands::Sequence => {}
        Operands::BagFrom(first) => operands[first..].sort_unstable(),
        Operands::Set => {
            operands.sort_unstable();
            let mut kept = operands.len().min(1);
            for at in 1..operands.len() {
                operands[kept] = operands[at];
                kept += usize::from(operands[kept - 1] != operands[at]);
            }
            return &operands[..kept];
        }
    }
    operands
}
