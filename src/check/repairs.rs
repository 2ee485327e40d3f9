//! The few smallest repairs after which a check passes.

use super::{AllowedEquivalences, Baseline, Check, CheckOptions, FailureKind, failures};
use crate::budget::{Halt, Meter};
use crate::collections::IndexSet;
use crate::ontology::{AxiomId, Query};
use crate::reason::{LeftOut, Theory};
use crate::repair::{RepairOptions, Repairs, Thoroughness, Uncover, diagnose};

/// Enough to show that there is a choice. `repair` lists more.
const REPAIRS: usize = 3;
/// Against an old axiom's 1: enough to break a tie, and never enough to outweigh an axiom.
const NEW_AXIOM_WEIGHT: f64 = 0.999_999;

pub(super) struct RepairSearch<'a, 'b> {
    theory: &'a Theory<'a>,
    options: &'a CheckOptions,
    /// The baseline, if what fails there may go on failing.
    excuses: Option<&'a Baseline<'b>>,
    new_axioms: Vec<AxiomId>,
    left_out: LeftOut,
    /// Whether a repair can bring failures to light.
    can_uncover: bool,
}

impl<'a, 'b> RepairSearch<'a, 'b> {
    pub fn new(
        theory: &'a Theory<'a>,
        options: &'a CheckOptions,
        excuses: Option<&'a Baseline<'b>>,
        check: &Check,
    ) -> Self {
        let hides_equivalences = check.failures.iter().any(|it| {
            matches!(it.kind, FailureKind::UnsatisfiableClass | FailureKind::Equivalence)
        });
        Self {
            theory,
            options,
            excuses,
            new_axioms: check.new_axioms.clone().unwrap_or_default(),
            left_out: check.left_out.clone(),
            can_uncover: check.consistent == Some(false)
                || options.equivalences != AllowedEquivalences::All && hides_equivalences,
        }
    }

    pub fn run(&self, unwanted: IndexSet<Query>, meter: &mut Meter) -> Repairs {
        let mut result = Repairs::default();
        result.stopped = self.search(unwanted, &mut result, meter).err().map(Halt::stop);
        Repairs { left_out: self.left_out.clone(), ..result }
    }

    fn search(
        &self,
        unwanted: IndexSet<Query>,
        result: &mut Repairs,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let mut options = RepairOptions {
            trusted: self.options.trusted.clone(),
            weights: self.new_axioms.iter().map(|&it| (it, NEW_AXIOM_WEIGHT)).collect(),
            new_axioms: self.new_axioms.clone(),
            limit: Some(REPAIRS),
            ..RepairOptions::default()
        };
        for expectation in self.options.expectations.iter().filter(|it| it.must_follow) {
            let Theory { calculus, ontology, .. } = self.theory;
            if calculus.entails_apart_from_emptiness(ontology, expectation.query, meter)? {
                options.keep.push(expectation.query);
            }
        }
        result.unwanted = unwanted.into_iter().collect();
        let uncover =
            |removed: &[AxiomId], meter: &mut Meter| self.failures_without(removed, meter);
        let uncover = self.can_uncover.then_some::<Uncover>(&uncover);
        diagnose(self.theory, &options, Thoroughness::Brief, uncover, result, meter)
    }

    /// The failures that count, and that a further removal could end.
    fn failures_without(&self, removed: &[AxiomId], meter: &mut Meter) -> Result<Vec<Query>, Halt> {
        let mut after = Check::default();
        failures::find(&self.theory.without(removed), self.options, &mut after, meter)?;
        after.failures.retain(|failure| failure.kind != FailureKind::Missing);
        if let Some(baseline) = self.excuses {
            baseline.mark_old(&mut after.failures, meter)?;
        }
        Ok(after.failures.iter().filter(|it| !it.is_old).map(|it| it.query).collect())
    }
}
