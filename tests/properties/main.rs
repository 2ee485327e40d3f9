//! Seeded random ontologies and Horn formulas, against brute force.
//!
//! `ELPIN_SEEDS=N` runs N times as many cases.

mod brute_force;
mod formulas;
mod generator;
mod minas;
#[path = "../support/oracle.rs"]
mod oracle;
mod repairs;
mod steps;

use elpin::{Engine, Extractor};

const METHODS: [(Engine, Extractor); 8] = [
    (Engine::Auto, Extractor::Insertion),
    (Engine::Auto, Extractor::ProofTree),
    (Engine::Hgmus, Extractor::Insertion),
    (Engine::Hgmus, Extractor::ProofTree),
    (Engine::Daa, Extractor::Insertion),
    (Engine::Resolution, Extractor::Insertion),
    (Engine::Zdd, Extractor::Insertion),
    (Engine::Ocus, Extractor::Insertion),
];

fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count
        * std::env::var("ELPIN_SEEDS")
            .map_or(1, |factor| factor.parse().expect("ELPIN_SEEDS is a number"))
}
