//! Takes one query from saturation to its MinAs.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::early::EarlyMinas;
use super::proof_order::ProofOrder;
use super::second_look::second_look;
use super::{Amount, ExplainOptions, Explanation, Stats, steps_of};
use crate::budget::{Budget, Halt, Meter, Stop};
use crate::horn::{Family, Var};
use crate::ontology::{AxiomId, Query};
use crate::pinpoint::{self, Algorithm, Delivery, RankingRequest};
use crate::reason::why_not::why_not;
use crate::reason::{
    Assumptions, AxiomSet, Encoded, Encoder, Extent, FormulaRequest, Inquiry, LeftOut, Theory,
    costs,
};

/// A cone that takes more work than this, about a millisecond, is not waited for before the first MinA.
const QUICK_CONE: u64 = 50_000;
/// The work after which a formula that grows by whole proofs would be waited for: about 0.2 s.
const FIRST_TURN: u64 = 8_000_000;
/// MinAs from an unfinished formula get this fraction of the work that it does.
const EARLY_SHARE: u64 = 4;
/// How far past its time limit a search may go to sum up.
const SUMMING_UP: Duration = Duration::from_millis(500);

type Visit<'v> = &'v mut dyn FnMut(&[AxiomId]) -> ControlFlow<()>;

struct Search<'a> {
    theory: &'a Theory<'a>,
    options: &'a ExplainOptions,
    visit: Visit<'a>,
    started: Instant,
    result: Explanation,
    /// These stand in if the engines give nothing.
    early: EarlyMinas<'a>,
    /// The first MinA that was given.
    first: Option<Vec<AxiomId>>,
}

/// The first MinA of an entailed query, and whether it is proven the smallest. Any MinA is better
/// than a halt.
pub(crate) fn first_mina(
    theory: &Theory,
    query: Query,
    options: &ExplainOptions,
    meter: &mut Meter,
) -> Result<(Vec<AxiomId>, bool), Halt> {
    let (result, first) = search(theory, query, options, meter);
    first
        .map(|mina| (mina, result.is_smallest_first))
        .ok_or_else(|| meter.check().err().unwrap_or(Stop::Memory.into()))
}

/// The whole answer to a query. The MinAs go to `visit`.
pub(crate) fn explain(
    theory: &Theory,
    query: Query,
    options: &ExplainOptions,
    meter: &mut Meter,
    visit: Visit,
) -> Explanation {
    run(theory, query, options, true, meter, visit).0
}

/// The search alone, with the first MinA: without what is left out, and without hints.
pub(crate) fn search(
    theory: &Theory,
    query: Query,
    options: &ExplainOptions,
    meter: &mut Meter,
) -> (Explanation, Option<Vec<AxiomId>>) {
    run(theory, query, options, false, meter, &mut |_| ControlFlow::Continue(()))
}

fn run(
    theory: &Theory,
    query: Query,
    options: &ExplainOptions,
    is_whole_answer: bool,
    meter: &mut Meter,
    visit: Visit,
) -> (Explanation, Option<Vec<AxiomId>>) {
    let result = Explanation {
        query,
        entailed: None,
        stopped: None,
        count: 0.into(),
        minas: Vec::new(),
        is_smallest_first: false,
        steps: None,
        stats: Stats { engine: options.engine, ..Stats::default() },
        amount: options.amount,
        has_conditions: !(options.avoid.is_empty() && options.exactly_one.is_empty()),
        why_not: None,
        left_out: LeftOut::default(),
        is_entailed_beyond_el: false,
        common: None,
        smallest: None,
    };
    let mut search = Search {
        theory,
        options,
        visit,
        started: Instant::now(),
        result,
        early: EarlyMinas::new(options, assumptions_of(options)),
        first: None,
    };
    search.result.stopped = search.run(is_whole_answer, meter).err().map(Halt::stop);
    if search.result.stopped.is_some() && search.result.count == 0.into() {
        search.result.is_smallest_first = false;
        let limit = if let Amount::Limit(limit) = options.amount { limit } else { usize::MAX };
        _ = search.early.cheapest_first().iter().take(limit).try_for_each(|mina| search.give(mina));
    }
    let Search { mut result, first, started, .. } = search;
    result.stats.enumeration =
        started.elapsed().saturating_sub(result.stats.saturation + result.stats.tracing);
    if let Some(first) = first.as_ref().filter(|_| options.steps) {
        let started = Instant::now();
        match steps_of(theory, query, first, &options.trusted, meter) {
            Ok(steps) => result.steps = steps,
            Err(halt) => result.stopped = Some(halt.stop()),
        }
        result.stats.steps = started.elapsed();
    }
    (result, first)
}

