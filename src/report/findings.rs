//! The failures of a check, each pinned to a line, for the formats that CI systems read.

use super::outline::proof::Layout;
use super::outline::{Block, check::reasons};
use super::render::text::quoted;
use super::{Reporter, verdict};
use crate::check::{Cause, Check, Failure};
use crate::ontology::AxiomId;

/// Failures that are listed when the work stopped before their roots were known. Most are probably
/// inherited, so more would only bury the verdict.
const UNEXPLAINED: usize = 100;

/// A file, and a line in it if one is known.
pub(super) type Spot<'a> = (&'a str, Option<u32>);

/// Its words are made on demand, since most formats have room for few of many thousands.
pub(super) struct Finding<'a> {
    reporter: &'a Reporter<'a>,
    check: &'a Check,
    pub cause: Option<&'a Cause>,
    pub failure: &'a Failure,
    /// Empty if none was found.
    pub mina: &'a [AxiomId],
    /// The axiom of the MinA that is likeliest to be wrong.
    pub culprit: Option<AxiomId>,
    /// Of the culprit, or else of the broken rule, or else the main document.
    pub spot: Spot<'a>,
}

impl Finding<'_> {
    pub fn heading(&self) -> String {
        self.block().line.to_string()
    }

    /// The heading, and the lines that the text report has under it.
    pub fn message(&self) -> String {
        let reasons = self
            .cause
            .into_iter()
            .flat_map(|it| reasons(self.reporter, self.check, it, Layout::Flat));
        quoted(&[self.block().with(reasons)])
    }

    fn block(&self) -> Block {
        Block::heading(match self.cause {
            Some(cause) => verdict::cause(self.reporter, self.check, cause),
            None => verdict::failure(self.reporter, self.check, self.failure),
        })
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

    pub(super) fn rule_spot<'a>(&'a self, source: &'a Option<(String, u32)>) -> Spot<'a> {
        source.as_ref().map_or(self.main_spot(), |(file, line)| (file, Some(*line)))
    }

    /// One for each cause. A check that failed has at least one.
    pub(super) fn findings<'a>(&'a self, check: &'a Check) -> Vec<Finding<'a>> {
        let finding = |failure: &'a Failure, cause: Option<&'a Cause>| {
            let mina = cause.and_then(|it| it.mina.as_deref()).unwrap_or_default();
            let culprit = cause.and_then(|it| it.culprit);
            let spot = culprit.map_or(self.rule_spot(&failure.source), |axiom| self.spot(axiom));
            Finding { reporter: self, check, cause, failure, mina, culprit, spot }
        };
        if check.failed && check.causes.is_empty() {
            let mut failures: Vec<&Failure> = check.failures.iter().collect();
            failures.sort_by_key(|failure| failure.is_old);
            return failures.into_iter().take(UNEXPLAINED).map(|it| finding(it, None)).collect();
        }
        check.causes.iter().map(|cause| finding(&cause.failure, Some(cause))).collect()
    }
}

/// The number of failures that removing this axiom alone would end.
pub(super) fn failures_ended(check: &Check, axiom: AxiomId) -> usize {
    check.suspects.iter().find(|it| it.axiom == axiom).map_or(0, |it| it.ends)
}
