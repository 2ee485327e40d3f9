//! The few cheapest MUSes, without enumerating the rest.
//!
//! This has a scheduler of its own, since other engines win here than in the search for all MUSes.
//! Resolution and OCUS find MUSes by rising cost and can stop early; a diagram is ranked once it is whole.

use super::search::{Kind, Problem, Search};
use super::zdd::Direction;
use super::{Algorithm, Engine, schedule};
use crate::budget::{Halt, Meter, Stop};
use crate::horn::{Effort, Family, Formula, Side, Var};

/// How many MUSes are wanted, and which.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RankingRequest<'a> {
    pub count: usize,
    /// Otherwise any MUSes do, once the wait for the cheapest would be noticed.
    pub must_be_cheapest: bool,
    /// By selector; positive.
    pub costs: &'a [u64],
    /// A MUS must hold exactly one selector of each.
    pub conditions: &'a [Vec<Var>],
}

#[derive(Debug, Default)]
pub(crate) struct Ranking {
    /// By rising cost. Fewer than were asked for are all there are, unless there is a `stop`.
    pub muses: Vec<Vec<Var>>,
    /// Whether no MUS that is left out is cheaper than one of these.
    pub is_proven: bool,
    pub stop: Option<Stop>,
    pub engine: Engine,
}

struct Scheduler<'a> {
    problem: Problem<'a>,
    request: RankingRequest<'a>,
    /// The longest list that any runner has had.
    best: Ranking,
}

struct Runner<'a> {
    search: Search<'a>,
    /// Those that it has found which meet the conditions.
    muses: Vec<Vec<Var>>,
}

/// After a halt, the ranking holds what had been found.
pub(crate) fn cheapest_muses(
    formula: &Formula,
    algorithm: Algorithm,
    request: RankingRequest,
    meter: &mut Meter,
) -> Ranking {
    let simplified =
        match algorithm.prepare(formula, &request.conditions.concat(), Effort::Quick, meter) {
            Ok(simplified) => simplified,
            Err(halt) => return Ranking { stop: Some(halt.stop()), ..Ranking::default() },
        };
    let costs = simplified.costs(request.costs);
    let renamed =
        |choices: &Vec<Var>| choices.iter().filter_map(|&it| simplified.selector(it)).collect();
    let conditions: Vec<Vec<Var>> = request.conditions.iter().map(renamed).collect();
    let inner = RankingRequest { costs: &costs, conditions: &conditions, ..request };
    let problem = Problem {
        formula: &simplified.formula,
        extractor: algorithm.extractor,
        costs: &costs,
        conditions: &conditions,
    };
    let mut scheduler = Scheduler { problem, request: inner, best: Ranking::default() };
    let stop = scheduler.run(algorithm.engine, meter).err().map(Halt::stop);

    // The n cheapest sets are among the expansions of the n cheapest simplified ones. With fewer of
    // those, only what costs no more than the dearest of them is known to be in its place.
    let Ranking { muses, is_proven, engine, .. } = scheduler.best;
    let mut family = Family::default();
    muses.iter().for_each(|mus| family.insert(mus));
    let expanded = simplified.expand(&family, Side::Muses);
    let mut ranked: Vec<Vec<Var>> =
        expanded.cheapest_first(request.costs).take(request.count).collect();
    if stop.is_some()
        && is_proven
        && let (Some(first), Some(last)) = (muses.first(), muses.last())
    {
        let ceiling = cost(&ranked[0], request.costs) + cost(last, &costs) - cost(first, &costs);
        ranked.retain(|mus| cost(mus, request.costs) <= ceiling);
    }
    Ranking { muses: ranked, is_proven, stop, engine }
}

fn cost(set: &[Var], costs: &[u64]) -> u64 {
    set.iter().map(|selector| costs[selector.index()]).sum()
}

