//! What the short reports fold away: runs of plain subclass steps, and all but the leading causes.

use super::lengths::{EXPLAINED_CAUSES, SHORTEST_RUN, SUSPECTS};
use crate::check::{Cause, Check};
use crate::ontology::{AxiomId, Ontology, Op, Term};

pub(super) enum Folded<'a> {
    Axiom(AxiomId),
    /// Axioms between named classes that lead, one after another, from `sub` up to `sup`.
    Run {
        sub: Term,
        sup: Term,
        axioms: &'a [AxiomId],
    },
}

/// For each kind of cause, those that lead and the rest.
pub(super) fn leading_causes(check: &Check) -> impl Iterator<Item = (&[Cause], &[Cause])> {
    let kind = |cause: &Cause| (cause.failure.kind, cause.failure.is_old);
    check.causes.chunk_by(move |a, b| kind(a) == kind(b)).map(|causes| {
        // One more takes no more room than saying that there is one more.
        let fits = causes.len() <= EXPLAINED_CAUSES + 1;
        causes.split_at(if fits { causes.len() } else { EXPLAINED_CAUSES })
    })
}

/// The MinA of a cause. The culprit, new axioms and the leading suspects keep a line of their own.
pub(super) fn fold_cause<'a>(
    ontology: &Ontology,
    check: &Check,
    cause: &'a Cause,
) -> Vec<Folded<'a>> {
    fold(ontology, cause.mina.as_deref().unwrap_or_default(), |axiom| {
        [cause.culprit, cause.trusted_culprit].contains(&Some(axiom))
            || check.is_new(axiom)
            || check.suspects.iter().take(SUSPECTS).any(|it| it.axiom == axiom)
    })
}

pub(super) fn fold<'a>(
    ontology: &Ontology,
    mina: &'a [AxiomId],
    stands_out: impl Fn(AxiomId) -> bool,
) -> Vec<Folded<'a>> {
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
        match (plain(axioms[0]), plain(axioms[axioms.len() - 1])) {
            (Some([sub, _]), Some([_, sup])) if axioms.len() >= SHORTEST_RUN => {
                lines.push(Folded::Run { sub, sup, axioms });
            }
            _ => lines.extend(axioms.iter().copied().map(Folded::Axiom)),
        }
    }
    lines
}
