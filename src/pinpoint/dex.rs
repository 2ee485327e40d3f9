//! DEx: diagnosis of many observations by implicit hitting sets, on one copy of the system.

use super::hitting_sets::HittingSets;
use super::insertion;
use super::maximal_model::{Map, complement};
use crate::budget::{Halt, Meter};
use crate::collections::IndexSet;
use crate::horn::{Formula, Ltur, Observation, Var};

/// Conflicts taken from one observation in one round. More would mostly repeat the first.
const CONFLICTS_PER_OBSERVATION: usize = 8;

/// A diagnosis is a minimal set of selectors without which no observation fails.
pub(crate) struct Diagnoser<'a> {
    ltur: Ltur<'a>,
    observations: &'a [Observation],
    /// Goals that must still follow.
    kept_goals: &'a [Var],
    /// Minimal sets of selectors with which some observation fails. Every diagnosis hits them all.
    pub conflicts: IndexSet<Vec<Var>>,
    /// No further diagnosis contains one of these: those found, and what would break a kept goal.
    blocked: Vec<Vec<Var>>,
    by_cost: (HittingSets<'a>, Fed),
    by_inclusion: (Map, Fed),
}

/// How many of the conflicts and of the blocked sets a solver has been told.
#[derive(Default)]
struct Fed(usize, usize);

impl<'a> Diagnoser<'a> {
    /// No diagnosis holds one of the `trusted` selectors.
    pub fn new(
        formula: &'a Formula,
        observations: &'a [Observation],
        kept_goals: &'a [Var],
        trusted: &[Var],
        costs: &'a [u64],
    ) -> Self {
        let mut ltur = Ltur::new(formula);
        ltur.assume_all(trusted.iter().copied());
        ltur.exhaust();
        Self {
            ltur,
            observations,
            kept_goals,
            conflicts: IndexSet::default(),
            blocked: Vec::new(),
            by_cost: (HittingSets::new(costs), Fed::default()),
            by_inclusion: (Map::new(formula.selectors), Fed::default()),
        }
    }

    /// A cheapest diagnosis of those not yet given, unless it costs more than `ceiling`. After a halt it goes on where it left off.
    pub fn next_cheapest(
        &mut self,
        ceiling: u64,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Var>>, Halt> {
        self.next(meter, |this, meter| {
            let (solver, fed) = &mut this.by_cost;
            this.conflicts[fed.0..]
                .iter()
                .for_each(|conflict| solver.must_hit(conflict.iter().copied()));
            this.blocked[fed.1..].iter().for_each(|set| solver.block(set));
            *fed = Fed(this.conflicts.len(), this.blocked.len());
            Ok(solver.cheapest(meter)?.filter(|&(cost, _)| cost <= ceiling).map(|(_, set)| set))
        })
    }

    /// The position of the first of `goals` that follows from the trusted selectors alone.
    pub fn first_given(&self, goals: &[Var]) -> Option<usize> {
        goals.iter().position(|&goal| self.ltur.holds(goal))
    }

    /// Any diagnosis of those not yet given.
    pub fn next_minimal(&mut self, meter: &mut Meter) -> Result<Option<Vec<Var>>, Halt> {
        self.next(meter, |this, meter| {
            let (map, fed) = &mut this.by_inclusion;
            this.conflicts[fed.0..].iter().for_each(|conflict| map.block_up(conflict));
            this.blocked[fed.1..].iter().for_each(|set| map.block_down(set));
            *fed = Fed(this.conflicts.len(), this.blocked.len());
            map.next_complement(meter)
        })
    }

    fn next(
        &mut self,
        meter: &mut Meter,
        mut hitting_set: impl FnMut(&mut Self, &mut Meter) -> Result<Option<Vec<Var>>, Halt>,
    ) -> Result<Option<Vec<Var>>, Halt> {
        while let Some(candidate) = hitting_set(self, meter)? {
            let start = self.ltur.mark();
            let failures = self.test(&candidate, meter);
            self.ltur.undo(start);
            let Some(failures) = failures? else { continue };
            if failures.is_empty() {
                self.blocked.push(candidate.clone());
                return Ok(Some(candidate));
            }
            for (observation, goal, proof) in failures {
                self.ltur.goal = goal;
                self.ltur.assume_all(self.observations[observation].facts.iter().copied());
                let conflict = insertion::extract(&mut self.ltur, &proof, meter);
                self.ltur.undo(start);
                let mut conflict = conflict?;
                conflict.sort_unstable();
                self.conflicts.insert(conflict);
            }
        }
        Ok(None)
    }

    /// Takes `candidate` out. Returns some observations that still fail, each with its goal and the
    /// selectors of a proof; or nothing, if the candidate breaks a kept goal.
    #[expect(clippy::type_complexity, reason = "the tuple is taken apart by the one caller")]
    fn test(
        &mut self,
        candidate: &[Var],
        meter: &mut Meter,
    ) -> Result<Option<Vec<(usize, Var, Vec<Var>)>>, Halt> {
        let ltur = &mut self.ltur;
        ltur.assume_all(complement(ltur.formula.selectors, candidate));
        ltur.exhaust();
        meter.spend(ltur.take_work())?;
        if let Some(&broken) = self.kept_goals.iter().find(|&&goal| !ltur.holds(goal)) {
            ltur.goal = broken;
            self.blocked.push(insertion::grow(ltur, candidate, meter)?);
            return Ok(None);
        }
        let mut failures = Vec::new();
        let mut proofs = IndexSet::default();
        for (number, observation) in self.observations.iter().enumerate() {
            let system = ltur.mark();
            ltur.assume_all(observation.facts.iter().copied());
            ltur.exhaust();
            let mut failing: Vec<Var> =
                observation.goals.iter().copied().filter(|&goal| ltur.holds(goal)).collect();
            if failing.len() > CONFLICTS_PER_OBSERVATION {
                // Those derived first have the shortest proofs, and short conflicts say the most.
                let is_failing: crate::collections::HashSet<Var> = failing.drain(..).collect();
                failing.extend(
                    ltur.trail()
                        .iter()
                        .filter(|var| is_failing.contains(var))
                        .take(CONFLICTS_PER_OBSERVATION),
                );
            }
            for goal in failing {
                let proof = ltur.support(goal);
                if proofs.insert(proof.clone()) {
                    failures.push((number, goal, proof));
                }
            }
            ltur.undo(system);
            meter.spend(ltur.take_work())?;
        }
        Ok(Some(failures))
    }
}
