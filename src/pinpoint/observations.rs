//! A Horn formula with observations, as a system to diagnose.

use super::dex::{System, Verdict};
use super::insertion;
use super::maximal_model::complement;
use crate::budget::{Halt, Meter};
use crate::collections::IndexSet;
use crate::horn::{Formula, Ltur, Observation, Var};

pub(super) struct Observations<'a> {
    ltur: Ltur<'a>,
    observations: &'a [Observation],
}

impl<'a> Observations<'a> {
    pub fn new(formula: &'a Formula, observations: &'a [Observation]) -> Self {
        let mut ltur = Ltur::new(formula);
        ltur.exhaust();
        Self { ltur, observations }
    }
}

impl System for Observations<'_> {
    /// What the remaining selectors derive by themselves is propagated once, for all observations.
    fn test(&mut self, removed: &[Var], meter: &mut Meter) -> Result<Verdict, Halt> {
        let ltur = &mut self.ltur;
        let start = ltur.mark();
        ltur.assume_all(complement(ltur.formula.selectors, removed));
        ltur.exhaust();
        let system = ltur.mark();
        let (mut failures, mut proofs) = (Vec::new(), IndexSet::default());
        for observation in self.observations {
            ltur.goal = observation.goal;
            if ltur.assume_all(observation.facts.iter().copied())
                && proofs.insert(ltur.support(observation.goal))
            {
                failures.push(observation);
            }
            ltur.undo(system);
            meter.spend(ltur.take_work())?;
        }
        ltur.undo(start);

        let conflict = |(observation, proof): (&Observation, Vec<Var>)| {
            ltur.goal = observation.goal;
            ltur.assume_all(observation.facts.iter().copied());
            let mut conflict = insertion::extract(ltur, &proof, meter)?;
            ltur.undo(start);
            conflict.sort_unstable();
            Ok(conflict)
        };
        failures
            .into_iter()
            .zip(proofs)
            .map(conflict)
            .collect::<Result<_, _>>()
            .map(Verdict::Conflicts)
    }
}
