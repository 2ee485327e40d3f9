//! Makes a MinA laconic: cuts from its axioms all that the entailment survives.
//!
//! One pass from the top down is enough. Entailment is monotone, so a cut that has failed would also
//! fail after any later one.

use super::anatomy::{Anatomy, is_pairwise};
use super::{Laconic, Marks, Part, trial};
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, HashSet};
use crate::ontology::{AxiomId, Op, Query, Term, Terms};
use crate::reason::{AxiomSet, Theory};

/// How far a cardinality is raised. Without an end the search would not stop where any maximum at all
/// makes the entailment, as one does that rules out every infinite model.
const HIGHEST_RAISE: u32 = 256;

/// The laconic form of a MinA that takes the `trusted` axioms for granted, if it entails the query.
pub(crate) fn laconic(
    theory: &Theory,
    query: Query,
    mina: &[AxiomId],
    trusted: &[AxiomId],
    meter: &mut Meter,
) -> Result<Option<Laconic>, Halt> {
    let ontology = &*theory.ontology;
    let support = trusted_support(theory, query, mina, trusted, meter)?;
    let mut terms = Terms::default();
    let goal = query.axiom(&ontology.query_terms(), &mut terms);
    let import = |&axiom| vec![terms.import(&ontology.terms, ontology.term(axiom))];
    let axioms = mina.iter().chain(&support).map(import).collect();
    let mut pruner = Pruner { theory, terms, goal, axioms, current: 0, too_weak: <_>::default() };
    if !pruner.entails(meter)? {
        return Ok(None);
    }
    let (mut parts, mut marks) = (Vec::new(), HashMap::default());
    for (at, &of) in mina.iter().enumerate() {
        marks.extend(pruner.prune_axiom(at, meter)?.map(|it| (of, it)));
        parts.extend(pruner.axioms[at].iter().map(|&term| Part { of, term }));
    }
    Ok(Some(Laconic { parts, terms: pruner.terms, marks }))
}

/// The trusted axioms that one proof from them and the MinA uses.
pub(crate) fn trusted_support(
    theory: &Theory,
    query: Query,
    mina: &[AxiomId],
    trusted: &[AxiomId],
    meter: &mut Meter,
) -> Result<Vec<AxiomId>, Halt> {
    if trusted.is_empty() {
        return Ok(Vec::new());
    }
    let (mina, trusted) = (AxiomSet::of(mina), AxiomSet::of(trusted));
    let is_allowed = |axiom| mina.contains(axiom) || trusted.contains(axiom);
    let proof = theory.prover(&[query], meter)?.attempt(&is_allowed).proof(0, meter)?;
    Ok(proof.into_iter().flatten().filter(|&axiom| !mina.contains(axiom)).collect())
}

struct Pruner<'a> {
    theory: &'a Theory<'a>,
    terms: Terms,
    goal: Term,
    /// What is left of each axiom.
    axioms: Vec<Vec<Term>>,
    current: usize,
    /// What is known not to be enough of the current axiom.
    too_weak: HashSet<Vec<Term>>,
}

impl Pruner<'_> {
    fn entails(&self, meter: &mut Meter) -> Result<bool, Halt> {
        let axioms = self.axioms.iter().flatten().copied();
        trial::entail_any(self.theory, &self.terms, axioms, &[self.goal], meter)
    }

    /// Returns its marks, unless it is needed whole.
    fn prune_axiom(&mut self, at: usize, meter: &mut Meter) -> Result<Option<Marks>, Halt> {
        // A MinA needs something of each axiom, so a plain subclass step takes no reasoning.
        (self.current, self.too_weak) = (at, HashSet::from_iter([Vec::new()]));
        let (axiom, mut spare) = (self.axioms[at][0], HashSet::default());
        let mut finish = |anatomy: Anatomy| {
            spare.extend(anatomy.ways().into_iter().filter(|it| !it.1).map(|it| it.0));
        };
        // Whole members go first, or a long disjointness would be split into all its pairs.
        if is_pairwise(self.terms.op(axiom)) && self.terms.operands(axiom).len() > 2 {
            let mut members = Anatomy::of_members(&self.terms, axiom);
            self.prune(&mut members, &[0], meter)?;
            finish(members);
        }
        let mut anatomy = Anatomy::of(&mut self.terms, self.axioms[at][0]);
        let roots = anatomy.roots();
        self.prune(&mut anatomy, &roots, meter)?;
        finish(anatomy);
        Ok((self.axioms[at] != [axiom]).then_some(Marks { axiom, spare }))
    }

    /// Cuts all of some nodes if it can, and otherwise goes on with each half, or with the children.
    fn prune(
        &mut self,
        anatomy: &mut Anatomy,
        nodes: &[usize],
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        anatomy.set_cut(nodes, true);
        if nodes.is_empty() || self.adopt(anatomy, meter)? {
            return Ok(());
        }
        anatomy.set_cut(nodes, false);
        if let &[node] = nodes {
            self.prune(anatomy, &anatomy.cuttable_children(node), meter)?;
            return self.loosen(anatomy, node, meter);
        }
        let (first, second) = nodes.split_at(nodes.len() / 2);
        self.prune(anatomy, first, meter)?;
        self.prune(anatomy, second, meter)
    }

    /// Moves the number of a cardinality as far as it can go, in steps that double and then halve.
    fn loosen(&mut self, anatomy: &mut Anatomy, at: usize, meter: &mut Meter) -> Result<(), Halt> {
        let node = &anatomy.nodes[at];
        let is_minimum = match node.op {
            Op::ObjectMinCardinality | Op::DataMinCardinality => true,
            Op::ObjectMaxCardinality | Op::DataMaxCardinality => false,
            _ => return Ok(()),
        };
        let Some(&number) = node.children.first() else { return Ok(()) };
        let Ok(stated) = self.terms.text(anatomy.nodes[number].term).parse::<u32>() else {
            return Ok(());
        };
        let goes_down = is_minimum == node.is_positive;
        let room = if goes_down { stated } else { HIGHEST_RAISE.min(u32::MAX - stated) };
        let moved = |by: u32| Some(if goes_down { stated - by } else { stated + by });
        let (mut possible, mut most) = (0, room);
        while possible < most {
            let by = possible + (most - possible).div_ceil(2).min(possible + 1);
            anatomy.nodes[at].count = moved(by);
            if self.adopt(anatomy, meter)? { possible = by } else { most = by - 1 }
        }
        anatomy.nodes[at].count = moved(possible);
        Ok(())
    }

    /// Puts what the anatomy has left in the current axiom's place, if that is enough.
    fn adopt(&mut self, anatomy: &Anatomy, meter: &mut Meter) -> Result<bool, Halt> {
        meter.spend(anatomy.nodes.len())?;
        let left = anatomy.axioms(&mut self.terms);
        if self.too_weak.contains(&left) {
            return Ok(false);
        }
        let before = std::mem::replace(&mut self.axioms[self.current], left);
        let is_enough = before == self.axioms[self.current] || self.entails(meter)?;
        if !is_enough {
            self.too_weak.insert(std::mem::replace(&mut self.axioms[self.current], before));
        }
        Ok(is_enough)
    }
}
