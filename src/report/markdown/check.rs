//! A check as a comment on a pull request: what matters most first, so that a cut loses least.

use std::io::{self, Write};

use super::axiom_line;
use super::explanation::{write_steps, write_why_not};
use super::inline::{linked, small};
use super::repairs::write_obstacle;
use crate::check::{Cause, Check};
use crate::ontology::AxiomId;
use crate::report::Reporter;
use crate::report::folding::{Line, SHOWN_SUSPECTS, fold_cause, leading_causes};
use crate::report::text::captured;
use crate::report::wording::{counted, grouped, incompleteness, repairs_heading, suspects_heading};

/// GitHub's limit is in characters. So many bytes fit, however those are counted.
const COMMENT_LIMIT: usize = 65_536;
const CUT: &str = "\n**This report was cut to fit GitHub's limit of 65,536 characters.** \
                   The HTML and JSON reports have all of it.\n";
const FOLD_END: &str = "\n</details>\n";
/// What is left for the report itself.
const ROOM: usize = COMMENT_LIMIT - CUT.len() - FOLD_END.len();

pub(in crate::report) fn check(
    reporter: &Reporter,
    check: &Check,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut comment = captured(|out| write_summary(reporter, check, out))? + "\n";
    if comment.len() > ROOM {
        // No markup spans lines, so the report can end after any.
        let end = comment.as_bytes()[..ROOM].iter().rposition(|&byte| byte == b'\n');
        comment.truncate(end.map_or(0, |end| end + 1));
        return write!(out, "{comment}{CUT}");
    }
    let rest: Vec<&Cause> = leading_causes(check).flat_map(|(_, rest)| rest).collect();
    let mut fold = format!("\n<details><summary>{}</summary>\n", counted(rest.len(), "more cause"));
    let mut shown = 0;
    for (number, cause) in (check.causes.len() - rest.len() + 1..).zip(&rest) {
        let section = captured(|out| write_cause(reporter, check, number, cause, out))? + "\n";
        if comment.len() + fold.len() + section.len() > ROOM {
            break;
        }
        fold += &section;
        shown += 1;
    }
    if shown > 0 {
        comment.extend([&fold, FOLD_END]);
    }
    write!(out, "{comment}{}", if shown < rest.len() { CUT } else { "" })
}

fn write_summary(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "## elpin check {}", reporter.verdict(check))?;
    let mut notes = incompleteness(check).into_iter().chain(reporter.not_checked());
    notes.try_for_each(|note| writeln!(out, "\n> {note}"))?;
    for (number, cause) in (1..).zip(leading_causes(check).flat_map(|(leading, _)| leading)) {
        write_cause(reporter, check, number, cause, out)?;
    }
    if !check.suspects.is_empty() {
        writeln!(out, "\n### {}\n", suspects_heading(check))?;
    }
    for suspect in check.suspects.iter().take(SHOWN_SUSPECTS) {
        writeln!(
            out,
            "- **{}**: {}",
            grouped(suspect.ends),
            marked(reporter, check, suspect.axiom)
        )?;
    }
    if let Some(obstacle) = &check.repairs.obstacle {
        writeln!(out)?;
        write_obstacle(reporter, obstacle, out)?;
    }
    if !check.repairs.repairs.is_empty() {
        writeln!(out, "\n### {}\n", repairs_heading(&check.repairs))?;
        for (number, repair) in (1..).zip(&check.repairs.repairs) {
            writeln!(out, "{number}. Remove {}", counted(repair.axioms.len(), "axiom"))?;
            for &axiom in &repair.axioms {
                writeln!(out, "   - {}", marked(reporter, check, axiom))?;
            }
        }
        writeln!(out, "\n`elpin repair` shows what each would lose, and writes a patch.")?;
    }
    Ok(())
}

fn write_cause(
    reporter: &Reporter,
    check: &Check,
    number: usize,
    cause: &Cause,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (causes, heading) = (grouped(check.causes.len()), reporter.cause(cause, linked));
    writeln!(out, "\n### Cause {} of {causes}: {heading}\n", grouped(number))?;
    if let Some(why_not) = &cause.why_not {
        return write_why_not(reporter, cause.failure.query, why_not, out);
    } else if let Some(steps) = &cause.steps {
        return write_steps(reporter, steps, |axiom| marked(reporter, check, axiom), out);
    }
    fold_cause(reporter.ontology, check, cause).into_iter().try_for_each(|line| match line {
        Line::Axiom(axiom) => writeln!(out, "- {}", marked(reporter, check, axiom)),
        Line::Run { classes, axioms } => {
            let places = small(&reporter.places_of_run(axioms));
            writeln!(out, "- {} {places}", reporter.run_as(&classes, linked))
        }
    })
}

fn marked(reporter: &Reporter, check: &Check, axiom: AxiomId) -> String {
    let new = if check.is_new(axiom) { "**NEW** " } else { "" };
    let trusted = if check.is_trusted(axiom) { " (trusted)" } else { "" };
    format!("{new}{}{trusted}", axiom_line(reporter, axiom))
}
