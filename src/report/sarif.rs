//! A check as SARIF 2.1.0: a result for each cause, at its likeliest culprit.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Reporter;
use super::findings::{Finding, Spot};
use super::functional::functional;
use super::links::file_uri;
use super::wording::incompleteness;
use crate::check::{Check, FailureKind};

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const UNFINISHED: &str = "unfinished";

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let findings = reporter.findings(check)?;
    let mut results: Vec<Value> = findings.iter().map(|it| result(reporter, check, it)).collect();
    // Many readers look at nothing but the results, and take none for a pass.
    if !check.passed && !check.failed {
        results.push(json!({
            "ruleId": UNFINISHED,
            "level": "error",
            "message": message(&reporter.verdict(check)),
            "locations": [location(reporter.main_spot())],
        }));
    }
    let notes = [("error", incompleteness(check)), ("note", reporter.not_checked())];
    let notifications: Value = notes
        .into_iter()
        .filter_map(|(level, note)| Some(json!({"level": level, "message": message(&note?)})))
        .collect();
    let log = json!({
        "$schema": SCHEMA,
        "version": "2.1.0",
        "runs": [{
            "tool": {"driver": {"name": "elpin", "version": env!("CARGO_PKG_VERSION"), "rules": rules()}},
            "invocations": [{
                "executionSuccessful": check.stopped.is_none(),
                "toolExecutionNotifications": notifications,
            }],
            "results": results,
        }],
    });
    writeln!(out, "{log:#}")
}

fn rules() -> Value {
    let rules = [
        (FailureKind::Inconsistency.name(), "The ontology is inconsistent"),
        (FailureKind::UnsatisfiableClass.name(), "A class can have no instance"),
        (FailureKind::UnsatisfiableProperty.name(), "Nothing can have a property"),
        (FailureKind::Equivalence.name(), "Two named classes are equivalent"),
        (FailureKind::Forbidden.name(), "An axiom follows that must not"),
        (FailureKind::Missing.name(), "An axiom that must follow does not"),
        (UNFINISHED, "The check could not finish"),
    ];
    rules
        .into_iter()
        .map(|(id, text)| json!({"id": id, "shortDescription": {"text": text}}))
        .collect()
}

fn result(reporter: &Reporter, check: &Check, finding: &Finding) -> Value {
    let related = |(id, &axiom): (usize, _)| {
        let mut related = location(reporter.spot(axiom));
        related["id"] = id.into();
        related["message"] = message(&reporter.ontology.manchester(axiom));
        related
    };
    let (terms, entailment) = reporter.ontology.spelled(finding.failure.query);
    let mut result = json!({
        "ruleId": finding.failure.kind.name(),
        "level": "error",
        "message": message(&finding.message()),
        "locations": [location(finding.spot)],
        "relatedLocations": (1..).zip(finding.mina).map(related).collect::<Value>(),
        // An alert keeps its identity when lines move or labels change.
        "partialFingerprints": {"entailment/v1": functional(&terms, entailment)},
    });
    if check.new_axioms.is_some() {
        result["baselineState"] = if finding.failure.is_old { "unchanged" } else { "new" }.into();
    }
    result
}

/// Code scanning needs a line, so a file as a whole is given by its first.
fn location((file, line): Spot) -> Value {
    json!({"physicalLocation": {
        "artifactLocation": {"uri": file_uri(file)},
        "region": {"startLine": line.unwrap_or(1)},
    }})
}

/// Even plain messages have `[links](1)` and `{0}` placeholders.
fn message(text: &str) -> Value {
    let text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    json!({"text": text.replace('{', "{{").replace('}', "}}")})
}
