//! Whether a statement is a tautology once the names outside a signature are empty, or full.

use super::Statement;
use crate::collections::HashSet;
use crate::ontology::vocabulary::{
    OWL_BOTTOM_DATA_PROPERTY, OWL_BOTTOM_PROPERTY, OWL_TOP_DATA_PROPERTY, OWL_TOP_PROPERTY,
};
use crate::ontology::{Op, Term, Terms};

const RDFS_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";
/// The datatypes of OWL 2 are under this namespace. None is empty, and none can be defined.
const W3C: &str = "http://www.w3.org/";

/// How the classes and properties outside the signature are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outside {
    Empty,
    Full,
    /// Full, in a domain of one element.
    OnePoint,
}

/// A reading of all names outside a signature. Its tests are sufficient, not necessary: `false`
/// means "not by its form".
pub(crate) struct Reading<'a> {
    terms: &'a Terms,
    pub outside: Outside,
    pub signature: HashSet<Term>,
    /// After a test that succeeds: names such that it will go on succeeding while all stay outside.
    pub witnesses: Vec<Term>,
    top: [Option<Term>; 2],
    bottom: [Option<Term>; 2],
}

impl<'a> Reading<'a> {
    pub fn new(terms: &'a Terms, outside: Outside) -> Self {
        let both = |object, data| {
            [terms.find_leaf(Op::ObjectProperty, object), terms.find_leaf(Op::DataProperty, data)]
        };
        Self {
            terms,
            outside,
            signature: HashSet::default(),
            witnesses: Vec::new(),
            top: both(OWL_TOP_PROPERTY, OWL_TOP_DATA_PROPERTY),
            bottom: both(OWL_BOTTOM_PROPERTY, OWL_BOTTOM_DATA_PROPERTY),
        }
    }

    pub fn is_local(&mut self, statement: Statement) -> bool {
        self.witnesses.clear();
        match statement {
            Statement::Inclusion(sub, sup) => self.includes(sub, sup),
            Statement::Axiom(axiom) => self.is_tautology(axiom),
        }
    }

    #[rustfmt::skip]
    fn is_tautology(&mut self, axiom: Term) -> bool {
        use Op::*;
        let is_one_point = self.outside == Outside::OnePoint;
        match (self.terms.op(axiom), self.terms.operands(axiom)) {
            (SubClassOf | SubObjectPropertyOf | SubDataPropertyOf | DLSafeRule
            | ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain | DataPropertyRange,
            &[sub, sup]) => self.includes(sub, sup),
            (EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties
            | InverseObjectProperties | SymmetricObjectProperty | TransitiveObjectProperty, all) => {
                self.all(all, Self::is_empty) || self.all(all, Self::is_full)
            }
            (DisjointClasses | DisjointObjectProperties | DisjointDataProperties, members) => {
                members.iter().filter(|&&it| !self.is_empty(it)).nth(1).is_none()
            }
            (DisjointUnion, all @ [whole, members @ ..]) => {
                self.all(all, Self::is_empty) || {
                    let rest: Vec<Term> = members.iter().copied().filter(|&it| !self.is_empty(it)).collect();
                    rest.len() == 1 && self.all(&[*whole, rest[0]], Self::is_full)
                }
            }
            (FunctionalObjectProperty | InverseFunctionalObjectProperty | SameIndividual | HasKey, _)
                if is_one_point => true,
            (FunctionalObjectProperty | InverseFunctionalObjectProperty | FunctionalDataProperty
            | IrreflexiveObjectProperty | AsymmetricObjectProperty
            | NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
            &[property, ..]) => self.is_empty(property),
            (ReflexiveObjectProperty | ClassAssertion | ObjectPropertyAssertion | DataPropertyAssertion,
            &[asserted, ..]) => self.is_full(asserted),
            (HasKey, &[class, objects, data]) => {
                let keys = [objects, data].map(|list| self.terms.operands(list));
                self.is_empty(class) || keys.into_iter().any(|it| self.any(it, Self::is_empty))
            }
            (DatatypeDefinition, &[datatype, _]) => {
                !self.terms.text(datatype).starts_with(W3C) && self.is_outside(datatype)
            }
            (SameIndividual | DifferentIndividuals, members) => members.len() < 2,
            _ => false,
        }
    }

    fn includes(&mut self, sub: Term, sup: Term) -> bool {
        self.is_empty(sub) || self.is_full(sup)
    }

