//! Turns OWL's entities and expressions into roles and concepts.

use super::Normaliser;
use super::concepts::{Concept, Shape};
use crate::dl::atoms::{Atom, Meaning, Role, Slot};
use crate::dl::data::Range;
use crate::dl::proofs::Conclusion;
use crate::ontology::values::{Datatype, value_of};
use crate::ontology::vocabulary::{
    OWL_BOTTOM_DATA_PROPERTY, OWL_BOTTOM_PROPERTY, OWL_TOP_DATA_PROPERTY, OWL_TOP_PROPERTY,
};
use crate::ontology::{Op, Term};

impl Normaliser<'_> {
    pub(super) fn is_top_property(&self, property: Term) -> bool {
        match self.terms.operands(property) {
            &[inverted] => self.is_top_property(inverted),
            _ => matches!(self.terms.text(property), OWL_TOP_PROPERTY | OWL_TOP_DATA_PROPERTY),
        }
    }

    pub(super) fn role(&mut self, property: Term) -> Role {
        if let &[inverted] = self.terms.operands(property) {
            return self.role(inverted).inverse();
        } else if let Some(&role) = self.roles.get(&property) {
            return role;
        }
        let role = self.theory.roles.fresh(self.terms.op(property) == Op::DataProperty);
        self.roles.insert(property, role);
        match self.terms.text(property) {
            OWL_TOP_PROPERTY => self.make_universal(role),
            OWL_TOP_DATA_PROPERTY => self.top_data_role = Some(role),
            OWL_BOTTOM_PROPERTY | OWL_BOTTOM_DATA_PROPERTY => {
                let anything = self.anything(role);
                let has_none = !self.concepts.some(role, anything);
                self.assertions.push(super::Assertion { concept: has_none, axiom: None });
            }
            _ => {}
        }
        role
    }

    /// The way from anything to anything else leads through one nominal that all are linked to.
    pub(super) fn make_universal(&mut self, role: Role) {
        let (to_hub, hub) = (self.theory.roles.fresh(false), self.theory.atoms.nominal().1);
        let hub = self.concepts.atom(hub);
        let concept = self.concepts.some(to_hub, hub);
        self.assertions.push(super::Assertion { concept, axiom: None });
        self.chains.add(vec![to_hub, to_hub.inverse()], role, Conclusion::GIVEN, None);
    }

    /// The concept of all that a role can lead to.
    pub(super) fn anything(&mut self, role: Role) -> Concept {
        match self.theory.roles.target_sort(role) {
            Atom::THING => Concept::TOP,
            sort => self.concepts.atom(sort),
        }
    }

    /// A class of which nothing is known.
    pub(super) fn fresh_concept(&mut self) -> Concept {
        let atom = self.theory.atoms.fresh(Meaning::Plain);
        self.concepts.atom(atom)
    }

    pub(super) fn fresh_individual(&mut self, is_named: bool) -> Concept {
        let (slot, name) = self.theory.atoms.nominal();
        self.theory.named.extend(is_named.then_some(slot));
        self.concepts.atom(name)
    }

    pub(super) fn concepts_of(&mut self, terms: &[Term]) -> Vec<Concept> {
        terms.iter().map(|&term| self.concept(term)).collect()
    }

    /// The concept of a class expression or data range, or of just an individual or a literal.
    pub(super) fn concept(&mut self, term: Term) -> Concept {
        if let Some(&concept) = self.translated.get(&term) {
            return concept;
        }
        let concept = self.translate(term);
        self.translated.insert(term, concept);
        concept
    }

    fn translate(&mut self, term: Term) -> Concept {
        use Op::*;
        match (self.terms.op(term), self.terms.operands(term)) {
            (Class, _) if term == Term::THING => Concept::TOP,
            (Class, _) if term == Term::NOTHING => Concept::BOTTOM,
            (Class, _) if self.definitions.contains_key(&term) => {
                let [told, recognised] = [(); 2].map(|()| self.theory.atoms.fresh(Meaning::Plain));
                self.clause(&[told], &[recognised], &[]);
                self.concepts.intern(Shape::Atom { told, recognised })
            }
            (Class, _) => self.fresh_concept(),
            (op @ (NamedIndividual | AnonymousIndividual), _) => {
                self.fresh_individual(op == NamedIndividual)
            }
            (Literal, _) => match value_of(self.terms, term) {
                Ok(value) => self.data_range(Range::Value(value)),
                Err(_) => self.opaque(),
            },
            (Datatype, _) => match self::Datatype::from_iri(self.terms.text(term)) {
                Some(self::Datatype::Literal) => self.concepts.atom(Atom::LITERAL),
                Some(datatype) => self.data_range(Range::Restriction(datatype, Vec::new())),
                None if self.defined_datatypes.contains(&term) => self.fresh_concept(),
                None => self.opaque(),
            },
            (DatatypeRestriction, [datatype, facets @ ..]) => {
                match Range::restricted(self.terms, *datatype, facets) {
                    Some(range) => self.data_range(range),
                    None => {
                        let parts = [self.concept(*datatype), self.opaque()];
                        self.concepts.and(parts)
                    }
                }
            }
            (ObjectIntersectionOf | DataIntersectionOf, parts) => {
                let parts = self.concepts_of(parts);
                self.concepts.and(parts)
            }
            (ObjectUnionOf | ObjectOneOf | DataUnionOf | DataOneOf, parts) => {
                let parts = self.concepts_of(parts);
                self.concepts.or(parts)
            }
            (ObjectComplementOf | DataComplementOf, &[excluded]) => !self.concept(excluded),
            (
                ObjectSomeValuesFrom | ObjectHasValue | DataSomeValuesFrom | DataHasValue,
                &[property, filler],
            ) => {
                let (role, filler) = (self.role(property), self.concept(filler));
                self.concepts.some(role, filler)
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, &[property, filler]) => {
                let (role, filler) = (self.role(property), self.concept(filler));
                self.concepts.only(role, filler)
            }
            (ObjectHasSelf, &[property]) => {
                let role = self.role(property);
                self.has_loop(role)
            }
            (op, &[count, property, filler]) => {
                let count: u32 = self.terms.text(count).parse().unwrap_or(u32::MAX);
                let (role, filler) = (self.role(property), self.concept(filler));
                let enough = self.concepts.at_least(count, role, filler);
                let too_many = self.concepts.at_least(count.saturating_add(1), role, filler);
                match op {
                    ObjectMinCardinality | DataMinCardinality => enough,
                    ObjectMaxCardinality | DataMaxCardinality => !too_many,
                    _ => self.concepts.and([enough, !too_many]),
                }
            }
            (op, _) => unreachable!("{} is neither a class expression nor a data range", op.name()),
        }
    }

    pub(super) fn has_loop(&mut self, role: Role) -> Concept {
        let edge = self.theory.atoms.edge(Slot::OWN, role);
        self.has_loops = true;
        self.concepts.atom(edge)
    }

    fn data_range(&mut self, range: Range) -> Concept {
        let atom = self.theory.data.atom_of(range, &mut self.theory.atoms);
        self.concepts.atom(atom)
    }

    /// A data range whose values are not known. What follows whatever they are still does.
    fn opaque(&mut self) -> Concept {
        let atom = self.theory.atoms.fresh(Meaning::Plain);
        self.opaque.insert(atom);
        self.concepts.atom(atom)
    }
}
