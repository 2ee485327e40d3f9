//! What fails in an ontology, and the causes.

mod baseline;
mod causes;
mod clashes;
mod exactness;
mod failures;
mod repairs;
mod second_look;
mod suspects;

use baseline::Baseline;

use crate::budget::{Halt, Meter, Stop};
use crate::explain::Steps;
use crate::laconic::Laconic;
use crate::ontology::{AxiomId, Ontology, Query, Term};
use crate::reason::{AllowedEquivalences, LeftOut, Theory, WhyNot, told};
use crate::repair::Repairs;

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

/// What [`Reasoner::check`](crate::Reasoner::check) tests besides consistency and satisfiability.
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
    /// Two named classes are equivalent. Of a larger set, only as many pairs fail as join its members.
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
    /// For an equivalence: the position of its set in `Check::equivalent_sets`.
    pub(crate) set: Option<usize>,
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
    /// The axiom of the MinA that is likeliest to be the mistake. It is not trusted.
    pub culprit: Option<AxiomId>,
    /// A trusted axiom of the MinA that would be blamed if it were not trusted: it is new, the whole
    /// MinA is trusted, or it is in one of the project's own components or patterns.
    pub trusted_culprit: Option<AxiomId>,
    /// Whether it is proven that no MinA is smaller.
    pub is_smallest: bool,
    /// The MinA step by step, if that was asked for and this is one of the leading causes.
    pub steps: Option<Steps>,
    /// The guilty parts of the MinA's axioms, if this is one of the leading causes and they were quick to find.
    pub laconic: Option<Laconic>,
    /// For an equivalence: all classes of its set, in order. The failure names two of them.
    pub(crate) equivalents: Vec<Term>,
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

/// The result of [`Reasoner::check`](crate::Reasoner::check).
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
    /// The roots of the failures that count: new ones first, then by how much they take down. An
    /// inconsistency has one for each independent clash.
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
    /// If it passed under [`Logic::El`](crate::Logic::El), but not exactly: the failures that a brief
    /// look with [`Logic::Dl`](crate::Logic::Dl) found.
    pub beyond_el: Vec<Failure>,
    /// Whether that look was taken, and ran to its end.
    pub is_beyond_el_complete: bool,
    pub(crate) equivalent_sets: Vec<Vec<Term>>,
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

    /// The named classes that new axioms describe, each with what it is put under.
    fn newly_told(&self, ontology: &Ontology) -> Vec<(Term, Term)> {
        self.new_axioms.iter().flatten().flat_map(|&it| told(ontology, it)).collect()
    }

    /// Whether an axiom is trusted.
    pub fn is_trusted(&self, axiom: AxiomId) -> bool {
        self.trusted.binary_search(&axiom).is_ok()
    }
}

pub(crate) fn check(
    theory: &Theory,
    options: &CheckOptions,
    baseline: Option<&Ontology>,
    meter: &mut Meter,
) -> Check {
    let mut check = Check { trusted: options.trusted.clone(), ..Check::default() };
    check.trusted.sort_unstable();
    let (earlier, mut counting) = (baseline.map(|it| Baseline::new(theory, it)), Vec::new());
    let mut outcome = judge(theory, options, earlier.as_ref(), &mut check, &mut counting, meter);
    check.failed = !counting.is_empty();
    check.passed = outcome.is_ok() && !check.failed;
    if check.failed {
        let excuses = earlier.as_ref().filter(|_| options.only_new);
        outcome = outcome
            .and_then(|()| causes::explain(theory, options, excuses, &counting, &mut check, meter));
    } else if check.passed {
        // The verdict stands, so a limit that ends the second look does not make it unfinished.
        _ = second_look::second_look(theory, options, baseline, &mut check, meter);
    }
    check.stopped = outcome.err().map(Halt::stop);
    check
}

/// Finds the failures and what was left out. Those failures that count go to `counting`, also on a halt.
fn judge(
    theory: &Theory,
    options: &CheckOptions,
    baseline: Option<&Baseline>,
    check: &mut Check,
    counting: &mut Vec<Failure>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    check.new_axioms = baseline.map(Baseline::new_axioms);
    let mut outcome = failures::find(theory, options, check, meter);
    let mut is_age_known = true;
    if let Some(baseline) = baseline {
        let marked = baseline.mark_old(&mut check.failures, meter);
        is_age_known = marked.is_ok();
        outcome = outcome.and(marked);
    }
    let counts = |failure: &&Failure| !(options.only_new && (failure.is_old || !is_age_known));
    counting.extend(check.failures.iter().filter(counts).cloned());
    outcome.and_then(|()| exactness::assess(theory, options, baseline, check, meter))
}
