//! The EL calculus: saturation by contexts, and its rules in reverse. `docs/calculus.md` has both.

mod calculus;
mod chains;
mod context;
mod coverage;
mod encoder;
mod exactness;
mod goals;
mod hierarchy;
mod index;
mod individuals;
mod inversion;
mod lower;
mod meaning;
mod normal_form;
mod program;
mod prover;
mod role_box;
mod saturation;
mod term_map;
mod trace;

pub(crate) use calculus::El;
pub(crate) use coverage::coverage;

#[cfg(test)]
mod tests;
