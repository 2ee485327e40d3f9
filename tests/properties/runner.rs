//! Runs a property with proptest, on values that are made from a seed and shrunk by their structure.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug};

use proptest::prelude::{Rng, Strategy};
use proptest::strategy::{NewTree, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestCaseResult, TestRunner};

/// The oracle may leave one case in so many undecided. Only the families that count come near
/// that, since some of their ontologies have infinite models alone.
const RARELY: u32 = 4;

pub trait Shrink: Clone + Debug {
    /// The values that are one step simpler.
    fn simpler(&self) -> Vec<Self>;
}

/// The oracle's answer. A case without one is rejected, and too many of those fail the test.
pub fn decided<T>(answer: Option<T>) -> Result<T, TestCaseError> {
    answer.ok_or_else(|| TestCaseError::reject("the oracle cannot tell"))
}

/// Fails with the simplest counterexample that was found. Each `name` has its own fixed seed.
pub fn run<T: Shrink>(
    name: &str,
    cases: u32,
    make: impl Fn(u64) -> T,
    property: impl Fn(T) -> TestCaseResult,
) -> Result<(), String> {
    let factor =
        std::env::var("ELPIN_SEEDS").map_or(1, |it| it.parse().expect("ELPIN_SEEDS is a number"));
    let config = Config {
        cases: cases * factor,
        max_global_rejects: 2 + cases * factor / RARELY,
        max_shrink_iters: 5000,
        rng_seed: RngSeed::Fixed(fxhash::hash64(name)),
        failure_persistence: None,
        ..Config::default()
    };
    TestRunner::new(config).run(&Seeded(make), property).map_err(|error| format!("{name}: {error}"))
}

/// Counts what the cases covered: a comparison is only worth something if they are not trivial.
#[derive(Debug, Default)]
pub struct Tally(RefCell<BTreeMap<String, usize>>);

impl Tally {
    pub fn add(&self, what: impl ToString, count: impl Into<usize>) {
        *self.0.borrow_mut().entry(what.to_string()).or_default() += count.into();
    }

    pub fn get(&self, what: &str) -> usize {
        self.0.borrow().get(what).copied().unwrap_or(0)
    }

    #[track_caller]
    pub fn expect(&self, least: &[(&str, usize)]) {
        let is_partial =
            ["ELPIN_FAMILY", "ELPIN_LOGIC"].iter().any(|it| std::env::var_os(it).is_some());
        for &(what, least) in least {
            assert!(is_partial || self.get(what) >= least, "too few cases of {what:?} in {self:?}");
        }
    }
}

struct Seeded<F>(F);

impl<F> Debug for Seeded<F> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Seeded")
    }
}

impl<T: Shrink, F: Fn(u64) -> T> Strategy for Seeded<F> {
    type Tree = Descent<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        Ok(Descent { failing: self.0(runner.rng().next_u64()), trial: None, untried: Vec::new() })
    }
}

/// Goes on from the first simpler value that fails too.
struct Descent<T> {
    failing: T,
    trial: Option<T>,
    untried: Vec<T>,
}

impl<T: Shrink> ValueTree for Descent<T> {
    type Value = T;

    fn current(&self) -> T {
        self.trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.untried = self.failing.simpler();
        self.untried.reverse();
        self.complicate()
    }

    fn complicate(&mut self) -> bool {
        self.trial = self.untried.pop();
        self.trial.is_some()
    }
}

/// The list with one item fewer, in each way.
pub fn without_one<T: Clone>(all: &[T]) -> impl Iterator<Item = Vec<T>> {
    (0..all.len()).map(|at| [&all[..at], &all[at + 1..]].concat())
}
