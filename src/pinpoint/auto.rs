//! The default engine: HgMUS for the first MUSes, then the others in turn and, if that is slow, in a race.
//!
//! No measure of a formula tells for sure which engine will finish first. Diagrams win where MUSes are many and
//! alike, resolution where they are few in a giant cone, and HgMUS where the MCSes are few.

use std::sync::atomic::{AtomicBool, Ordering};

use super::zdd::{self, Direction};
use super::{Engine, Extractor, FamilySink, hgmus, resolution};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{IndexSet, joined};
use crate::horn::{Family, Formula, Side, Var};

/// Up to this many literals, a diagram is done before a SAT solver has started.
const TINY: usize = 400;
/// The MUSes that HgMUS gives before anything else is tried, and its work for each literal.
const OPENING_MUSES: usize = 3;
const OPENING_WORK: u64 = 20;
/// From this density on the selectors are so few that HgMUS soon runs out of MCSes, and gets the long turns.
const TANGLED: usize = 20;
/// The work of an engine's first turn: a few milliseconds. Each round of turns gets four times as much.
const FIRST_TURN: u64 = 100_000;

#[derive(Clone, Copy)]
enum Runner {
    Hgmus,
    Resolution,
    Zdd(Direction),
}

struct Race<'a> {
    formula: &'a Formula,
    extractor: Extractor,
    /// The MUSes that have come one by one. If `is_eager`, the sink has had them.
    known: IndexSet<Box<[Var]>>,
    is_eager: bool,
    sink: FamilySink<'a>,
}

/// The engine that finished, and all MUSes unless they are in `known`.
type Winner = (Engine, Option<Family>);

/// Gives `sink` every MUS once, and returns the engine that finished.
pub(super) fn enumerate(
    formula: &Formula,
    extractor: Extractor,
    is_eager: bool,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Engine, Halt> {
    let mut race = Race { formula, extractor, known: IndexSet::default(), is_eager, sink };
    let outcome = match race.run(meter) {
        Ok((engine, Some(all))) => return race.deliver_the_rest(all).map(|()| engine),
        other => other.map(|winner| winner.0),
    };
    if !is_eager {
        let mut known = Family::default();
        race.known.iter().for_each(|mus| known.insert(mus));
        (race.sink)(Side::Muses, &known)?;
    }
    outcome
}

impl Race<'_> {
    fn run(&mut self, meter: &mut Meter) -> Result<Winner, Halt> {
        let size = self.formula.size();
        if size > TINY && self.is_eager {
            let opening = |meter: &mut Meter| self.take_turn(Runner::Hgmus, OPENING_MUSES, meter);
            if let Some(winner) = meter.attempt(OPENING_WORK * size as u64, opening)? {
                return Ok(winner);
            }
        }
        let diagram = Runner::Zdd(Direction::GoalFirst);
        if size <= TINY
            && let Some(winner) =
                meter.attempt(FIRST_TURN, |meter| self.take_turn(diagram, usize::MAX, meter))?
        {
            return Ok(winner);
        }
        let (formula, over) = (self.formula, AtomicBool::new(false));
        std::thread::scope(|scope| {
            let (over, mut rival_meter) = (&over, meter.racing(&over));
            let rival = move || {
                let muses = zdd::muses(formula, Direction::GoalFirst, &mut rival_meter).ok();
                over.fetch_or(muses.is_some(), Ordering::Relaxed);
                muses
            };
            let rival = (meter.threads() > 1)
                .then(|| std::thread::Builder::new().spawn_scoped(scope, rival).ok())
                .flatten();
            let runners =
                [diagram, Runner::Resolution, Runner::Zdd(Direction::GoalLast), Runner::Hgmus];
            let own =
                self.take_turns(&runners[usize::from(rival.is_some())..], &mut meter.racing(over));
            over.store(true, Ordering::Relaxed);
            match (own, rival.and_then(joined)) {
                (Err(Halt::Yield), Some(muses)) => Ok((Engine::Zdd, Some(muses))),
                (own, _) => own,
            }
        })
    }

    /// Each turn starts afresh; as turns grow, that wastes a third of the work at most.
    fn take_turns(&mut self, runners: &[Runner], meter: &mut Meter) -> Result<Winner, Halt> {
        let mut runners = runners.to_vec();
        let mut quota = FIRST_TURN + 20 * self.formula.size() as u64;
        loop {
            for runner in std::mem::take(&mut runners) {
                let is_favoured =
                    matches!(runner, Runner::Hgmus) == (self.formula.density() >= TANGLED);
                let share = if is_favoured { quota } else { quota / 8 };
                match meter.attempt(share, |meter| self.take_turn(runner, usize::MAX, meter)) {
                    Ok(Some(winner)) => return Ok(winner),
                    Ok(None) => runners.push(runner),
                    // A diagram frees its memory as it leaves, and the others may need less.
                    Err(Halt::Stop(Stop::Memory)) if matches!(runner, Runner::Zdd(_)) => {}
                    Err(halt) => return Err(halt),
                }
            }
            quota = quota.saturating_mul(4);
        }
    }

    fn take_turn(
        &mut self,
        runner: Runner,
        most_muses: usize,
        meter: &mut Meter,
    ) -> Result<Winner, Halt> {
        let Self { formula, extractor, known, is_eager, sink } = self;
        let mut found = |side, set: &[Var]| {
            if side == Side::Muses && known.insert(sorted(set).into()) && *is_eager {
                sink(side, &Family::of(set))?;
            }
            if known.len() < most_muses { Ok(()) } else { Err(Halt::Yield) }
        };
        Ok(match runner {
            Runner::Hgmus => hgmus::enumerate(formula, *extractor, meter, &mut found)
                .map(|()| (Engine::Hgmus, None))?,
            Runner::Resolution => {
                resolution::enumerate(formula, &vec![1; formula.selectors], meter, &mut found)?;
                (Engine::Resolution, None)
            }
            Runner::Zdd(direction) => (Engine::Zdd, Some(zdd::muses(formula, direction, meter)?)),
        })
    }

    fn deliver_the_rest(&mut self, mut all: Family) -> Result<(), Halt> {
        if self.is_eager {
            self.known.iter().for_each(|mus| all.remove(mus));
        }
        (self.sink)(Side::Muses, &all)
    }
}

fn sorted(set: &[Var]) -> Vec<Var> {
    let mut set = set.to_vec();
    set.sort_unstable();
    set
}
