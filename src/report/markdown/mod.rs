//! Results as GitHub-flavoured Markdown.

mod check;
mod explanation;
mod inline;
mod repairs;

pub(super) use check::check;
pub(super) use explanation::explanation;
pub(super) use repairs::repairs;

use self::inline::{linked, small};
use super::Reporter;
use crate::ontology::AxiomId;

fn axiom_line(reporter: &Reporter, axiom: AxiomId) -> String {
    let text = reporter.expression_as(reporter.ontology.term(axiom), linked);
    format!("{text} {}", small(&reporter.places(axiom)))
}

fn axiom_list(reporter: &Reporter, axioms: &[AxiomId]) -> String {
    axioms.iter().map(|&axiom| format!("- {}\n", axiom_line(reporter, axiom))).collect()
}
