//! Tells what is new since an earlier version of the ontology.

use std::sync::OnceLock;

use super::{Failure, FailureKind};
use crate::budget::{Halt, Meter};
use crate::ontology::{AxiomId, Ontology, Query, query};
use crate::reason::{Extent, Inquiry, LeftOut, Theory};

pub(super) struct Baseline<'a> {
    current: &'a Theory<'a>,
    ontology: &'a Ontology,
    /// Made only if something fails.
    theory: OnceLock<Theory<'a>>,
}

impl<'a> Baseline<'a> {
    pub fn new(current: &'a Theory<'a>, ontology: &'a Ontology) -> Self {
        Self { current, ontology, theory: OnceLock::new() }
    }

    /// In order.
    pub fn new_axioms(&self) -> Vec<AxiomId> {
        self.current.ontology.axioms_new_since(self.ontology)
    }

    pub fn mark_old(&self, failures: &mut [Failure], meter: &mut Meter) -> Result<(), Halt> {
        if failures.is_empty() {
            return Ok(());
        }
        let queries: Vec<Query> = failures.iter().map(|it| self.translated(it)).collect();
        for (failure, holds) in
            failures.iter_mut().zip(self.theory().entails_each(&queries, meter)?)
        {
            failure.is_old = holds != (failure.kind == FailureKind::Missing);
        }
        Ok(())
    }

    /// How many things left out of the baseline could have given it what is said to be missing there
    /// too. Any other old failure is an entailment, and so is proven.
    pub fn doubts(&self, failures: &[Failure], meter: &mut Meter) -> Result<usize, Halt> {
        let mut left_out = LeftOut::nothing();
        for failure in failures.iter().filter(|it| it.is_old && it.kind == FailureKind::Missing) {
            let inquiry = Inquiry::Query(self.translated(failure));
            left_out.join(&self.theory().left_out(inquiry, Extent::Whole, meter)?);
        }
        Ok(left_out.axioms.len() + left_out.skipped.len())
    }

    fn translated(&self, failure: &Failure) -> Query {
        query::ask_too(self.ontology, &self.current.ontology, failure.query)
    }

    fn theory(&self) -> &Theory<'a> {
        self.theory.get_or_init(|| self.current.of(self.ontology))
    }
}
