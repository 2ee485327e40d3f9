//! Finds the named classes that are equivalent.

use super::Reasoner;
use super::normal_form::Node;
use crate::budget::{Halt, Meter};
use crate::ontology::Term;

impl Reasoner<'_> {
    /// Each pair of equivalent satisfiable classes once, in order.
    pub(crate) fn equivalences(&self, meter: &mut Meter) -> Result<Vec<(Term, Term)>, Halt> {
        let can_return = self.nodes_that_can_return();
        let is_candidate = |class: &Term| can_return[self.words.recognised[class].index()];
        let candidates: Vec<Term> = self.ontology.named_classes().filter(is_candidate).collect();
        self.saturate_classes(candidates.iter().copied(), meter)?;
        let classes = self.classes_by_node();
        let holds = |class: &Term, node| self.saturation.holds(self.words.told[class], node);
        let mut pairs = Vec::new();
        for class in candidates.into_iter().filter(|class| !holds(class, Node::BOTTOM)) {
            let subsumers = self.named_subsumers(class, &classes);
            meter.spend(subsumers.len())?;
            let is_below = |other: &Term| {
                *other > class && is_candidate(other) && holds(other, self.words.recognised[&class])
            };
            pairs.extend(subsumers.into_iter().filter(is_below).map(|other| (class, other)));
        }
        Ok(pairs)
    }

    /// A class that is equivalent to another follows from its own consequences. It must then be on or
    /// after a cycle of rules, or after ⊤, a link or an individual. Peeling off the rest spares a deep
    /// hierarchy of primitive classes its classification, which would be quadratic.
    fn nodes_that_can_return(&self) -> Vec<bool> {
        let index = &self.saturation.index;
        let is_source = |node: Node| {
            let is_alias = self.saturation.individuals().alias_of.contains_key(&node);
            node == Node::TOP || index.matcher(node).is_some() || is_alias
        };
        let premises = |node: Node| {
            index.rules_for[node.index()]
                .iter()
                .map(|rule| 1 + usize::from(rule.second != Node::TOP))
        };
        let nodes = (0..index.nodes).map(Node::at);
        let mut inflow: Vec<usize> = nodes
            .clone()
            .map(|node| usize::from(is_source(node)) + premises(node).sum::<usize>())
            .collect();
        let mut open: Vec<Node> = nodes.filter(|node| inflow[node.index()] == 0).collect();
        while let Some(node) = open.pop() {
            for step in index.steps(node).iter().chain(index.awaited(node)) {
                inflow[step.head.index()] -= 1;
                if inflow[step.head.index()] == 0 {
                    open.push(step.head);
                }
            }
        }
        inflow.into_iter().map(|inflow| inflow > 0).collect()
    }
}
