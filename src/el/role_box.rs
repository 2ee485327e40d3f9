//! The axioms about properties, gathered before any class expression is lowered.

use super::normal_form::{Condition, Role};
use crate::collections::IndexSet;
use crate::ontology::{AxiomId, Op, Term, Terms};

#[derive(Clone, Debug)]
pub(super) struct Chain {
    pub steps: Vec<Role>,
    pub condition: Condition,
}

/// What is told about one role.
#[derive(Clone, Debug, Default)]
pub(super) struct RoleAxioms {
    pub subs: Vec<(Role, Condition)>,
    pub sups: Vec<(Role, Condition)>,
    /// The chains that imply it, transitivity among them.
    pub chains: Vec<Chain>,
    pub ranges: Vec<(Term, AxiomId)>,
}

#[derive(Debug, Default)]
pub(super) struct RoleBox {
    /// A role's number is its position here.
    pub properties: IndexSet<Term>,
    told: Vec<RoleAxioms>,
}

impl RoleBox {
    pub fn declare(&mut self, property: Term) -> Role {
        let (position, new) = self.properties.insert_full(property);
        if new {
            self.told.push(RoleAxioms::default());
        }
        Role::at(position)
    }

    /// The role of a declared property.
    pub fn role(&self, property: Term) -> Role {
        Role::at(self.properties.get_index_of(&property).expect("properties are declared up front"))
    }

    pub fn roles(&self) -> impl Iterator<Item = Role> + use<> {
        (0..self.told.len()).map(Role::at)
    }

    pub fn told(&self, role: Role) -> &RoleAxioms {
        &self.told[role.index()]
    }

    /// Takes in a supported axiom if it is about properties alone.
    pub fn add(&mut self, terms: &Terms, axiom: AxiomId, term: Term) {
        let condition = Condition::Axiom(axiom);
        match (terms.op(term), terms.operands(term)) {
            (Op::SubObjectPropertyOf, &[sub, sup]) => {
                let steps = chain_steps(terms, &sub).iter().map(|&step| self.role(step)).collect();
                self.chain(steps, self.role(sup), condition);
            }
            (Op::EquivalentObjectProperties, [first, rest @ ..]) => {
                for &other in rest {
                    self.include(self.role(*first), self.role(other), condition);
                    self.include(self.role(other), self.role(*first), condition);
                }
            }
            (Op::TransitiveObjectProperty, &[property]) => {
                self.chain(vec![self.role(property); 2], self.role(property), condition);
            }
            (Op::ObjectPropertyRange, &[property, range]) => {
                let role = self.role(property);
                self.told[role.index()].ranges.push((range, axiom));
            }
            _ => {}
        }
    }

    pub fn include(&mut self, sub: Role, sup: Role, condition: Condition) {
        if sub != sup {
            self.told[sub.index()].sups.push((sup, condition));
            self.told[sup.index()].subs.push((sub, condition));
        }
    }

    pub fn chain(&mut self, steps: Vec<Role>, sup: Role, condition: Condition) {
        match steps[..] {
            [] => {}
            [only] => self.include(only, sup, condition),
            _ => self.told[sup.index()].chains.push(Chain { steps, condition }),
        }
    }

    /// `start` and every role that `next` leads to from it, in the order of discovery.
    pub fn reach<I: IntoIterator<Item = Role>>(
        start: impl IntoIterator<Item = Role>,
        next: impl Fn(Role) -> I,
    ) -> IndexSet<Role> {
        let mut reached: IndexSet<Role> = start.into_iter().collect();
        let mut done = 0;
        while let Some(&role) = reached.get_index(done) {
            reached.extend(next(role));
            done += 1;
        }
        reached
    }

    /// The roles that have a range, their own or a super-role's.
    pub fn with_range(&self) -> IndexSet<Role> {
        let own = self.roles().filter(|&role| !self.told(role).ranges.is_empty());
        Self::reach(own, |role| self.told(role).subs.iter().map(|sub| sub.0))
    }

    /// The roles whose links make up links of `role`.
    pub fn parts(&self, role: Role) -> impl Iterator<Item = Role> {
        let told = self.told(role);
        let steps = told.chains.iter().flat_map(|chain| chain.steps.iter().copied());
        told.subs.iter().map(|sub| sub.0).chain(steps)
    }
}

/// The properties on the left of a `SubObjectPropertyOf`.
pub(super) fn chain_steps<'a>(terms: &'a Terms, sub: &'a Term) -> &'a [Term] {
    if terms.op(*sub) == Op::ObjectPropertyChain {
        terms.operands(*sub)
    } else {
        std::slice::from_ref(sub)
    }
}
