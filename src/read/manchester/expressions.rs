//! Class expressions, data ranges and properties in Manchester syntax.

use std::cmp::Ordering;

use super::lexer::Token;
use super::parser::{Parser, Vocabulary};
use crate::ontology::{Op, Term};
use crate::read::document::{cardinality, restricted};
use crate::read::error::Parsed;

const PROPERTIES: [Op; 2] = [Op::ObjectProperty, Op::DataProperty];
const RESTRICTIONS: [&str; 8] = ["some", "only", "value", "Self", "self", "min", "max", "exactly"];

/// The facets that have a word or a sign of their own, with their IRIs.
pub(crate) const FACETS: [(&str, &str); 11] = [
    ("<=", "http://www.w3.org/2001/XMLSchema#maxInclusive"),
    ("<", "http://www.w3.org/2001/XMLSchema#maxExclusive"),
    (">=", "http://www.w3.org/2001/XMLSchema#minInclusive"),
    (">", "http://www.w3.org/2001/XMLSchema#minExclusive"),
    ("length", "http://www.w3.org/2001/XMLSchema#length"),
    ("minLength", "http://www.w3.org/2001/XMLSchema#minLength"),
    ("maxLength", "http://www.w3.org/2001/XMLSchema#maxLength"),
    ("pattern", "http://www.w3.org/2001/XMLSchema#pattern"),
    ("totalDigits", "http://www.w3.org/2001/XMLSchema#totalDigits"),
    ("fractionDigits", "http://www.w3.org/2001/XMLSchema#fractionDigits"),
    ("langRange", "http://www.w3.org/1999/02/22-rdf-syntax-ns#langRange"),
];

/// Whether the tokens are the inverse of a property, and no restriction on one.
pub(super) fn is_inverse(tokens: &[Token]) -> bool {
    matches!(tokens, [first, _, ..] if first.text == "inverse")
        && !tokens.iter().any(|token| RESTRICTIONS.contains(&token.text))
}

