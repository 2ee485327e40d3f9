//! Repairs as Markdown.

use std::io::{self, Write};

use super::axiom_list;
use super::inline::{escaped, linked};
use crate::ontology::Query;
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
        writeln!(out, "## To end {}\n", counted(repairs.unwanted.len(), "unwanted entailment"))?;
        abridged(&repairs.unwanted, SHOWN_UNWANTED, out, |it| reporter.claim_as(it, linked))?;
        writeln!(out)?;
    }
    if let Some(obstacle) = &repairs.obstacle {
        return write_obstacle(reporter, obstacle, out);
    }
    writeln!(out, "{}", reporter.repair_outcome(repairs))?;
    for (number, repair) in (1..).zip(&repairs.repairs).filter(|_| !repairs.unwanted.is_empty()) {
        writeln!(out, "\n### Repair {number}: remove {}\n", counted(repair.axioms.len(), "axiom"))?;
        write!(out, "{}", axiom_list(reporter, &repair.axioms))?;
        match repair.lost.as_deref() {
            Some([]) => writeln!(out, "\nNo other subsumption is lost.")?,
            Some(lost) => {
                writeln!(out, "\nIt also loses {}:\n", counted(lost.len(), "subsumption"))?;
                abridged(lost, SHOWN_LOSSES, out, |it| reporter.query_as(it, linked))?;
            }
            None => {}
        }
    }
    let mut conflicts: Vec<_> = repairs.conflicts.iter().collect();
    conflicts.sort_by_key(|conflict| conflict.len());
    let met = grouped(conflicts.len());
    for (number, conflict) in (1..).zip(conflicts).take(SHOWN_CONFLICTS) {
        writeln!(out, "\n### Conflict {number} of {met} met: one of these must go\n")?;
        write!(out, "{}", axiom_list(reporter, conflict))?;
    }
    Ok(())
}

pub(super) fn write_obstacle(
    reporter: &Reporter,
    obstacle: &Obstacle,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{}", escaped(&reporter.obstacle(obstacle)))?;
    let Obstacle::Trusted(_, axioms) = obstacle else { return Ok(()) };
    write!(out, "\n{}", axiom_list(reporter, axioms))
}

fn abridged(
    queries: &[Query],
    shown: usize,
    out: &mut dyn Write,
    line: impl Fn(Query) -> String,
) -> io::Result<()> {
    let more =
        (queries.len() > shown).then(|| format!("and {} more", grouped(queries.len() - shown)));
    let lines = queries.iter().take(shown).map(|&query| line(query));
    lines.chain(more).try_for_each(|line| writeln!(out, "- {line}"))
}
