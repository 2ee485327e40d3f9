//! The group Horn formula: cone, simplification, LTUR and WCNF. `docs/engines.md` is the guide to it.

mod cone;
mod family;
mod formula;
mod groups;
mod ltur;
#[cfg(test)]
pub(crate) mod naive;
mod parts;
mod simplify;
mod wcnf;

pub use family::Count;
pub(crate) use family::{BranchId, Family};
pub(crate) use formula::{ClauseId, Formula, Var};
pub(crate) use groups::Observation;
pub use groups::{FormulaError, GroupFormula};
pub(crate) use ltur::Ltur;
pub(crate) use simplify::{Effort, Side, Simplified};
pub(crate) use wcnf::write_wcnf;
