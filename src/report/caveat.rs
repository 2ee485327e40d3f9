//! What a report says of an answer that is not exact: one sentence, and what could change it.
//!
//! The reasons name no logic, since what is left out depends on the calculus.

use super::line::{Line, Span};
use super::outline::{Block, abridged};
use super::wording::counted;
use super::{Reporter, lengths};
use crate::ontology::{AxiomId, Skipped, SkippedKind};
use crate::{LeftOut, Logic, Stop};

/// What may be otherwise than the report says.
#[derive(Clone, Copy)]
pub(super) enum Doubt {
    Entailment,
    Minas,
    Pass,
    Failures,
    Unwanted,
    Repairs,
    Obstacle,
    Hierarchy,
    Proof,
    Changes,
    ChangesByBaseline,
}

impl Doubt {
    fn words(self) -> &'static str {
        match self {
            Doubt::Entailment => "it may follow all the same",
            Doubt::Minas => "there may be other MinAs, and smaller ones",
            Doubt::Pass => "something may fail unseen",
            Doubt::Failures => "more may fail, and a repair may not end the failures",
            Doubt::Unwanted => "an unwanted entailment may hold unseen",
            Doubt::Repairs => "an unwanted entailment may outlast a repair",
            Doubt::Obstacle => "a repair may exist all the same",
            Doubt::Hierarchy => "more subsumptions may hold, and more classes be unsatisfiable",
            Doubt::Proof => "no MinA was found",
            Doubt::Changes => "changes may be missed, and a listed one may hold in both versions",
            Doubt::ChangesByBaseline => "the baseline may entail more",
        }
    }
}

impl Reporter<'_> {
    /// `None` if the answer is exact, or was `stopped` before that was tested and says so itself.
    pub(super) fn caveat(
        &self,
        left_out: &LeftOut,
        stopped: Option<Stop>,
        doubt: Doubt,
    ) -> Option<Block> {
        let is_untested = !left_out.is_known && matches!(stopped, None | Some(Stop::Limit));
        let skipped = self.skipped(left_out);
        let axioms = counted(left_out.axioms.len(), "axiom");
        let constructs = left_out.query_constructs.join(" and ");
        let reasons = [
            is_untested.then(|| "a limit was reached before that could be tested".into()),
            (!constructs.is_empty()).then(|| {
                format!("what was asked has {constructs}, which is only partly supported")
            }),
            (!left_out.axioms.is_empty())
                .then(|| format!("{axioms} that could matter could not be used in full")),
            (!skipped.is_empty())
                .then(|| format!("{} of the input went unread", counted(skipped.len(), "part"))),
            (left_out.in_baseline > 0).then(|| {
                let things = counted(left_out.in_baseline, "part");
                format!("{things} of the baseline that could matter could not be used in full")
            }),
        ];
        let reasons = reasons.into_iter().flatten().reduce(|a, b| format!("{a}, and {b}"))?;
        let axiom = |&axiom: &AxiomId| Block::bullet(self.axiom_line(axiom));
        let part = |part: &&Skipped| Block::bullet(self.skipped_line(part));
        let mut named = abridged(&left_out.axioms, lengths::EXAMPLES, axiom);
        // Each missing import is a whole file, and one thing to mend, so more of those are named.
        let imports = skipped.iter().take_while(|it| it.kind == SkippedKind::Import).count();
        named.extend(abridged(&skipped, imports.clamp(lengths::EXAMPLES, lengths::AXIOMS), part));
        let is_up_to_logic = !left_out.axioms.is_empty() || !constructs.is_empty();
        let advice =
            if is_up_to_logic && self.logic == Logic::El { " (try `--logic dl`)" } else { "" };
        let end = if named.is_empty() { "." } else { ":" };
        Some(
            Block::caveat(format!("Not exact: {}, since {reasons}{advice}{end}", doubt.words()))
                .with(named),
        )
    }

    /// What the readers passed over, if that bears on an answer. Missing imports come first.
    pub(super) fn skipped(&self, left_out: &LeftOut) -> Vec<&Skipped> {
        let mut skipped: Vec<&Skipped> =
            left_out.skipped.iter().map(|&at| &self.ontology.skipped()[at]).collect();
        skipped.sort_by_key(|it| it.kind != SkippedKind::Import);
        skipped
    }

    pub(super) fn skipped_line(&self, part: &Skipped) -> Line {
        Line::of(Span::Quoted(part.description.clone()))
            + Span::Source(self.linked_place(&part.file, part.line))
    }
}
