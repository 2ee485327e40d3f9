//! Explains and repairs entailments of EL+ and OWL 2 EL ontologies.

mod collections;
mod ontology;
mod read;
mod report;

pub use ontology::{AxiomId, NameError, Ontology, Query, Source};
pub use read::{Loader, Location, ReadError, Syntax, UnknownSyntax, read_text};
