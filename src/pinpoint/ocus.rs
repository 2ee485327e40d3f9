//! OCUS (Gamba, Bogaerts and Guns, 2023): the cheapest MUS that meets side conditions.

use super::hitting_sets::{HittingSet, HittingSets};
use super::{SetSink, insertion};
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Side, Var};

/// Every MUS hits every correction set. So a cheapest hitting set of those found so far is optimal if
/// it derives the goal; if it does not, it is grown, and what it then lacks is a new correction set.
pub(super) struct Ocus<'a> {
    ltur: Ltur<'a>,
    solver: HittingSets<'a>,
    /// Cheap selectors first, so that correction sets hold dear ones and raise the bound the most.
    growth_order: Vec<Var>,
}

impl<'a> Ocus<'a> {
    /// A MUS must hold exactly one selector of each of `conditions`.
    pub fn new(formula: &'a Formula, costs: &'a [u64], conditions: &[Vec<Var>]) -> Self {
        let mut solver = HittingSets::new(costs);
        for choices in conditions {
            solver.must_hit(choices.iter().copied());
            for (position, &first) in choices.iter().enumerate() {
                choices[..position].iter().for_each(|&second| solver.block(&[first, second]));
            }
        }
        let mut growth_order: Vec<Var> = formula.all_selectors().rev().collect();
        growth_order.sort_by_key(|selector| costs[selector.index()]);
        Self { ltur: Ltur::new(formula), solver, growth_order }
    }

    /// Finds the MUSes by rising cost. After a halt it goes on with those not yet found.
    pub fn enumerate(&mut self, meter: &mut Meter, found: SetSink) -> Result<(), Halt> {
        while let Some(HittingSet { selectors: candidate, .. }) = self.solver.cheapest(meter)? {
            if !self.ltur.entails(candidate.iter().copied()) {
                let mut learn = |set: &mut Vec<Var>| self.solver.must_hit(set.iter().copied());
                correct(&mut self.ltur, &candidate, &self.growth_order, meter, &mut learn)?;
                continue;
            }
            // A condition can force in a selector that the goal does without. That is no MUS, and
            // neither is any other superset of the MUS within it.
            let mus = insertion::extract(&mut self.ltur, &candidate, meter)?;
            self.solver.block(&mus);
            if mus.len() == candidate.len() {
                found(Side::Muses, &mus)?;
            }
        }
        Ok(())
    }
}

/// Finds correction sets that miss `candidate` and one another, until they together derive the goal.
/// `learn` takes each, and strikes out the selectors that are not to be had.
pub(super) fn correct(
    ltur: &mut Ltur,
    candidate: &[Var],
    growth_order: &[Var],
    meter: &mut Meter,
    learn: &mut dyn FnMut(&mut Vec<Var>),
) -> Result<(), Halt> {
    let start = ltur.mark();
    let mut entailed = ltur.assume_all(candidate.iter().copied());
    let mut outcome = Ok(());
    while !entailed && outcome.is_ok() {
        outcome = insertion::grow(ltur, growth_order, meter).map(|mut correction| {
            learn(&mut correction);
            // An empty one says that nothing derives the goal.
            entailed = correction.is_empty() || ltur.assume_all(correction);
        });
    }
    ltur.undo(start);
    outcome
}
