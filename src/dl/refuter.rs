//! Decides queries on any subset of some axioms, and keeps the inferences of every proof.

use super::normalise::{Goal, Input, Normalised, normalise};
use super::proofs::Conclusion;
use super::search::{Decider, Verdict};
use crate::budget::{Halt, Meter};
use crate::collections::IndexMap;
use crate::horn::{Formula, Var};
use crate::ontology::{Query, Term, Terms};

/// An axiom is known by its position in the list that it was made with.
#[derive(Debug)]
pub(super) struct Refuter {
    axioms: Vec<Term>,
    queries: Vec<Query>,
    /// See [`Normalised::rigid`].
    rigid: Vec<usize>,
    /// By the rigid axioms that they lack.
    variants: IndexMap<Vec<usize>, Variant>,
    current: usize,
    is_selected: Vec<bool>,
    /// Whether the current variant has yet to hear of the selection.
    is_selection_new: bool,
}

#[derive(Debug)]
struct Variant {
    decider: Decider,
    goals: Vec<Goal>,
    /// For each query: that it is entailed, and that each of its cases is refuted.
    conclusions: Vec<(Conclusion, Vec<Conclusion>)>,
}

impl Variant {
    fn new(normalised: Normalised) -> Self {
        let Normalised { mut theory, goals, .. } = normalised;
        let mut fresh = || theory.proofs.fresh();
        let conclusions = goals
            .iter()
            .map(|goal| (fresh(), goal.cases.iter().map(|_| fresh()).collect()))
            .collect();
        Self { decider: Decider::new(theory), goals, conclusions }
    }
}

impl Refuter {
    /// Starts with all axioms selected.
    pub fn new(
        terms: &Terms,
        axioms: Vec<Term>,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let input = Input { queries, records_proofs: true, ..Input::new(terms, &axioms) };
        let mut normalised = normalise(input, meter)?;
        Ok(Self {
            is_selected: vec![true; axioms.len()],
            axioms,
            queries: queries.to_vec(),
            rigid: std::mem::take(&mut normalised.rigid),
            variants: [(Vec::new(), Variant::new(normalised))].into_iter().collect(),
            current: 0,
            is_selection_new: false,
        })
    }

    pub fn select(&mut self, is_selected: impl Fn(usize) -> bool) {
        for (axiom, known) in self.is_selected.iter_mut().enumerate() {
            self.is_selection_new |= std::mem::replace(known, is_selected(axiom)) != *known;
        }
    }

    fn variant(&mut self, terms: &Terms, meter: &mut Meter) -> Result<&mut Variant, Halt> {
        if self.is_selection_new {
            let omitted: Vec<usize> =
                self.rigid.iter().copied().filter(|&it| !self.is_selected[it]).collect();
            self.current = match self.variants.get_index_of(&omitted) {
                Some(known) => known,
                None => {
                    let (axioms, queries) = (&self.axioms[..], &self.queries[..]);
                    let input = Input {
                        omitted: &omitted,
                        queries,
                        records_proofs: true,
                        ..Input::new(terms, axioms)
                    };
                    let variant = Variant::new(normalise(input, meter)?);
                    self.variants.insert_full(omitted, variant).0
                }
            };
            let decider = &mut self.variants[self.current].decider;
            decider.select(|axiom| self.is_selected[axiom], meter)?;
            self.is_selection_new = false;
            meter.spend(decider.theory().proofs.inferences.len() / 2)?;
        }
        Ok(&mut self.variants[self.current])
    }

    /// Whether the query at a position follows from the selected axioms.
    pub fn proves(&mut self, terms: &Terms, query: usize, meter: &mut Meter) -> Result<bool, Halt> {
        let Variant { decider, goals, conclusions } = self.variant(terms, meter)?;
        let (entailed, refuted) = &conclusions[query];
        for (case, &refuted) in goals[query].cases.iter().zip(refuted) {
            if !decider.theory().proofs.holds(refuted) {
                let Verdict::Refuted { proof, .. } = decider.decide(case, meter)? else {
                    return Ok(false);
                };
                decider.theory_mut().proofs.infer(refuted, &[proof]);
            }
        }
        decider.theory_mut().proofs.infer(*entailed, refuted);
        Ok(true)
    }

    /// The axioms of the proof of a query that has just been proved, in order.
    pub fn support(&self, query: usize) -> Vec<usize> {
        let variant = &self.variants[self.current];
        variant.decider.theory().proofs.support(variant.conclusions[query].0)
    }

    /// All the inferences so far, with a query as the goal. Selector n is axiom n, and no clause has one
    /// that `is_granted`.
    pub fn formula(&self, query: usize, is_granted: &[bool]) -> Formula {
        let selectors = self.axioms.len();
        let mut formula = Formula::new(selectors, selectors + 1, Var::at(selectors));
        for variant in self.variants.values() {
            let (proofs, offset) = (&variant.decider.theory().proofs, formula.vars);
            formula.vars += proofs.len();
            let var = |conclusion: Conclusion| {
                Var::at(proofs.axiom(conclusion).unwrap_or(offset + conclusion.index()))
            };
            let is_needed =
                |premise: &Conclusion| !proofs.axiom(*premise).is_some_and(|it| is_granted[it]);
            for (head, premises) in &proofs.inferences {
                formula.add(var(*head), premises.iter().copied().filter(is_needed).map(var));
            }
            formula.add(formula.goal, [var(variant.conclusions[query].0)]);
        }
        formula
    }
}
