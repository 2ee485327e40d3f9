//! Axioms and expressions in functional syntax.

use super::grammar::{Sort, signature};
use super::lexer::{Lexer, Token, unescape};
use crate::ontology::{Op, Term, Terms};
use crate::read::document::{anonymous, cardinality, restricted};
use crate::read::error::{Fault, Parsed, quoted};
use crate::read::limits;
use crate::read::prefixes::Prefixes;

/// Where the parser puts its terms, and what the names in them mean.
pub(in crate::read) trait Scope {
    fn terms(&mut self) -> &mut Terms;
    fn prefixes(&self) -> &Prefixes;
    /// The position of the document among the ontology's files.
    fn document(&self) -> usize;
    /// The leaf for the name at `offset`, as it is written: an IRI has its angle brackets.
    fn entity(&mut self, kind: Op, name: &str, offset: usize) -> Parsed<Term>;
}

pub(super) struct Parser<'a, S> {
    pub lexer: Lexer<'a>,
    pub scope: &'a mut S,
    operands: Vec<Term>,
    depth: usize,
}

/// A literal's text, still escaped, with its language or its datatype.
pub(super) struct Literal<'a> {
    pub text: &'a str,
    pub language: Option<&'a str>,
    pub datatype: Option<Token<'a>>,
}

