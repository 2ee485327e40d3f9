//! The outline of all that is not used in full, whatever the question.

use super::{Block, Outline};
use crate::report::Reporter;
use crate::report::line::Span;
use crate::report::wording::counted;

pub(in crate::report) fn outline<'a>(reporter: &'a Reporter) -> Outline<'a> {
    let coverage = reporter.constructs();
    let fates = [("Ignored", &coverage.ignored), ("Only partly used", &coverage.partly_used)];
    let constructs = fates.into_iter().flat_map(move |(fate, constructs)| {
        constructs.iter().map(move |(construct, axioms)| {
            Block::heading(format!("{fate}, for {construct}: {}", counted(axioms.len(), "axiom")))
                .with(axioms.iter().map(|&axiom| Block::bullet(reporter.axiom_line(axiom))))
        })
    });
    let skipped = reporter.ontology.skipped();
    let skipped = (!skipped.is_empty()).then(|| {
        Block::heading(format!("Not read: {} of the input", counted(skipped.len(), "part")))
            .with(skipped.iter().map(|it| Block::bullet(Span::Quoted(it.to_string()))))
    });
    let all_used =
        reporter.uses_everything().then(|| Block::paragraph("Every axiom is used in full."));
    Outline {
        title: None,
        body: Box::new(constructs.chain(skipped)),
        conclusion: all_used.into_iter().collect(),
    }
}
