//! The default way to all MUSes: the engines take turns and, if there is a second core, race.
//!
//! No measure of a formula tells for sure which engine will finish first. Diagrams win where MUSes are
//! many and alike, resolution where they are few in a giant cone, and HgMUS where the MCSes are few.

use std::sync::atomic::{AtomicBool, Ordering};

use super::search::{Kind, Problem, Search};
use super::zdd::Direction;
use super::{Engine, FamilySink, schedule};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{IndexSet, joined};
use crate::horn::{Family, Side, Var};

struct Scheduler<'a> {
    problem: Problem<'a>,
    /// The MUSes that have come one by one, each sorted. If `is_eager`, the sink has had them.
    known: IndexSet<Box<[Var]>>,
    is_eager: bool,
    sink: FamilySink<'a>,
}

struct Runner<'a> {
    search: Search<'a>,
    /// How many of the known MUSes it has found or been told.
    told: usize,
}

struct Winner {
    engine: Engine,
    /// All MUSes, unless they have come one by one.
    muses: Option<Family>,
}

/// Gives `sink` every MUS once, and returns the engine that finished.
pub(super) fn enumerate(
    problem: Problem,
    is_eager: bool,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Engine, Halt> {
    let mut scheduler = Scheduler { problem, known: IndexSet::default(), is_eager, sink };
    let outcome = scheduler.run(meter);
    let Scheduler { known, sink, .. } = scheduler;
    if let Ok(Winner { engine, muses: Some(mut rest) }) = outcome {
        known.iter().filter(|_| is_eager).for_each(|mus| rest.remove(mus));
        return sink(Side::Muses, &rest).map(|()| engine);
    }
    if !is_eager {
        let mut family = Family::default();
        known.iter().for_each(|mus| family.insert(mus));
        sink(Side::Muses, &family)?;
    }
    outcome.map(|winner| winner.engine)
}

impl<'a> Scheduler<'a> {
    fn run(&mut self, meter: &mut Meter) -> Result<Winner, Halt> {
        let kinds = [
            Kind::Zdd(Direction::GoalFirst),
            Kind::Resolution,
            Kind::Zdd(Direction::GoalLast),
            Kind::Hgmus,
        ];
        let [diagram, resolution, reversed, mut hgmus] =
            kinds.map(|kind| Runner { search: Search::new(kind, self.problem), told: 0 });
        let formula = self.problem.formula;
        if self.is_eager && formula.size() > schedule::TINY {
            let opening =
                |meter: &mut Meter| self.take_turn(&mut hgmus, schedule::OPENING_MUSES, meter);
            if let Some(winner) =
                meter.attempt(schedule::WORK_PER_LITERAL * formula.size() as u64, opening)?
            {
                return Ok(winner);
            }
        }
        // A tiny formula is mostly done in this turn, and sooner than a thread would have started.
        let first_turn = schedule::turns(formula).take(1);
        let mut runners = vec![diagram];
        if formula.size() <= schedule::TINY
            && let Some(winner) = self.take_turns(&mut runners, first_turn, meter)?
        {
            return Ok(winner);
        }
        let others = [resolution, reversed, hgmus];
        if meter.threads() > 1 && !runners.is_empty() {
            return self.race(runners.remove(0).search, others.into(), meter);
        }
        runners.extend(others);
        self.take_turns(&mut runners, schedule::turns(formula), meter)?.ok_or(Stop::Memory.into())
    }

    /// Gives the diagram a thread of its own, while the other runners take turns on this one.
    fn race(
        &mut self,
        mut diagram: Search,
        mut runners: Vec<Runner<'a>>,
        meter: &mut Meter,
    ) -> Result<Winner, Halt> {
        let over = &AtomicBool::new(false);
        std::thread::scope(|scope| {
            let mut rival_meter = meter.racing(over);
            let rival = move || {
                let muses = diagram.resume(&mut rival_meter, &mut |_, _| Ok(()));
                over.fetch_or(muses.is_ok(), Ordering::Relaxed);
                muses
            };
            let rival = std::thread::Builder::new().spawn_scoped(scope, rival).ok();
            let turns = schedule::turns(self.problem.formula);
            let own = self.take_turns(&mut runners, turns, &mut meter.racing(over));
            let have_all_left = matches!(own, Ok(None));
            over.fetch_or(!have_all_left, Ordering::Relaxed);
            match (own, rival.map(joined)) {
                (Err(Halt::Yield) | Ok(None), Some(Ok(muses))) => {
                    Ok(Winner { engine: Engine::Zdd, muses })
                }
                (Ok(None), Some(Err(halt))) => Err(halt),
                (own, _) => own?.ok_or(Stop::Memory.into()),
            }
        })
    }

    /// Rounds in which each runner goes on where it left off, until one finishes or none is left.
    fn take_turns(
        &mut self,
        runners: &mut Vec<Runner<'a>>,
        mut turns: impl Iterator<Item = u64>,
        meter: &mut Meter,
    ) -> Result<Option<Winner>, Halt> {
        while let Some(turn) = turns.next().filter(|_| !runners.is_empty()) {
            let mut kinds = runners.iter().map(|runner| runner.search.kind);
            let first_diagram = kinds.find(|kind| matches!(kind, Kind::Zdd(_)));
            for mut runner in std::mem::take(runners) {
                let is_first = first_diagram == Some(runner.search.kind);
                let share = schedule::share(
                    turn,
                    runner.search.kind,
                    is_first,
                    self.problem.formula,
                    self.known.len(),
                );
                match meter.attempt(share, |meter| self.take_turn(&mut runner, usize::MAX, meter)) {
                    Ok(None) => runners.push(runner),
                    // It frees its memory as it leaves, and the others may need less. But where the
                    // halt may be the sink's, a known MUS may not have been delivered.
                    Err(Halt::Stop(Stop::Memory))
                        if !self.is_eager || matches!(runner.search.kind, Kind::Zdd(_)) => {}
                    ended => return ended,
                }
            }
        }
        Ok(None)
    }

    /// Yields once `most_muses` are known.
    fn take_turn(
        &mut self,
        runner: &mut Runner,
        most_muses: usize,
        meter: &mut Meter,
    ) -> Result<Winner, Halt> {
        let Self { known, is_eager, sink, .. } = self;
        known[runner.told..].iter().for_each(|mus| runner.search.learn(mus));
        let outcome = runner.search.resume(meter, &mut |side, set| {
            if side == Side::Muses && known.insert(sorted(set)) && *is_eager {
                sink(side, &Family::of(set))?;
            }
            if known.len() < most_muses { Ok(()) } else { Err(Halt::Yield) }
        });
        runner.told = known.len();
        Ok(Winner { engine: runner.search.kind.engine(), muses: outcome? })
    }
}

fn sorted(set: &[Var]) -> Box<[Var]> {
    let mut set: Box<[Var]> = set.into();
    set.sort_unstable();
    set
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroUsize;

    use super::*;
    use crate::budget::Budget;
    use crate::horn::naive;
    use crate::pinpoint::Extractor;

    #[test]
    fn the_opening_and_the_winner_together_give_each_mus_once() {
        let formula = &naive::grid(9, false);
        assert!(formula.size() > schedule::TINY);
        let costs = &vec![1; formula.selectors];
        let problem = Problem { formula, extractor: Extractor::Insertion, costs, conditions: &[] };
        for (threads, is_eager) in [(1, false), (1, true), (2, false), (2, true)] {
            let budget =
                Budget::default().timeout(None).threads(NonZeroUsize::new(threads).unwrap());
            let mut all = Family::default();
            let mut sink = |_, family: &Family| {
                all.unite(family);
                Ok(())
            };
            enumerate(problem, is_eager, &mut budget.start(), &mut sink).unwrap();
            // 16 choose 8.
            assert_eq!(naive::sets_of(&all).len(), 12_870);
        }
    }

    #[test]
    fn it_stops_once_no_engine_has_room() {
        let formula = &naive::grid(20, true);
        let costs = &vec![1; formula.selectors];
        let problem = Problem { formula, extractor: Extractor::Insertion, costs, conditions: &[] };
        for (threads, is_eager) in [(1, false), (1, true), (2, false), (2, true)] {
            let budget =
                Budget::default().max_memory(1).threads(NonZeroUsize::new(threads).unwrap());
            let outcome = enumerate(problem, is_eager, &mut budget.start(), &mut |_, _| Ok(()));
            assert_eq!(outcome, Err(Stop::Memory.into()));
        }
    }
}
