//! The group Horn formula: cone, simplification, LTUR and WCNF.

mod cone;
mod family;
mod formula;
mod groups;
mod ltur;
mod parts;
mod simplify;
mod wcnf;

pub use family::Count;
pub(crate) use family::Family;
pub(crate) use formula::{ClauseId, Formula, Var};
pub(crate) use groups::Observation;
pub use groups::{FormulaError, GroupFormula};
pub(crate) use ltur::Ltur;
pub(crate) use simplify::{Side, Simplified};
pub(crate) use wcnf::write_wcnf;
