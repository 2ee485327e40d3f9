//! The axioms of a MinA as the items of a report.

use super::{Block, abridged};
use crate::ontology::AxiomId;
use crate::report::Reporter;
use crate::report::folding::Folded;
use crate::report::line::Span;
use crate::report::nesting::nested;
use crate::report::wording::grouped;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::report) enum Layout {
    /// For text, whose lines are searched and compared.
    Flat,
    Nested,
}

/// The first `shown` items, and how many more there are.
pub(super) fn proof(
    reporter: &Reporter,
    items: &[Folded],
    shown: usize,
    layout: Layout,
    block: impl Fn(AxiomId) -> Block,
) -> Vec<Block> {
    let mut blocks = abridged(items, shown, |item| match *item {
        Folded::Axiom(axiom) => block(axiom),
        Folded::Run { sub, sup, axioms } => Block::bullet(
            reporter.expression(sub)
                + Span::Keyword(" SubClassOf ".into())
                + reporter.expression(sup)
                + format!(", in {} steps", grouped(axioms.len()))
                + reporter.source_of_run(axioms),
        ),
    });
    if layout == Layout::Nested {
        let shown = shown.min(items.len());
        let more = blocks.split_off(shown);
        blocks = nested(reporter.ontology, &items[..shown], blocks);
        blocks.extend(more);
    }
    blocks
}
