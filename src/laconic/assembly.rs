//! From an anatomy with cuts back to axioms.

use super::anatomy::{Anatomy, RDFS_LITERAL, is_pairwise};
use crate::collections::IndexSet;
use crate::ontology::{Op, Term, Terms};

impl Anatomy {
    /// What is left, in few axioms. If nothing is changed, that is the axiom itself.
    pub fn axioms(&self, terms: &mut Terms) -> Vec<Term> {
        let left: Vec<Option<Term>> =
            self.strands.iter().map(|it| self.left(terms, it.root)).collect();
        let strands = || self.strands.iter().zip(&left);
        let changed = || strands().filter(|(it, left)| **left != Some(self.nodes[it.root].term));
        if changed().next().is_none() {
            return vec![self.axiom];
        }
        let broken: IndexSet<[usize; 2]> = changed().filter_map(|it| it.0.pair).collect();
        let touched: IndexSet<usize> = broken.iter().flatten().copied().collect();
        let op =
            Some(terms.op(self.axiom)).filter(|&it| is_pairwise(it)).unwrap_or(Op::DisjointClasses);

        let mut axioms = IndexSet::default();
        for (strand, &left) in strands() {
            match strand.pair.filter(|pair| !broken.contains(pair)) {
                None => axioms.extend(left),
                Some(pair) if pair.iter().all(|it| touched.contains(it)) => {
                    axioms.insert(terms.compound(op, &pair.map(|it| self.members[it])));
                }
                Some(_) => {}
            }
        }
        // The members that have lost no pair stay together, with each of the others in turn.
        let untouched = (0..self.members.len()).filter(|it| !touched.contains(it));
        let untouched: Vec<Term> = untouched.map(|it| self.members[it]).collect();
        if touched.is_empty() && untouched.len() > 1 {
            axioms.insert(terms.compound(op, &untouched));
        }
        for &member in touched.iter().filter(|_| !untouched.is_empty()) {
            axioms.insert(terms.compound(op, &[&untouched[..], &[self.members[member]]].concat()));
        }
        axioms.into_iter().collect()
    }

    /// What is left of a node, unless that says nothing.
    pub fn left(&self, terms: &mut Terms, at: usize) -> Option<Term> {
        let node = &self.nodes[at];
        if node.is_cut {
            return None;
        }
        let mut left: Vec<Option<Term>> =
            node.children.iter().map(|&it| self.left(terms, it)).collect();
        if let Some(count) = node.count {
            left[0] = Some(terms.leaf(Op::Number, &count.to_string()));
        }
        if node.children.iter().zip(&left).all(|(&it, &left)| left == Some(self.nodes[it].term)) {
            return Some(node.term);
        }
        let mut operands: Vec<Term> = left.iter().copied().flatten().collect();
        let fewest = if node.op.is_axiom() { 2 } else { 1 };
        if operands.len() == left.len() || self.is_conjunctive(at) && operands.len() >= fewest {
            return Some(joined(terms, node.op, &operands));
        }
        if !self.can_lose_its_filler(at) {
            return None;
        }
        let op = match node.op {
            Op::ObjectHasValue | Op::ObjectHasSelf => Op::ObjectSomeValuesFrom,
            Op::DataHasValue => Op::DataSomeValuesFrom,
            op => op,
        };
        let is_data = op >= Op::DataSomeValuesFrom;
        let everything = if is_data { terms.leaf(Op::Datatype, RDFS_LITERAL) } else { Term::THING };
        operands.push(match op {
            Op::ObjectAllValuesFrom => Term::NOTHING,
            Op::DataAllValuesFrom => terms.compound(Op::DataComplementOf, &[everything]),
            _ => everything,
        });
        Some(terms.compound(op, &operands))
    }
}

/// Operands that cuts have made equal are one, and an intersection or a union of one is that operand.
fn joined(terms: &mut Terms, op: Op, operands: &[Term]) -> Term {
    use Op::*;
    let term = terms.compound(op, operands);
    match (op, terms.operands(term)) {
        (ObjectIntersectionOf | ObjectUnionOf | DataIntersectionOf | DataUnionOf, &[only]) => only,
        _ => term,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::write::functional::functional;

    #[test]
    fn the_other_members_of_a_disjointness_stay_together() {
        let mut terms = Terms::default();
        let members = ["A", "B", "C", "D"].map(|name| terms.leaf(Op::Class, name));
        let axiom = terms.compound(Op::DisjointClasses, &members);
        let mut anatomy = Anatomy::of(&mut terms, axiom);
        assert_eq!(anatomy.axioms(&mut terms), [axiom]);
        anatomy.set_cut(&anatomy.roots()[..1], true);
        let left = anatomy.axioms(&mut terms);
        assert_eq!(
            Vec::from_iter(left.into_iter().map(|it| functional(&terms, it))),
            ["DisjointClasses(<A> <C> <D>)", "DisjointClasses(<B> <C> <D>)"]
        );
    }
}
