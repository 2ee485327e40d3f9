//! Results as one self-contained page: its data as JSON, and the scripts that draw it.

mod data;

use std::io::{self, Write};

use serde_json::{Value, json};

use self::data::Tables;
use super::json::serialized;
use super::outline::{self, Block};
use super::wording::grouped;
use super::{Reporter, verdict};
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
    include_str!("runs.js"),
    include_str!("proof.js"),
    include_str!("overlap.js"),
    include_str!("page.js"),
);

/// Suspects, and the losses of each repair: more than anyone scrolls through.
const LISTED: usize = 200;
/// Failures and causes, among which a user searches for a class. So many lines are about a megabyte.
const LISTED_FAILURES: usize = 10_000;

pub(super) fn explanation(
    reporter: &Reporter,
    explanation: &Explanation,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut tables = Tables::new(reporter);
    let case = tables.explained(explanation);
    let conditions = "Only the MinAs that meet the conditions were looked for.";
    let notes = [
        Some(Block::paragraph(outline::explanation::outcome(explanation))),
        explanation.has_conditions.then(|| Block::caveat(conditions)),
        cut(case["minas"].as_array().map_or(0, Vec::len), explanation.minas.len(), "MinAs"),
        outline::explanation::caveat(reporter, explanation),
    ];
    let page = json!({
        "command": "explain",
        "title": reporter.claim(explanation.query).to_string(),
        "notes": spelled(notes.into_iter().flatten()),
        "exact": explanation.is_exact(),
        "cases": [case],
    });
    let trusted = trusted_in(std::slice::from_ref(explanation));
    write(tables.complete(page, |_| false, |axiom| trusted.contains(&axiom)), out)
}

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let mut tables = Tables::new(reporter);
    let mut cases = Vec::new();
    for cause in check.causes.iter().take(LISTED_FAILURES) {
        if !tables.has_room() {
            break;
        }
        cases.push(json!({
            "title": verdict::cause(reporter, check, cause).to_string(),
            "missing": cause.failure.kind == FailureKind::Missing,
            "minas": cause.mina.iter().map(|mina| tables.numbers(mina)).collect::<Value>(),
            "culprit": cause.culprit.map(|axiom| tables.number(axiom)),
            "complete": false,
            "smallest": cause.is_smallest && check.is_exact(),
            "steps": cause.steps.as_ref().map(|steps| tables.steps(steps)),
            "hints": tables.hints(cause.failure.query, cause.why_not.as_ref()),
        }));
    }
    let mut notes = verdict::caveats(reporter, check);
    notes.extend(cut(cases.len(), check.causes.len(), "causes"));
    let diagnosis = diagnosis(reporter, &mut tables, &check.repairs, check.is_exact(), &mut notes);
    let suspects = check.suspects.iter().take(LISTED);
    let failures = check.failures.iter().take(LISTED_FAILURES);
    let page = json!({
        "command": "check",
        "title": verdict::verdict(reporter, check),
        "notes": spelled(notes),
        "exact": check.is_exact(),
        "passed": check.passed,
        "cases": cases,
        "failureCount": check.failures.len(),
        "failures": failures.map(|it| verdict::failure(reporter, check, it).to_string()).collect::<Value>(),
        "suspectsHeading": outline::check::suspects_heading(check),
        "suspects": suspects.map(|it| json!([tables.number(it.axiom), it.ends])).collect::<Value>(),
        "diagnosis": diagnosis,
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
    let outcome = repairs.obstacle.is_none().then(|| outline::repairs::outcome(repairs));
    let caveat = outline::repairs::caveat(reporter, repairs);
    let mut notes: Vec<Block> = outcome.map(Block::paragraph).into_iter().chain(caveat).collect();
    let diagnosis = diagnosis(reporter, &mut tables, repairs, repairs.is_exact(), &mut notes);
    let unwanted = repairs.unwanted.iter().take(LISTED_FAILURES);
    let page = json!({
        "command": "repair",
        "title": outline::repairs::title(repairs),
        "notes": spelled(notes),
        "exact": repairs.is_exact(),
        "cases": proofs.iter().map(|it| tables.explained(it)).collect::<Value>(),
        "failureCount": repairs.unwanted.len(),
        "failures": unwanted.map(|&it| reporter.claim(it).to_string()).collect::<Value>(),
        "diagnosis": diagnosis,
    });
    let mut trusted = trusted_in(proofs);
    trusted.extend(obstacle_axioms(repairs));
    write(tables.complete(page, |_| false, |axiom| trusted.contains(&axiom)), out)
}

fn diagnosis(
    reporter: &Reporter,
    tables: &mut Tables,
    repairs: &Repairs,
    is_exact: bool,
    notes: &mut Vec<Block>,
) -> Value {
    let mut found = Vec::new();
    for repair in repairs.repairs.iter().filter(|repair| !repair.axioms.is_empty()) {
        if !found.is_empty() && (!tables.has_room() || found.len() == LISTED) {
            notes.extend(cut(found.len(), repairs.repairs.len(), "repairs"));
            break;
        }
        let lost = repair.lost.iter().flatten().take(LISTED);
        found.push(json!({
            "axioms": tables.numbers(&repair.axioms),
            "lostCount": repair.lost.as_ref().map(Vec::len),
            "lost": lost.map(|&query| reporter.ontology.query_text(query)).collect::<Value>(),
        }));
    }
    let obstacle = |it| outline::repairs::obstacle(reporter, it, is_exact).line.to_string();
    json!({
        "unwantedCount": repairs.unwanted.len(),
        "heading": outline::repairs::heading(repairs, is_exact),
        "repairs": found,
        "noLoss": outline::repairs::no_loss(repairs),
        "loses": outline::repairs::loses(repairs),
        "conflicts": tables.sets(&repairs.conflicts),
        "obstacle": repairs.obstacle.as_ref().map(obstacle),
        "obstacleAxioms": tables.numbers(obstacle_axioms(repairs)),
    })
}

fn cut(shown: usize, all: usize, things: &str) -> Option<Block> {
    (shown < all).then(|| {
        let (shown, all) = (grouped(shown), grouped(all));
        Block::caveat(format!(
            "This page has {shown} of the {all} {things}. The JSON report has all."
        ))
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
        let mina: HashSet<&AxiomId> = mina.iter().collect();
        trusted.extend(used.filter(|axiom| !mina.contains(axiom)));
    }
    trusted
}

fn spelled(notes: impl IntoIterator<Item = Block>) -> Value {
    let items = |note: &Block| note.body.iter().map(|it| it.line.to_string()).collect::<Value>();
    notes
        .into_iter()
        .map(|note| json!({"text": note.line.to_string(), "items": items(&note)}))
        .collect()
}

fn write(page: Value, out: &mut dyn Write) -> io::Result<()> {
    // Without "<", nothing in the data can end its element.
    let data = serialized(&page).replace('<', r"\u003c");
    let shell = TEMPLATE.replacen("{{style}}", STYLE, 1).replacen("{{script}}", SCRIPT, 1);
    out.write_all(shell.replacen("{{data}}", &data, 1).as_bytes())
}
