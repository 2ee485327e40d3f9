//! All MCSes, for callers that have no use for the MUSes.

use super::sat::MaximalSets;
use super::schedule;
use super::zdd::{self, Direction, Zdd};
use crate::budget::{Halt, Meter};
use crate::horn::{Effort, Family, Formula, Side, Simplified};

/// Every MCS. That is the empty set alone if the goal does not follow, and none if it needs no selector.
pub(crate) fn all_mcses(formula: &Formula, meter: &mut Meter) -> Result<Family, Halt> {
    let simplified = Simplified::new(formula, &[], Effort::Thorough, meter)?;
    let mut mcses = Family::default();
    match simplified.formula.parts() {
        None => mcses = of_one_part(&simplified.formula, meter)?,
        Some(parts) => {
            for part in parts {
                mcses.unite(&of_one_part(&part.formula, meter)?.renamed(&part.selectors));
            }
        }
    }
    let mut all = simplified.evident_mcses();
    all.unite(&simplified.expand(&mcses, Side::Mcses));
    Ok(all)
}

/// Two ways take turns. A SAT solver on the formula itself lists the MCSes and meets no MUS, which wins
/// where they are few. Where they are many, it is faster to dualise the diagram of the MUSes.
fn of_one_part(formula: &Formula, meter: &mut Meter) -> Result<Family, Halt> {
    let (mut solver, mut listed) = (MaximalSets::without_goal(formula), Family::default());
    let (mut diagram, mut muses) = (Zdd::new(formula, Direction::GoalFirst), None);
    for turn in schedule::turns(formula) {
        let list = |meter: &mut Meter| {
            while let Some(mcs) = solver.next_complement(meter)? {
                solver.block_down(&mcs);
                listed.insert(&mcs);
            }
            Ok(())
        };
        if meter.attempt(turn, list)?.is_some() {
            break;
        }
        if muses.is_none() {
            muses = meter.attempt(turn, |meter| diagram.muses(meter))?;
        }
        if let Some(muses) = &muses
            && let Some(mcses) = meter.attempt(turn, |meter| zdd::mcses(formula, muses, meter))?
        {
            return Ok(mcses);
        }
    }
    Ok(listed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::{Var, naive};

    #[test]
    fn the_mcses_are_those_of_brute_force() {
        naive::check(naive::formula(), |formula| {
            let mcses = naive::unlimited(|meter| all_mcses(&formula, meter));
            assert_eq!(naive::sets_of(&mcses), naive::mcses(&formula));
        });
    }

    #[test]
    fn mcses_too_many_to_list_are_counted() {
        // Each two neighbours on a path derive the goal, so the MCSes are its minimal vertex covers.
        let length = 150;
        let mut formula = Formula::new(length, length + 1, Var::at(length));
        (1..length).for_each(|at| formula.add(formula.goal, [at - 1, at].map(Var::at)));
        let mut covers = vec![1u64, 2, 2];
        (3..length).for_each(|at| covers.push(covers[at - 2] + covers[at - 3]));
        let mcses = naive::unlimited(|meter| all_mcses(&formula, meter));
        assert_eq!(mcses.count().to_u64(), covers.pop());
    }
}
