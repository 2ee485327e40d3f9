//! Axioms and ontologies as text: printers, patches, repaired copies and extracts.

mod cuts;
mod diff;
pub(crate) mod extract;
pub(crate) mod functional;
pub(crate) mod manchester;
pub(crate) mod patch;
mod rdf;
mod remains;
pub(crate) mod removal;
mod restate;

pub use extract::{ExtractError, extract_syntax};
pub use removal::RemovalError;
