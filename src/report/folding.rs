//! What the short reports fold away: runs of plain subclass steps, and all but the leading causes.

use crate::check::{Cause, Check};
use crate::ontology::{AxiomId, Ontology, Op, Term};

/// A shorter run is as quick to read as its summary.
const SHORTEST_RUN: usize = 3;
/// Causes of one kind that lead a report.
const LEADING_CAUSES: usize = 3;
pub(super) const SHOWN_SUSPECTS: usize = 6;
pub(super) const SHOWN_UNWANTED: usize = 5;
pub(super) const SHOWN_LOSSES: usize = 5;
pub(super) const SHOWN_CONFLICTS: usize = 3;

pub(super) enum Line<'a> {
    Axiom(AxiomId),
    /// Each class is stated to be under the next, by the axiom at the same position.
    Run {
        classes: Vec<Term>,
        axioms: &'a [AxiomId],
    },
}

/// For each kind of cause, those that lead and the rest.
pub(super) fn leading_causes(check: &Check) -> impl Iterator<Item = (&[Cause], &[Cause])> {
    let kind = |cause: &Cause| (cause.failure.kind, cause.failure.is_old);
    check.causes.chunk_by(move |a, b| kind(a) == kind(b)).map(|causes| {
        // One more takes no more room than saying that there is one more.
        let fits = causes.len() <= LEADING_CAUSES + 1;
        causes.split_at(if fits { causes.len() } else { LEADING_CAUSES })
    })
}

/// The MinA of a cause. New axioms and the leading suspects keep a line of their own.
pub(super) fn fold_cause<'a>(
    ontology: &Ontology,
    check: &Check,
    cause: &'a Cause,
) -> Vec<Line<'a>> {
    fold(ontology, cause.mina.as_deref().unwrap_or_default(), |axiom| {
        check.is_new(axiom)
            || check.suspects.iter().take(SHOWN_SUSPECTS).any(|it| it.axiom == axiom)
    })
}

fn fold<'a>(
    ontology: &Ontology,
    mina: &'a [AxiomId],
    stands_out: impl Fn(AxiomId) -> bool,
) -> Vec<Line<'a>> {
    let terms = &ontology.terms;
    let plain = |axiom: AxiomId| match (
        terms.op(ontology.term(axiom)),
        terms.operands(ontology.term(axiom)),
    ) {
        (Op::SubClassOf, &[sub, sup])
            if terms.op(sub) == Op::Class && terms.op(sup) == Op::Class && !stands_out(axiom) =>
        {
            Some([sub, sup])
        }
        _ => None,
    };
    let mut lines = Vec::new();
    for axioms in mina.chunk_by(|&a, &b| plain(a).zip(plain(b)).is_some_and(|(a, b)| a[1] == b[0]))
    {
        if axioms.len() < SHORTEST_RUN {
            lines.extend(axioms.iter().copied().map(Line::Axiom));
        } else {
            let mut classes: Vec<Term> =
                axioms.iter().filter_map(|&axiom| plain(axiom)).flatten().collect();
            classes.dedup();
            lines.push(Line::Run { classes, axioms });
        }
    }
    lines
}
