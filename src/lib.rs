//! Explains and repairs entailments of EL+ and OWL 2 EL ontologies.

mod collections;
mod ontology;
mod read;
mod report;

pub use ontology::{AxiomId, NameError, Ontology, Query, Source};
pub use read::{
    Loader, Location, ReadError, RemovalError, Row, Rule, Syntax, UnknownSyntax, read_queries,
    read_rules, read_text, read_weights,
};
