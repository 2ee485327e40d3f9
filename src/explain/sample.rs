//! Draws query sets as the pinpointing papers do.

use rayon::prelude::*;

use super::{Amount, ExplainOptions};
use crate::budget::{Budget, Stop};
use crate::collections::IndexSet;
use crate::ontology::{Query, Question, Term};
use crate::reason::Reasoner;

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
    /// Those of the pool with the most MinAs, the highest first. One that could not be counted within
    /// the budget ranks above all that could.
    pub sorted: Vec<Query>,
    /// Why the pool was not all counted. `sorted` is then chosen from the part that was.
    pub stopped: Option<Stop>,
}

impl Reasoner<'_> {
    /// Draws queries for a benchmark. The budget is for the classification, and for each query of the pool.
    pub fn sample(&self, options: SampleOptions, budget: &Budget) -> Result<QuerySample, Stop> {
        let hierarchy = self.classify(budget)?;
        let supers = |class: usize| -> Vec<Term> {
            if hierarchy.is_satisfiable(class) {
                hierarchy
                    .superclasses(class)
                    .into_iter()
                    .map(|sup| hierarchy.classes[sup])
                    .collect()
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

        let counting = ExplainOptions { amount: Amount::Count, ..ExplainOptions::default() };
        let mut counted: Vec<_> =
            pool.into_par_iter().map(|query| self.explain(query, &counting, budget)).collect();
        if counted.iter().any(|it| it.stopped == Some(Stop::Interrupt)) {
            return Err(Stop::Interrupt);
        }
        counted
            .sort_by_cached_key(|it| it.is_complete().then(|| std::cmp::Reverse(it.count.clone())));
        Ok(QuerySample {
            random,
            stopped: None,
            sorted: counted.iter().take(options.sorted).map(|it| it.query).collect(),
        })
    }
}
