//! Bytes to axioms: syntaxes, encodings and imports.

mod document;
mod encoding;
mod error;
mod functional;
mod krss;
mod limits;
mod loader;
mod obo;
mod prefixes;
mod stream;
mod syntax;

pub use error::{Location, ReadError};
pub use loader::Loader;
pub use stream::read_text;
pub use syntax::{Syntax, UnknownSyntax};
