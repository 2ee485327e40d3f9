//! KRSS, as CEL and EL+SAT write it.

use std::ops::Range;

use super::document::{Document, cardinality};
use super::error::{Fault, Parsed, quoted};
use super::limits;
use super::stream::LineCounter;
use crate::ontology::{Op, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Token<'a> {
    Open,
    Close,
    /// May be a keyword.
    Bare(&'a str),
    /// Written between bars, and so always a name.
    Barred(&'a str),
    End,
}

struct Parser<'a> {
    text: &'a str,
    document: &'a mut Document,
    lines: LineCounter,
    token: Token<'a>,
    /// Where `token` is.
    span: Range<usize>,
    previous_end: usize,
    depth: usize,
}

pub(super) fn read(text: &str, document: &mut Document) -> Parsed<()> {
    let (lines, token) = (LineCounter::default(), Token::End);
    let mut parser = Parser { text, document, lines, token, span: 0..0, previous_end: 0, depth: 0 };
    parser.advance()?;
    while parser.token != Token::End {
        let start = parser.span.start;
        parser.statement().map_err(|fault| {
            if fault.is_truncation() { Fault::truncated(start, "this statement") } else { fault }
        })?;
    }
    Ok(())
}

/// Lisp reads keywords in any case.
fn lowercase(word: &str) -> std::borrow::Cow<'_, str> {
    let has_capitals = word.bytes().any(|byte| byte.is_ascii_uppercase());
    if has_capitals { word.to_ascii_lowercase().into() } else { word.into() }
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Parsed<()> {
        let start = self.span.start;
        self.expect(Token::Open, "'('")?;
        let keyword_start = self.span.start;
        let keyword = self.keyword("a statement such as 'implies'")?;
        let (op, operands) = match &*lowercase(keyword) {
            "implies" => (Op::SubClassOf, vec![self.concept()?, self.concept()?]),
            "equivalent" | "define-concept" | "defconcept" => {
                (Op::EquivalentClasses, vec![self.concept()?, self.concept()?])
            }
            "define-primitive-concept" | "defprimconcept" => {
                let class = self.concept()?;
                if self.token == Token::Close || self.take_nil()? {
                    return self.close();
                }
                (Op::SubClassOf, vec![class, self.concept()?])
            }
            "disjoint" => (Op::DisjointClasses, self.one_or_more(Self::concept)?),
            "define-primitive-role" | "defprimrole" => return self.role_definition(),
            "role-inclusion" | "implies-role" => {
                (Op::SubObjectPropertyOf, vec![self.role_or_chain(true)?, self.role()?])
            }
            "role-equivalent" | "roles-equivalent" | "define-role" => {
                (Op::EquivalentObjectProperties, vec![self.role()?, self.role()?])
            }
            "inverse" => (Op::InverseObjectProperties, vec![self.role()?, self.role()?]),
            "transitive" => (Op::TransitiveObjectProperty, vec![self.role()?]),
            "reflexive" => (Op::ReflexiveObjectProperty, vec![self.role()?]),
            "functional" => (Op::FunctionalObjectProperty, vec![self.role()?]),
            "domain" => (Op::ObjectPropertyDomain, vec![self.role()?, self.concept()?]),
            "range" => (Op::ObjectPropertyRange, vec![self.role()?, self.concept()?]),
            "define-primitive-individual" => return self.individual().and_then(|_| self.close()),
            "instance" => {
                let individual = self.individual()?;
                (Op::ClassAssertion, vec![self.concept()?, individual])
            }
            "related" => {
                let (from, to) = (self.individual()?, self.individual()?);
                (Op::ObjectPropertyAssertion, vec![self.role()?, from, to])
            }
            "same-individuals" | "equal" => {
                (Op::SameIndividual, self.one_or_more(Self::individual)?)
            }
            "different-individuals" | "distinct" => {
                (Op::DifferentIndividuals, self.one_or_more(Self::individual)?)
            }
            _ => {
                let message = format!("{} is not a statement of KRSS", quoted(keyword));
                return Err(Fault::syntax(keyword_start, message));
            }
        };
        self.close()?;
        self.state(op, &operands, start);
        Ok(())
    }

    /// Each keyword is an axiom of its own.
    fn role_definition(&mut self) -> Parsed<()> {
        let role = self.name(Op::ObjectProperty, "a role")?;
        if !self.take_nil()? && self.token != Token::Close && !self.at_option() {
            let (start, parent) = (self.span.start, self.role()?);
            self.state(Op::SubObjectPropertyOf, &[role, parent], start);
        }
        while self.at_option() {
            let start = self.span.start;
            let option = self.keyword("a keyword")?;
            if self.take_nil()? {
                continue;
            }
            let (op, operands) = match &*lowercase(option) {
                ":parent" | ":parents" if self.token == Token::Open => {
                    self.advance()?;
                    while self.token != Token::Close {
                        let (start, parent) = (self.span.start, self.role()?);
                        self.state(Op::SubObjectPropertyOf, &[role, parent], start);
                    }
                    self.advance()?;
                    continue;
                }
                ":parent" | ":parents" => (Op::SubObjectPropertyOf, vec![role, self.role()?]),
                ":domain" => (Op::ObjectPropertyDomain, vec![role, self.concept()?]),
                ":range" => (Op::ObjectPropertyRange, vec![role, self.concept()?]),
                ":inverse" => (Op::InverseObjectProperties, vec![role, self.role()?]),
                side @ (":left-identity" | ":right-identity") => {
                    let other = self.role()?;
                    let chain =
                        if side == ":left-identity" { [other, role] } else { [role, other] };
                    (
                        Op::SubObjectPropertyOf,
                        vec![self.make(Op::ObjectPropertyChain, &chain), role],
                    )
                }
                ":transitive" => self.flag(Op::TransitiveObjectProperty, role)?,
                ":reflexive" => self.flag(Op::ReflexiveObjectProperty, role)?,
                ":symmetric" => self.flag(Op::SymmetricObjectProperty, role)?,
                ":functional" | ":feature" => self.flag(Op::FunctionalObjectProperty, role)?,
                _ => {
                    let message = format!("{} is not a keyword of a role", quoted(option));
                    return Err(Fault::syntax(start, message));
                }
            };
            self.state(op, &operands, start);
        }
        self.close()
    }

    fn at_option(&self) -> bool {
        matches!(self.token, Token::Bare(word) if word.starts_with(':'))
    }

    fn flag(&mut self, op: Op, role: Term) -> Parsed<(Op, Vec<Term>)> {
        match self.token {
            Token::Bare("t" | "T") => self.advance().map(|()| (op, vec![role])),
            _ => Err(self.unexpected("'t' or 'nil'")),
        }
    }

    fn take_nil(&mut self) -> Parsed<bool> {
        let is_nil = matches!(self.token, Token::Bare("nil" | "NIL"));
        if is_nil { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn concept(&mut self) -> Parsed<Term> {
        let constant = match self.token {
            Token::Open => return self.nested(Self::constructor),
            Token::Bare("top" | "TOP" | "*top*" | "*TOP*") => Term::THING,
            Token::Bare("bottom" | "BOTTOM" | "*bottom*" | "*BOTTOM*") => Term::NOTHING,
            _ => return self.name(Op::Class, "a concept"),
        };
        self.advance().map(|()| constant)
    }

    fn constructor(&mut self) -> Parsed<Term> {
        let start = self.span.start;
        let keyword = self.keyword("a constructor such as 'and' or 'some'")?;
        let (op, operands) = match &*lowercase(keyword) {
            "and" => (Op::ObjectIntersectionOf, self.one_or_more(Self::concept)?),
            "or" => (Op::ObjectUnionOf, self.one_or_more(Self::concept)?),
            "one-of" => (Op::ObjectOneOf, self.one_or_more(Self::individual)?),
            "not" => (Op::ObjectComplementOf, vec![self.concept()?]),
            "some" => {
                let role = self.role()?;
                (Op::ObjectSomeValuesFrom, vec![role, self.filler()?.unwrap_or(Term::THING)])
            }
            "all" => (Op::ObjectAllValuesFrom, vec![self.role()?, self.concept()?]),
            "at-least" => return self.counted(Op::ObjectMinCardinality),
            "at-most" => return self.counted(Op::ObjectMaxCardinality),
            "exactly" => return self.counted(Op::ObjectExactCardinality),
            _ => {
                let message = format!("{} is not a constructor of concepts", quoted(keyword));
                return Err(Fault::syntax(start, message));
            }
        };
        Ok(self.make(op, &operands))
    }

    fn counted(&mut self, op: Op) -> Parsed<Term> {
        let number = if let Token::Bare(digits) = self.token { digits.parse().ok() } else { None };
        let count = number.ok_or_else(|| self.unexpected("a number"))?;
        self.advance()?;
        let (role, filler) = (self.role()?, self.filler()?);
        Ok(cardinality(&mut self.document.builder.terms, op, count, role, filler))
    }

    fn filler(&mut self) -> Parsed<Option<Term>> {
        (self.token != Token::Close).then(|| self.concept()).transpose()
    }

    fn role(&mut self) -> Parsed<Term> {
        self.role_or_chain(false)
    }

    fn role_or_chain(&mut self, chain_allowed: bool) -> Parsed<Term> {
        if self.token != Token::Open {
            return self.name(Op::ObjectProperty, "a role");
        }
        self.nested(|parser| {
            let start = parser.span.start;
            match &*lowercase(parser.keyword("'compose' or 'inv'")?) {
                "inv" => {
                    let role = parser.name(Op::ObjectProperty, "a role")?;
                    Ok(parser.make(Op::ObjectInverseOf, &[role]))
                }
                "compose" if chain_allowed => {
                    let mut chain = Vec::new();
                    for link in parser.one_or_more(|parser| parser.role_or_chain(true))? {
                        let terms = &parser.document.builder.terms;
                        match terms.op(link) {
                            Op::ObjectPropertyChain => chain.extend(terms.operands(link)),
                            _ => chain.push(link),
                        }
                    }
                    Ok(parser.make(Op::ObjectPropertyChain, &chain))
                }
                other => {
                    Err(Fault::syntax(start, format!("expected a role, found {}", quoted(other))))
                }
            }
        })
    }

    fn individual(&mut self) -> Parsed<Term> {
        self.name(Op::NamedIndividual, "an individual")
    }

    fn one_or_more(&mut self, item: fn(&mut Self) -> Parsed<Term>) -> Parsed<Vec<Term>> {
        let mut items = vec![item(self)?];
        while self.token != Token::Close {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// Parses what is between the current parenthesis and its partner.
    fn nested(&mut self, inside: impl FnOnce(&mut Self) -> Parsed<Term>) -> Parsed<Term> {
        self.depth += 1;
        if self.depth == limits::NESTING {
            return Err(Fault::too_deep(self.span.start));
        }
        self.advance()?;
        let term = inside(self)?;
        self.depth -= 1;
        self.close().map(|()| term)
    }

    fn name(&mut self, kind: Op, description: &str) -> Parsed<Term> {
        match self.token {
            Token::Bare(name) | Token::Barred(name) if !name.is_empty() => {
                let entity = self.document.builder.terms.leaf(kind, name);
                self.advance().map(|()| entity)
            }
            _ => Err(self.unexpected(description)),
        }
    }

    fn keyword(&mut self, description: &str) -> Parsed<&'a str> {
        let Token::Bare(word) = self.token else { return Err(self.unexpected(description)) };
        self.advance().map(|()| word)
    }

    fn make(&mut self, op: Op, operands: &[Term]) -> Term {
        self.document.builder.terms.compound(op, operands)
    }

    /// Records an axiom whose text runs from `start` to the last token taken.
    fn state(&mut self, op: Op, operands: &[Term], start: usize) {
        let (axiom, line) = (self.make(op, operands), self.lines.line(self.text, start));
        self.document.state(axiom, line, start..self.previous_end);
    }

    fn close(&mut self) -> Parsed<()> {
        self.expect(Token::Close, "')'")
    }

    fn expect(&mut self, token: Token, description: &str) -> Parsed<()> {
        if self.token == token { self.advance() } else { Err(self.unexpected(description)) }
    }

    fn unexpected(&self, expected: &str) -> Fault {
        if self.token == Token::End {
            return Fault::truncated(self.span.start, "this statement");
        }
        let found = quoted(&self.text[self.span.clone()]);
        Fault::syntax(self.span.start, format!("expected {expected}, found {found}"))
    }

    fn advance(&mut self) -> Parsed<()> {
        self.previous_end = self.span.end;
        let rest = skip_comments(&self.text[self.span.end..]);
        let start = self.text.len() - rest.len();
        let (token, length) = match rest.as_bytes() {
            [] | [b'\x1A'] => (Token::End, 0),
            [b'(', ..] => (Token::Open, 1),
            [b')', ..] => (Token::Close, 1),
            [b'#', b'|', ..] => return Err(Fault::syntax(start, "this comment lacks its '|#'")),
            [b'|', name @ ..] => match memchr::memchr2(b'|', b'\n', name) {
                Some(end) if name[end] == b'|' => (Token::Barred(&rest[1..=end]), end + 2),
                Some(_) => return Err(Fault::syntax(start, "this name lacks its closing '|'")),
                None => return Err(Fault::truncated(start, "this name")),
            },
            bytes => {
                let ends = |byte: &u8| byte.is_ascii_whitespace() || b"();".contains(byte);
                let end = bytes.iter().position(ends).unwrap_or(bytes.len());
                (Token::Bare(&rest[..end]), end)
            }
        };
        (self.token, self.span) = (token, start..start + length);
        Ok(())
    }
}

/// Passes over blanks, `;` comments and `#| |#` comments.
pub(super) fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        let after = match text.as_bytes() {
            [b';', ..] => Some(text.split_once('\n').map_or("", |(_, after)| after)),
            [b'#', b'|', ..] => text[2..].split_once("|#").map(|(_, after)| after),
            _ => None,
        };
        match after {
            Some(after) => text = after,
            None => return text,
        }
    }
}
