//! The report of a check as text: causes first, and short enough to read.

use std::io::{self, Write};

use super::axiom_line;
use super::explanation::{write_steps, write_why_not};
use super::repairs::write_obstacle;
use crate::check::{Cause, Check, FailureKind};
use crate::ontology::AxiomId;
use crate::report::Reporter;
use crate::report::folding::{Line, SHOWN_SUSPECTS, fold_cause, leading_causes};
use crate::report::manchester::plain;
use crate::report::wording::{counted, grouped, incompleteness, repairs_heading, suspects_heading};

/// Causes of one kind that are named after those that are explained.
const NAMED: usize = 5;

pub(in crate::report) fn check(
    reporter: &Reporter,
    check: &Check,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{}", reporter.verdict(check))?;
    let mut number = 0;
    for (explained, rest) in leading_causes(check) {
        for cause in explained {
            number += 1;
            writeln!(
                out,
                "\nCause {number} of {}: {}",
                grouped(check.causes.len()),
                reporter.cause(cause, plain)
            )?;
            write_cause(reporter, check, cause, out)?;
        }
        if !rest.is_empty() {
            number += rest.len();
            writeln!(
                out,
                "\n{}, each with its MinA in the JSON and HTML reports:",
                counted(rest.len(), "more cause")
            )?;
            rest.iter()
                .take(NAMED)
                .try_for_each(|cause| writeln!(out, "  {}", reporter.cause(cause, plain)))?;
            if rest.len() > NAMED {
                writeln!(out, "  and {} more", grouped(rest.len() - NAMED))?;
            }
        }
    }

    if let Some(most) = check.suspects.iter().map(|suspect| suspect.ends).max() {
        writeln!(out, "\n{}:", suspects_heading(check))?;
        let width = grouped(most).len();
        for suspect in check.suspects.iter().take(SHOWN_SUSPECTS) {
            writeln!(
                out,
                "  {:>width$}  {}",
                grouped(suspect.ends),
                marked(reporter, check, suspect.axiom)
            )?;
        }
    }
    if let Some(obstacle) = &check.repairs.obstacle {
        writeln!(out)?;
        write_obstacle(reporter, obstacle, out)?;
    }
    if !check.repairs.repairs.is_empty() {
        let kind = repairs_heading(&check.repairs);
        writeln!(out, "\n{kind} (`elpin repair` shows what each would lose, and writes a patch):")?;
    }
    for (number, repair) in (1..).zip(&check.repairs.repairs) {
        for (position, &axiom) in repair.axioms.iter().enumerate() {
            let lead = if position == 0 { format!("{number}. remove") } else { "and".into() };
            writeln!(out, "  {lead:>9} {}", marked(reporter, check, axiom))?;
        }
    }
    let mut notes = incompleteness(check).into_iter().chain(reporter.not_checked());
    notes.try_for_each(|note| writeln!(out, "\n{note}"))
}

pub(super) fn write_cause(
    reporter: &Reporter,
    check: &Check,
    cause: &Cause,
    out: &mut dyn Write,
) -> io::Result<()> {
    if cause.failure.kind == FailureKind::Missing {
        return cause
            .why_not
            .iter()
            .try_for_each(|it| write_why_not(reporter, cause.failure.query, it, "  ", out));
    } else if let Some(steps) = &cause.steps {
        return write_steps(reporter, steps, "  ", out);
    }
    for line in fold_cause(reporter.ontology, check, cause) {
        match line {
            Line::Axiom(axiom) => writeln!(out, "  {}", marked(reporter, check, axiom))?,
            Line::Run { classes, axioms } => {
                let places = reporter.places_of_run(axioms);
                writeln!(out, "  {}  [{places}]", reporter.run_as(&classes, plain))?;
            }
        }
    }
    Ok(())
}

fn marked(reporter: &Reporter, check: &Check, axiom: AxiomId) -> String {
    let (new, trusted) = (
        if check.is_new(axiom) { "NEW " } else { "" },
        if check.is_trusted(axiom) { " (trusted)" } else { "" },
    );
    format!("{new}{}{trusted}", axiom_line(reporter, axiom))
}
