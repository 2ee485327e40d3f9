//! A Horn formula with observations, as a system to diagnose.

use super::dex::{System, Verdict};
use super::insertion;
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
        ltur.assume_all(ltur.formula.selectors_but(removed));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive::{self, Sets};
    use crate::pinpoint::dex::{Diagnoser, Order};

    #[test]
    fn the_diagnoses_are_the_minimal_sets_that_end_every_failure() {
        let observations =
            proptest::collection::vec((proptest::option::of(0..9usize), 0..3usize), 1..4);
        naive::check(
            (naive::formula(), naive::costs(), observations),
            |(formula, costs, observations)| {
                let conclusion = |at: usize| {
                    Var::at(formula.selectors + at % (formula.vars - formula.selectors))
                };
                let observation = |(fact, goal): (Option<usize>, usize)| Observation {
                    facts: Vec::from_iter(fact.map(conclusion)),
                    goal: conclusion(goal),
                };
                let observations: Vec<Observation> =
                    observations.into_iter().map(observation).collect();
                let expected =
                    naive::minimal(&Vec::from_iter(formula.all_selectors()), |removed| {
                        observations.iter().all(|it| {
                            let given: Vec<Var> =
                                formula.selectors_but(removed).chain(it.facts.clone()).collect();
                            !naive::closure(&formula, &given)[it.goal.index()]
                        })
                    });
                for order in [Order::Cheapest, Order::CheapestWhileQuick, Order::Any] {
                    let mut diagnoser = Diagnoser::new(&costs[..formula.selectors], order);
                    let mut system = Observations::new(&formula, &observations);
                    let next =
                        || naive::unlimited(|meter| diagnoser.next(&mut system, u64::MAX, meter));
                    let found: Vec<Vec<Var>> =
                        std::iter::from_fn(next).map(|it| naive::sorted(&it)).collect();
                    assert!(
                        order == Order::Any || found.is_sorted_by_key(|it| naive::cost(it, &costs))
                    );
                    assert_eq!((found.len(), &Sets::from_iter(found)), (expected.len(), &expected));
                }
            },
        );
    }
}
