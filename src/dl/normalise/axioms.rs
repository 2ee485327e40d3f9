//! Turns axioms into concepts that hold of everything, and into facts about roles.

use super::concepts::{Concept, Shape};
use super::{Assertion, KeyAxiom, Normaliser};
use crate::dl::atoms::{Atom, Role};
use crate::dl::roles::Inclusion;
use crate::ontology::{Op, Term, Terms};

/// The class and the expression of `EquivalentClasses(class expression)`, if the expression is made with
/// `and` and `some`. Where that is recognised it does hold, so it need not be unfolded there.
pub(super) fn definition(terms: &Terms, axiom: Term) -> Option<(Term, Term)> {
    fn is_plain(terms: &Terms, term: Term) -> bool {
        use Op::*;
        let op = terms.op(term);
        matches!(op, Class | ObjectProperty | NamedIndividual | ObjectInverseOf)
            || matches!(op, ObjectIntersectionOf | ObjectSomeValuesFrom | ObjectHasValue)
                && terms.operands(term).iter().all(|&operand| is_plain(terms, operand))
    }
    let (Op::EquivalentClasses, &[a, b]) = (terms.op(axiom), terms.operands(axiom)) else {
        return None;
    };
    let (class, expression) = if terms.op(a) == Op::Class { (a, b) } else { (b, a) };
    let is_named = terms.op(class) == Op::Class && class > Term::NOTHING;
    (is_named && terms.op(expression) != Op::Class && is_plain(terms, expression))
        .then_some((class, expression))
}

