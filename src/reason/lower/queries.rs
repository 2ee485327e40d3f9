//! Lowers a query to the inclusions that prove it.

use super::{Inclusion, Lowering};
use crate::ontology::{Op, Query, Question, Term};
use crate::reason::normal_form::{Condition, Node};
use crate::reason::role_box::chain_steps;

impl Lowering<'_> {
    pub(super) fn query(&mut self, query: Query) -> Vec<Inclusion> {
        let terms = self.terms;
        let term = match query.0 {
            Question::Subsumption(sub, sup) => return vec![self.inclusion(sub, sup)],
            Question::Equivalence(a, b) => return vec![self.inclusion(a, b), self.inclusion(b, a)],
            Question::Inconsistency => {
                return vec![Inclusion { root: Node::TOP, target: Node::BOTTOM }];
            }
            Question::EmptyProperty(property) => {
                let root = self.successor(self.roles.role(property), Node::TOP);
                return vec![Inclusion { root, target: Node::BOTTOM }];
            }
            Question::Axiom(term) => term,
        };
        let operands = terms.operands(term);
        let pairs = || {
            (0..operands.len()).flat_map(|second| {
                (0..second).map(move |first| (operands[first], operands[second]))
            })
        };
        let both_ways =
            || pairs().filter(|pair| pair.0 == operands[0]).flat_map(|(a, b)| [(a, b), (b, a)]);
        let (root, target) = match (terms.op(term), operands) {
            (Op::SubClassOf, &[sub, sup]) | (Op::ClassAssertion, &[sup, sub]) => {
                return vec![self.inclusion(sub, sup)];
            }
            (Op::EquivalentClasses | Op::SameIndividual, _) => {
                return both_ways().map(|(sub, sup)| self.inclusion(sub, sup)).collect();
            }
            (Op::DisjointClasses | Op::DifferentIndividuals, _) => {
                return pairs().map(|(first, second)| self.disjointness(first, second)).collect();
            }
            (Op::EquivalentObjectProperties, _) => {
                return both_ways().map(|(sub, sup)| self.role_inclusion(&[sub], sup)).collect();
            }
            (Op::SubObjectPropertyOf, [sub, sup]) => {
                return vec![self.role_inclusion(chain_steps(terms, sub), *sup)];
            }
            (Op::TransitiveObjectProperty, &[role]) => {
                return vec![self.role_inclusion(&[role, role], role)];
            }
            (Op::ObjectPropertyAssertion, &[property, subject, object]) => {
                let object = self.recognised(object);
                (self.told(subject), self.exists(property, object))
            }
            (Op::DataPropertyAssertion, &[property, subject, value]) => {
                (self.told(subject), self.data_value(property, value))
            }
            (Op::ObjectPropertyDomain, &[property, domain]) => {
                (self.successor(self.roles.role(property), Node::TOP), self.recognised(domain))
            }
            (Op::ObjectPropertyRange, &[property, range]) => {
                let (probe, range, both) =
                    (self.form.node(), self.recognised(range), self.form.node());
                self.form.conjoin(probe, range, both, Condition::Always);
                (self.successor(self.roles.role(property), probe), self.exists(property, both))
            }
            (op, _) => unreachable!("{} is refused as a query before it is lowered", op.name()),
        };
        vec![Inclusion { root, target }]
    }

    fn inclusion(&mut self, sub: Term, sup: Term) -> Inclusion {
        if let (Op::ObjectComplementOf, &[excluded]) =
            (self.terms.op(sup), self.terms.operands(sup))
        {
            return self.disjointness(sub, excluded);
        }
        Inclusion { root: self.told(sub), target: self.recognised(sup) }
    }

    fn disjointness(&mut self, first: Term, second: Term) -> Inclusion {
        let root = self.form.node();
        [first, second].into_iter().for_each(|member| self.unfold(root, member, Condition::Always));
        self.words.overlaps.insert(root, [first, second]);
        Inclusion { root, target: Node::BOTTOM }
    }

    /// A path is under a role if it leads to a class of which nothing is known only where the role does.
    fn role_inclusion(&mut self, path: &[Term], sup: Term) -> Inclusion {
        let probe = self.form.node();
        let root = path
            .iter()
            .rev()
            .fold(probe, |inner, &step| self.successor(self.roles.role(step), inner));
        Inclusion { root, target: self.exists(sup, probe) }
    }
}
