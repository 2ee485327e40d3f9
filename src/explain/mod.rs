//! Why a query is entailed: its MinAs, and the steps of one of them.

mod early;
mod encoding;
mod one_proof;
mod proof_order;
mod search;
mod second_look;
mod steps;

use std::time::Duration;

pub use encoding::Encoding;
pub(crate) use encoding::encode;
pub(crate) use one_proof::{mina_of, shrink};
pub(crate) use search::{explain, first_mina, search};
pub(crate) use steps::steps_of;
pub use steps::{Step, Steps};

use crate::budget::Stop;
use crate::horn::Count;
use crate::ontology::{AxiomId, Query};
use crate::pinpoint::{Engine, Extractor};
use crate::reason::{LeftOut, Reduction, WhyNot};

/// How many MinAs are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Amount {
    /// At most so many: the smallest, unless finding those would take noticeably longer.
    Limit(usize),
    /// Every one, in no particular order.
    All,
    /// Only their number.
    Count,
}

impl Default for Amount {
    fn default() -> Self {
        Amount::Limit(5)
    }
}

/// What [`Reasoner::explain`](crate::Reasoner::explain) looks for, and how.
///
/// The side conditions choose among the MinAs: a result is always a minimal set that entails the
/// query, and `smallest` is the least of those that meet the conditions.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ExplainOptions {
    /// How many.
    pub amount: Amount,
    /// With [`Amount::Limit`]: insist on the smallest, or with `weights` the cheapest.
    pub smallest: bool,
    /// Positive weights of axioms. The others weigh 1.
    pub weights: Vec<(AxiomId, f64)>,
    /// Axioms that are taken for granted, and so are left out of every MinA.
    pub trusted: Vec<AxiomId>,
    /// Only MinAs with none of these axioms.
    pub avoid: Vec<AxiomId>,
    /// Only MinAs with exactly one axiom of each list. A list of one is an axiom that must be used.
    pub exactly_one: Vec<Vec<AxiomId>>,
    /// Break the first MinA into steps.
    pub steps: bool,
    /// With [`Amount::All`]: leave the axioms of each MinA in any order, which is several times faster.
    pub unordered: bool,
    /// The algorithm.
    pub engine: Engine,
    /// How a proof is shrunk to a MinA.
    pub extractor: Extractor,
    /// How much of the encoding the engine gets.
    pub reduction: Reduction,
    /// Give the engine the formula as it is traced, as the published algorithms get it.
    pub no_simplify: bool,
    /// How many queries share the allowance for a look beyond EL, if this is one of many.
    pub batch: usize,
}

/// The answer to one query.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// What was asked.
    pub query: Query,
    /// `None` if the work stopped before that was known.
    pub entailed: Option<bool>,
    /// Why there are or may be more MinAs than were found.
    pub stopped: Option<Stop>,
    /// The number of MinAs found.
    pub count: Count,
    /// The axioms of each are in the order in which a proof uses them.
    pub minas: Vec<Vec<AxiomId>>,
    /// Whether it is proven that `minas` are the cheapest of all, in rising order.
    pub is_smallest_first: bool,
    /// The first MinA step by step, if that was asked for and there was time.
    pub steps: Option<Steps>,
    /// What could change this answer.
    pub left_out: LeftOut,
    /// Whether a query that [`Logic::El`](crate::Logic::El) does not derive was found to be entailed by a
    /// brief look with [`Logic::Dl`](crate::Logic::Dl).
    pub is_entailed_beyond_el: bool,
    /// If a limit ended the listing or the counting: the axioms that are in every MinA, in order.
    pub common: Option<Vec<AxiomId>>,
    /// Likewise a smallest MinA, or with weights a cheapest, if that was quick to prove.
    pub smallest: Option<Vec<AxiomId>>,
    /// Where the time went.
    pub stats: Stats,
    pub(crate) amount: Amount,
    /// Whether side conditions may have left MinAs out.
    pub(crate) has_conditions: bool,
    pub(crate) why_not: Option<WhyNot>,
}

impl Explanation {
    /// Whether it is proven that OWL 2's Direct Semantics gives the same answer.
    pub fn is_exact(&self) -> bool {
        self.left_out.is_exact()
    }

    /// Whether every MinA was found.
    pub fn is_complete(&self) -> bool {
        self.stopped.is_none()
    }
}

/// The sizes and times of one query.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Stats {
    /// Deriving what had not been derived for earlier queries.
    pub saturation: Duration,
    /// Encoding.
    pub tracing: Duration,
    /// Simplification, enumeration, and whatever the caller did with each MinA.
    pub enumeration: Duration,
    /// Breaking the first MinA into steps.
    pub steps: Duration,
    /// From the start until a MinA was known.
    pub first_mina: Option<Duration>,
    /// The clauses of the encoding.
    pub clauses: usize,
    /// The axioms in the encoding.
    pub axioms: usize,
    /// The engine that finished, or that was asked for if none did.
    pub engine: Engine,
}
