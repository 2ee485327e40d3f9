//! Former names, until their callers have moved.
#![allow(dead_code)]

use super::cheapest::Ranking;
use super::enumerate::Finish;
use super::{Algorithm, Delivery, Engine, Extractor, FamilySink, RankingRequest};
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Simplified, Var};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Method {
    pub engine: Engine,
    pub extractor: Extractor,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Wish<'a> {
    pub count: usize,
    pub insists: bool,
    pub costs: &'a [u64],
    pub conditions: &'a [Vec<Var>],
}

pub(crate) fn cheapest(
    formula: &Formula,
    method: Method,
    wish: Wish,
    meter: &mut Meter,
) -> Ranking {
    let Wish { count, insists, costs, conditions } = wish;
    let algorithm =
        Algorithm { engine: method.engine, extractor: method.extractor, no_simplify: false };
    let request = RankingRequest { count, must_be_cheapest: insists, costs, conditions };
    super::cheapest_muses(formula, algorithm, request, meter)
}

pub(crate) fn enumerate(
    simplified: &Simplified,
    method: Method,
    delivery: Delivery,
    meter: &mut Meter,
    sink: FamilySink,
) -> Result<Finish, Halt> {
    let algorithm =
        Algorithm { engine: method.engine, extractor: method.extractor, no_simplify: false };
    super::enumerate::enumerate(simplified, algorithm, delivery, meter, sink)
}
