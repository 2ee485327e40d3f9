//! A cursor over tokens, which reads names and literals.

use super::lexer::{Kind, Token};
use crate::ontology::names::{Fit, OPERATORS};
use crate::ontology::vocabulary::XSD;
use crate::ontology::{Op, Term, is_unprintable};
use crate::read::document::anonymous;
use crate::read::error::{Fault, Parsed, quoted};
use crate::read::functional::Scope;
use crate::read::functional::lexer::unescape;
use crate::read::limits;

/// In tokens. A longer label needs quotes; each length up to this one costs a look-up.
pub(super) const LONGEST_PHRASE: usize = 64;

/// What the names in a text mean.
pub(in crate::read) trait Vocabulary: Scope {
    /// Whether a name without quotes may be a label of several words.
    const HAS_PHRASES: bool;

    /// How well the name, as written, fits a known entity of this kind.
    fn fit(&self, kind: Op, name: &str) -> Fit;

    fn knows(&self, kind: Op, name: &str) -> bool {
        self.fit(kind, name) != Fit::None
    }
}

pub(super) struct Parser<'a, V> {
    pub text: &'a str,
    /// The tokens that are left.
    pub tokens: &'a [Token<'a>],
    /// Where the last token that was taken ends.
    pub position: usize,
    pub vocabulary: &'a mut V,
    depth: usize,
}

/// A name at the cursor.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    pub text: &'a str,
    pub tokens: usize,
}

impl<'a, V: Vocabulary> Parser<'a, V> {
    pub fn new(text: &'a str, tokens: &'a [Token<'a>], vocabulary: &'a mut V) -> Self {
        Self { text, tokens, position: 0, vocabulary, depth: 0 }
    }

    pub fn ahead(&self, distance: usize) -> Token<'a> {
        let end = || self.tokens.last().map_or(self.position, |last| last.end());
        let token = self.tokens.get(distance).copied();
        token.unwrap_or_else(|| Token { kind: Kind::End, text: "", start: end() })
    }

