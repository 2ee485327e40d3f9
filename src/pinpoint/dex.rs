//! DEx: diagnosis of many observations by implicit hitting sets, on one copy of the system.

use super::hitting_sets::HittingSets;
use super::sat::MaximalSets;
use crate::budget::{Halt, Meter};
use crate::collections::IndexSet;
use crate::horn::Var;

/// The work that ranking may take before a user would notice: a few tenths of a second.
const RANKING_ALLOWANCE: u64 = 4_000_000;
/// What testing a candidate counts for, so that ranking also ends after a thousand cheap ones.
const WORK_PER_CANDIDATE: u64 = 4_000;

/// What is being diagnosed.
pub(crate) trait System {
    /// Tries the observations without some selectors.
    fn test(&mut self, removed: &[Var], meter: &mut Meter) -> Result<Verdict, Halt>;

    /// May trade a candidate for a better one of the same cost, which must also be a minimal hitting
    /// set of the conflicts and contain no blocked set.
    fn improve(
        &mut self,
        _candidate: &mut Vec<Var>,
        _conflicts: &IndexSet<Vec<Var>>,
        _blocked: &[Vec<Var>],
        _meter: &mut Meter,
    ) -> Result<(), Halt> {
        Ok(())
    }
}

pub(crate) enum Verdict {
    /// Minimal sets of the other selectors with which an observation still fails. None means success.
    Conflicts(Vec<Vec<Var>>),
    /// Removing these, of the removed, breaks something that must survive.
    Overreach(Vec<Var>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Order {
    Cheapest,
    /// By cost until that would be noticed, and then `Any`.
    CheapestWhileQuick,
    Any,
}

/// A diagnosis is a minimal set of selectors without which no observation fails. It hits every
/// conflict, so a minimal hitting set of the conflicts so far either is one, or shows a new conflict.
pub(crate) struct Diagnoser<'a> {
    pub order: Order,
    allowance: u64,
    pub conflicts: IndexSet<Vec<Var>>,
    /// No further diagnosis contains one of these: those found, and overreaches.
    blocked: Vec<Vec<Var>>,
    by_cost: HittingSets<'a>,
    by_inclusion: MaximalSets,
    /// How many of `conflicts` and of `blocked` the solver in use has been told.
    told_conflicts: usize,
    told_blocked: usize,
}

impl<'a> Diagnoser<'a> {
    pub fn new(costs: &'a [u64], order: Order) -> Self {
        Self {
            order,
            allowance: RANKING_ALLOWANCE,
            conflicts: IndexSet::default(),
            blocked: Vec::new(),
            by_cost: HittingSets::new(costs),
            by_inclusion: MaximalSets::new(costs.len()),
            told_conflicts: 0,
            told_blocked: 0,
        }
    }

    /// A diagnosis not given before. In order of cost, none comes that costs more than `ceiling`.
    pub fn next(
        &mut self,
        system: &mut impl System,
        ceiling: u64,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Var>>, Halt> {
        while let Some(mut candidate) = self.hitting_set(ceiling, meter)? {
            system.improve(&mut candidate, &self.conflicts, &self.blocked, meter)?;
            match system.test(&candidate, meter)? {
                Verdict::Overreach(set) => self.blocked.push(set),
                Verdict::Conflicts(none) if none.is_empty() => {
                    self.blocked.push(candidate.clone());
                    return Ok(Some(candidate));
                }
                Verdict::Conflicts(conflicts) => self.conflicts.extend(conflicts),
            }
        }
        Ok(None)
    }

    fn hitting_set(&mut self, ceiling: u64, meter: &mut Meter) -> Result<Option<Vec<Var>>, Halt> {
        let (conflicts, blocked) =
            (&self.conflicts[self.told_conflicts..], &self.blocked[self.told_blocked..]);
        (self.told_conflicts, self.told_blocked) = (self.conflicts.len(), self.blocked.len());
        if self.order == Order::Any {
            conflicts.iter().for_each(|conflict| self.by_inclusion.block_up(conflict));
            blocked.iter().for_each(|set| self.by_inclusion.block_down(set));
            return self.by_inclusion.next_complement(meter);
        }
        conflicts.iter().for_each(|conflict| self.by_cost.must_hit(conflict.iter().copied()));
        blocked.iter().for_each(|set| self.by_cost.block(set));
        let (quota, before) =
            (if self.order == Order::Cheapest { u64::MAX } else { self.allowance }, meter.spent());
        let Some(cheapest) = meter.attempt(quota, |meter| self.by_cost.cheapest(meter))? else {
            (self.order, self.told_conflicts, self.told_blocked) = (Order::Any, 0, 0);
            return self.hitting_set(ceiling, meter);
        };
        self.allowance = self.allowance.saturating_sub(WORK_PER_CANDIDATE + meter.spent() - before);
        Ok(cheapest.filter(|it| it.cost <= ceiling).map(|it| it.selectors))
    }
}
