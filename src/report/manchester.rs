//! The printer for Manchester syntax.

pub(super) use crate::ontology::printable;
pub(super) use crate::write::manchester::{Piece, pieces, plain};
