//! Bytes to axioms: syntaxes, encodings and imports.

mod axiom;
mod catalog;
mod document;
mod encoding;
mod error;
mod functional;
mod guard;
mod horned;
mod krss;
mod limits;
mod loader;
mod manchester;
mod obo;
mod owl_xml;
mod part;
mod prefixes;
mod rdf;
mod removal;
mod rf2;
mod rules;
mod stream;
mod syntax;
mod tables;
mod xml;

pub use error::{Location, ReadError};
pub use loader::Loader;
pub use removal::RemovalError;
pub use rules::{Rule, read_rules};
pub use stream::read_text;
pub use syntax::{Syntax, UnknownSyntax};
pub use tables::{Row, read_queries, read_weights};
