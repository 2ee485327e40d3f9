//! Gives back to a repair every part of its axioms that does no harm.
//!
//! To cut the parts that one MinA needs would not do, since another part may give another proof. So
//! the search starts from the repair, which is sound, and restores what it can. It does so against a
//! small background, the axioms of the proofs that are known. The result is then put to the whole
//! ontology. If something unwanted follows there, its proof joins the background and the search starts
//! again. What fails against the background fails in the whole, so nothing is dropped without need.

use super::anatomy::{Anatomy, is_pairwise};
use super::{Part, Weakening, trial};
use crate::budget::{Halt, Meter};
use crate::collections::IndexSet;
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms};
use crate::reason::Theory;

/// A longer list loses whole members and not pairs, of which it would have more than 20,000.
const MOST_MEMBERS_IN_PAIRS: usize = 200;
/// The proofs that one round adds. Thousands of unsatisfiable classes mostly have a few roots.
const PROOFS_PER_ROUND: usize = 8;

/// Finds what is unwanted and holds in a theory, whose ontology has the terms of the original one.
type Failures<'f> = &'f dyn Fn(&Theory, &mut Meter) -> Result<Vec<Query>, Halt>;

/// Weakens the axioms that a repair removes. `conflicts` are MinAs of what is unwanted, as a start.
pub(crate) fn weaken(
    theory: &Theory,
    removed: &[AxiomId],
    conflicts: &[Vec<AxiomId>],
    failures: Failures,
    meter: &mut Meter,
) -> Result<Weakening, Halt> {
    let ontology = &*theory.ontology;
    let mut search = Search::new(theory, removed, meter)?;
    let known =
        conflicts.iter().take(PROOFS_PER_ROUND).flatten().filter(|it| !removed.contains(it));
    search.extend_background(ontology, known.copied());
    loop {
        let weakening = search.restore_all(removed, meter)?;
        if weakening.kept.is_empty() {
            return Ok(weakening);
        }
        let after = weakening.applied_to(ontology);
        let untouched = ontology.axioms().len() - removed.len();
        if !search.learn(&theory.of(&after), untouched, failures, meter)? {
            return Ok(weakening);
        }
    }
}

struct Search<'a> {
    theory: &'a Theory<'a>,
    terms: Terms,
    /// For each axiom of the repair, with nothing cut.
    anatomies: Vec<Anatomy>,
    /// For each, what has been restored.
    kept: Vec<Vec<Term>>,
    background: IndexSet<Term>,
    unwanted: Vec<Term>,
}

impl<'a> Search<'a> {
    fn new(theory: &'a Theory<'a>, removed: &[AxiomId], meter: &mut Meter) -> Result<Self, Halt> {
        let (mut terms, mut anatomies) = (Terms::default(), Vec::new());
        for &axiom in removed {
            let axiom = terms.import(&theory.ontology.terms, theory.ontology.term(axiom));
            let is_long = terms.operands(axiom).len() > MOST_MEMBERS_IN_PAIRS;
            let anatomy = if is_long && is_pairwise(terms.op(axiom)) {
                Anatomy::of_members(&terms, axiom)
            } else {
                Anatomy::of(&mut terms, axiom)
            };
            meter.spend(anatomy.nodes.len())?;
            anatomies.push(anatomy);
        }
        let (kept, background, unwanted) = Default::default();
        Ok(Self { theory, terms, anatomies, kept, background, unwanted })
    }

    fn extend_background(&mut self, ontology: &Ontology, axioms: impl Iterator<Item = AxiomId>) {
        let import = |axiom| self.terms.import(&ontology.terms, ontology.term(axiom));
        self.background.extend(axioms.map(import));
    }

    /// Takes up proofs of what the restored parts make fail, and tells whether there is any. The parts
    /// come after the `untouched` axioms.
    fn learn(
        &mut self,
        after: &Theory,
        untouched: usize,
        failures: Failures,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let (ontology, failing) = (&*after.ontology, failures(after, meter)?);
        if failing.is_empty() {
            return Ok(false);
        }
        let is_untouched = |axiom: AxiomId| axiom.index() < untouched;
        let mut prover = after.prover(&failing, meter)?;
        // What fails without the parts is not their doing.
        let mut blamed = Vec::new();
        let mut attempt = prover.attempt(&is_untouched);
        for position in 0..failing.len() {
            if blamed.len() < PROOFS_PER_ROUND && !attempt.proves(position, meter)? {
                blamed.push(position);
            }
        }
        drop(attempt);
        let known = self.background.len() + self.unwanted.len();
        let mut attempt = prover.attempt(&|_| true);
        for &position in &blamed {
            let proof = attempt.proof(position, meter)?.into_iter().flatten();
            self.extend_background(ontology, proof.filter(|&axiom| is_untouched(axiom)));
            let goal = failing[position].axiom(&ontology.query_terms(), &mut self.terms);
            if !self.unwanted.contains(&goal) {
                self.unwanted.push(goal);
            }
        }
        if !blamed.is_empty() && known == self.background.len() + self.unwanted.len() {
            // An incomplete calculus may need more than a proof names. To restore nothing is safe.
            self.unwanted.push(self.terms.compound(Op::SubClassOf, &[Term::THING; 2]));
        }
        Ok(!blamed.is_empty())
    }

