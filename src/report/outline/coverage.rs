//! The lists of all that is not used in full, whatever the question.

use super::Block;
use crate::report::Reporter;
use crate::report::wording::counted;

/// A line, and the items under it. These are made one by one, since they may be most of the ontology.
pub(in crate::report) type List<'a> = (Block, Box<dyn Iterator<Item = Block> + 'a>);

pub(in crate::report) fn lists<'a>(reporter: &'a Reporter) -> Vec<List<'a>> {
    let (coverage, skipped) = (reporter.constructs(), reporter.ontology.skipped());
    let mut lists: Vec<List> = Vec::new();
    for (fate, constructs) in
        [("Ignored", &coverage.ignored), ("Only partly used", &coverage.partly_used)]
    {
        for (construct, axioms) in constructs {
            let heading = format!("{fate}, for {construct}: {}", counted(axioms.len(), "axiom"));
            let items = axioms.iter().map(|&axiom| Block::bullet(reporter.axiom_line(axiom)));
            lists.push((Block::heading(heading), Box::new(items)));
        }
    }
    if !skipped.is_empty() {
        let heading = format!("Not read: {} of the input", counted(skipped.len(), "part"));
        let items = skipped.iter().map(|part| Block::bullet(reporter.skipped_line(part)));
        lists.push((Block::heading(heading), Box::new(items)));
    }
    if lists.is_empty() {
        lists
            .push((Block::paragraph("Every axiom is used in full."), Box::new(std::iter::empty())));
    }
    lists
}
