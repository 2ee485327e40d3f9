#![doc = include_str!("../docs/library.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod benchmark;
mod budget;
mod check;
mod collections;
mod diff;
mod dl;
mod el;
mod explain;
mod facade;
mod horn;
mod laconic;
mod layered;
mod ontology;
mod pinpoint;
mod read;
mod reason;
mod reasoner;
mod released;
mod repair;
pub mod report;
mod write;

/// The version of horned-owl whose model [`Ontology::from_horned`] takes.
pub use horned_owl;
#[allow(unused_imports)]
pub use {
    benchmark::*, budget::*, check::*, diff::*, explain::*, horn::*, laconic::*, ontology::*,
    pinpoint::*, read::*, reason::*, reasoner::*, released::*, repair::*, write::*,
};