    pub fn peek(&self) -> Token<'a> {
        self.ahead(0)
    }

    pub fn next(&mut self) -> Token<'a> {
        let token = self.peek();
        self.position = token.end();
        self.tokens = self.tokens.get(1..).unwrap_or_default();
        token
    }

    pub fn take(&mut self, word: &str) -> bool {
        let found = self.peek().text == word;
        if found {
            self.next();
        }
        found
    }

    pub fn expect(&mut self, word: &str) -> Parsed<()> {
        if self.take(word) { Ok(()) } else { Err(self.unexpected(&quoted(word))) }
    }

    pub fn unexpected(&self, expected: &str) -> Fault {
        let token = self.peek();
        match token.kind {
            Kind::End if V::HAS_PHRASES => {
                Fault::syntax(token.start, format!("expected {expected}"))
            }
            Kind::End => Fault::truncated(token.start, "a frame"),
            _ => Fault::syntax(
                token.start,
                format!("expected {expected}, found {}", quoted(token.text)),
            ),
        }
    }

    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(Fault::too_deep(self.peek().start));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    pub fn separated<T>(
        &mut self,
        separator: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.take(separator) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A list that is too short for its operator is typed as `ObjectUnionOf(A)`.
    pub fn short_list(
        &mut self,
        ops: &[Op],
        item: fn(&mut Self) -> Parsed<Term>,
    ) -> Option<Parsed<Term>> {
        let is_call = |op: &&Op| V::HAS_PHRASES && self.peek().text == op.name();
        let &op = ops.iter().find(is_call).filter(|_| self.ahead(1).text == "(")?;
        self.next();
        self.next();
        let may_be_empty = matches!(op, Op::ObjectIntersectionOf | Op::ObjectUnionOf);
        let operands = if may_be_empty && self.peek().text == ")" {
            Ok(Vec::new())
        } else {
            self.nested(|parser| parser.separated(",", item))
        };
        Some(operands.and_then(|operands| self.expect(")").map(|()| self.make(op, &operands))))
    }

    /// Parses exactly the next `count` tokens.
    pub fn within(
        &mut self,
        count: usize,
        parse: impl FnOnce(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        let rest;
        (self.tokens, rest) = self.tokens.split_at(count);
        let term = parse(self)?;
        self.finish()?;
        self.tokens = rest;
        Ok(term)
    }

    pub fn finish(&self) -> Parsed<()> {
        match self.peek().kind {
            Kind::End => Ok(()),
            _ => Err(self.unexpected("'and', 'or' or the end of the expression")),
        }
    }

    pub fn make(&mut self, op: Op, operands: &[Term]) -> Term {
        self.vocabulary.terms().compound(op, operands)
    }

    pub fn op(&mut self, term: Term) -> Op {
        self.vocabulary.terms().op(term)
    }

    pub fn phrase(&self, tokens: usize) -> Name<'a> {
        Name { text: &self.text[self.tokens[0].start..self.tokens[tokens - 1].end()], tokens }
    }

    /// The name at the cursor. Labels may hold operators and brackets, so the longest one wins.
    pub fn name(&self, kinds: &[Op]) -> Option<Name<'a>> {
        let is_plain = |token: &Token| {
            let is_heading = token.is_heading() || token.text == "->";
            token.kind == Kind::Word && !OPERATORS.contains(&token.text) && !is_heading
        };
        let first = self.tokens.first()?;
        if V::HAS_PHRASES {
            // Before an operand these are operators, even if they are labels too.
            let is_operator = matches!(first.text, "not" | "inverse")
                && self.ahead(1).text.starts_with(['(', '{', '\'', '<']);
            let lengths =
                (1 + usize::from(is_operator)..=self.tokens.len().min(LONGEST_PHRASE)).rev();
            let phrases =
                lengths.filter(|&it| !is_plain(&self.ahead(it))).map(|it| self.phrase(it));
            for name in phrases {
                if kinds.iter().any(|&kind| self.vocabulary.knows(kind, name.text)) {
                    return Some(name);
                }
            }
        }
        let length = match first.kind {
            Kind::Iri | Kind::Label | Kind::Prefix => 1,
            Kind::Text if V::HAS_PHRASES => 1,
            _ if V::HAS_PHRASES => self.tokens.iter().take_while(|it| is_plain(it)).count(),
            _ => usize::from(is_plain(first)),
        };
        (length > 0).then(|| self.phrase(length))
    }

    pub fn take_name(&mut self, kind: Op, name: Name) -> Parsed<Term> {
        let start = self.peek().start;
        for _ in 0..name.tokens {
            self.next();
        }
        if kind == Op::NamedIndividual && name.text.starts_with("_:") {
            let document = self.vocabulary.document();
            return Ok(anonymous(self.vocabulary.terms(), name.text, document));
        }
        self.vocabulary.entity(kind, name.text, start)
    }

    pub fn entity(&mut self, kind: Op) -> Parsed<Term> {
        let name = self.name(&[kind]).ok_or_else(|| {
            self.unexpected(match kind {
                Op::Class => "a class",
                Op::NamedIndividual => "an individual",
                Op::Datatype => "a datatype",
                Op::Iri => "an IRI",
                _ => "a property",
            })
        })?;
        self.take_name(kind, name)
    }

    pub fn individual(&mut self) -> Parsed<Term> {
        self.entity(Op::NamedIndividual)
    }

    pub fn is_literal(&self, token: Token) -> bool {
        token.kind == Kind::Text || token.kind == Kind::Word && bare_datatype(token.text).is_some()
    }

    pub fn literal(&mut self) -> Parsed<Term> {
        if !self.is_literal(self.peek()) {
            return Err(self.unexpected("a literal"));
        }
        let token = self.next();
        let (text, language, datatype) = match bare_datatype(token.text) {
            Some((text, datatype)) => (text, None, Some(format!("{XSD}{datatype}"))),
            // The datatype of a literal need not be one of the ontology's entities.
            None if self.ahead(1).kind == Kind::Iri && self.take("^^") => {
                (token.content(), None, Some(self.next().content().to_owned()))
            }
            None if self.take("^^") => {
                let datatype = self.entity(Op::Datatype)?;
                (token.content(), None, Some(self.vocabulary.terms().text(datatype).to_owned()))
            }
            None => (token.content(), self.language(), None),
        };
        let text = if V::HAS_PHRASES { unescape_typed(text).into() } else { unescape(text) };
        Ok(self.vocabulary.terms().literal(&text, language, datatype.as_deref()))
    }

    pub fn language(&mut self) -> Option<&'a str> {
        (self.peek().kind == Kind::Language).then(|| &self.next().text[1..])
    }
}

/// A typed axiom is one line, so its strings spell what cannot be printed as `\u000A`.
fn unescape_typed(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once('\\') {
        let code =
            after.strip_prefix('u').and_then(|it| u32::from_str_radix(it.get(..4)?, 16).ok());
        let (c, length) = match code.and_then(char::from_u32).filter(|&c| is_unprintable(c)) {
            Some(c) => (c, "u000A".len()),
            None if after.starts_with(['"', '\'', '\\']) => (char::from(after.as_bytes()[0]), 1),
            None => ('\\', 0),
        };
        plain.push_str(before);
        plain.push(c);
        text = &after[length..];
    }
    plain + text
}

/// The lexical form and the XSD type of a literal that needs no quotes.
pub(crate) fn bare_datatype(word: &str) -> Option<(&str, &'static str)> {
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    let is_numeral = digits.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let is_number = |text: &str| is_numeral && text.parse::<f64>().is_ok();
    match word.strip_suffix(['f', 'F']) {
        _ if matches!(word, "true" | "false") => Some((word, "boolean")),
        Some(float) if is_number(float) || matches!(float, "INF" | "-INF" | "NaN") => {
            Some((float, "float"))
        }
        _ if !is_number(word) => None,
        _ if word.contains(['e', 'E']) => Some((word, "double")),
        _ => Some((word, if word.contains('.') { "decimal" } else { "integer" })),
    }
}
