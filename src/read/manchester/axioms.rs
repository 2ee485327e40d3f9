//! The axioms that an item of a section, or a frame without a subject, stands for.

use super::parser::{LONGEST_PHRASE, Parser, Vocabulary};
use crate::ontology::{Op, Term};
use crate::read::error::Parsed;

/// The axiom that a characteristic of an object property stands for.
pub(super) fn characteristic(word: &str) -> Option<Op> {
    Op::from_name(&format!("{word}ObjectProperty"))
        .filter(|op| (Op::FunctionalObjectProperty..=Op::TransitiveObjectProperty).contains(op))
}

impl<V: Vocabulary> Parser<'_, V> {
    /// The axiom for one item of the `section` about `subject`; `None` if there is no such section.
    pub fn item(&mut self, subject: Term, section: &str) -> Option<Parsed<Term>> {
        type Operand<P> = fn(&mut P) -> Parsed<Term>;
        let kind = match self.op(subject) {
            Op::ObjectInverseOf => Op::ObjectProperty,
            Op::AnonymousIndividual => Op::NamedIndividual,
            op if op.is_entity() => op,
            _ => Op::Class,
        };
        let (op, operand, is_reversed): (Op, Operand<Self>, bool) = match (kind, section) {
            (Op::Class, "SubClassOf") => (Op::SubClassOf, Self::class, false),
            (Op::Class, "SuperClassOf") => (Op::SubClassOf, Self::class, true),
            (Op::Class, "EquivalentTo") => (Op::EquivalentClasses, Self::class, false),
            (Op::Class, "DisjointWith") => (Op::DisjointClasses, Self::class, false),
            (Op::Class, "Individuals") => (Op::ClassAssertion, Self::individual, false),
            (Op::Class, "HasKey") => return Some(self.key(subject)),
            (Op::Class, "DisjointUnionOf") if self.op(subject) == Op::Class => {
                let parts = if self.is_typed_out() {
                    Ok(Vec::new())
                } else {
                    self.separated(",", Self::class)
                };
                return Some(
                    parts.map(|it| self.make(Op::DisjointUnion, &[vec![subject], it].concat())),
                );
            }
            (Op::ObjectProperty, _) => match section {
                "SubPropertyOf" => (Op::SubObjectPropertyOf, Self::object_property, false),
                "SuperPropertyOf" => (Op::SubObjectPropertyOf, Self::object_property, true),
                "SubPropertyChain" => (Op::SubObjectPropertyOf, Self::chain, true),
                "EquivalentTo" => (Op::EquivalentObjectProperties, Self::object_property, false),
                "DisjointWith" => (Op::DisjointObjectProperties, Self::object_property, false),
                "InverseOf" => (Op::InverseObjectProperties, Self::object_property, false),
                "Domain" => (Op::ObjectPropertyDomain, Self::class, false),
                "Range" => (Op::ObjectPropertyRange, Self::class, false),
                "Characteristics" => return Some(self.characteristic(subject)),
                _ => return None,
            },
            (Op::DataProperty, _) => match section {
                "SubPropertyOf" => (Op::SubDataPropertyOf, Self::data_property, false),
                "EquivalentTo" => (Op::EquivalentDataProperties, Self::data_property, false),
                "DisjointWith" => (Op::DisjointDataProperties, Self::data_property, false),
                "Domain" => (Op::DataPropertyDomain, Self::class, false),
                "Range" => (Op::DataPropertyRange, Self::data_range, false),
                "Characteristics" => return Some(self.characteristic(subject)),
                _ => return None,
            },
            (Op::Datatype, "EquivalentTo") => (Op::DatatypeDefinition, Self::data_range, false),
            (Op::NamedIndividual, _) => match section {
                "Types" | "Type" => (Op::ClassAssertion, Self::class, true),
                "SameAs" => (Op::SameIndividual, Self::individual, false),
                "DifferentFrom" => (Op::DifferentIndividuals, Self::individual, false),
                "Facts" => return Some(self.fact(subject)),
                _ => return None,
            },
            _ => return None,
        };
        let pair = |other| if is_reversed { [other, subject] } else { [subject, other] };
        Some(operand(self).map(|other| self.make(op, &pair(other))))
    }

    /// The axiom of a frame that has no subject; `None` if there is no such frame.
    pub fn standalone(&mut self, frame: &str) -> Option<Parsed<Term>> {
        let mut listing = |op, item: fn(&mut Self) -> Parsed<Term>| {
            self.separated(",", item).map(|operands| self.make(op, &operands))
        };
        Some(match frame {
            "EquivalentClasses" => listing(Op::EquivalentClasses, Self::class),
            "DisjointClasses" => listing(Op::DisjointClasses, Self::class),
            "SameIndividual" => listing(Op::SameIndividual, Self::individual),
            "DifferentIndividuals" => listing(Op::DifferentIndividuals, Self::individual),
            "EquivalentObjectProperties" => {
                listing(Op::EquivalentObjectProperties, Self::object_property)
            }
            "DisjointObjectProperties" => {
                listing(Op::DisjointObjectProperties, Self::object_property)
            }
            "EquivalentDataProperties" => {
                listing(Op::EquivalentDataProperties, Self::data_property)
            }
            "DisjointDataProperties" => listing(Op::DisjointDataProperties, Self::data_property),
            "EquivalentProperties" => {
                self.properties(Op::EquivalentObjectProperties, Op::EquivalentDataProperties)
            }
            "DisjointProperties" => {
                self.properties(Op::DisjointObjectProperties, Op::DisjointDataProperties)
            }
            "Rule" => self.rule(),
            _ => return None,
        })
    }

    fn properties(&mut self, of_objects: Op, of_data: Op) -> Parsed<Term> {
        let mut operands = vec![self.property()?];
        let is_data = self.op(operands[0]) == Op::DataProperty;
        while self.take(",") {
            operands.push(if is_data {
                self.entity(Op::DataProperty)?
            } else {
                self.object_property()?
            });
        }
        Ok(self.make(if is_data { of_data } else { of_objects }, &operands))
    }

    fn data_property(&mut self) -> Parsed<Term> {
        self.entity(Op::DataProperty)
    }

    /// Whether a typed axiom has ended, which leaves a list empty.
    fn is_typed_out(&self) -> bool {
        V::HAS_PHRASES && self.tokens.is_empty()
    }

    /// One property, or several joined by `o`.
    pub fn chain(&mut self) -> Parsed<Term> {
        if let Some(chain) = self.short_list(&[Op::ObjectPropertyChain], Self::object_property) {
            return chain;
        }
        let links = self.separated("o", Self::object_property)?;
        Ok(if let [only] = links[..] { only } else { self.make(Op::ObjectPropertyChain, &links) })
    }

    fn characteristic(&mut self, property: Term) -> Parsed<Term> {
        let op = self.characteristic_of(property, self.peek().text);
        let op = op.ok_or_else(|| self.unexpected("a characteristic such as 'Functional'"))?;
        self.next();
        Ok(self.make(op, &[property]))
    }

    pub fn characteristic_of(&mut self, property: Term, word: &str) -> Option<Op> {
        match self.op(property) {
            Op::DataProperty => (word == "Functional").then_some(Op::FunctionalDataProperty),
            _ => characteristic(word),
        }
    }

    /// The W3C's grammar parts the properties by blanks, and the OWL API by commas.
    fn key(&mut self, class: Term) -> Parsed<Term> {
        let mut properties = Vec::new();
        while !self.is_typed_out() {
            properties.push(self.property()?);
            // Annotations after a comma are those of another key.
            let has_comma = self.ahead(1).text != "Annotations:" && self.take(",");
            if !has_comma && self.name(&[]).is_none() && self.peek().text != "inverse" {
                break;
            }
        }
        let (data, objects): (Vec<Term>, _) =
            properties.into_iter().partition(|&it| self.op(it) == Op::DataProperty);
        let operands = [class, self.make(Op::List, &objects), self.make(Op::List, &data)];
        Ok(self.make(Op::HasKey, &operands))
    }

    fn fact(&mut self, subject: Term) -> Parsed<Term> {
        let is_denied = self.take("not");
        let longest = if V::HAS_PHRASES { self.tokens.len().min(LONGEST_PHRASE) } else { 0 };
        let property = match (1..longest).rfind(|&it| self.is_property(&self.tokens[..it])) {
            Some(length) => self.within(length, Self::property)?,
            None => self.property_before(1)?,
        };
        self.assertion(subject, property, is_denied)
    }

    /// Reads the value that `subject` has, or has not, for `property`.
    pub fn assertion(&mut self, subject: Term, property: Term, is_denied: bool) -> Parsed<Term> {
        let (op, value) = match (self.op(property) == Op::DataProperty, is_denied) {
            (true, false) => (Op::DataPropertyAssertion, self.literal()?),
            (true, true) => (Op::NegativeDataPropertyAssertion, self.literal()?),
            (false, false) => (Op::ObjectPropertyAssertion, self.individual()?),
            (false, true) => (Op::NegativeObjectPropertyAssertion, self.individual()?),
        };
        Ok(self.make(op, &[property, subject, value]))
    }
}
