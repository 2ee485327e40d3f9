#![doc = include_str!("../docs/library.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod budget;
mod check;
mod collections;
mod explain;
mod horn;
mod ontology;
mod pinpoint;
mod read;
mod reason;
mod repair;
pub mod report;

pub use budget::{Budget, Cancel, Stop};
pub use check::{
    AllowedEquivalences, Cause, Check, CheckOptions, Expectation, Failure, FailureKind, Suspect,
};
pub use explain::{
    Amount, Encoding, ExplainOptions, Explanation, QuerySample, Reduction, SampleOptions, Stats,
    Step, Steps,
};
pub use horn::{Count, FormulaError, GroupFormula};
/// The version of horned-owl whose model [`Ontology::from_horned`] takes.
pub use horned_owl;
pub use ontology::{AxiomId, NameError, Ontology, Query, Source, UnsupportedQuery};
pub use pinpoint::{Engine, Extractor, Found, MusOptions, MusSummary};
pub use read::{
    Loader, Location, ReadError, RemovalError, Row, Rule, Syntax, UnknownSyntax, read_queries,
    read_rules, read_text, read_weights,
};
pub use reason::{Classification, Coverage, Reasoner};
pub use repair::{Obstacle, Repair, RepairOptions, Repairs};
