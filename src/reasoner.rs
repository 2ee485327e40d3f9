//! The facade over the calculus and the services.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::benchmark::{self, QuerySample, SampleOptions};
use crate::budget::{Budget, Halt, Stop};
use crate::check::{self, Check, CheckOptions};
use crate::diff::{self, Diff, DiffOptions};
use crate::dl::{self, Dl};
use crate::el::El;
use crate::explain::{self, Encoding, ExplainOptions, Explanation, Steps};
use crate::layered::Layered;
use crate::ontology::{AxiomId, Ontology, Query};
use crate::reason::{Classification, Coverage, Held, Reduction, Theory, classification};
use crate::repair::{self, RepairOptions, Repairs};

/// How much of OWL 2 is reasoned with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Logic {
    /// OWL 2 EL, as far as ELK goes.
    #[default]
    El,
    /// All of OWL 2 DL: also inverses, `only`, unions, negation, cardinalities, nominals and data.
    Dl,
}

impl Logic {
    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Logic::El => "el",
            Logic::Dl => "dl",
        }
    }

    /// The axioms of an ontology that it leaves out, or uses only in part.
    pub fn coverage(self, ontology: &Ontology) -> Coverage {
        match self {
            Logic::El => ontology.coverage(),
            Logic::Dl => dl::coverage(ontology),
        }
    }
}

/// Answers queries about one ontology.
///
/// It derives only what a query can reach and keeps that for the next, so one reasoner should serve
/// all queries, also those that are made after it. Threads can share it.
///
/// # Panics
///
/// Its methods may panic on a [`Query`] of another ontology.
#[derive(Debug)]
pub struct Reasoner<'o> {
    theory: Theory<'o>,
}

impl Reasoner<'static> {
    /// As [`Reasoner::new`], for an [`Ontology`] that it then owns, or an [`Arc`] that it shares.
    pub fn owning(ontology: impl Into<Arc<Ontology>>) -> Self {
        Self::owning_with_logic(ontology, Logic::El)
    }

    /// As [`Reasoner::with_logic`], for an [`Ontology`] that it then owns, or an [`Arc`] that it shares.
    pub fn owning_with_logic(ontology: impl Into<Arc<Ontology>>, logic: Logic) -> Self {
        Self::holding(Held::Shared(ontology.into()), logic)
    }
}

impl<'o> Reasoner<'o> {
    /// Indexes the ontology's axioms for [`Logic::El`].
    pub fn new(ontology: &'o Ontology) -> Self {
        Self::with_logic(ontology, Logic::El)
    }

    /// Indexes the ontology's axioms for a logic.
    pub fn with_logic(ontology: &'o Ontology, logic: Logic) -> Self {
        Self::holding(Held::Borrowed(ontology), logic)
    }

    fn holding(ontology: Held<'o>, logic: Logic) -> Self {
        let el = El::new(&ontology, ontology.axioms().collect());
        let dl = Dl::new(ontology.axioms().collect());
        let theory = match logic {
            Logic::El => Theory::new(ontology, Box::new(el)).backed_by(Box::new(dl)),
            Logic::Dl => {
                Theory::new(ontology, Box::new(Layered { fast: Arc::new(el), full: Arc::new(dl) }))
            }
        };
        Self { theory }
    }

    /// The ontology, which makes the queries and names the axioms of the answers.
    pub fn ontology(&self) -> &Ontology {
        &self.theory.ontology
    }

    pub(crate) fn theory(&self) -> &Theory<'o> {
        &self.theory
    }

    /// Whether a query is derived. `true` is certain; [`Reasoner::explain`] tells whether `false` is.
    pub fn entails(&self, query: Query, budget: &Budget) -> Result<bool, Stop> {
        self.theory.entails(query, &mut budget.start()).map_err(Halt::stop)
    }

    /// Derives at once, and in parallel, what these queries will need. This is never required.
    pub fn prepare(&self, queries: &[Query], budget: &Budget) -> Result<(), Stop> {
        self.theory.entails_each(queries, &mut budget.start()).map(drop).map_err(Halt::stop)
    }

    /// Classifies the ontology, in parallel.
    pub fn classify(&self, budget: &Budget) -> Result<Classification<'_>, Stop> {
        classification::classify(&self.theory, &mut budget.start()).map_err(Halt::stop)
    }

    /// Finds MinAs of a query: minimal sets of axioms that entail it.
    pub fn explain(&self, query: Query, options: &ExplainOptions, budget: &Budget) -> Explanation {
        let mut minas = Vec::new();
        let explanation = self.explain_each(query, options, budget, |mina| {
            minas.push(mina.to_vec());
            ControlFlow::Continue(())
        });
        Explanation { minas, ..explanation }
    }

    /// As [`Reasoner::explain`], but hands each MinA to `visit` as it is found, and keeps none.
    /// `visit` can end the search, which then stops with [`Stop::Interrupt`].
    pub fn explain_each(
        &self,
        query: Query,
        options: &ExplainOptions,
        budget: &Budget,
        mut visit: impl FnMut(&[AxiomId]) -> ControlFlow<()>,
    ) -> Explanation {
        explain::explain(&self.theory, query, options, &mut budget.start(), &mut visit)
    }

    /// Derives a query step by step from some axioms, which are usually a MinA of it. `None` means
    /// that they do not entail it.
    pub fn steps(
        &self,
        query: Query,
        axioms: &[AxiomId],
        budget: &Budget,
    ) -> Result<Option<Steps>, Stop> {
        explain::steps_of(&self.theory, query, axioms, &[], &mut budget.start()).map_err(Halt::stop)
    }

    /// Encodes a query, unless it is not entailed.
    pub fn encode(
        &self,
        query: Query,
        reduction: Reduction,
        budget: &Budget,
    ) -> Result<Option<Encoding>, Stop> {
        explain::encode(&self.theory, query, reduction, &mut budget.start()).map_err(Halt::stop)
    }

    /// Tests the ontology and explains what fails. `baseline` is an earlier version of it.
    pub fn check(
        &self,
        options: &CheckOptions,
        baseline: Option<Ontology>,
        budget: &Budget,
    ) -> Check {
        self.check_since(options, baseline.as_ref(), budget)
    }

    /// As [`Reasoner::check`], with a baseline that can then serve [`Reasoner::diff`] too.
    pub fn check_since(
        &self,
        options: &CheckOptions,
        baseline: Option<&Ontology>,
        budget: &Budget,
    ) -> Check {
        check::check(&self.theory, options, baseline, &mut budget.start())
    }

    /// Finds the direct subsumptions gained and lost since an earlier version, and the edits behind them.
    pub fn diff(&self, baseline: &Ontology, options: &DiffOptions, budget: &Budget) -> Diff {
        diff::diff(&self.theory, baseline, options, &mut budget.start())
    }

    /// Finds repairs by implicit hitting sets, on one formula for all the unwanted entailments.
    pub fn repair(&self, options: &RepairOptions, budget: &Budget) -> Repairs {
        repair::repair(&self.theory, options, &mut budget.start())
    }

    /// Draws queries for a benchmark. The budget is for the whole run.
    pub fn sample(&self, options: SampleOptions, budget: &Budget) -> Result<QuerySample, Stop> {
        benchmark::sample(&self.theory, options, &mut budget.start()).map_err(Halt::stop)
    }
}
