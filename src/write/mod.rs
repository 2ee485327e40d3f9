//! Axioms and ontologies as text: printers, patches and repaired copies.

mod cuts;
mod diff;
pub(crate) mod functional;
pub(crate) mod manchester;
pub(crate) mod patch;
mod rdf;
pub(crate) mod removal;

pub use removal::RemovalError;
