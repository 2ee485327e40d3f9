//! The engines for callers who bring their own Horn formula.

use std::ops::ControlFlow;

use super::dex::{Diagnoser, Order};
use super::observations::Observations;
use super::{Algorithm, Delivery, Engine, Extractor, McsDemand, all_muses};
use crate::budget::{Budget, Halt, Meter, Stop};
use crate::horn::{Count, Family, GroupFormula, Side, Var};

/// What to find in a [`GroupFormula`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MusOptions {
    /// The algorithm.
    pub engine: Engine,
    /// How HgMUS shrinks a set.
    pub extractor: Extractor,
    /// Whether to report each MUS, or only count them.
    pub list_muses: bool,
    /// Whether to report each MCS. Otherwise they are counted if that is cheap.
    pub list_mcses: bool,
    /// Stop after this many MUSes.
    pub max_muses: Option<usize>,
    /// Stop after this many MCSes.
    pub max_mcses: Option<usize>,
    /// With observations: give diagnoses by rising size.
    pub smallest_first: bool,
    /// Give the engine the formula as it is, as the papers do. The results are the same.
    pub no_simplify: bool,
}

/// A set of groups, by their numbers in rising order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found<'a> {
    /// A minimal unsatisfiable subset. With observations: a conflict that was met on the way.
    Mus(&'a [u32]),
    /// A minimal correction set. With observations: a diagnosis of all of them.
    Mcs(&'a [u32]),
}

/// How an enumeration ended.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MusSummary {
    /// The MUSes found.
    pub muses: Count,
    /// The MCSes found, unless counting them was given up.
    pub mcses: Option<Count>,
    /// Why it is incomplete, if it is.
    pub stopped: Option<Stop>,
    /// The engine that finished.
    pub engine: Engine,
}

struct Tally<'a, F> {
    formula: &'a GroupFormula,
    options: &'a MusOptions,
    visit: F,
    meter: Meter<'a>,
    counts: [Count; 2],
    groups: Vec<u32>,
}

impl<F: FnMut(Found) -> ControlFlow<()>> Tally<'_, F> {
    fn take(&mut self, side: Side, family: &Family) -> Result<(), Halt> {
        let (is_listed, limit) = match side {
            Side::Muses => (self.options.list_muses, self.options.max_muses),
            Side::Mcses => (self.options.list_mcses, self.options.max_mcses),
        };
        let total = &mut self.counts[side as usize];
        if !is_listed && limit.is_none() {
            total.add(&family.count());
            return Ok(());
        }
        let room = limit.map_or(usize::MAX, |limit| limit - total.to_u64().unwrap_or(0) as usize);
        let mut taken = 0;
        let outcome = family.for_each(|set| {
            self.meter.spend(set.len())?;
            taken += 1;
            if is_listed {
                self.groups.clear();
                self.groups
                    .extend(set.iter().map(|selector| self.formula.groups[selector.index()]));
                self.groups.sort_unstable();
                let found = if side == Side::Muses {
                    Found::Mus(&self.groups)
                } else {
                    Found::Mcs(&self.groups)
                };
                if (self.visit)(found).is_break() {
                    return Err(Stop::Interrupt.into());
                }
            }
            if taken < room { Ok(()) } else { Err(Stop::Limit.into()) }
        });
        total.add(&taken.into());
        outcome
    }
}

impl GroupFormula {
    /// Enumerates MUSes and MCSes, or, if the formula has observations, their joint diagnoses.
    /// `visit` can end it early.
    pub fn enumerate(
        &self,
        options: &MusOptions,
        budget: &Budget,
        visit: impl FnMut(Found) -> ControlFlow<()>,
    ) -> MusSummary {
        let mut meter = budget.start();
        let mut tally = Tally {
            formula: self,
            options,
            visit,
            meter: meter.clone(),
            counts: <_>::default(),
            groups: Vec::new(),
        };
        let (mut engine, mut has_mcses) = (options.engine, true);
        let outcome = if self.observations.is_empty() {
            if engine == Engine::Auto && options.max_mcses.is_some() {
                // The other engines know no MCS before they have all MUSes.
                engine = Engine::Hgmus;
            }
            let delivery = Delivery {
                is_eager: options.list_muses || options.max_muses.is_some(),
                is_limited: options.max_muses.is_some(),
                mcses: Some(if options.list_mcses || options.max_mcses.is_some() {
                    McsDemand::Required
                } else {
                    McsDemand::IfCheap
                }),
            };
            let algorithm = Algorithm {
                engine,
                extractor: options.extractor,
                no_simplify: options.no_simplify,
            };
            all_muses(&self.formula, algorithm, delivery, &mut meter, &mut |side, sets| {
                tally.take(side, sets)
            })
            .map(|finish| (engine, has_mcses) = (finish.engine, finish.has_all_mcses))
        } else {
            self.diagnose(options.smallest_first, &mut meter, &mut |side, set| {
                tally.take(side, &Family::of(set))
            })
        };
        let [muses, mcses] = tally.counts;
        MusSummary {
            muses,
            mcses: has_mcses.then_some(mcses),
            stopped: outcome.err().map(Halt::stop),
            engine,
        }
    }

    fn diagnose(
        &self,
        smallest_first: bool,
        meter: &mut Meter,
        found: super::SetSink,
    ) -> Result<(), Halt> {
        let costs = vec![1; self.formula.selectors];
        let order = if smallest_first { Order::Cheapest } else { Order::Any };
        let mut diagnoser = Diagnoser::new(&costs, order);
        let mut system = Observations::new(&self.formula, &self.observations);
        loop {
            let reported = diagnoser.conflicts.len();
            let next = diagnoser.next(&mut system, u64::MAX, meter);
            diagnoser.conflicts[reported..]
                .iter()
                .try_for_each(|it: &Vec<Var>| found(Side::Muses, it))?;
            let Some(diagnosis) = next? else { return Ok(()) };
            found(Side::Mcses, &diagnosis)?;
        }
    }
}
