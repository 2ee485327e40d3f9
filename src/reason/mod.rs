//! Services over any calculus: the hierarchy, roots, equivalences, losses and why not.

mod allowance;
mod calculus;
pub(crate) mod classification;
mod encoded;
pub(crate) mod equivalences;
pub(crate) mod forbidden;
mod left_out;
pub(crate) mod losses;
pub(crate) mod roots;
mod theory;
mod told;
pub(crate) mod why_not;

pub(crate) use allowance::allowance;
pub use calculus::Reduction;
pub(crate) use calculus::{
    Assumptions, Attempt, AxiomFilter, Calculus, Dependencies, Description, Encoder, Extent,
    FormulaRequest, Inquiry, Prover, WordedFormula,
};
pub use classification::Classification;
pub(crate) use encoded::{AxiomSet, Encoded, costs};
pub use forbidden::AllowedEquivalences;
pub use left_out::{Coverage, LeftOut};
pub(crate) use theory::{Held, Theory};
pub(crate) use told::told;
pub(crate) use why_not::WhyNot;
