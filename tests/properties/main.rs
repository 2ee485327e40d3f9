//! Seeded random ontologies and Horn formulas, against an oracle and brute force.
//!
//! `ELPIN_SEEDS=N` runs N times as many cases, and `ELPIN_FAMILY` and `ELPIN_LOGIC` pick one of each.

mod brute_force;
mod case;
mod checks;
#[path = "../support/claims.rs"]
mod claims;
mod formulas;
mod hierarchies;
#[path = "../support/logic.rs"]
mod logic;
mod minas;
#[path = "../support/oracle/mod.rs"]
mod oracle;
mod random;
mod repairs;
mod runner;
mod steps;
mod yardstick;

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
