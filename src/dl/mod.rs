//! The calculus for OWL 2 DL: SROIQ with data. `docs/dl.md` explains it.
//!
//! `normalise` turns axioms into clauses. `search` decides them, and records each inference in
//! `proofs`. `hierarchy`, `refuter`, `completion` and `lemmas` put it to use.

mod atoms;
mod calculus;
mod clauses;
mod completion;
mod data;
mod hierarchy;
mod lemmas;
mod normalise;
mod proofs;
mod prover;
mod refuter;
mod roles;
mod search;
#[cfg(test)]
mod tests;
mod theory;

pub(crate) use calculus::{Dl, coverage};
