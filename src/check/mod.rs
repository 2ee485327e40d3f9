//! What fails in an ontology, and the causes.

mod causes;
mod failures;
mod suspects;

use crate::budget::{Budget, Halt, Stop};
use crate::explain::Steps;
use crate::ontology::{AxiomId, Ontology, Query};
use crate::reason::{LeftOut, Reasoner, WhyNot};
use crate::repair::Repairs;

/// Which equivalences between named classes pass. The values and the default are ROBOT's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum AllowedEquivalences {
    /// Every one.
    #[default]
    #[cfg_attr(feature = "cli", value(alias = "true"))]
    All,
    /// Those that an axiom states.
    AssertedOnly,
    /// None at all.
    #[cfg_attr(feature = "cli", value(alias = "false"))]
    None,
}

/// An axiom that must, or must not, follow.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Expectation {
    /// The axiom.
    pub query: Query,
    /// Whether it must follow.
    pub must_follow: bool,
    /// The file and the line that ask for it, if any do.
    pub source: Option<(String, u32)>,
}

impl Expectation {
    /// An expectation without a source.
    pub fn new(query: Query, must_follow: bool) -> Self {
        Self { query, must_follow, source: None }
    }
}

/// What [`Reasoner::check`] tests besides consistency and satisfiability.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// Which equivalences pass.
    pub equivalences: AllowedEquivalences,
    /// Axioms that must, or must not, follow.
    pub expectations: Vec<Expectation>,
    /// Axioms that are never blamed or removed.
    pub trusted: Vec<AxiomId>,
    /// With a baseline: pass unless something fails that did not fail there.
    pub only_new: bool,
    /// Break the MinAs of the leading causes into steps.
    pub steps: bool,
}

/// The ways to fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum FailureKind {
    /// The ontology has no model. Nothing else is then tested.
    Inconsistency,
    /// A class can have no instance.
    UnsatisfiableClass,
    /// Nothing can have a property.
    UnsatisfiableProperty,
    /// Two named classes are equivalent.
    Equivalence,
    /// An axiom follows that must not.
    Forbidden,
    /// An axiom that must follow does not.
    Missing,
}

/// One thing that fails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// How it fails.
    pub kind: FailureKind,
    /// The entailment that is at fault, or is missing.
    pub query: Query,
    /// The file and the line of the expectation that it breaks.
    pub source: Option<(String, u32)>,
    /// Whether it fails in the baseline too.
    pub is_old: bool,
}

/// A failure that is not just inherited from another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cause {
    /// The failure itself.
    pub failure: Failure,
    /// The number of other classes that are unsatisfiable through this one.
    pub takes_down: usize,
    /// A small MinA, trusted axioms included. A missing entailment has none, nor has a cause that
    /// there was no time for.
    pub mina: Option<Vec<AxiomId>>,
    /// Whether it is proven that no MinA is smaller.
    pub is_smallest: bool,
    /// The MinA step by step, if that was asked for and this is one of the leading causes.
    pub steps: Option<Steps>,
    /// For an equivalence: all classes of its set, in order. The failure names two of them.
    #[allow(dead_code)]
    pub(crate) equivalents: Vec<crate::ontology::Term>,
    pub(crate) why_not: Option<WhyNot>,
}

/// An axiom with the number of failures that its removal alone would end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suspect {
    /// It is not trusted.
    pub axiom: AxiomId,
    /// At least 1.
    pub ends: usize,
}

/// The result of [`Reasoner::check`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Check {
    /// Whether every test was finished and nothing failed. Under `only_new`, old failures pass.
    pub passed: bool,
    /// Whether some failure counts. If the check did not pass without this, it could not finish.
    pub failed: bool,
    /// `None` if the work stopped before that was known.
    pub consistent: Option<bool>,
    /// Everything that fails, by kind.
    pub failures: Vec<Failure>,
    /// The roots of the failures that count: new ones first, then by how much they take down.
    pub causes: Vec<Cause>,
    /// The leading ten: new axioms first, then by how many failures they would end.
    pub suspects: Vec<Suspect>,
    /// The smallest few repairs of all the failures that count and that removal can end.
    pub repairs: Repairs,
    /// The axioms that the baseline lacks, in order, if there is a baseline.
    pub new_axioms: Option<Vec<AxiomId>>,
    /// The trusted axioms, in order.
    pub trusted: Vec<AxiomId>,
    /// What could change this answer.
    pub left_out: LeftOut,
    /// The expectations that were not derived, but could follow from what was left out.
    pub undecided: Vec<Expectation>,
    /// Why the tests or the explanations were cut short.
    pub stopped: Option<Stop>,
}

impl Check {
    /// Whether it is proven that OWL 2's Direct Semantics gives the same answer.
    pub fn is_exact(&self) -> bool {
        self.left_out.is_exact()
    }

    /// Whether an axiom is new since the baseline.
    pub fn is_new(&self, axiom: AxiomId) -> bool {
        self.new_axioms.as_ref().is_some_and(|new| new.binary_search(&axiom).is_ok())
    }

    /// Whether an axiom is trusted.
    pub fn is_trusted(&self, axiom: AxiomId) -> bool {
        self.trusted.binary_search(&axiom).is_ok()
    }
}

impl Reasoner<'_> {
    /// Tests the ontology and explains what fails. `baseline` is an earlier version of it.
    pub fn check(
        &self,
        options: &CheckOptions,
        baseline: Option<Ontology>,
        budget: &Budget,
    ) -> Check {
        let mut check = Check { trusted: options.trusted.clone(), ..Check::default() };
        check.trusted.sort_unstable();
        let meter = &mut budget.start();
        let mut outcome = failures::find(self, options, &mut check, meter);
        let mut is_age_known = true;
        if let Some(baseline) = baseline {
            let compared = failures::compare(self.ontology, baseline, &mut check, meter);
            is_age_known = compared.is_ok();
            outcome = outcome.and(compared);
        }
        let counts = |failure: &&Failure| !(options.only_new && (failure.is_old || !is_age_known));
        let failures: Vec<Failure> = check.failures.iter().filter(counts).cloned().collect();
        check.failed = !failures.is_empty();
        check.passed = outcome.is_ok() && !check.failed;
        if check.failed {
            outcome =
                outcome.and_then(|()| causes::explain(self, options, &failures, &mut check, meter));
        }
        check.left_out = self.left_out();
        check.repairs.left_out = self.left_out();
        check.stopped = outcome.err().map(Halt::stop);
        check
    }
}
