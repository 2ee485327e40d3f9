//! One axiom as Protégé shows it: `SUBJECT Keyword OBJECT`.

use super::axioms::characteristic;
use super::frames::subject_kind;
use super::lexer::{Kind, Token, tokenize};
use super::parser::{Parser, Vocabulary};
use crate::ontology::{Op, Term};
use crate::read::error::{Fault, Parsed, quoted};

/// Recognised in any case.
const KEYWORDS: [&str; 12] = [
    "SubClassOf",
    "SuperClassOf",
    "EquivalentTo",
    "DisjointWith",
    "DisjointUnionOf",
    "HasKey",
    "SubPropertyOf",
    "SubPropertyChain",
    "InverseOf",
    "SameAs",
    "DifferentFrom",
    "Characteristics",
];

/// These are also words of labels, so they count only if no other keyword is there.
const PLAIN_KEYWORDS: [&str; 5] = ["Type", "Types", "Facts", "Domain", "Range"];

const LONGEST_ASSERTION: usize = 64;

pub(in crate::read) fn read_axiom<V: Vocabulary>(text: &str, vocabulary: &mut V) -> Parsed<Term> {
    let tokens = tokenize(text, false)?;
    let mut parser = Parser::new(text, &tokens, vocabulary);
    let axiom = parser.sentence()?;
    parser.finish().map(|()| axiom)
}

fn word<'a>(token: &Token<'a>) -> &'a str {
    token.text.strip_suffix(':').unwrap_or(token.text)
}

impl<'a, V: Vocabulary> Parser<'a, V> {
    fn sentence(&mut self) -> Parsed<Term> {
        let first = self.peek();
        if subject_kind(first).is_some() {
            self.next();
        } else if first.is_heading() {
            self.next();
            return self.after_heading(first);
        }
        let tokens = self.tokens;
        let keyword = |token: &Token| {
            let found = KEYWORDS.iter().find(|it| it.eq_ignore_ascii_case(word(token)));
            found.filter(|&&it| it != "Characteristics" || token.is_heading()).copied()
        };
        if let Some((at, section)) =
            tokens.iter().enumerate().find_map(|(at, it)| Some((at, keyword(it)?)))
        {
            return self.around(at, section);
        }
        let mut first_fault = None;
        for at in (1..tokens.len()).filter(|&at| PLAIN_KEYWORDS.contains(&word(&tokens[at]))) {
            match self.around(at, word(&tokens[at])) {
                Ok(axiom) => return Ok(axiom),
                Err(fault) => first_fault = first_fault.or(Some(fault)),
            }
            self.tokens = tokens;
        }
        self.triple().unwrap_or_else(|| {
            let message = "expected an axiom such as 'A SubClassOf B', with SubClassOf, \
                           EquivalentTo, DisjointWith, Type or SubPropertyOf between its sides";
            Err(first_fault.unwrap_or_else(|| Fault::syntax(first.start, message)))
        })
    }

    /// `DisjointClasses: A, B, C` or `Transitive: r`.
    fn after_heading(&mut self, heading: Token) -> Parsed<Term> {
        let unknown = || {
            Fault::syntax(heading.start, format!("no axiom starts with {}", quoted(heading.text)))
        };
        if characteristic(word(&heading)).is_none() {
            return self.standalone(word(&heading)).ok_or_else(unknown)?;
        }
        let property = self.property()?;
        let op = self.characteristic_of(property, word(&heading)).ok_or_else(unknown)?;
        Ok(self.make(op, &[property]))
    }

    /// The axiom whose keyword is the token `at`.
    fn around(&mut self, at: usize, section: &str) -> Parsed<Term> {
        let keyword = self.tokens[at];
        let other = &self.text[keyword.end()..];
        let subject = self.within(at, |parser| parser.subject(section, other.trim()))?;
        self.next();
        if self.op(subject) == Op::ObjectPropertyChain {
            let property = self.object_property()?;
            return Ok(self.make(Op::SubObjectPropertyOf, &[subject, property]));
        }
        self.item(subject, section).ok_or_else(|| {
            Fault::syntax(keyword.start, format!("{section} does not apply to what precedes it"))
        })?
    }

    /// `other` is the text after the keyword.
    fn subject(&mut self, section: &str, other: &str) -> Parsed<Term> {
        let whole = self.tokens.first().map_or("", |_| self.phrase(self.tokens.len()).text);
        let is = |kind| self.vocabulary.knows(kind, whole);
        // Names ignore case, so `d` may be both a class and a property.
        let is_class = || {
            is(Op::Class)
                && (self.vocabulary.knows(Op::Class, other)
                    || ![Op::ObjectProperty, Op::DataProperty]
                        .iter()
                        .any(|&kind| self.vocabulary.knows(kind, other)))
        };
        match section {
            "Type" | "Types" | "Facts" | "SameAs" | "DifferentFrom" => self.individual(),
            "SubPropertyOf" if !is(Op::DataProperty) => self.chain(),
            "SubPropertyOf" | "SubPropertyChain" | "InverseOf" | "Domain" | "Range"
            | "Characteristics" => self.property(),
            "EquivalentTo" | "DisjointWith" if !is_class() => {
                if is(Op::ObjectProperty) || is(Op::DataProperty) {
                    self.property()
                } else if is(Op::Datatype) {
                    self.entity(Op::Datatype)
                } else {
                    self.class()
                }
            }
            _ => self.class(),
        }
    }

    /// `a R b`, if some words at the start name an individual and the next ones a property.
    fn triple(&mut self) -> Option<Parsed<Term>> {
        let (text, tokens) = (self.text, self.tokens);
        let count = tokens.len().min(LONGEST_ASSERTION);
        let names = |kinds: &[Op], from: usize, to: usize| {
            let name = &text[tokens[from].start..tokens[to - 1].end()];
            kinds.iter().any(|&kind| self.vocabulary.knows(kind, name))
        };
        let splits =
            (1..count).rev().flat_map(|first| (first + 1..count).rev().map(move |it| (first, it)));
        let mut splits = splits.filter(|&(first, second)| {
            names(&[Op::ObjectProperty, Op::DataProperty], first, second)
        });
        let known = splits.clone().find(|&(first, _)| names(&[Op::NamedIndividual], 0, first));
        // With three tokens the individual is plain to see, and it is its name that is wrong.
        let (first, second) = known.or_else(|| splits.next().filter(|_| count == 3))?;
        Some(self.within(first, Self::individual).and_then(|subject| {
            let property = self.within(second - first, Self::property)?;
            self.assertion(subject, property, false)
        }))
    }

    /// Parses exactly the next `count` tokens.
    fn within(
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

    fn finish(&self) -> Parsed<()> {
        match self.peek().kind {
            Kind::End => Ok(()),
            _ => Err(self.unexpected("'and', 'or' or the end of the expression")),
        }
    }
}
