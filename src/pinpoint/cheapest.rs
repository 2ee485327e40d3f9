//! The few cheapest MUSes, without enumerating the rest.

use super::ocus::Ocus;
use super::zdd::{self, Direction};
use super::{Algorithm, Engine, daa, hgmus, resolution};
use crate::budget::{Halt, Meter, Stop};
use crate::horn::{Family, Formula, Side, Simplified, Var};

/// The work of an engine's first turn. Each round of turns gets three times as much.
const FIRST_TURN: u64 = 30_000;
/// From turns this long on, ranking would be noticed, and any MUSes do unless the cheapest are a must.
const NOTICEABLE_TURN: u64 = 500_000;

#[derive(Clone, Copy, Debug)]
pub(crate) struct RankingRequest<'a> {
    pub count: usize,
    /// Whether only the cheapest will do.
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

struct RankedSearch<'a> {
    formula: &'a Formula,
    algorithm: Algorithm,
    request: RankingRequest<'a>,
    /// OCUS keeps its correction sets from turn to turn, and with them the MUSes that it has given.
    ocus: Option<(Ocus<'a>, Vec<Vec<Var>>)>,
    best: Ranking,
}

pub(crate) fn cheapest_muses(
    formula: &Formula,
    algorithm: Algorithm,
    request: RankingRequest,
    meter: &mut Meter,
) -> Ranking {
    let simplified = match algorithm.prepare(formula, &request.conditions.concat(), meter) {
        Ok(simplified) => simplified,
        Err(halt) => return Ranking { stop: Some(halt.stop()), ..Ranking::default() },
    };
    let costs = simplified.costs(request.costs);
    let renamed =
        |choices: &Vec<Var>| choices.iter().filter_map(|&it| simplified.selector(it)).collect();
    let conditions: Vec<Vec<Var>> = request.conditions.iter().map(renamed).collect();
    let inner = RankingRequest { costs: &costs, conditions: &conditions, ..request };
    let mut search = RankedSearch {
        formula: &simplified.formula,
        algorithm,
        request: inner,
        ocus: None,
        best: Ranking::default(),
    };
    let stop = search.run(meter).err().map(Halt::stop);

    // The n cheapest sets are among the expansions of the n cheapest simplified ones. With fewer of
    // those, only what costs no more than the dearest of them is known to be in its place.
    let Ranking { muses, is_proven, engine, .. } = search.best;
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

impl RankedSearch<'_> {
    fn run(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        if self.algorithm.engine != Engine::Auto {
            return self.take_turn(self.algorithm.engine, Direction::GoalFirst, meter);
        }
        let mut quota = FIRST_TURN + 10 * self.formula.size() as u64;
        for direction in [Direction::GoalFirst, Direction::GoalLast].into_iter().cycle() {
            let settles_for_any = !self.request.must_be_cheapest && quota >= NOTICEABLE_TURN;
            let engines = [Engine::Hgmus, Engine::Resolution, Engine::Ocus, Engine::Zdd];
            for &engine in &engines[usize::from(!settles_for_any)..] {
                if meter.attempt(quota, |meter| self.take_turn(engine, direction, meter))?.is_some()
                {
                    return Ok(());
                }
            }
            quota = quota.saturating_mul(3);
        }
        Ok(())
    }

    fn take_turn(
        &mut self,
        engine: Engine,
        direction: Direction,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let Self { formula, request, .. } = *self;
        let is_ordered = !matches!(engine, Engine::Hgmus | Engine::Daa);
        let enough =
            if is_ordered || !request.must_be_cheapest { request.count } else { usize::MAX };
        let mut ocus = self.ocus.take_if(|_| engine == Engine::Ocus);
        let mut muses = ocus.as_mut().map_or_else(Vec::new, |(_, given)| std::mem::take(given));
        let mut found = |side, set: &[Var]| {
            let is_met =
                |choices: &Vec<Var>| set.iter().filter(|it| choices.contains(it)).count() == 1;
            if side == Side::Muses && request.conditions.iter().all(is_met) {
                muses.push(set.to_vec());
            }
            if muses.len() < enough { Ok(()) } else { Err(Stop::Limit.into()) }
        };
        let outcome = match engine {
            Engine::Hgmus => hgmus::enumerate(formula, self.algorithm.extractor, meter, &mut found),
            Engine::Daa => daa::enumerate(formula, meter, &mut found),
            Engine::Resolution => resolution::enumerate(formula, request.costs, meter, &mut found),
            Engine::Ocus => {
                let new = || (Ocus::new(formula, request.costs, request.conditions), Vec::new());
                ocus.get_or_insert_with(new).0.enumerate(meter, &mut found)
            }
            Engine::Zdd | Engine::Auto => zdd::muses(formula, direction, meter).and_then(|all| {
                let fitting = request
                    .conditions
                    .iter()
                    .fold(all, |family, choices| family.with_exactly_one(choices));
                fitting.cheapest_first(request.costs).try_for_each(|mus| found(Side::Muses, &mus))
            }),
        };
        if let Some((solver, _)) = ocus {
            self.ocus = Some((solver, muses.clone()));
        }
        let is_done = matches!(outcome, Ok(()) | Err(Halt::Stop(Stop::Limit)));
        if is_done || muses.len() > self.best.muses.len() {
            muses.sort_by_key(|mus| cost(mus, request.costs));
            self.best =
                Ranking { muses, is_proven: is_ordered || outcome.is_ok(), stop: None, engine };
        }
        if is_done { Ok(()) } else { outcome }
    }
}
