//! Lowers class expressions to nodes.
//!
//! An expression has up to two nodes. Its *told* node is taken apart: it implies its conjuncts and
//! has successors. Its *recognised* node is put together from its parts and is never taken apart
//! again, which would only yield what is known. That short cut holds for every subset of the axioms.

use super::Lowering;
use crate::el::normal_form::{Condition, Node, Role, Successor};
use crate::el::role_box::RoleBox;
use crate::ontology::values::value_of;
use crate::ontology::vocabulary::{OWL_BOTTOM_DATA_PROPERTY, OWL_TOP_DATA_PROPERTY};
use crate::ontology::{Op, Term};

impl Lowering<'_> {
    /// `premise ⊑ expression`.
    pub(super) fn unfold(&mut self, premise: Node, expression: Term, condition: Condition) {
        if self.terms.op(expression) == Op::ObjectIntersectionOf {
            self.terms
                .operands(expression)
                .iter()
                .for_each(|&it| self.unfold(premise, it, condition));
        } else {
            let head = self.told(expression);
            self.form.imply(premise, head, condition);
        }
    }

    /// `expression ⊑ head`.
    pub(super) fn fold(&mut self, expression: Term, head: Node, condition: Condition) {
        let (first, second) = match (self.terms.op(expression), self.terms.operands(expression)) {
            (Op::ObjectIntersectionOf, [others @ .., last]) => {
                (self.all_of(others), self.recognised(*last))
            }
            _ => (self.recognised(expression), Node::TOP),
        };
        self.form.conjoin(first, second, head, condition);
    }

    fn all_of(&mut self, conjuncts: &[Term]) -> Node {
        conjuncts.iter().fold(Node::TOP, |first, &conjunct| {
            let second = self.recognised(conjunct);
            if first == Node::TOP {
                return second;
            }
            *self.pairs.entry((first, second)).or_insert_with(|| {
                let both = self.form.node();
                self.form.conjoin(first, second, both, Condition::Always);
                both
            })
        })
    }

    /// Makes members disjoint by halves, since the pairs of a long list would be too many.
    pub(super) fn separate(&mut self, members: &[Term], condition: Condition) {
        if members.len() > 1 {
            let (left, right) = members.split_at(members.len() / 2);
            let (in_left, in_right) = (self.any_of(left), self.any_of(right));
            self.form.conjoin(in_left, in_right, Node::BOTTOM, condition);
            self.separate(left, condition);
            self.separate(right, condition);
        }
    }

    fn any_of(&mut self, members: &[Term]) -> Node {
        if let [only] = members {
            return self.recognised(*only);
        }
        let any = self.form.node();
        members.iter().for_each(|&member| self.fold(member, any, Condition::Always));
        any
    }

    pub(super) fn told(&mut self, term: Term) -> Node {
        if let Some(&node) = self.words.told.get(&term) {
            return node;
        }
        let node = match (self.terms.op(term), self.terms.operands(term)) {
            (Op::Class, _) if self.definitions.contains_key(&term) => {
                let (told, recognised) = (self.form.node(), self.recognised(term));
                self.form.imply(told, recognised, Condition::Always);
                told
            }
            (Op::ObjectIntersectionOf | Op::ObjectUnionOf | Op::ObjectOneOf, &[only]) => {
                self.told(only)
            }
            (Op::ObjectIntersectionOf, _) => {
                let node = self.form.node();
                self.unfold(node, term, Condition::Always);
                node
            }
            (Op::ObjectSomeValuesFrom | Op::ObjectHasValue, &[property, filler]) => {
                let filler = self.told(filler);
                self.successor(self.roles.role(property), filler)
            }
            (Op::ObjectComplementOf, &[excluded]) => {
                let (node, excluded) = (self.recognised(term), self.recognised(excluded));
                self.form.conjoin(node, excluded, Node::BOTTOM, Condition::Always);
                node
            }
            _ => self.recognised(term),
        };
        self.words.told.insert(term, node);
        node
    }

    pub(super) fn recognised(&mut self, term: Term) -> Node {
        if let Some(&node) = self.words.recognised.get(&term) {
            return node;
        }
        let node = match (self.terms.op(term), self.terms.operands(term)) {
            (Op::ObjectIntersectionOf, conjuncts) => self.all_of(conjuncts),
            (Op::ObjectUnionOf | Op::ObjectOneOf, []) => Node::BOTTOM,
            (Op::ObjectUnionOf | Op::ObjectOneOf, members) => self.any_of(members),
            (Op::ObjectSomeValuesFrom | Op::ObjectHasValue, &[property, filler]) => {
                let filler = self.recognised(filler);
                self.exists(property, filler)
            }
            (Op::ObjectHasSelf, &[property]) => self.self_loop(self.roles.role(property)),
            (Op::DataHasValue, &[property, value]) => self.data_value(property, value),
            (Op::NamedIndividual, _) => {
                let node = self.form.node();
                self.form.nominals.push(node);
                node
            }
            // A class; or a complement, which is recognised only where it is told.
            _ => self.form.node(),
        };
        self.words.recognised.insert(term, node);
        node
    }

    pub(super) fn exists(&mut self, property: Term, filler: Node) -> Node {
        self.existentials.state(self.roles.role(property), filler, &mut self.form)
    }

    pub(super) fn successor(&mut self, role: Role, filler: Node) -> Node {
        *self.successors.entry((role, filler)).or_insert_with(|| {
            let mut target = filler;
            if let Some(&range) = self.ranges.get(&role) {
                target = self.form.node();
                self.form.imply(target, filler, Condition::Always);
                self.form.imply(target, range, Condition::Always);
                self.words.ranged_fillers.insert(target, filler);
            }
            let origin = self.form.node();
            self.form.successors.push(Successor { origin, role, target: Some(target) });
            origin
        })
    }

    pub(super) fn self_loop(&mut self, role: Role) -> Node {
        if let Some(&known) = self.self_loops.get(&role) {
            return known;
        }
        let above =
            RoleBox::reach([role], |role| self.roles.told(role).sups.iter().map(|sup| sup.0));
        let new: Vec<Role> =
            above.into_iter().filter(|it| !self.self_loops.contains_key(it)).collect();
        self.self_loops.extend(new.iter().map(|&role| (role, self.form.node())));
        for role in new {
            let origin = self.self_loops[&role];
            self.form.successors.push(Successor { origin, role, target: None });
            if let Some(&range) = self.ranges.get(&role) {
                self.form.imply(origin, range, Condition::Always);
            }
            for &(sup, condition) in &self.roles.told(role).sups {
                self.form.imply(origin, self.self_loops[&sup], condition);
            }
        }
        self.self_loops[&role]
    }

    pub(super) fn data_value(&mut self, property: Term, literal: Term) -> Node {
        let value = value_of(self.terms, literal).map_err(|_| literal);
        *self.data_values.entry((property, value)).or_insert_with(|| {
            let node = self.form.node();
            match self.terms.text(property) {
                OWL_TOP_DATA_PROPERTY => self.form.imply(Node::TOP, node, Condition::Always),
                OWL_BOTTOM_DATA_PROPERTY => self.form.imply(node, Node::BOTTOM, Condition::Always),
                _ => {}
            }
            node
        })
    }
}
