//! Turns a query into its counterexamples: concepts that are all empty just if it is entailed.

use super::Normaliser;
use super::concepts::Concept;
use crate::dl::atoms::Role;
use crate::dl::proofs::Conclusion;
use crate::dl::roles::Inclusion;
use crate::ontology::{Op, Query, Question, Term};

/// A query that is decided soundly, but maybe not completely.
const DATA_KEY: &str = "HasKey with a data property";

impl Normaliser<'_> {
    pub(super) fn counterexamples(&mut self, query: Query) -> Vec<Concept> {
        match query.0 {
            Question::Inconsistency => vec![Concept::TOP],
            Question::Subsumption(sub, sup) => vec![self.difference(sub, sup)],
            Question::Equivalence(a, b) => vec![self.difference(a, b), self.difference(b, a)],
            Question::EmptyProperty(property) => {
                let role = self.role(property);
                let anything = self.anything(role);
                vec![self.concepts.some(role, anything)]
            }
            Question::Axiom(axiom) => self.violations(axiom),
        }
    }

    fn difference(&mut self, sub: Term, sup: Term) -> Concept {
        let parts = [self.concept(sub), !self.concept(sup)];
        self.concepts.and(parts)
    }

    fn violations(&mut self, axiom: Term) -> Vec<Concept> {
        use Op::*;
        let (op, operands) = (self.terms.op(axiom), self.terms.operands(axiom));
        let is_anonymous = |term: &Term| self.terms.op(*term) == AnonymousIndividual;
        if operands.iter().any(is_anonymous)
            && let Some(witness) = self.witness(op, operands)
        {
            let everywhere = self.universal_role();
            return vec![!self.concepts.some(everywhere, witness)];
        } else if self.mentions_anonymous(axiom) {
            self.query_gap = Some(AnonymousIndividual.name());
        }
        let all_roles =
            |this: &mut Self| -> Vec<Role> { operands.iter().map(|&it| this.role(it)).collect() };
        match (op, operands) {
            (SubObjectPropertyOf | SubDataPropertyOf, &[_, sup]) if self.is_top_property(sup) => {
                Vec::new()
            }
            (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => {
                let (path, sup) = (self.path(sub), self.role(sup));
                vec![self.missed(&path, sup)]
            }
            (
                EquivalentObjectProperties | EquivalentDataProperties | InverseObjectProperties,
                _,
            ) => {
                let mut roles = all_roles(self);
                if op == InverseObjectProperties {
                    roles[0] = roles[0].inverse();
                }
                let both_ways =
                    |&other| [self.missed(&[roles[0]], other), self.missed(&[other], roles[0])];
                roles[1..].iter().flat_map(both_ways).collect()
            }
            (DisjointObjectProperties | DisjointDataProperties, _) => {
                let roles = all_roles(self);
                let pairs = (0..roles.len())
                    .flat_map(|second| (0..second).map(move |first| [first, second]));
                pairs.map(|pair| self.overlap(pair.map(|member| roles[member]))).collect()
            }
            (
                SymmetricObjectProperty
                | AsymmetricObjectProperty
                | TransitiveObjectProperty
                | ReflexiveObjectProperty,
                &[property],
            ) => {
                let role = self.role(property);
                vec![match op {
                    SymmetricObjectProperty => self.missed(&[role], role.inverse()),
                    AsymmetricObjectProperty => self.overlap([role, role.inverse()]),
                    TransitiveObjectProperty => self.missed(&[role, role], role),
                    _ => self.missed(&[], role),
                }]
            }
            (DatatypeDefinition, _) => {
                let role = self.theory.roles.fresh(true);
                let ranges = self.universal_concepts(axiom);
                ranges.into_iter().map(|range| self.concepts.some(role, !range)).collect()
            }
            (HasKey, &[class, object_properties, data_properties]) => {
                let properties =
                    [object_properties, data_properties].map(|list| self.terms.operands(list));
                if !properties[1].is_empty() {
                    self.query_gap = Some(DATA_KEY);
                }
                vec![self.twins(class, &properties.concat())]
            }
            (DLSafeRule, _) => {
                self.query_gap = Some(DLSafeRule.name());
                vec![Concept::TOP]
            }
            _ => self.universal_concepts(axiom).into_iter().map(|concept| !concept).collect(),
        }
    }

    fn mentions_anonymous(&self, term: Term) -> bool {
        self.terms.op(term) == Op::AnonymousIndividual
            || self.terms.operands(term).iter().any(|&operand| self.mentions_anonymous(operand))
    }

    /// An anonymous individual in a query says that there is some such element. This is its concept.
    fn witness(&mut self, op: Op, operands: &[Term]) -> Option<Concept> {
        let is_anonymous = |term| self.terms.op(term) == Op::AnonymousIndividual;
        match (op, operands) {
            (Op::ClassAssertion, &[class, _]) if !self.mentions_anonymous(class) => {
                Some(self.concept(class))
            }
            (
                Op::ObjectPropertyAssertion | Op::DataPropertyAssertion,
                &[property, subject, object],
            ) if subject != object => {
                let ends = [subject, object].map(|end| (!is_anonymous(end)).then_some(end));
                let [subject, object] =
                    ends.map(|end| end.map_or(Concept::TOP, |end| self.concept(end)));
                let role = self.role(property);
                let linked = self.concepts.some(role, object);
                Some(self.concepts.and([subject, linked]))
            }
            _ => None,
        }
    }

    fn universal_role(&mut self) -> Role {
        let role = self.theory.roles.fresh(false);
        self.make_universal(role);
        role
    }

    /// The path leads to some marked element, and the role to none.
    fn missed(&mut self, path: &[Role], role: Role) -> Concept {
        let mark = self.fresh_concept();
        self.tells_values_apart |= self.anything(role) != Concept::TOP;
        let reached = path.iter().rev().fold(mark, |inner, &step| self.concepts.some(step, inner));
        let missed = self.concepts.only(role, !mark);
        self.concepts.and([reached, missed])
    }

    /// Some edge has both roles.
    fn overlap(&mut self, roles: [Role; 2]) -> Concept {
        let anything = self.anything(roles[0]);
        let both = self.theory.roles.fresh(anything != Concept::TOP);
        for sup in roles {
            self.theory
                .roles
                .include(both, Inclusion { sup, cause: Conclusion::GIVEN, axiom: None });
        }
        self.concepts.some(both, anything)
    }

    /// Two different named individuals of a class share a named value of each property.
    fn twins(&mut self, class: Term, properties: &[Term]) -> Concept {
        let mut shared = vec![self.concept(class)];
        for &property in properties {
            let role = self.role(property);
            let value = if self.anything(role) == Concept::TOP {
                self.fresh_individual(true)
            } else {
                let value = self.fresh_concept();
                self.key_values.push(value);
                value
            };
            shared.push(self.concepts.some(role, value));
        }
        let (shared, to_other) = (self.concepts.and(shared), self.theory.roles.fresh(false));
        let [one, other] = [(); 2].map(|()| self.fresh_individual(true));
        let twin = self.concepts.and([other, shared]);
        let has_twin = self.concepts.some(to_other, twin);
        self.concepts.and([one, !other, shared, has_twin])
    }
}