impl<V: Vocabulary> Parser<'_, V> {
    pub fn class(&mut self) -> Parsed<Term> {
        self.nested(|parser| parser.joined(&["or"], Op::ObjectUnionOf, Self::conjunction))
    }

    fn conjunction(&mut self) -> Parsed<Term> {
        self.joined(&["and", "that"], Op::ObjectIntersectionOf, Self::primary)
    }

    fn joined(
        &mut self,
        words: &[&str],
        op: Op,
        item: fn(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        let mut operands = vec![item(self)?];
        while words.iter().any(|word| self.take(word)) {
            operands.push(item(self)?);
        }
        Ok(if let [only] = operands[..] { only } else { self.make(op, &operands) })
    }

    /// The operand of a restriction or of `not`. Brackets around it add no second level.
    fn operand(&mut self, primary: fn(&mut Self) -> Parsed<Term>) -> Parsed<Term> {
        let is_bracketed =
            self.peek().text == "(" && !(V::HAS_PHRASES && self.name(&PROPERTIES).is_some());
        if is_bracketed { primary(self) } else { self.nested(primary) }
    }

    fn primary(&mut self) -> Parsed<Term> {
        let lists = [Op::ObjectIntersectionOf, Op::ObjectUnionOf];
        if let Some(list) = self.short_list(&lists, Self::class) {
            return list;
        }
        if let Some(name) = self.name(&[Op::Class, Op::ObjectProperty, Op::DataProperty]) {
            if RESTRICTIONS.contains(&self.ahead(name.tokens).text) {
                let filler = name.tokens + 1 + usize::from(self.is_count(name.tokens));
                let property = self.property_before(filler)?;
                return self.restriction(property);
            }
            return self.entity(Op::Class);
        }
        if self.peek().text == "inverse" {
            let property = self.object_property()?;
            self.restriction(property)
        } else if self.take("not") {
            let operand = self.operand(Self::primary)?;
            Ok(self.make(Op::ObjectComplementOf, &[operand]))
        } else if self.take("(") {
            let class = self.class()?;
            self.expect(")").map(|()| class)
        } else if self.take("{") {
            let is_empty = self.peek().text == "}";
            let individuals =
                if is_empty { Vec::new() } else { self.separated(",", Self::individual)? };
            self.expect("}").map(|()| self.make(Op::ObjectOneOf, &individuals))
        } else {
            Err(self.unexpected("a class expression"))
        }
    }

    fn is_count(&self, distance: usize) -> bool {
        matches!(self.ahead(distance).text, "min" | "max" | "exactly")
    }

    fn restriction(&mut self, property: Term) -> Parsed<Term> {
        let is_data = self.op(property) == Op::DataProperty;
        let filler: fn(&mut Self) -> Parsed<Term> =
            if is_data { Self::data_primary } else { Self::primary };
        let either = |object, data| if is_data { data } else { object };
        let op = match self.peek().text {
            "some" => either(Op::ObjectSomeValuesFrom, Op::DataSomeValuesFrom),
            "only" => either(Op::ObjectAllValuesFrom, Op::DataAllValuesFrom),
            "value" => either(Op::ObjectHasValue, Op::DataHasValue),
            "min" => either(Op::ObjectMinCardinality, Op::DataMinCardinality),
            "max" => either(Op::ObjectMaxCardinality, Op::DataMaxCardinality),
            "exactly" => either(Op::ObjectExactCardinality, Op::DataExactCardinality),
            "Self" | "self" if !is_data => Op::ObjectHasSelf,
            _ => return Err(self.unexpected("a restriction such as 'some'")),
        };
        let is_count = self.is_count(0);
        self.next();
        if is_count {
            let count = self.peek().text.parse().map_err(|_| self.unexpected("a cardinality"))?;
            self.next();
            let has_filler = self.name(&[Op::Class]).is_some()
                || matches!(self.peek().text, "(" | "{" | "not" | "inverse");
            let filler = has_filler.then(|| self.operand(filler)).transpose()?;
            return Ok(cardinality(self.vocabulary.terms(), op, count, property, filler));
        }
        let filler = match op {
            Op::ObjectHasSelf => return Ok(self.make(op, &[property])),
            Op::ObjectHasValue => self.individual()?,
            Op::DataHasValue => self.literal()?,
            _ if !is_data && self.take("Self") => {
                return Ok(self.make(Op::ObjectHasSelf, &[property]));
            }
            _ => self.operand(filler)?,
        };
        Ok(self.make(op, &[property, filler]))
    }

    /// An object or a data property.
    pub fn property(&mut self) -> Parsed<Term> {
        self.property_before(usize::MAX)
    }

    /// A property. If it is undeclared, its filler, that many tokens ahead, tells its kind.
    pub fn property_before(&mut self, filler: usize) -> Parsed<Term> {
        let Some(name) = self.name(&PROPERTIES) else { return self.object_property() };
        let [object, data] = PROPERTIES.map(|kind| self.vocabulary.fit(kind, name.text));
        let kind = match data.cmp(&object) {
            Ordering::Greater => Op::DataProperty,
            Ordering::Equal if self.is_data_ahead(filler) => Op::DataProperty,
            _ => Op::ObjectProperty,
        };
        self.take_name(kind, name)
    }

    /// Whether a literal or a data range starts that many tokens ahead.
    pub fn is_data_ahead(&self, distance: usize) -> bool {
        let mut rest = self.tokens.iter().enumerate().skip(distance);
        let start = rest.find(|(_, token)| !matches!(token.text, "(" | "{" | "not"));
        start.is_some_and(|(at, &first)| {
            // It may be a label with its identifier in brackets.
            let close = Some(self.ahead(at + 3)).filter(|it| it.text == ")");
            let longer = close.map(|close| &self.text[first.start..close.end()]);
            self.is_literal(first)
                || self.is_datatype(first.text)
                || V::HAS_PHRASES && longer.is_some_and(|name| self.is_datatype(name))
                || matches!(first.text, "DataIntersectionOf" | "DataUnionOf")
        })
    }

    /// Whether a name fits a datatype better than it fits a class or a property.
    pub fn is_datatype(&self, name: &str) -> bool {
        let fit = |kind| self.vocabulary.fit(kind, name);
        let others = [Op::Class, Op::ObjectProperty, Op::DataProperty];
        others.into_iter().all(|kind| fit(Op::Datatype) > fit(kind))
    }

    pub fn object_property(&mut self) -> Parsed<Term> {
        if self.name(&[Op::ObjectProperty]).is_some() || !self.take("inverse") {
            return self.entity(Op::ObjectProperty);
        }
        let bracketed = self.take("(");
        let property = self.entity(Op::ObjectProperty)?;
        if bracketed {
            self.expect(")")?;
        }
        Ok(self.make(Op::ObjectInverseOf, &[property]))
    }

    pub fn data_range(&mut self) -> Parsed<Term> {
        let conjunction =
            |parser: &mut Self| parser.joined(&["and"], Op::DataIntersectionOf, Self::data_primary);
        self.nested(|parser| parser.joined(&["or"], Op::DataUnionOf, conjunction))
    }

    fn data_primary(&mut self) -> Parsed<Term> {
        let lists = [Op::DataIntersectionOf, Op::DataUnionOf];
        if let Some(list) = self.short_list(&lists, Self::data_range) {
            return list;
        } else if self.take("not") {
            let operand = self.operand(Self::data_primary)?;
            return Ok(self.make(Op::DataComplementOf, &[operand]));
        } else if self.take("(") {
            let range = self.data_range()?;
            return self.expect(")").map(|()| range);
        } else if self.take("{") {
            let literals = self.separated(",", Self::literal)?;
            return self.expect("}").map(|()| self.make(Op::DataOneOf, &literals));
        }
        let datatype = self.entity(Op::Datatype)?;
        if !self.take("[") {
            return Ok(datatype);
        }
        let facets = self.separated(",", |parser| Ok([parser.facet()?, parser.literal()?]))?;
        self.expect("]").map(|()| restricted(self.vocabulary.terms(), datatype, facets))
    }

    fn facet(&mut self) -> Parsed<Term> {
        let Some((_, iri)) = FACETS.iter().find(|facet| facet.0 == self.peek().text) else {
            return self.entity(Op::Iri);
        };
        self.next();
        Ok(self.vocabulary.terms().leaf(Op::Iri, iri))
    }
}
