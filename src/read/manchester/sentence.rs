//! One axiom as Protégé shows it: `SUBJECT Keyword OBJECT`.

use super::axioms::characteristic;
use super::expressions::is_inverse;
use super::frames::subject_kind;
use super::lexer::{Token, tokenize};
use super::parser::{LONGEST_PHRASE, Parser, Vocabulary};
use crate::ontology::names::{Fit, OPERATORS};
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

pub(super) fn is_section(word: &str) -> bool {
    KEYWORDS.contains(&word) || PLAIN_KEYWORDS.contains(&word)
}

/// Whether a name must be quoted because it would be taken for a part of the syntax.
pub(crate) fn is_reserved(name: &str) -> bool {
    OPERATORS.contains(&name)
        || KEYWORDS.iter().any(|it| it.eq_ignore_ascii_case(name) && *it != "Characteristics")
        || PLAIN_KEYWORDS.contains(&name)
        || name.ends_with(':')
        || Op::from_name(name).is_some_and(|op| op.is_axiom() || name.ends_with("Of"))
        // These mark a rule.
        || name.starts_with('-')
        || name.split(['_', '-']).next().is_some_and(|word| word.eq_ignore_ascii_case("must"))
}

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
        self.denial().or_else(|| self.triple(false)).unwrap_or_else(|| {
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
        let other = &self.tokens[at + 1..];
        let subject = self.within(at, |parser| parser.subject(section, other))?;
        self.next();
        if self.op(subject) == Op::ObjectPropertyChain {
            let property = self.object_property()?;
            return Ok(self.make(Op::SubObjectPropertyOf, &[subject, property]));
        }
        self.item(subject, section).ok_or_else(|| {
            Fault::syntax(keyword.start, format!("{section} does not apply to what precedes it"))
        })?
    }

    /// `other` is what follows the keyword.
    fn subject(&mut self, section: &str, other: &[Token]) -> Parsed<Term> {
        let fit = |kind| self.fit_of(self.tokens, kind);
        match section {
            "Type" | "Types" | "Facts" | "SameAs" | "DifferentFrom" => self.individual(),
            "SubPropertyOf" if fit(Op::DataProperty) <= fit(Op::ObjectProperty) => self.chain(),
            "SubPropertyOf" | "SubPropertyChain" | "InverseOf" | "Domain" | "Range"
            | "Characteristics" => self.property(),
            "EquivalentTo" | "DisjointWith" => match self.common_kind(other) {
                Op::Class => self.class(),
                Op::ObjectProperty => self.object_property(),
                kind => self.entity(kind),
            },
            _ => self.class(),
        }
    }

    /// What both sides of an axiom are. Names ignore case, so `d` may be a class and a property.
    fn common_kind(&self, other: &[Token]) -> Op {
        let score = |&kind: &Op| {
            let fits = [self.tokens, other].map(|side| self.fit_of(side, kind));
            let may_be_complex =
                matches!(kind, Op::Class | Op::Datatype) && !self.is_property(other);
            let is_possible = fits[0] != Fit::None;
            is_possible.then(|| (fits[1] != Fit::None || may_be_complex, fits))
        };
        // Of equals, the last wins.
        let kinds = [Op::Datatype, Op::DataProperty, Op::ObjectProperty, Op::Class];
        kinds.into_iter().max_by_key(score).unwrap_or(Op::Class)
    }

    fn fit_of(&self, tokens: &[Token], kind: Op) -> Fit {
        match (tokens.first(), tokens.last()) {
            _ if kind == Op::ObjectProperty && is_inverse(tokens) && tokens[1].text == "(" => {
                if tokens[tokens.len() - 1].text == ")" {
                    Fit::Exact
                } else {
                    Fit::None
                }
            }
            (Some(first), Some(last)) => {
                self.vocabulary.fit(kind, &self.text[first.start..last.end()])
            }
            _ => Fit::None,
        }
    }

    pub fn is_property(&self, tokens: &[Token]) -> bool {
        [Op::ObjectProperty, Op::DataProperty]
            .iter()
            .any(|&it| self.fit_of(tokens, it) != Fit::None)
    }

    /// `not (a R b)`.
    fn denial(&mut self) -> Option<Parsed<Term>> {
        let tokens = self.tokens;
        let [not, open, inside @ .., close] = tokens else { return None };
        self.tokens =
            Some(inside).filter(|_| [not.text, open.text, close.text] == ["not", "(", ")"])?;
        let assertion = self.triple(true);
        if assertion.is_none() {
            self.tokens = tokens;
        }
        assertion
    }

    /// `a R b`, if some words at the start name an individual and the next ones a property.
    fn triple(&mut self, is_denied: bool) -> Option<Parsed<Term>> {
        let tokens = self.tokens;
        let count = tokens.len().min(LONGEST_PHRASE);
        let property_from = |first: usize| {
            let end = (first + 1..count).rfind(|&end| self.is_property(&tokens[first..end]))?;
            Some((first, end))
        };
        let is_individual =
            |&end: &usize| self.fit_of(&tokens[..end], Op::NamedIndividual) != Fit::None;
        let known = (1..count).rev().filter(is_individual).find_map(property_from);
        // With three tokens the individual is plain to see, and it is its name that is wrong.
        let (first, second) = known.or_else(|| property_from(1).filter(|_| count == 3))?;
        Some(self.within(first, Self::individual).and_then(|subject| {
            let property = self.within(second - first, Self::property)?;
            self.assertion(subject, property, is_denied)
        }))
    }
}
