#![doc = include_str!("../docs/library.md")]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod benchmark;
mod budget;
mod check;
mod collections;
mod diff;
mod dl;
mod el;
mod explain;
mod facade;
mod horn;
mod laconic;
mod layered;
mod ontology;
mod pinpoint;
mod read;
mod reason;
mod reasoner;
mod released;
mod repair;
pub mod report;
mod write;

pub use benchmark::{QuerySample, SampleOptions};
pub use budget::{Budget, Cancel, Stop};
pub use check::{Cause, Check, CheckOptions, Expectation, Failure, FailureKind, Suspect};
pub use diff::{Change, ChangeGroup, ChangeKind, Diff, DiffOptions, Direction};
pub use explain::{Amount, Encoding, ExplainOptions, Explanation, Stats, Step, Steps};
pub use horn::{Count, FormulaError, GroupFormula};
/// The version of horned-owl whose model [`Ontology::from_horned`] takes.
pub use horned_owl;
pub use laconic::{Laconic, Part, Weakening};
pub use ontology::{
    AxiomId, NameError, Ontology, Query, Skipped, SkippedKind, Source, UnsupportedQuery,
};
pub use pinpoint::{Engine, Extractor, Found, MusOptions, MusSummary};
#[doc(hidden)]
pub use read::compare_readers;
pub use read::{
    Loader, Location, ReadError, Row, Rule, Syntax, UnknownSyntax, Versions, read_any_rules,
    read_axiom_weights, read_el_rules, read_queries, read_text,
};
pub use reason::{AllowedEquivalences, Classification, Coverage, LeftOut, Reduction};
pub use reasoner::{Logic, Reasoner};
pub use released::{read_rules, read_weights};
pub use repair::{Guard, Obstacle, Repair, RepairOptions, Repairs};
pub use write::{ExtractError, RemovalError, extract_syntax};
