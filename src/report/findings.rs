//! The failures of a check, each pinned to a line, for the formats that CI systems read.

use std::cmp::Reverse;
use std::io;

use super::manchester::plain;
use super::{Reporter, text};
use crate::check::{Cause, Check, Failure};
use crate::ontology::AxiomId;

/// Failures that are listed when the work stopped before their roots were known.
const UNEXPLAINED: usize = 100;

/// A file, and a line in it if one is known.
pub(super) type Spot<'a> = (&'a str, Option<u32>);

pub(super) struct Finding<'a> {
    pub failure: &'a Failure,
    pub heading: String,
    /// The lines that the text report has under the heading.
    pub details: String,
    /// Empty if none was found.
    pub mina: &'a [AxiomId],
    /// The axiom of the MinA that is likeliest to be wrong.
    pub culprit: Option<AxiomId>,
    /// Of the culprit, or else of the broken rule, or else the main document.
    pub spot: Spot<'a>,
}

impl Finding<'_> {
    pub fn message(&self) -> String {
        format!("{}\n{}", self.heading, self.details).trim_end().into()
    }
}

impl<'o> Reporter<'o> {
    pub(super) fn main_spot(&self) -> Spot<'o> {
        (&self.ontology.files()[0], None)
    }

    /// Where an axiom is first stated.
    pub(super) fn spot(&self, axiom: AxiomId) -> Spot<'o> {
        self.ontology.sources(axiom).next().map_or(self.main_spot(), |it| (it.file, it.line))
    }

    /// One for each cause. A check that failed has at least one.
    pub(super) fn findings<'a>(&'a self, check: &'a Check) -> io::Result<Vec<Finding<'a>>> {
        let unexplained = |failure: &'a Failure| Finding {
            failure,
            heading: self.failure(failure, 0, plain),
            details: String::new(),
            mina: &[],
            culprit: None,
            spot: match &failure.source {
                Some((file, line)) => (file, Some(*line)),
                None => self.main_spot(),
            },
        };
        if check.failed && check.causes.is_empty() {
            let mut failures: Vec<&Failure> = check.failures.iter().collect();
            failures.sort_by_key(|failure| failure.is_old);
            return Ok(failures.into_iter().take(UNEXPLAINED).map(unexplained).collect());
        }
        let explained = |cause: &'a Cause| {
            let (bare, mina) = (unexplained(&cause.failure), cause.mina.as_deref().unwrap_or(&[]));
            let culprit = self.culprit(check, mina);
            Ok(Finding {
                heading: self.cause(cause, plain),
                details: text::cause_lines(self, check, cause)?,
                mina,
                culprit,
                spot: culprit.map_or(bare.spot, |axiom| self.spot(axiom)),
                ..bare
            })
        };
        check.causes.iter().map(explained).collect()
    }

    /// New axioms come first, then those that are edited here rather than imported, then those of
    /// the best repair, then the leading suspects.
    fn culprit(&self, check: &Check, mina: &[AxiomId]) -> Option<AxiomId> {
        let rank = |&axiom: &AxiomId| {
            let repair = check.repairs.repairs.iter().position(|it| it.axioms.contains(&axiom));
            let is_imported = self.spot(axiom).0 != self.main_spot().0;
            let ends = Reverse(failures_ended(check, axiom));
            (!check.is_new(axiom), is_imported, repair.unwrap_or(usize::MAX), ends)
        };
        mina.iter().copied().filter(|&axiom| !check.is_trusted(axiom)).min_by_key(rank)
    }
}

/// The number of failures that removing this axiom alone would end.
pub(super) fn failures_ended(check: &Check, axiom: AxiomId) -> usize {
    check.suspects.iter().find(|it| it.axiom == axiom).map_or(0, |it| it.ends)
}
