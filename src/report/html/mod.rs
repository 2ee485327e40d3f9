//! Results as one self-contained page: its data as JSON, and the scripts that draw it.

mod data;

use std::io::{self, Write};

use serde_json::{Value, json};

use self::data::Tables;
use super::manchester::plain;
use super::wording::{counted, incompleteness, repairs_heading, suspects_heading};
use super::{Reporter, text};
use crate::check::{Check, FailureKind};
use crate::collections::HashSet;
use crate::explain::Explanation;
use crate::ontology::AxiomId;
use crate::repair::{Obstacle, Repairs};

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = concat!(
    include_str!("elements.js"),
    include_str!("survival.js"),
    include_str!("proof.js"),
    include_str!("overlap.js"),
    include_str!("page.js"),
);

/// Of lists that can have many thousands of entries, a page names so many.
const LISTED: usize = 200;
const LISTED_FAILURES: usize = 10_000;

pub(super) fn explanation(
    reporter: &Reporter,
    explanation: &Explanation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut tables = Tables::new(reporter);
    let conditions = "Only the MinAs that meet the conditions were looked for.";
    let page = json!({
        "command": "explain",
        "title": reporter.claim(explanation.query),
        "notes": notes([
            Some(reporter.outcome(explanation)),
            explanation.has_conditions.then(|| conditions.into()),
        ]),
        "cases": [tables.explained(explanation)?],
    });
    let trusted = trusted_in(std::slice::from_ref(explanation));
    write(tables.complete(page, |_| false, |axiom| trusted.contains(&axiom)), out)
}

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let mut tables = Tables::new(reporter);
    let mut cases = Vec::new();
    for cause in &check.causes {
        let hint = |why_not| text::hint_lines(reporter, cause.failure.query, why_not);
        cases.push(json!({
            "title": reporter.cause(cause, plain),
            "missing": cause.failure.kind == FailureKind::Missing,
            "minas": cause.mina.iter().map(|mina| tables.numbers(mina)).collect::<Value>(),
            "complete": false,
            "smallest": cause.is_smallest,
            "steps": cause.steps.as_ref().map(|steps| tables.steps(steps)),
            "hints": cause.why_not.as_ref().map(hint).transpose()?,
        }));
    }
    let suspects = check.suspects.iter().take(LISTED);
    let failures = check.failures.iter().take(LISTED_FAILURES);
    let page = json!({
        "command": "check",
        "title": reporter.verdict(check),
        "notes": notes([incompleteness(check)]),
        "passed": check.passed,
        "cases": cases,
        "failureCount": check.failures.len(),
        "failures": failures.map(|it| reporter.failure(it, 0, plain)).collect::<Value>(),
        "suspectsHeading": suspects_heading(check),
        "suspects": suspects.map(|it| json!([tables.number(it.axiom), it.ends])).collect::<Value>(),
        "diagnosis": diagnosis(reporter, &mut tables, &check.repairs),
    });
    write(tables.complete(page, |it| check.is_new(it), |it| check.is_trusted(it)), out)
}

pub(super) fn repairs(
    reporter: &Reporter,
    repairs: &Repairs,
    proofs: &[Explanation],
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut tables = Tables::new(reporter);
    let outcome = match &repairs.obstacle {
        Some(_) => "No repair exists.".into(),
        None => reporter.repair_outcome(repairs),
    };
    let unwanted = &repairs.unwanted;
    let page = json!({
        "command": "repair",
        "title": format!("To end {}", counted(unwanted.len(), "unwanted entailment")),
        "notes": [outcome],
        "cases": proofs.iter().map(|it| tables.explained(it)).collect::<io::Result<Value>>()?,
        "failureCount": unwanted.len(),
        "failures": unwanted.iter().take(LISTED_FAILURES).map(|&it| reporter.claim(it)).collect::<Value>(),
        "diagnosis": diagnosis(reporter, &mut tables, repairs),
    });
    let mut trusted = trusted_in(proofs);
    trusted.extend(obstacle_axioms(repairs));
    write(tables.complete(page, |_| false, |axiom| trusted.contains(&axiom)), out)
}

fn diagnosis(reporter: &Reporter, tables: &mut Tables, repairs: &Repairs) -> Value {
    let mut found = Vec::new();
    for repair in repairs.repairs.iter().filter(|repair| !repair.axioms.is_empty()) {
        let lost = repair.lost.iter().flatten().take(LISTED);
        found.push(json!({
            "axioms": tables.numbers(&repair.axioms),
            "lostCount": repair.lost.as_ref().map(Vec::len),
            "lost": lost.map(|&query| reporter.ontology.query_text(query)).collect::<Value>(),
        }));
    }
    json!({
        "unwantedCount": repairs.unwanted.len(),
        "heading": repairs_heading(repairs),
        "repairs": found,
        "conflicts": repairs.conflicts.iter().map(|it| tables.numbers(it)).collect::<Value>(),
        "obstacle": repairs.obstacle.as_ref().map(|obstacle| reporter.obstacle(obstacle)),
        "obstacleAxioms": tables.numbers(obstacle_axioms(repairs)),
    })
}

fn obstacle_axioms(repairs: &Repairs) -> &[AxiomId] {
    match &repairs.obstacle {
        Some(Obstacle::Trusted(_, axioms)) => axioms,
        _ => &[],
    }
}

/// The axioms that steps use and their MinA leaves out.
fn trusted_in(explanations: &[Explanation]) -> HashSet<AxiomId> {
    let mut trusted = HashSet::default();
    for explanation in explanations {
        let Some((steps, mina)) = explanation.steps.as_ref().zip(explanation.minas.first()) else {
            continue;
        };
        let used = steps.as_slice().iter().flat_map(|step| &step.axioms);
        trusted.extend(used.filter(|axiom| !mina.contains(axiom)));
    }
    trusted
}

fn notes(notes: impl IntoIterator<Item = Option<String>>) -> Value {
    notes.into_iter().flatten().collect()
}

fn write(page: Value, out: &mut dyn Write) -> io::Result<()> {
    // Without "<", nothing in the data can end its element.
    let data = page.to_string().replace('<', r"\u003c");
    let shell = TEMPLATE.replacen("{{style}}", STYLE, 1).replacen("{{script}}", SCRIPT, 1);
    out.write_all(shell.replacen("{{data}}", &data, 1).as_bytes())
}