    #[rustfmt::skip]
    fn is_empty(&mut self, term: Term) -> bool {
        use Op::*;
        match (self.terms.op(term), self.terms.operands(term)) {
            (Class, _) if term <= Term::NOTHING => term == Term::NOTHING,
            (Class, _) => self.outside == Outside::Empty && self.is_outside(term),
            (ObjectProperty | DataProperty, _) => {
                self.bottom.contains(&Some(term))
                    || self.outside == Outside::Empty && !self.top.contains(&Some(term)) && self.is_outside(term)
            }
            (ObjectIntersectionOf | ObjectSomeValuesFrom | ObjectHasValue | ObjectHasSelf
            | ObjectInverseOf | ObjectPropertyChain | DataSomeValuesFrom | DataHasValue
            | Body | ClassAtom | ObjectPropertyAtom | DataPropertyAtom, parts) => self.any(parts, Self::is_empty),
            (ObjectUnionOf | ObjectOneOf, members) => self.all(members, Self::is_empty),
            (ObjectComplementOf, &[inner]) => self.is_full(inner),
            (ObjectAllValuesFrom, &[property, filler]) => {
                self.undoing(|this| this.is_full(property) && this.is_empty(filler))
            }
            (ObjectMinCardinality | ObjectExactCardinality | DataMinCardinality | DataExactCardinality,
            [number, parts @ ..]) if self.count(*number) > 0 => self.any(parts, Self::is_empty),
            (ObjectMaxCardinality | ObjectExactCardinality, [number, parts @ ..]) => {
                self.count(*number) == 0 && self.all(parts, Self::is_full)
            }
            _ => false,
        }
    }

    #[rustfmt::skip]
    fn is_full(&mut self, term: Term) -> bool {
        use Op::*;
        let is_one_point = self.outside == Outside::OnePoint;
        match (self.terms.op(term), self.terms.operands(term)) {
            (Class, _) if term <= Term::NOTHING => term == Term::THING,
            (Class, _) => self.outside != Outside::Empty && self.is_outside(term),
            (ObjectProperty | DataProperty, _) => {
                self.top.contains(&Some(term))
                    || self.outside != Outside::Empty && !self.bottom.contains(&Some(term)) && self.is_outside(term)
            }
            (Datatype, _) => self.terms.text(term) == RDFS_LITERAL,
            (ObjectIntersectionOf | ObjectSomeValuesFrom | ObjectInverseOf | Head, parts) => {
                self.all(parts, Self::is_full)
            }
            (ObjectHasValue | ObjectHasSelf | DataHasValue
            | ClassAtom | ObjectPropertyAtom | DataPropertyAtom, &[first, ..]) => self.is_full(first),
            (ObjectUnionOf, members) => self.any(members, Self::is_full),
            (ObjectOneOf, members) => is_one_point && !members.is_empty(),
            (ObjectComplementOf, &[inner]) => self.is_empty(inner),
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, filler]) => self.includes(property, filler),
            (DataSomeValuesFrom, &[property, range]) => self.has_values(range) && self.is_full(property),
            (ObjectMinCardinality | DataMinCardinality, [number, ..]) if self.count(*number) == 0 => true,
            (ObjectMinCardinality, [number, parts @ ..]) => {
                self.count(*number) == 1 && self.all(parts, Self::is_full)
            }
            (DataMinCardinality, [number, property, range @ ..]) => {
                self.count(*number) == 1 && range.iter().all(|&it| self.has_values(it)) && self.is_full(*property)
            }
            (ObjectMaxCardinality, [number, ..]) if is_one_point && self.count(*number) > 0 => true,
            (ObjectExactCardinality, [number, parts @ ..]) if is_one_point && self.count(*number) == 1 => {
                self.all(parts, Self::is_full)
            }
            (ObjectMaxCardinality | DataMaxCardinality, [_, parts @ ..]) => self.any(parts, Self::is_empty),
            (ObjectExactCardinality | DataExactCardinality, [number, parts @ ..]) => {
                self.count(*number) == 0 && self.any(parts, Self::is_empty)
            }
            _ => false,
        }
    }

    fn is_outside(&mut self, name: Term) -> bool {
        let is_outside = !self.signature.contains(&name);
        self.witnesses.extend(is_outside.then_some(name));
        is_outside
    }

    fn has_values(&self, range: Term) -> bool {
        match self.terms.op(range) {
            Op::Datatype => self.terms.text(range).starts_with(W3C),
            op => op == Op::DataOneOf,
        }
    }

    fn count(&self, number: Term) -> u64 {
        self.terms.text(number).parse().unwrap_or(u64::MAX)
    }

    /// The last part is tried first. That is a filler and not its property, or a differentia and not
    /// its genus, and so a witness that seldom joins a signature.
    fn any(&mut self, parts: &[Term], test: fn(&mut Self, Term) -> bool) -> bool {
        parts.iter().rev().any(|&part| test(self, part))
    }

    fn all(&mut self, parts: &[Term], test: fn(&mut Self, Term) -> bool) -> bool {
        self.undoing(|this| parts.iter().all(|&part| test(this, part)))
    }

    /// A test that fails leaves no witnesses.
    fn undoing(&mut self, test: impl FnOnce(&mut Self) -> bool) -> bool {
        let before = self.witnesses.len();
        test(self) || (self.witnesses.truncate(before), false).1
    }
}
