//! The axioms that an item of a section, or a frame without a subject, stands for.

use super::lexer::Kind;
use super::parser::{Parser, Vocabulary};
use crate::ontology::{Op, Term};
use crate::read::error::{Fault, Parsed, quoted};

/// The axiom that a characteristic of an object property stands for.
pub(super) fn characteristic(word: &str) -> Option<Op> {
    Op::from_name(&format!("{word}ObjectProperty"))
        .filter(|op| (Op::FunctionalObjectProperty..=Op::TransitiveObjectProperty).contains(op))
}

impl<V: Vocabulary> Parser<'_, V> {
    /// The axiom for one item of the `section` about `subject`; `None` if there is no such section.
    pub fn item(&mut self, subject: Term, section: &str) -> Option<Parsed<Term>> {
        type Operand<P> = fn(&mut P) -> Parsed<Term>;
        let data_property: Operand<Self> = |parser| parser.entity(Op::DataProperty);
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
                let parts = self.separated(",", Self::class);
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
                "SubPropertyOf" => (Op::SubDataPropertyOf, data_property, false),
                "EquivalentTo" => (Op::EquivalentDataProperties, data_property, false),
                "DisjointWith" => (Op::DisjointDataProperties, data_property, false),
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

    /// One property, or several joined by `o`.
    pub fn chain(&mut self) -> Parsed<Term> {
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

    fn key(&mut self, class: Term) -> Parsed<Term> {
        let properties = self.separated(",", Self::property)?.into_iter();
        let (data, objects): (Vec<Term>, _) =
            properties.partition(|&it| self.op(it) == Op::DataProperty);
        let operands = [class, self.make(Op::List, &objects), self.make(Op::List, &data)];
        Ok(self.make(Op::HasKey, &operands))
    }

    fn fact(&mut self, subject: Term) -> Parsed<Term> {
        let is_denied = self.take("not");
        let property = self.property_before(1)?;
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

    fn rule(&mut self) -> Parsed<Term> {
        let body = self.atoms(Op::Body)?;
        self.expect("->")?;
        let head = self.atoms(Op::Head)?;
        Ok(self.make(Op::DLSafeRule, &[body, head]))
    }

    fn atoms(&mut self, side: Op) -> Parsed<Term> {
        let next = self.peek();
        let is_empty = next.text == "->" || next.kind == Kind::End || next.is_heading();
        let atoms = if is_empty { Vec::new() } else { self.separated(",", Self::atom)? };
        Ok(self.make(side, &atoms))
    }

    fn atom(&mut self) -> Parsed<Term> {
        let first = self.peek();
        let has_one_argument = || {
            let mut arguments = self.tokens.iter().skip(2).take_while(|token| token.text != ")");
            !arguments.any(|token| token.text == ",")
        };
        let (op, predicate) = match first.text {
            "SameAs" => (Op::SameIndividualAtom, None),
            "DifferentFrom" => (Op::DifferentIndividualsAtom, None),
            name if name.contains("swrlb") => (Op::BuiltInAtom, Some(self.entity(Op::Iri)?)),
            name if self.vocabulary.knows(Op::Datatype, name) => {
                (Op::DataRangeAtom, Some(self.data_range()?))
            }
            name if name != "inverse"
                && (self.ahead(1).text != "("
                    || matches!(name, "(" | "not")
                    || has_one_argument()) =>
            {
                (Op::ClassAtom, Some(self.class()?))
            }
            _ => {
                let property = self.property()?;
                let is_data = self.op(property) == Op::DataProperty;
                (
                    if is_data { Op::DataPropertyAtom } else { Op::ObjectPropertyAtom },
                    Some(property),
                )
            }
        };
        if predicate.is_none() {
            self.next();
        }
        self.expect("(")?;
        let arguments = self.separated(",", Self::argument)?;
        self.expect(")")?;
        // For each argument that is no variable, whether it must be a literal.
        let wanted: &[bool] = match op {
            Op::ClassAtom => &[false],
            Op::DataRangeAtom => &[true],
            Op::DataPropertyAtom => &[false, true],
            Op::BuiltInAtom => &vec![true; arguments.len()],
            _ => &[false, false],
        };
        let fits = |(&argument, &literal): (&Term, &bool)| {
            self.op(argument) == Op::Variable || (self.op(argument) == Op::Literal) == literal
        };
        if arguments.len() != wanted.len() || !arguments.iter().zip(wanted).all(fits) {
            let message = format!("the arguments do not fit {}", quoted(first.text));
            return Err(Fault::syntax(first.start, message));
        }
        Ok(self.make(op, &predicate.into_iter().chain(arguments).collect::<Vec<_>>()))
    }

    fn argument(&mut self) -> Parsed<Term> {
        let token = self.peek();
        let Some(name) = token.text.strip_prefix('?') else {
            return if self.is_literal(token) { self.literal() } else { self.individual() };
        };
        self.next();
        let iri = match name {
            "" => self.entity(Op::Iri)?,
            _ => self.vocabulary.terms().leaf(Op::Iri, &format!("urn:swrl:var#{name}")),
        };
        Ok(self.make(Op::Variable, &[iri]))
    }
}
