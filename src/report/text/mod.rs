//! Results as text for a terminal.

mod check;
mod explanation;
mod repairs;

use std::io::{self, Write};

pub(super) use check::check;
pub(super) use explanation::Stream;
pub(super) use repairs::repairs;

use super::Reporter;
use super::wording::counted;
use crate::ontology::AxiomId;

fn axiom_line(reporter: &Reporter, axiom: AxiomId) -> String {
    format!("{}  [{}]", reporter.ontology.manchester(axiom), reporter.places(axiom))
}

pub(super) fn coverage(reporter: &Reporter, out: &mut dyn Write) -> io::Result<()> {
    if reporter.coverage.is_full() {
        return writeln!(out, "Every axiom is used in full.");
    }
    for (fate, constructs) in [
        ("Ignored", &reporter.coverage.ignored),
        ("Only partly used", &reporter.coverage.partly_used),
    ] {
        for (construct, axioms) in constructs {
            writeln!(out, "{fate}, for {construct}: {}", counted(axioms.len(), "axiom"))?;
            axioms
                .iter()
                .try_for_each(|&axiom| writeln!(out, "  {}", axiom_line(reporter, axiom)))?;
        }
    }
    Ok(())
}