impl Scheduler<'_> {
    fn run(&mut self, engine: Engine, meter: &mut Meter) -> Result<(), Halt> {
        let problem = self.problem;
        let runner = |kind| Runner { search: Search::new(kind, problem), muses: Vec::new() };
        if let Some(kind) = Kind::of(engine) {
            return self.take_turn(&mut runner(kind), meter);
        }
        let mut runners =
            [Kind::Hgmus, Kind::Resolution, Kind::Ocus, Kind::Zdd(Direction::GoalFirst)]
                .map(runner);
        let mut work = 0u64;
        for turn in schedule::ranking_turns(problem.formula) {
            work = work.saturating_add(turn);
            let settles_for_any =
                !self.request.must_be_cheapest && work > schedule::NOTICEABLE_WORK;
            for runner in
                runners.iter_mut().filter(|it| settles_for_any || it.search.kind != Kind::Hgmus)
            {
                if meter.attempt(turn, |meter| self.take_turn(runner, meter))?.is_some() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    fn take_turn(&mut self, runner: &mut Runner, meter: &mut Meter) -> Result<(), Halt> {
        let (request, Runner { search, muses }) = (self.request, runner);
        let is_ordered = !search.kind.meets_mcses();
        let enough =
            if is_ordered || !request.must_be_cheapest { request.count } else { usize::MAX };
        let mut found = |side, set: &[Var]| {
            let is_met =
                |choices: &Vec<Var>| set.iter().filter(|it| choices.contains(it)).count() == 1;
            if side == Side::Muses && request.conditions.iter().all(is_met) {
                muses.push(set.to_vec());
            }
            if muses.len() < enough { Ok(()) } else { Err(Stop::Limit.into()) }
        };
        let outcome = search.resume(meter, &mut found).and_then(|diagram| {
            let Some(all) = diagram else { return Ok(()) };
            let fitting = request
                .conditions
                .iter()
                .fold(all, |family, choices| family.with_exactly_one(choices));
            fitting.cheapest_first(request.costs).try_for_each(|mus| found(Side::Muses, &mus))
        });
        let is_done = matches!(outcome, Ok(()) | Err(Halt::Stop(Stop::Limit)));
        if is_done || muses.len() > self.best.muses.len() {
            muses.sort_by_key(|mus| cost(mus, request.costs));
            let (is_proven, engine) = (is_ordered || outcome.is_ok(), search.kind.engine());
            self.best = Ranking { muses: muses.clone(), is_proven, stop: None, engine };
        }
        if is_done { Ok(()) } else { outcome }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::any;

    use super::*;
    use crate::horn::naive;

    #[test]
    fn the_cheapest_that_meet_the_conditions_come_in_order() {
        use Engine::*;
        let conditions = proptest::collection::vec(naive::set(), 0..2);
        let inputs = (naive::formula(), naive::costs(), conditions, 1..4usize, any::<bool>());
        naive::check(inputs, |(formula, costs, mut conditions, count, no_simplify)| {
            conditions.iter_mut().for_each(|choices| choices.retain(|&it| formula.is_selector(it)));
            let costs = &costs[..formula.selectors];
            let mut fitting = naive::muses(&formula);
            fitting.retain(|mus| {
                conditions
                    .iter()
                    .all(|choices| mus.iter().filter(|it| choices.contains(it)).count() == 1)
            });
            let mut least: Vec<u64> = fitting.iter().map(|mus| naive::cost(mus, costs)).collect();
            least.sort_unstable();
            least.truncate(count);
            for engine in [Auto, Hgmus, Daa, Resolution, Zdd, Ocus] {
                let algorithm = Algorithm { engine, no_simplify, ..Algorithm::default() };
                let request = RankingRequest {
                    count,
                    must_be_cheapest: true,
                    costs,
                    conditions: &conditions,
                };
                let ranking = naive::unlimited(|meter| {
                    Ok(cheapest_muses(&formula, algorithm, request, meter))
                });
                let mut left = fitting.clone();
                assert!(
                    ranking.is_proven
                        && ranking.muses.iter().all(|mus| left.remove(&naive::sorted(mus)))
                );
                let found: Vec<u64> =
                    ranking.muses.iter().map(|mus| naive::cost(mus, costs)).collect();
                assert_eq!(found, least, "{engine:?}");
            }
        });
    }
}
