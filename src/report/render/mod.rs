//! The looks of an outline.

pub(super) mod comment;
mod escape;
pub(super) mod markdown;
pub(super) mod page;
pub(super) mod terminal;
pub(super) mod text;