pub(super) enum AnnotationValue<'a> {
    Literal(Literal<'a>),
    Name(Token<'a>),
}

pub(in crate::read) fn undeclared_prefix(name: &str, offset: usize) -> Fault {
    let message = match name.split_once(':') {
        Some((prefix, _)) => {
            format!("the prefix {} is not declared", quoted(&format!("{prefix}:")))
        }
        None => format!("expected an IRI or a prefixed name, found {}", quoted(name)),
    };
    Fault::syntax(offset, message)
}

impl<'a, S: Scope> Parser<'a, S> {
    pub fn new(text: &'a str, position: usize, scope: &'a mut S) -> Self {
        Self { lexer: Lexer::new(text, position), scope, operands: Vec::new(), depth: 0 }
    }

    pub fn term(&mut self, sort: Sort) -> Parsed<Term> {
        let token = self.lexer.next()?;
        self.term_from(token, sort)
    }

    pub fn term_from(&mut self, token: Token<'a>, sort: Sort) -> Parsed<Term> {
        let start = self.lexer.start;
        match (token, sort.leaf()) {
            (Token::Word(id), Some(Op::NamedIndividual)) if id.starts_with("_:") => {
                let document = self.scope.document();
                Ok(anonymous(self.scope.terms(), id, document))
            }
            (Token::Word(_) | Token::Iri(_), Some(kind)) => {
                self.scope.entity(kind, self.lexer.written(), start)
            }
            (Token::Text(text), _) if matches!(sort, Sort::Literal | Sort::LiteralOrVariable) => {
                let Literal { text, language, datatype } = self.literal(text)?;
                let datatype = datatype.map(|name| self.iri_from(name)).transpose()?;
                Ok(self.scope.terms().literal(&unescape(text), language, datatype.as_deref()))
            }
            (Token::Call(name), _) => match Op::from_name(name).filter(|&op| sort.admits(op)) {
                Some(op) => self.nested(|parser| parser.compound(op)),
                None => Err(self.lexer.unexpected(token, sort.description())),
            },
            _ => Err(self.lexer.unexpected(token, sort.description())),
        }
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(Fault::too_deep(self.lexer.start));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn compound(&mut self, op: Op) -> Parsed<Term> {
        let first = if op.is_axiom() { self.after_annotations()? } else { self.lexer.next()? };
        match op {
            Op::ObjectMinCardinality | Op::ObjectMaxCardinality | Op::ObjectExactCardinality => {
                self.cardinality(op, first, Sort::Property, Sort::Class)
            }
            Op::DataMinCardinality | Op::DataMaxCardinality | Op::DataExactCardinality => {
                self.cardinality(op, first, Sort::DataProperty, Sort::DataRange)
            }
            Op::DatatypeRestriction => self.restriction(first),
            Op::HasKey => self.key(first),
            _ => {
                let signature = signature(op);
                self.operands(op, first, signature.fixed, signature.rest)
            }
        }
    }

    fn operands(
        &mut self,
        op: Op,
        mut token: Token<'a>,
        fixed: &[Sort],
        rest: Option<Sort>,
    ) -> Parsed<Term> {
        let base = self.operands.len();
        loop {
            let sort = match (fixed.get(self.operands.len() - base), rest) {
                (Some(&sort), _) => sort,
                _ if token == Token::Close => break,
                (None, Some(sort)) => sort,
                (None, None) => {
                    return Err(self.lexer.unexpected(token, &format!("')' to end {}", op.name())));
                }
            };
            let operand = self.term_from(token, sort)?;
            self.operands.push(operand);
            token = self.lexer.next()?;
        }
        let term = self.scope.terms().compound(op, &self.operands[base..]);
        self.operands.truncate(base);
        Ok(term)
    }

    fn cardinality(&mut self, op: Op, count: Token, property: Sort, filler: Sort) -> Parsed<Term> {
        let number = if let Token::Word(digits) = count { digits.parse().ok() } else { None };
        let count = number.ok_or_else(|| self.lexer.unexpected(count, "a cardinality"))?;
        let property = self.term(property)?;
        let filler = if self.lexer.peek() == Some(b')') { None } else { Some(self.term(filler)?) };
        self.close()?;
        Ok(cardinality(self.scope.terms(), op, count, property, filler))
    }

    fn restriction(&mut self, first: Token<'a>) -> Parsed<Term> {
        let datatype = self.term_from(first, Sort::Datatype)?;
        let mut facets = Vec::new();
        while facets.is_empty() || !self.lexer.take(")") {
            facets.push([self.term(Sort::Iri)?, self.term(Sort::Literal)?]);
        }
        Ok(restricted(self.scope.terms(), datatype, facets))
    }

    fn key(&mut self, first: Token<'a>) -> Parsed<Term> {
        let mut operands = vec![self.term_from(first, Sort::Class)?];
        for sort in [Sort::Property, Sort::DataProperty] {
            self.expect(Token::Open, "'(' and the key's properties")?;
            let first = self.lexer.next()?;
            operands.push(self.operands(Op::List, first, &[], Some(sort))?);
        }
        self.close()?;
        Ok(self.scope.terms().compound(Op::HasKey, &operands))
    }

    /// Passes over annotations and returns the token after them.
    pub fn after_annotations(&mut self) -> Parsed<Token<'a>> {
        loop {
            match self.lexer.next()? {
                Token::Call("Annotation") => self.annotation()?,
                token => return Ok(token),
            }
        }
    }

    pub fn annotation(&mut self) -> Parsed<()> {
        let property = self.nested(Self::after_annotations)?;
        self.skip_name(property)?;
        self.annotation_value()?;
        self.close()
    }

    pub fn annotation_value(&mut self) -> Parsed<AnnotationValue<'a>> {
        match self.lexer.next()? {
            Token::Text(text) => self.literal(text).map(AnnotationValue::Literal),
            token => self.skip_name(token).map(|()| AnnotationValue::Name(token)),
        }
    }

    fn literal(&mut self, text: &'a str) -> Parsed<Literal<'a>> {
        let mut literal = Literal { text, language: None, datatype: None };
        if self.lexer.take("^^") {
            let datatype = self.lexer.next()?;
            self.skip_name(datatype)?;
            literal.datatype = Some(datatype);
        } else if self.lexer.take("@") {
            literal.language = Some(self.lexer.language_tag());
        }
        Ok(literal)
    }

    /// A name that is not needed may have an undeclared prefix.
    pub fn skip_name(&self, token: Token) -> Parsed<()> {
        match token {
            Token::Iri(_) => Ok(()),
            Token::Word(name) if name.contains(':') => Ok(()),
            _ => Err(self.lexer.unexpected(token, "an IRI")),
        }
    }

    pub fn iri_from(&self, token: Token) -> Parsed<String> {
        match token {
            Token::Iri(iri) => Ok(iri.to_owned()),
            Token::Word(name) => match self.scope.prefixes().expand(name, &mut String::new()) {
                Some(iri) => Ok(iri.to_owned()),
                None => Err(undeclared_prefix(name, self.lexer.start)),
            },
            _ => Err(self.lexer.unexpected(token, "an IRI")),
        }
    }

    pub fn expect(&mut self, wanted: Token, description: &str) -> Parsed<()> {
        let token = self.lexer.next()?;
        if token == wanted { Ok(()) } else { Err(self.lexer.unexpected(token, description)) }
    }

    pub fn close(&mut self) -> Parsed<()> {
        self.expect(Token::Close, "')'")
    }
}
