//! Manchester syntax: documents of frames, and single axioms as people type them.

mod axioms;
mod expressions;
mod frames;
mod lexer;
mod parser;
mod rules;
mod sentence;

pub(super) use frames::read;
pub(super) use parser::Vocabulary;
pub(super) use sentence::read_axiom;

// What a printer must know to write axioms that can be typed back.
pub(crate) use self::{
    expressions::FACETS, parser::bare_datatype, rules::VARIABLES, sentence::is_reserved,
};
