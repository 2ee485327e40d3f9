//! The supports of all conclusions, over selectors alone, raised bottom-up until none changes.
//!
//! On ladders this is far slower than elimination. It wins where conclusions are many, tangled, and rest
//! on few selectors: the diagrams here stay small, while elimination's hold conclusions too.

use std::collections::VecDeque;

use super::diagram::{Diagrams, EMPTY, NodeId, UNIT};
use super::order::Order;
use crate::budget::Halt;
use crate::collections::Lists;
use crate::horn::{ClauseId, Formula};

pub(super) struct Fixpoint<'a> {
    formula: &'a Formula,
    occurrences: Lists<ClauseId>,
    pub supports: Vec<NodeId>,
    stale: VecDeque<ClauseId>,
    is_stale: Vec<bool>,
}

impl<'a> Fixpoint<'a> {
    pub fn new(formula: &'a Formula, order: &Order, diagrams: &mut Diagrams) -> Self {
        let mut supports = vec![EMPTY; formula.vars];
        formula
            .all_selectors()
            .for_each(|it| supports[it.index()] = diagrams.single(&mut [order.level(it)]));
        let stale = formula.clause_ids().rev().collect();
        Self {
            formula,
            occurrences: formula.occurrences(),
            supports,
            stale,
            is_stale: vec![true; formula.len()],
        }
    }

    /// Goes on for so many steps, and returns all MUSes if that was enough.
    pub fn advance(
        &mut self,
        steps: usize,
        diagrams: &mut Diagrams,
    ) -> Result<Option<NodeId>, Halt> {
        let (last_step, goal) = (diagrams.steps() + steps, self.formula.goal.index());
        while let Some(&clause) = self.stale.front() {
            let head = self.formula.head(clause).index();
            let raised =
                diagrams.trial(last_step.saturating_sub(diagrams.steps()), |diagrams| {
                    let premises = self
                        .formula
                        .body(clause)
                        .iter()
                        .map(|premise| self.supports[premise.index()]);
                    let ways = premises.fold(UNIT, |ways, premise| diagrams.product(ways, premise));
                    // A support that contains a MUS is of no further use.
                    let ways = diagrams.without_supersets(ways, self.supports[goal]);
                    diagrams.union(self.supports[head], ways)
                })?;
            let Some(raised) = raised else { return Ok(None) };
            self.stale.pop_front();
            self.is_stale[clause.index()] = false;
            if std::mem::replace(&mut self.supports[head], raised) != raised {
                let users = self.occurrences[head].iter();
                self.stale.extend(
                    users.filter(|&&user| {
                        !std::mem::replace(&mut self.is_stale[user.index()], true)
                    }),
                );
            }
        }
        Ok(Some(self.supports[goal]))
    }
}

#[cfg(test)]
mod tests {
    use super::super::Direction;
    use super::super::diagram::Store;
    use super::*;
    use crate::horn::naive;

    #[test]
    fn it_reaches_the_muses_in_turns_of_any_length() {
        naive::check((naive::formula(), 0..50usize), |(formula, first_turn)| {
            let order = Order::new(&formula, Direction::GoalFirst);
            let muses = naive::unlimited(|meter| {
                let mut diagrams = Diagrams::new(Store::default(), meter);
                let mut fixpoint = Fixpoint::new(&formula, &order, &mut diagrams);
                let muses = (first_turn..)
                    .find_map(|steps| fixpoint.advance(steps, &mut diagrams).unwrap());
                diagrams.export(muses.unwrap(), |level| order.var(level))
            });
            assert_eq!(naive::sets_of(&muses), naive::muses(&formula));
        });
    }
}