impl Normaliser<'_> {
    /// Takes in the axiom at a position.
    pub(super) fn axiom(&mut self, axiom: usize, term: Term) {
        use Op::*;
        if let Some((class, expression)) = definition(self.terms, term)
            && self.definitions[&class] == axiom
        {
            let (class, expression) = (self.concept(class), self.concept(expression));
            let Shape::Atom { told, recognised } = *self.concepts.shape(class) else { return };
            let (told, recognised) = (self.concepts.atom(told), self.concepts.atom(recognised));
            self.include(told, expression, axiom);
            return self.include(expression, recognised, axiom);
        }
        match (self.terms.op(term), self.terms.operands(term)) {
            (SubObjectPropertyOf | SubDataPropertyOf, &[_, sup]) if self.is_top_property(sup) => {}
            (SubObjectPropertyOf | SubDataPropertyOf, &[sub, sup]) => {
                let (steps, sup) = (self.path(sub), self.role(sup));
                self.include_path(steps, sup, axiom);
            }
            (EquivalentObjectProperties | EquivalentDataProperties, [first, others @ ..]) => {
                for &other in others {
                    let (first, other) = (self.role(*first), self.role(other));
                    self.equate_roles(first, other, axiom);
                }
            }
            (InverseObjectProperties, &[one, other]) => {
                let (one, other) = (self.role(one), self.role(other));
                self.equate_roles(one, other.inverse(), axiom);
            }
            (SymmetricObjectProperty, &[property]) => {
                let role = self.role(property);
                self.include_path(vec![role], role.inverse(), axiom);
            }
            (TransitiveObjectProperty, &[property]) => {
                let role = self.role(property);
                self.include_path(vec![role, role], role, axiom);
            }
            (AsymmetricObjectProperty, &[property]) => {
                let role = self.role(property);
                self.separate_roles([role, role.inverse()], axiom);
            }
            (DisjointObjectProperties | DisjointDataProperties, properties) => {
                for (position, &one) in properties.iter().enumerate() {
                    for &other in &properties[..position] {
                        let roles = [self.role(one), self.role(other)];
                        self.separate_roles(roles, axiom);
                    }
                }
            }
            (HasKey, &[class, object_properties, data_properties]) => {
                let properties =
                    [object_properties, data_properties].map(|list| self.terms.operands(list));
                let roles = properties.concat().into_iter().map(|it| self.role(it)).collect();
                let class = self.concept(class);
                self.keys.push(KeyAxiom { class, roles, axiom });
            }
            (DLSafeRule, _) => self.leave_out(axiom, DLSafeRule.name()),
            _ => {
                for concept in self.universal_concepts(term) {
                    self.assertions.push(Assertion { concept, axiom: Some(axiom) });
                }
            }
        }
    }

    /// Concepts that all hold of everything just if an axiom about classes or individuals holds.
    pub(super) fn universal_concepts(&mut self, axiom: Term) -> Vec<Concept> {
        use Op::*;
        let (op, operands) = (self.terms.op(axiom), self.terms.operands(axiom));
        let (sub, sup) = match (op, operands) {
            (SubClassOf, &[sub, sup]) | (ClassAssertion, &[sup, sub]) => {
                (self.concept(sub), self.concept(sup))
            }
            (EquivalentClasses | SameIndividual, _) => {
                let members = self.concepts_of(operands);
                return members
                    .iter()
                    .skip(1)
                    .flat_map(|&other| self.both_ways(members[0], other))
                    .collect();
            }
            (DatatypeDefinition, &[datatype, range]) => {
                let (datatype, range) = (self.concept(datatype), self.concept(range));
                let is_individual = !self.concepts.atom(Atom::LITERAL);
                return self
                    .both_ways(datatype, range)
                    .map(|it| self.concepts.or([is_individual, it]))
                    .into();
            }
            (DisjointClasses | DifferentIndividuals, _) => {
                let members = self.concepts_of(operands);
                return self.separations(&members);
            }
            (DisjointUnion, [whole, members @ ..]) => {
                let (whole, members) = (self.concept(*whole), self.concepts_of(members));
                let union = self.concepts.or(members.iter().copied());
                return [self.separations(&members), self.both_ways(whole, union).into()].concat();
            }
            (
                ObjectPropertyAssertion
                | DataPropertyAssertion
                | NegativeObjectPropertyAssertion
                | NegativeDataPropertyAssertion,
                &[property, subject, object],
            ) => {
                let (role, subject, object) =
                    (self.role(property), self.concept(subject), self.concept(object));
                let linked = self.concepts.some(role, object);
                (
                    subject,
                    if matches!(op, ObjectPropertyAssertion | DataPropertyAssertion) {
                        linked
                    } else {
                        !linked
                    },
                )
            }
            (_, [property, rest @ ..]) => {
                let role = self.role(*property);
                let anything = self.anything(role);
                match (op, &self.concepts_of(rest)[..]) {
                    (ObjectPropertyDomain | DataPropertyDomain, &[domain]) => {
                        (self.concepts.some(role, anything), domain)
                    }
                    (ObjectPropertyRange | DataPropertyRange, &[range]) => {
                        (Concept::TOP, self.concepts.only(role, range))
                    }
                    (FunctionalObjectProperty | FunctionalDataProperty, _) => {
                        (self.concepts.at_least(2, role, anything), Concept::BOTTOM)
                    }
                    (InverseFunctionalObjectProperty, _) => {
                        (self.concepts.at_least(2, role.inverse(), anything), Concept::BOTTOM)
                    }
                    (ReflexiveObjectProperty, _) => (Concept::TOP, self.has_loop(role)),
                    (IrreflexiveObjectProperty, _) => (self.has_loop(role), Concept::BOTTOM),
                    _ => unreachable!("{} is about roles alone", op.name()),
                }
            }
            _ => unreachable!("{} has operands", op.name()),
        };
        vec![self.concepts.or([!sub, sup])]
    }

    fn both_ways(&mut self, one: Concept, other: Concept) -> [Concept; 2] {
        [self.concepts.or([!one, other]), self.concepts.or([one, !other])]
    }

    /// Makes members disjoint by halves, since the pairs of a long list would be too many.
    fn separations(&mut self, members: &[Concept]) -> Vec<Concept> {
        if members.len() < 2 {
            return Vec::new();
        }
        let (left, right) = members.split_at(members.len() / 2);
        let halves = [left, right].map(|half| self.concepts.or(half.iter().copied()));
        [vec![!self.concepts.and(halves)], self.separations(left), self.separations(right)].concat()
    }

    fn include(&mut self, sub: Concept, sup: Concept, axiom: usize) {
        let concept = self.concepts.or([!sub, sup]);
        self.assertions.push(Assertion { concept, axiom: Some(axiom) });
    }

    /// The roles of a property or a chain.
    pub(super) fn path(&mut self, term: Term) -> Vec<Role> {
        match self.terms.op(term) {
            Op::ObjectPropertyChain => {
                self.terms.operands(term).iter().map(|&step| self.role(step)).collect()
            }
            _ => vec![self.role(term)],
        }
    }

    fn include_path(&mut self, steps: Vec<Role>, sup: Role, axiom: usize) {
        let cause = self.theory.proofs.selector(axiom);
        if steps.iter().any(|&step| Some(step) == self.top_data_role) {
            self.leave_out(axiom, super::gaps::TOP_DATA_PROPERTY);
        }
        match steps[..] {
            [sub] => self.theory.roles.include(sub, Inclusion { sup, cause, axiom: Some(axiom) }),
            _ => self.chains.add(steps, sup, cause, Some(axiom)),
        }
    }

    fn equate_roles(&mut self, one: Role, other: Role, axiom: usize) {
        self.include_path(vec![one], other, axiom);
        self.include_path(vec![other], one, axiom);
    }

    fn separate_roles(&mut self, roles: [Role; 2], axiom: usize) {
        self.theory.roles.separate(roles, self.theory.proofs.selector(axiom));
        self.must_be_simple.extend(roles.map(|role| (role, axiom)));
    }
}
