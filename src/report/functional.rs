//! The printer for functional syntax.

pub(super) use crate::write::functional::functional;
