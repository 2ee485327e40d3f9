//! Lowers a query to the inclusions that prove it.

use super::{Inclusion, Lowering};
use crate::el::goals::{Goal, both_ways, goals};
use crate::el::normal_form::{Condition, Node};
use crate::el::role_box::chain_steps;
use crate::ontology::profile::check_query;
use crate::ontology::{Op, Query, Question, Term};

const INCONSISTENCY: Inclusion = Inclusion { root: Node::TOP, target: Node::BOTTOM };

impl Lowering<'_> {
    pub(super) fn query(&mut self, query: Query) -> Vec<Inclusion> {
        let terms = self.terms;
        let term = match query.0 {
            Question::Subsumption(sub, sup) => return vec![self.inclusion(sub, sup)],
            Question::Equivalence(a, b) => return vec![self.inclusion(a, b), self.inclusion(b, a)],
            Question::EmptyProperty(property) => {
                let root = self.successor(self.roles.role(property), Node::TOP);
                return vec![Inclusion { root, target: Node::BOTTOM }];
            }
            Question::Axiom(term) if check_query(terms, term).is_ok() => term,
            // An inconsistency is the one proof that needs no understanding of the query.
            Question::Inconsistency | Question::Axiom(_) => return vec![INCONSISTENCY],
        };
        if let Some(goals) = goals(terms, term) {
            return goals.iter().flat_map(|goal| self.goal(goal)).collect();
        }
        let (root, target) = match (terms.op(term), terms.operands(term)) {
            (Op::EquivalentObjectProperties, members) => {
                return both_ways(members)
                    .map(|(sub, sup)| self.role_inclusion(&[sub], sup))
                    .collect();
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
            (op, _) => unreachable!("{} is not supported in a query", op.name()),
        };
        vec![Inclusion { root, target }]
    }

    fn inclusion(&mut self, sub: Term, sup: Term) -> Inclusion {
        Inclusion { root: self.told(sub), target: self.recognised(sup) }
    }

    fn goal(&mut self, goal: &Goal) -> Vec<Inclusion> {
        let roots = match goal.given[..] {
            _ if goal.is_split(self.terms) => self.cases_of_all(&goal.given),
            [only] if !self.assumes_instance => vec![self.told(only)],
            _ => {
                let root = self.form.node();
                goal.given.iter().for_each(|&it| self.unfold(root, it, Condition::Always));
                self.words.overlaps.insert(root, goal.given.clone());
                // As a nominal that no axiom names, the root is an individual of which just this is told.
                self.form.nominals.extend(self.assumes_instance.then_some(root));
                vec![root]
            }
        };
        let target = self.recognised(goal.wanted);
        roots.into_iter().map(|root| Inclusion { root, target }).collect()
    }

    /// The told nodes of the disjunctive normal form of an expression.
    fn cases(&mut self, expression: Term) -> Vec<Node> {
        match (self.terms.op(expression), self.terms.operands(expression)) {
            (Op::ObjectUnionOf | Op::ObjectOneOf, members @ [_, ..]) => {
                members.iter().flat_map(|&it| self.cases(it)).collect()
            }
            (Op::ObjectIntersectionOf, conjuncts) => self.cases_of_all(conjuncts),
            (Op::ObjectSomeValuesFrom, &[property, filler]) => {
                let role = self.roles.role(property);
                self.cases(filler).into_iter().map(|it| self.successor(role, it)).collect()
            }
            _ => vec![self.told(expression)],
        }
    }

    fn cases_of_all(&mut self, conjuncts: &[Term]) -> Vec<Node> {
        let mut so_far = vec![Node::TOP];
        for &conjunct in conjuncts {
            let next = self.cases(conjunct);
            let pairs =
                so_far.iter().flat_map(|&first| next.iter().map(move |&second| (first, second)));
            let both = |(first, second)| {
                if first == Node::TOP {
                    return second;
                }
                let both = self.form.node();
                [first, second]
                    .into_iter()
                    .for_each(|it| self.form.imply(both, it, Condition::Always));
                both
            };
            so_far = pairs.map(both).collect();
        }
        so_far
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
