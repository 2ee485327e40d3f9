//! The two looks of an outline.

pub(super) mod comment;
mod escape;
pub(super) mod markdown;
pub(super) mod text;
