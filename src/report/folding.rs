//! Folds long runs of plain subclass steps in a MinA.

use crate::ontology::{AxiomId, Ontology, Op, Term};

/// A shorter run is as quick to read as its summary.
const SHORTEST_RUN: usize = 3;

pub(super) enum Line<'a> {
    Axiom(AxiomId),
    /// Each class is stated to be under the next, by the axiom at the same position.
    Run {
        classes: Vec<Term>,
        axioms: &'a [AxiomId],
    },
}

/// `stands_out` says which axioms keep a line of their own.
pub(super) fn fold<'a>(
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
