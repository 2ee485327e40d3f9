//! A check as GitHub workflow commands, which annotate the axioms' lines.

use std::cmp::Reverse;
use std::io::{self, Write};

use super::findings::{Finding, Spot, failures_ended};
use super::links::workspace_path;
use super::render::text::quoted;
use super::wording::{counted, grouped};
use super::{Reporter, inert, verdict};
use crate::check::Check;
use crate::collections::IndexMap;
use crate::ontology::AxiomId;

/// GitHub shows only so many annotations of each level from one step.
const SHOWN_PER_LEVEL: usize = 10;

/// The verdict, an error at each culprit, and a warning at undecided rules and at the other axioms of
/// the causes.
pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let findings = reporter.findings(check);
    let mut errors: IndexMap<(Spot, Option<AxiomId>), Vec<&Finding>> = IndexMap::default();
    for finding in &findings {
        errors.entry((finding.spot, finding.culprit)).or_default().push(finding);
    }
    let shown = SHOWN_PER_LEVEL - 1;
    let unshown = (errors.len() > shown).then(|| {
        format!("Only {shown} of the {} lines at fault are marked.", grouped(errors.len()))
    });
    let notes = unshown
        .into_iter()
        .chain(verdict::caveats(reporter, check).into_iter().map(|it| quoted(&[it])));
    let summary =
        notes.fold(verdict::verdict(reporter, check), |summary, note| summary + "\n" + &note);
    let is_plain_pass = check.is_exact() && reporter.shared_imports.is_empty();
    let level = match (check.passed, is_plain_pass) {
        (true, true) => "notice",
        (true, false) => "warning",
        (false, _) => "error",
    };
    annotate(level, None, "elpin check", &summary, out)?;
    let mut warnings = SHOWN_PER_LEVEL - usize::from(level == "warning");
    for rule in verdict::undecided_rules(check).take(warnings) {
        let (spot, message) =
            (reporter.rule_spot(&rule.source), verdict::undecided_rule(reporter, rule));
        annotate("warning", Some(spot), "Undecided rule", &message.to_string(), out)?;
        warnings -= 1;
    }

    errors.truncate(shown);
    for (&(spot, culprit), findings) in &errors {
        let mut message = findings[0].message();
        if findings.len() > 1 {
            message += &format!("\nAnd {} here.", counted(findings.len() - 1, "more cause"));
        }
        if let Some(axiom) = culprit {
            message = format!("{}\n{message}", suspicion(reporter, check, axiom));
        }
        annotate("error", Some(spot), &findings[0].heading(), &message, out)?;
    }

    let mut accomplices: IndexMap<AxiomId, &Finding> = IndexMap::default();
    for finding in &findings {
        for &axiom in finding.mina {
            if !check.is_trusted(axiom) && !errors.keys().any(|error| error.1 == Some(axiom)) {
                accomplices.entry(axiom).or_insert(finding);
            }
        }
    }
    accomplices
        .sort_by_cached_key(|&it, _| (!check.is_new(it), Reverse(failures_ended(check, it))));
    for (&axiom, finding) in accomplices.iter().take(warnings) {
        let title = format!("Part of the cause: {}", finding.heading());
        let message = suspicion(reporter, check, axiom);
        annotate("warning", Some(reporter.spot(axiom)), &title, &message, out)?;
    }
    Ok(())
}

fn suspicion(reporter: &Reporter, check: &Check, axiom: AxiomId) -> String {
    let text = reporter.ontology.manchester(axiom);
    let failures = counted(check.repairs.unwanted.len(), "failure");
    match failures_ended(check, axiom) {
        0 => text,
        ends => {
            let (would, ends) = (verdict::would(check), grouped(ends));
            format!("{text}\nRemoving this axiom alone {would} end {ends} of {failures}.")
        }
    }
}

fn annotate(
    level: &str,
    spot: Option<Spot>,
    title: &str,
    message: &str,
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "::{level} ")?;
    if let Some((file, line)) = spot {
        write!(out, "file={},", property(&workspace_path(file)))?;
        line.iter().try_for_each(|line| write!(out, "line={line},"))?;
    }
    writeln!(out, "title={}::{}", property(title), data(message))
}

fn data(text: &str) -> String {
    text.split('\n').map(|line| inert(line).replace('%', "%25")).collect::<Vec<_>>().join("%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
