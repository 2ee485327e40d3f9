//! The report of a check as text: causes first, and short enough to read.

use std::io::{self, Write};

use super::axiom_line;
use super::explanation::{write_steps, write_why_not};
use super::repairs::write_obstacle;
use crate::check::{Cause, Check, FailureKind};
use crate::ontology::AxiomId;
use crate::report::Reporter;
use crate::report::folding::{Line, fold};
use crate::report::wording::{counted, grouped};

/// Causes of one kind that are explained, and further ones that are only named.
const EXPLAINED: usize = 3;
const NAMED: usize = 5;
const SHOWN_SUSPECTS: usize = 6;

pub(in crate::report) fn check(
    reporter: &Reporter,
    check: &Check,
    out: &mut dyn Write,
) -> io::Result<()> {
    writeln!(out, "{}", reporter.verdict(check))?;
    let mut number = 0;
    for causes in check
        .causes
        .chunk_by(|a, b| (a.failure.kind, a.failure.is_old) == (b.failure.kind, b.failure.is_old))
    {
        // One more takes no more room than saying that there is one more.
        let (explained, rest) =
            causes.split_at(if causes.len() <= EXPLAINED + 1 { causes.len() } else { EXPLAINED });
        for cause in explained {
            number += 1;
            writeln!(
                out,
                "\nCause {number} of {}: {}",
                grouped(check.causes.len()),
                heading(reporter, cause)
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
                .try_for_each(|cause| writeln!(out, "  {}", heading(reporter, cause)))?;
            if rest.len() > NAMED {
                writeln!(out, "  and {} more", grouped(rest.len() - NAMED))?;
            }
        }
    }

    if let Some(most) = check.suspects.iter().map(|suspect| suspect.ends).max() {
        writeln!(
            out,
            "\nSuspects, by how many of the {} removing that axiom alone would end:",
            counted(check.repairs.unwanted.len(), "failure")
        )?;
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
        let kind = if check.repairs.is_smallest_first { "The smallest repairs" } else { "Repairs" };
        writeln!(out, "\n{kind} (`elpin repair` shows what each would lose, and writes a patch):")?;
    }
    for (number, repair) in (1..).zip(&check.repairs.repairs) {
        for (position, &axiom) in repair.axioms.iter().enumerate() {
            let lead = if position == 0 { format!("{number}. remove") } else { "and".into() };
            writeln!(out, "  {lead:>9} {}", marked(reporter, check, axiom))?;
        }
    }
    if let Some(stop) = check.stopped.filter(|_| check.failed) {
        writeln!(out, "\nThis report is incomplete: {stop}.")?;
    }
    reporter.coverage_summary().iter().try_for_each(|summary| {
        writeln!(out, "\nNot checked: {summary}. `elpin ignored` lists them.")
    })
}

fn heading(reporter: &Reporter, cause: &Cause) -> String {
    let victims = if cause.takes_down > 0 {
        format!(", and takes down {}", counted(cause.takes_down, "more class"))
    } else {
        String::new()
    };
    format!(
        "{}{victims}{}",
        reporter.failure(&cause.failure),
        if cause.failure.is_old { " (as in the baseline)" } else { "" }
    )
}

fn write_cause(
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
    let is_shown_suspect =
        |axiom| check.suspects.iter().take(SHOWN_SUSPECTS).any(|suspect| suspect.axiom == axiom);
    for line in fold(reporter.ontology, cause.mina.as_deref().unwrap_or_default(), |it| {
        check.is_new(it) || is_shown_suspect(it)
    }) {
        match line {
            Line::Axiom(axiom) => writeln!(out, "  {}", marked(reporter, check, axiom))?,
            Line::Run { classes, axioms } => {
                let [first, last] = [classes[0], classes[classes.len() - 1]]
                    .map(|class| reporter.expression(class));
                writeln!(
                    out,
                    "  {first} SubClassOf {last}, in {} steps  [{}]",
                    axioms.len(),
                    reporter.places_of_run(axioms)
                )?;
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
