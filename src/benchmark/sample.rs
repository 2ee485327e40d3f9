//! Draws query sets as the pinpointing papers do.

use rayon::prelude::*;

use crate::budget::{Halt, Meter, Stop};
use crate::collections::IndexSet;
use crate::explain::{self, Amount, ExplainOptions};
use crate::horn::Count;
use crate::ontology::{Query, Question, Term};
use crate::reason::Theory;
use crate::reason::classification::classify;

/// The work, of a second or so, after which a query of the pool counts as one of the hardest. Without
/// a bound the first such query would take the whole run's time.
const COUNT_ALLOWANCE: u64 = 50_000_000;

/// The sizes and the seed of a [`QuerySample`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SampleOptions {
    /// How many random queries.
    pub random: usize,
    /// How many sorted queries.
    pub sorted: usize,
    /// How many further random subsumptions the sorted ones are chosen from.
    pub pool: usize,
    /// The same seed draws the same queries from the same ontology.
    pub seed: u64,
}

impl Default for SampleOptions {
    fn default() -> Self {
        Self { random: 50, sorted: 50, pool: 2000, seed: 1 }
    }
}

/// Entailed subsumptions between named classes. An unsatisfiable class has one, under `owl:Nothing`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QuerySample {
    /// Drawn uniformly, without repeats.
    pub random: Vec<Query>,
    /// Those of the pool with the most MinAs, the highest first. One that takes more than about a second
    /// to count ranks above all others.
    pub sorted: Vec<Query>,
    /// Why the pool was not all counted. `sorted` is then chosen from the part that was.
    pub stopped: Option<Stop>,
}

pub(crate) fn sample(
    theory: &Theory,
    options: SampleOptions,
    meter: &mut Meter,
) -> Result<QuerySample, Halt> {
    let hierarchy = classify(theory, meter)?;
    let supers = |class: usize| -> Vec<Term> {
        if hierarchy.is_satisfiable(class) {
            hierarchy.superclasses(class).into_iter().map(|sup| hierarchy.classes[sup]).collect()
        } else {
            vec![Term::NOTHING]
        }
    };
    let mut total = 0;
    let ends: Vec<u64> = (0..hierarchy.classes.len())
        .map(|class| (total += supers(class).len() as u64, total).1)
        .collect();

    let wanted = options.random.saturating_add(if options.sorted > 0 {
        options.pool.max(options.sorted)
    } else {
        0
    });
    let (mut random, mut drawn) = (fastrand::Rng::with_seed(options.seed), IndexSet::default());
    while (drawn.len() as u64) < total.min(wanted as u64) {
        drawn.insert(random.u64(..total));
    }
    let subsumption = |number: u64| {
        let class = ends.partition_point(|&end| end <= number);
        Query(Question::Subsumption(
            hierarchy.classes[class],
            supers(class)[(ends[class] - number - 1) as usize],
        ))
    };
    let mut random: Vec<Query> = drawn.into_iter().map(subsumption).collect();
    let pool = random.split_off(options.random.min(random.len()));

    let counts: Vec<_> = pool.par_iter().map(|&it| count(theory, it, &mut meter.clone())).collect();
    let stopped = counts.iter().find_map(|it| it.as_ref().err()).map(|halt| halt.stop());
    if stopped == Some(Stop::Interrupt) {
        return Err(Stop::Interrupt.into());
    }
    let mut counted: Vec<(Query, Option<Count>)> = pool
        .into_iter()
        .zip(counts)
        .filter_map(|(query, count)| Some((query, count.ok()?)))
        .collect();
    counted.sort_by_cached_key(|(_, count)| count.clone().map(std::cmp::Reverse));
    let sorted = counted.iter().take(options.sorted).map(|it| it.0).collect();
    Ok(QuerySample { random, sorted, stopped })
}

/// The number of a query's MinAs, or `None` if they are too hard to count.
fn count(theory: &Theory, query: Query, meter: &mut Meter) -> Result<Option<Count>, Halt> {
    let counting = ExplainOptions { amount: Amount::Count, ..ExplainOptions::default() };
    meter.check()?;
    let result = meter
        .attempt(COUNT_ALLOWANCE, |meter| Ok(explain::search(theory, query, &counting, meter).0))?;
    match result.filter(|it| it.is_complete()) {
        Some(result) => Ok(Some(result.count)),
        None => meter.check().map(|()| None),
    }
}
