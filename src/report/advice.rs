//! What another option would make of a result: allow its failures, blame what is trusted, or see further.

use super::line::Line;
use super::outline::{Block, abridged};
use super::wording::{counted, grouped};
use super::{Reporter, lengths, verdict};
use crate::check::{Cause, Check, FailureKind};
use crate::collections::IndexSet;
use crate::ontology::{AxiomId, Op};

/// What the brief look beyond EL found, if it found anything.
pub(super) fn beyond_el(reporter: &Reporter, check: &Check) -> Option<Block> {
    let least = if check.is_beyond_el_complete { "" } else { "at least " };
    let kinds = check.beyond_el.chunk_by(|a, b| a.kind == b.kind).map(|same| {
        let (verb, ending) = if same.len() == 1 { ("is", "s") } else { ("are", "") };
        let so_many = |noun| format!("{least}{}", counted(same.len(), noun));
        match same[0].kind {
            FailureKind::Inconsistency => "the ontology is inconsistent".into(),
            FailureKind::UnsatisfiableClass => format!("{} {verb} unsatisfiable", so_many("class")),
            FailureKind::UnsatisfiableProperty => {
                format!("{} {verb} unsatisfiable", so_many("property"))
            }
            FailureKind::Equivalence => format!("{} hold{ending}", so_many("equivalence")),
            FailureKind::Forbidden | FailureKind::Missing => {
                format!("{} {verb} broken", so_many("rule"))
            }
        }
    });
    let mut found = kinds.reduce(|a, b| format!("{a} and {b}"))?;
    found[..1].make_ascii_uppercase();
    let failure = |it| Block::bullet(verdict::failure(reporter, check, it));
    let named = abridged(&check.beyond_el, lengths::EXAMPLES, failure);
    Some(Block::caveat(format!("{found} beyond EL: run with `--logic dl`.")).with(named))
}

/// The options that would let failures of a check pass.
pub(super) fn allowances(reporter: &Reporter, check: &Check) -> Vec<Block> {
    let mut advice = Vec::new();
    let is_equivalence = |it: &&Cause| it.failure.kind == FailureKind::Equivalence;
    let mut equivalences = check.causes.iter().filter(is_equivalence).peekable();
    if equivalences.peek().is_some() {
        let which = match equivalences.all(|it| is_asserted(reporter, it)) {
            true => "asserted-only",
            false => "all",
        };
        advice
            .push(format!("`--equivalent-classes-allowed {which}` would allow the equivalences."));
    }
    let old = check.failures.iter().filter(|it| it.is_old).count();
    // Under that option no cause is old.
    if check.causes.iter().any(|it| it.failure.is_old) {
        let old = grouped(old);
        advice.push(format!("`--only-new` would allow the {old} that failed in the baseline too."));
    }
    advice.into_iter().map(Block::paragraph).collect()
}

/// Whether one axiom makes all classes of the set equivalent in so many words.
fn is_asserted(reporter: &Reporter, cause: &Cause) -> bool {
    let Some(&[axiom]) = cause.mina.as_deref() else { return false };
    let (terms, axiom) = (&reporter.ontology.terms, reporter.ontology.term(axiom));
    terms.op(axiom) == Op::EquivalentClasses
        && cause.equivalents.iter().all(|class| terms.operands(axiom).contains(class))
}

/// That trust keeps the blame from these axioms.
pub(super) fn hidden_by_trust(
    reporter: &Reporter,
    axioms: impl IntoIterator<Item = AxiomId>,
) -> Option<Block> {
    let axioms: IndexSet<AxiomId> = axioms.into_iter().collect();
    let note = "The fault may lie in what is trusted. `--trust-imports` covers a project's own \
                components and patterns too; `--trust FOLDER` covers only one folder.";
    let named = abridged(&axioms, lengths::EXAMPLES, |&it| Block::bullet(reporter.axiom_line(it)));
    (!named.is_empty()).then(|| Block::caveat(Line::of(note)).with(named))
}
