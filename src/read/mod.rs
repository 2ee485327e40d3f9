//! Bytes to axioms: syntaxes, encodings, imports and revisions of git.

pub(crate) mod again;
mod annotations;
pub(crate) mod axiom;
mod catalog;
mod conflict;
mod document;
mod encoding;
mod error;
mod fast;
mod files;
mod functional;
mod git;
mod guard;
pub(crate) mod horned;
mod krss;
mod limits;
mod loader;
pub(crate) mod manchester;
mod obo;
mod obo_graphs;
mod owl_xml;
mod part;
mod prefixes;
pub(crate) mod rdf;
mod rf2;
mod rules;
mod stream;
mod syntax;
mod tables;
mod tree;
mod versions;
mod xml;

pub use error::{Location, ReadError};
#[doc(hidden)]
pub use fast::compare_readers;
pub use loader::Loader;
pub use rules::{Rule, read_any_rules, read_el_rules};
pub use stream::read_text;
pub use syntax::{Syntax, UnknownSyntax};
pub use tables::{Row, read_axiom_weights, read_queries};
pub use versions::Versions;
