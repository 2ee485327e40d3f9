//! MUSes, MCSes and optimal subsets of a Horn formula. `docs/engines.md` is the guide to it.

// The questions.
mod cheapest;
pub(crate) mod dex;
mod enumerate;
mod groups;
mod mcses;
mod observations;
mod overview;
pub(crate) mod sequence;

// The choice of an engine.
mod algorithm;
mod auto;
mod schedule;
mod search;

// The engines.
mod daa;
mod hgmus;
mod ocus;
mod resolution;
mod zdd;

// What they are built from.
mod hitting_sets;
mod insertion;
mod maximal_model;
mod proof_tree;
mod sat;
mod set_trie;

pub(crate) use algorithm::{Algorithm, one_mus};
pub use algorithm::{Engine, Extractor};
pub(crate) use cheapest::{RankingRequest, cheapest_muses};
pub(crate) use enumerate::{Delivery, McsDemand, all_muses};
pub use groups::{Found, MusOptions, MusSummary};
pub(crate) use mcses::all_mcses;
pub(crate) use overview::overview;

use crate::budget::Halt;
use crate::horn::{Family, Side, Var};

/// Takes each set as an engine finds it.
type SetSink<'s> = &'s mut dyn FnMut(Side, &[Var]) -> Result<(), Halt>;

/// Takes families that share no set with one another.
pub(crate) type FamilySink<'s> = &'s mut dyn FnMut(Side, &Family) -> Result<(), Halt>;