    fn restore_all(&mut self, removed: &[AxiomId], meter: &mut Meter) -> Result<Weakening, Halt> {
        self.kept = vec![Vec::new(); removed.len()];
        let (mut kept, mut dropped) = (Vec::new(), Vec::new());
        for (at, &of) in removed.iter().enumerate() {
            let mut anatomy = self.anatomies[at].clone();
            let roots = anatomy.roots();
            anatomy.set_cut(&roots, true);
            self.restore(at, &mut anatomy, &roots, meter)?;
            kept.extend(self.kept[at].iter().map(|&term| Part { of, term }));
            let guilty = match self.kept[at][..] {
                [] => vec![anatomy.axiom],
                _ => cut_parts(&anatomy, &self.anatomies[at], &mut self.terms),
            };
            dropped.extend(guilty.into_iter().map(|term| Part { of, term }));
        }
        Ok(Weakening { removed: removed.to_vec(), kept, dropped, terms: self.terms.clone() })
    }

    /// Restores all of some cut nodes if it can, and otherwise each half, or the conjuncts of the one.
    fn restore(
        &mut self,
        axiom: usize,
        anatomy: &mut Anatomy,
        nodes: &[usize],
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        anatomy.set_cut(nodes, false);
        if nodes.is_empty() || self.adopt(axiom, anatomy, meter)? {
            return Ok(());
        }
        anatomy.set_cut(nodes, true);
        if let &[node] = nodes {
            return self.restore_within(axiom, anatomy, node, meter);
        }
        let (first, second) = nodes.split_at(nodes.len() / 2);
        self.restore(axiom, anatomy, first, meter)?;
        self.restore(axiom, anatomy, second, meter)
    }

    fn restore_within(
        &mut self,
        axiom: usize,
        anatomy: &mut Anatomy,
        node: usize,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let mut conjuncts = nearest_conjuncts(anatomy, node);
        // With conjuncts on both sides, the first side comes back whole while the other is empty, and
        // may leave no room for it. So each side gets to be first.
        for _ in 0..conjuncts.len().min(2) {
            let (mut trial, before) = (anatomy.clone(), self.kept[axiom].clone());
            trial.set_cut(&[node], false);
            trial.set_cut(&conjuncts, true);
            self.restore(axiom, &mut trial, &conjuncts, meter)?;
            let has_some = conjuncts.iter().any(|&it| !trial.nodes[it].is_cut);
            if has_some && trial.left(&mut self.terms, node).is_some() {
                *anatomy = trial;
                break;
            }
            self.kept[axiom] = before;
            conjuncts.reverse();
        }
        Ok(())
    }

    /// Keeps what the anatomy has left, if that does no harm.
    fn adopt(&mut self, axiom: usize, anatomy: &Anatomy, meter: &mut Meter) -> Result<bool, Halt> {
        meter.spend(anatomy.nodes.len())?;
        let left = anatomy.axioms(&mut self.terms);
        // A repair is minimal, so no axiom of it can come back whole.
        if left == [anatomy.axiom] {
            return Ok(false);
        }
        let before = std::mem::replace(&mut self.kept[axiom], left);
        let axioms = self.background.iter().chain(self.kept.iter().flatten()).copied();
        let does_harm = before != self.kept[axiom]
            && !self.unwanted.is_empty()
            && trial::entail_any(self.theory, &self.terms, axioms, &self.unwanted, meter)?;
        if does_harm {
            self.kept[axiom] = before;
        }
        Ok(!does_harm)
    }
}

/// The highest nodes under one that are each one of several things said. A repair cuts only these: a
/// filler or a number that nobody wrote is no part of an axiom that an editor would want to keep.
fn nearest_conjuncts(anatomy: &Anatomy, at: usize) -> Vec<usize> {
    let children = anatomy.cuttable_children(at);
    if anatomy.is_conjunctive(at) {
        return children;
    }
    children.into_iter().flat_map(|child| nearest_conjuncts(anatomy, child)).collect()
}

/// For each cut, the axiom that says just what it took.
fn cut_parts(anatomy: &Anatomy, whole: &Anatomy, terms: &mut Terms) -> Vec<Term> {
    let (mut parts, mut alone) = (IndexSet::default(), whole.clone());
    for cut in (0..anatomy.nodes.len()).filter(|&it| anatomy.nodes[it].is_cut) {
        let (mut top, mut siblings) = (cut, Vec::new());
        while let Some(parent) = whole.nodes[top].parent {
            if whole.is_conjunctive(parent) && !whole.nodes[parent].op.is_axiom() {
                siblings.extend(whole.nodes[parent].children.iter().filter(|&&it| it != top));
            }
            top = parent;
        }
        alone.set_cut(&siblings, true);
        parts.extend(alone.left(terms, top));
        alone.set_cut(&siblings, false);
    }
    parts.into_iter().collect()
}