impl Search<'_> {
    fn run(&mut self, is_whole_answer: bool, meter: &mut Meter) -> Result<(), Halt> {
        let decided = self.decide(is_whole_answer, meter);
        self.result.stats.saturation = self.started.elapsed();
        if !decided? {
            return Ok(());
        }

        let encoded = self.encode(meter);
        self.result.stats.tracing = self.started.elapsed() - self.result.stats.saturation;
        let encoded = encoded?;
        (self.result.stats.clauses, self.result.stats.axioms) =
            (encoded.formula.len(), encoded.selected.len());
        let conditions: Vec<Vec<Var>> =
            self.options.exactly_one.iter().map(|it| encoded.selectors_of(it)).collect();
        match self.options.amount {
            Amount::Limit(limit) => self.rank(&encoded, limit, &conditions, meter),
            Amount::All | Amount::Count => {
                let outcome = self.enumerate(&encoded, &conditions, meter);
                let is_cut = matches!(outcome, Err(Halt::Stop(Stop::Timeout | Stop::Memory)));
                if is_cut && is_whole_answer && conditions.is_empty() {
                    self.sum_up(&encoded);
                }
                outcome
            }
        }
    }

    /// Whether the query follows.
    fn decide(&mut self, is_whole_answer: bool, meter: &mut Meter) -> Result<bool, Halt> {
        let (theory, query) = (self.theory, self.result.query);
        meter.check()?;
        let is_entailed = theory.entails(query, meter)?;
        self.result.entailed = Some(is_entailed);
        if is_whole_answer {
            let extent = if is_entailed { Extent::EverySubset } else { Extent::Whole };
            self.result.left_out = theory.left_out(Inquiry::Query(query), extent, meter)?;
            if !is_entailed {
                self.result.why_not = why_not(theory, query, meter)?;
                // The answer stands, so a limit that ends the second look does not make it unfinished.
                _ = second_look(theory, &mut self.result, self.options.batch, meter);
            }
        }
        Ok(is_entailed)
    }

    fn encode(&mut self, meter: &mut Meter) -> Result<Encoded, Halt> {
        let (theory, options) = (self.theory, self.options);
        let assumptions = assumptions_of(options);
        let request = FormulaRequest {
            assumptions: assumptions.clone(),
            reduction: options.reduction,
            is_for_export: false,
        };
        let mut encoder =
            theory.calculus.encoder(&theory.ontology, self.result.query, request, meter)?;
        let Assumptions { trusted, avoided } = &assumptions;
        if meter.attempt(QUICK_CONE, |meter| encoder.advance(meter))?.is_none() {
            self.early.add_one(&mut *encoder, meter)?;
            self.announce_early(0)?;
            if encoder.so_far().is_some() {
                self.take_turns(&mut *encoder, meter)?;
            }
        }
        let encoded = encoder.finish(meter)?;
        self.result.left_out.drop_stand_ins(|it| {
            trusted.contains(it) || avoided.contains(it) || encoded.selected.contains(&it)
        });
        Ok(encoded)
    }

    /// A formula that grows by whole proofs may never be finished. So between its turns, MinAs are
    /// taken from what there is, and if a few will do, that ends the search.
    fn take_turns(&mut self, encoder: &mut dyn Encoder, meter: &mut Meter) -> Result<(), Halt> {
        let enough = match self.options.amount {
            Amount::Limit(limit) => limit.saturating_add(1),
            Amount::All | Amount::Count => usize::MAX,
        };
        let mut turn = FIRST_TURN;
        while meter.attempt(turn, |meter| encoder.advance(meter))?.is_none()
            && let Some(unfinished) = encoder.so_far()
        {
            let known = self.early.len();
            let verify =
                |meter: &mut Meter| self.early.add_from(&unfinished, enough, encoder, meter);
            let outcome = meter.attempt(turn / EARLY_SHARE, verify);
            self.announce_early(known)?;
            outcome?;
            if self.early.len() == enough && !self.options.smallest {
                return Err(Stop::Limit.into());
            }
            turn = turn.saturating_mul(2);
        }
        Ok(())
    }

    /// Gives the early MinAs after the `known` ones, if all are to be listed.
    fn announce_early(&mut self, known: usize) -> Result<(), Halt> {
        let new: Vec<Vec<AxiomId>> = self.early.iter().skip(known).map(<[_]>::to_vec).collect();
        if !new.is_empty() {
            self.result.stats.first_mina.get_or_insert_with(|| self.started.elapsed());
        }
        new.iter()
            .filter(|_| self.options.amount == Amount::All)
            .try_for_each(|mina| self.give(mina))
    }

    /// Adds what is exact and cheap to a list that could not be finished. That takes a moment more.
    fn sum_up(&mut self, encoded: &Encoded) {
        let (budget, axiom) =
            (Budget::default().timeout(Some(SUMMING_UP)), |it: &Var| encoded.selected[it.index()]);
        let costs = costs(encoded.selected.iter().copied(), &self.options.weights);
        if let Ok(Some(overview)) =
            pinpoint::overview(&encoded.formula, &costs, &mut budget.start())
        {
            let mut common: Vec<AxiomId> = overview.common.iter().map(axiom).collect();
            common.sort_unstable();
            self.result.common = Some(common);
            self.result.smallest = overview.cheapest.map(|mus| ProofOrder::new(encoded).of(&mus));
        }
    }

    fn algorithm(&self) -> Algorithm {
        let ExplainOptions { engine, extractor, no_simplify, .. } = *self.options;
        Algorithm { engine, extractor, no_simplify }
    }

    fn rank(
        &mut self,
        encoded: &Encoded,
        limit: usize,
        conditions: &[Vec<Var>],
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let costs = &costs(encoded.selected.iter().copied(), &self.options.weights);
        // One more tells whether there are more.
        let request = RankingRequest {
            count: limit.saturating_add(1),
            must_be_cheapest: self.options.smallest,
            costs,
            conditions,
        };
        let ranking = pinpoint::cheapest_muses(&encoded.formula, self.algorithm(), request, meter);
        (self.result.is_smallest_first, self.result.stats.engine) =
            (ranking.is_proven, ranking.engine);
        let mut order = ProofOrder::new(encoded);
        ranking.muses.iter().take(limit).try_for_each(|mus| self.give(&order.of(mus)))?;
        if ranking.muses.len() > limit && ranking.stop.is_none() {
            return Err(Stop::Limit.into());
        }
        ranking.stop.map_or(Ok(()), |stop| Err(stop.into()))
    }

    fn enumerate(
        &mut self,
        encoded: &Encoded,
        conditions: &[Vec<Var>],
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let is_listing = self.options.amount == Amount::All;
        let mut given = if is_listing { self.early.len() } else { 0 };
        let mut order = (is_listing && !self.options.unordered).then(|| ProofOrder::new(encoded));
        let (algorithm, mut own_meter, mut mina, mut listed) =
            (self.algorithm(), meter.clone(), Vec::new(), 0);
        let mut take = |_, family: &Family| {
            let fitting = conditions.iter().fold(None, |kept: Option<Family>, it| {
                Some(kept.as_ref().unwrap_or(family).with_exactly_one(it))
            });
            let family = fitting.as_ref().unwrap_or(family);
            if !family.is_empty() {
                self.result.stats.first_mina.get_or_insert_with(|| self.started.elapsed());
            }
            if !is_listing {
                self.result.count.add(&family.count());
                return Ok(());
            }
            family.for_each(|mus| {
                own_meter.spend(mus.len() + order.as_mut().map_or(0, |it| it.ltur.take_work()))?;
                if given > 0
                    && self.early.contains(mus.iter().map(|it| encoded.selected[it.index()]))
                {
                    given -= 1;
                    return Ok(());
                }
                mina.clear();
                match &mut order {
                    Some(order) => mina.extend(order.of(mus)),
                    None => {
                        mina.extend(mus.iter().map(|selector| encoded.selected[selector.index()]))
                    }
                }
                listed += 1;
                self.hand_over(&mina)
            })
        };
        let delivery = Delivery { is_eager: is_listing, is_limited: false, mcses: None };
        let finish = pinpoint::all_muses(&encoded.formula, algorithm, delivery, meter, &mut take);
        self.result.count.add(&listed.into());
        self.result.stats.engine = finish?.engine;
        Ok(())
    }

    fn give(&mut self, mina: &[AxiomId]) -> Result<(), Halt> {
        self.result.count.add(&1.into());
        self.result.stats.first_mina.get_or_insert_with(|| self.started.elapsed());
        if self.options.amount == Amount::Count { Ok(()) } else { self.hand_over(mina) }
    }

    fn hand_over(&mut self, mina: &[AxiomId]) -> Result<(), Halt> {
        self.first.get_or_insert_with(|| mina.to_vec());
        if (self.visit)(mina).is_continue() { Ok(()) } else { Err(Stop::Interrupt.into()) }
    }
}

fn assumptions_of(options: &ExplainOptions) -> Assumptions {
    Assumptions { trusted: AxiomSet::of(&options.trusted), avoided: AxiomSet::of(&options.avoid) }
}
