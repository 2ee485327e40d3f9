//! Entailment under the OWL 2 Direct Semantics, by methods that elpin does not use.
//!
//! Axioms become first-order formulas. A chase proves an entailment, a finite model refutes it, and
//! where neither is found the verdict is `Unknown`. Nothing is approximated.

mod chase;
mod formula;
mod ground;
mod models;
mod semantics;
mod syntax;

use std::ops::RangeInclusive;

use chase::Chase;
use ground::Ground;
pub use semantics::Problem;
pub use syntax::{PREFIXES, Tree};

/// The chase's witnesses and the models' sizes, in turns: either search may be the one that cannot end.
const EFFORTS: [(usize, RangeInclusive<usize>); 3] = [(6, 1..=3), (30, 4..=5), (120, 6..=8)];

#[derive(Debug, PartialEq, Eq)]
pub enum Verdict {
    /// By these axioms, which need not be minimal.
    Entailed(Vec<usize>),
    NotEntailed,
    Unknown,
}

impl Verdict {
    pub fn answer(&self) -> Option<bool> {
        (*self != Verdict::Unknown).then_some(*self != Verdict::NotEntailed)
    }
}

/// Decides one query for any subset of the axioms.
pub struct Oracle<'p> {
    problem: &'p Problem,
    /// The searches for models of 1, 2, … objects, which all subsets share.
    searches: Vec<Ground<'p>>,
}

impl<'p> Oracle<'p> {
    pub fn new(problem: &'p Problem) -> Self {
        Oracle { problem, searches: Vec::new() }
    }

    pub fn decide(&mut self, axioms: &[usize]) -> Verdict {
        let mut chase = Chase::new(self.problem, axioms);
        for (witnesses, mut sizes) in EFFORTS {
            match chase.run(witnesses) {
                Verdict::Unknown if !sizes.any(|size| self.has_countermodel(axioms, size)) => {}
                Verdict::Unknown => return Verdict::NotEntailed,
                verdict => return verdict,
            }
        }
        Verdict::Unknown
    }

    /// What the chase alone finds with its least effort.
    pub fn glance(&self, axioms: &[usize]) -> Verdict {
        Chase::new(self.problem, axioms).run(EFFORTS[0].0)
    }

    pub fn has_countermodel(&mut self, axioms: &[usize], size: usize) -> bool {
        // A larger size would only be harder.
        if self.searches.iter().take(size).any(Ground::has_given_up) {
            return false;
        }
        while self.searches.len() < size {
            self.searches.push(models::of_size(self.problem, self.searches.len() + 1));
        }
        self.searches[size - 1].solve(axioms) == Verdict::NotEntailed
    }
}

/// Whether `axioms` entail `query`, if the oracle can tell.
pub fn entails(axioms: &[Tree], query: &Tree) -> Option<bool> {
    let all: Vec<usize> = (0..axioms.len()).collect();
    Oracle::new(&Problem::new(axioms, query)).decide(&all).answer()
}

/// Whether no fewer than all of `axioms` entail `query`, if the oracle can tell.
pub fn needs_each(axioms: &[Tree], query: &Tree) -> Option<bool> {
    let problem = Problem::new(axioms, query);
    let mut oracle = Oracle::new(&problem);
    (0..axioms.len()).try_fold(true, |so_far, left_out| {
        let others: Vec<usize> = (0..axioms.len()).filter(|&it| it != left_out).collect();
        Some(so_far && !oracle.decide(&others).answer()?)
    })
}
