//! The parts of axioms in a report: what is guilty in a cause, and what a repair spares.

use super::{Block, abridged};
use crate::laconic::{Laconic, Part, Weakening};
use crate::ontology::AxiomId;
use crate::report::line::{Line, Span};
use crate::report::{Reporter, lengths};
use crate::write::manchester::marked;

/// An axiom, in which what a MinA does not need is marked as spare.
pub(super) fn shaded(reporter: &Reporter, axiom: AxiomId, laconic: Option<&Laconic>) -> Line {
    let Some(laconic) = laconic.filter(|it| !it.is_whole(axiom)) else {
        return reporter.expression(reporter.ontology.term(axiom));
    };
    let stretch = |(piece, is_guilty)| match Line::of_pieces(vec![piece]) {
        line if is_guilty => Span::Axiom(line),
        line => Span::Spare(line),
    };
    Line(marked(reporter.ontology, axiom, laconic).into_iter().map(stretch).collect())
}

/// Nothing if the axiom is needed whole.
pub(super) fn guilty_parts(
    reporter: &Reporter,
    axiom: AxiomId,
    laconic: Option<&Laconic>,
) -> Option<Block> {
    let laconic = laconic.filter(|it| !it.is_whole(axiom))?;
    let parts = laconic.parts.iter().filter(|part| part.of == axiom);
    let parts = parts.map(|part| reporter.expression_in(&laconic.terms, part.term));
    Some(Block::bullet(Line::of("guilty part: ") + Line::joined(parts, "; ")))
}

/// The parts in place of their axioms, each with the source of the whole.
pub(super) fn laconic_mina(reporter: &Reporter, laconic: &Laconic) -> Vec<Block> {
    let item = |part: &Part| {
        let line = reporter.expression_in(&laconic.terms, part.term) + reporter.source(part.of);
        Block::bullet(if laconic.is_whole(part.of) { line } else { line + " (part)" })
    };
    laconic.parts.iter().map(item).collect()
}

/// Each axiom, with what goes of it and what stays.
pub(super) fn weakened(reporter: &Reporter, weakening: &Weakening) -> Vec<Block> {
    abridged(&weakening.removed, lengths::AXIOMS, |&axiom| {
        let list = |lead: &'static str, parts: &[Part]| {
            let parts: Vec<&Part> = parts.iter().filter(|part| part.of == axiom).collect();
            abridged(parts, lengths::EXAMPLES, |part| {
                Block::bullet(Line::of(lead) + reporter.expression_in(&weakening.terms, part.term))
            })
        };
        let item = Block::bullet(reporter.axiom_line(axiom));
        match list("keep: ", &weakening.kept) {
            kept if kept.is_empty() => item.with([Block::bullet("drop all of it")]),
            kept => item.with(list("drop: ", &weakening.dropped)).with(kept),
        }
    })
}
