//! Manchester syntax: documents of frames, and single axioms as people type them.

mod axioms;
mod expressions;
mod frames;
mod lexer;
mod parser;
mod sentence;

pub(super) use frames::read;
pub(super) use parser::Vocabulary;
pub(super) use sentence::read_axiom;
