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
use crate::check::{Cause, Check};
use crate::ontology::{AxiomId, Query};
use crate::reason::WhyNot;

/// The indented lines that explain a cause, for the formats that quote them.
pub(super) fn cause_lines(reporter: &Reporter, check: &Check, cause: &Cause) -> io::Result<String> {
    captured(|out| check::write_cause(reporter, check, cause, out))
}

/// The hints about what does not follow, for the formats that quote them.
pub(super) fn hint_lines(
    reporter: &Reporter,
    query: Query,
    why_not: &WhyNot,
) -> io::Result<String> {
    captured(|out| explanation::write_why_not(reporter, query, why_not, "", out))
}

/// What `write` writes, without the last line's end.
pub(super) fn captured(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<String> {
    let mut bytes = Vec::new();
    write(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).trim_end().into())
}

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
