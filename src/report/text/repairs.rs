//! Repairs as text.

use std::io::{self, Write};

use super::axiom_line;
use crate::repair::{Obstacle, Repairs};
use crate::report::Reporter;
use crate::report::folding::{SHOWN_CONFLICTS, SHOWN_LOSSES, SHOWN_UNWANTED};
use crate::report::wording::{counted, grouped};

pub(in crate::report) fn repairs(
    reporter: &Reporter,
    repairs: &Repairs,
    out: &mut dyn Write,
) -> io::Result<()> {
    if !repairs.unwanted.is_empty() {
        writeln!(out, "To end {}:", counted(repairs.unwanted.len(), "unwanted entailment"))?;
        abridged(&repairs.unwanted, SHOWN_UNWANTED, "  ", out, |&query| reporter.claim(query))?;
        writeln!(out)?;
    }
    if let Some(obstacle) = &repairs.obstacle {
        return write_obstacle(reporter, obstacle, out);
    }
    for (number, repair) in (1..).zip(&repairs.repairs).filter(|_| !repairs.unwanted.is_empty()) {
        writeln!(out, "Repair {number}: remove {}", counted(repair.axioms.len(), "axiom"))?;
        repair
            .axioms
            .iter()
            .try_for_each(|&axiom| writeln!(out, "  {}", axiom_line(reporter, axiom)))?;
        match repair.lost.as_deref() {
            Some([]) => writeln!(out, "  No other subsumption is lost.")?,
            Some(lost) => {
                writeln!(out, "  It also loses {}:", counted(lost.len(), "subsumption"))?;
                abridged(lost, SHOWN_LOSSES, "    ", out, |&query| {
                    reporter.ontology.query_text(query)
                })?;
            }
            None => {}
        }
        writeln!(out)?;
    }
    let mut conflicts: Vec<_> = repairs.conflicts.iter().collect();
    conflicts.sort_by_key(|conflict| conflict.len());
    for (number, conflict) in (1..).zip(conflicts).take(SHOWN_CONFLICTS) {
        writeln!(
            out,
            "Conflict {number} of {} met: one of these must go",
            grouped(repairs.conflicts.len())
        )?;
        conflict
            .iter()
            .try_for_each(|&axiom| writeln!(out, "  {}", axiom_line(reporter, axiom)))?;
        writeln!(out)?;
    }
    writeln!(out, "{}", reporter.repair_outcome(repairs))
}

pub(super) fn write_obstacle(
    reporter: &Reporter,
    obstacle: &Obstacle,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{}", reporter.obstacle(obstacle))?;
    let Obstacle::Trusted(_, axioms) = obstacle else { return Ok(()) };
    axioms.iter().try_for_each(|&axiom| writeln!(out, "  {}", axiom_line(reporter, axiom)))
}

fn abridged<T>(
    items: &[T],
    shown: usize,
    indent: &str,
    out: &mut dyn Write,
    line: impl Fn(&T) -> String,
) -> io::Result<()> {
    items.iter().take(shown).try_for_each(|item| writeln!(out, "{indent}{}", line(item)))?;
    if items.len() > shown {
        writeln!(out, "{indent}and {} more", grouped(items.len() - shown))
    } else {
        Ok(())
    }
}
