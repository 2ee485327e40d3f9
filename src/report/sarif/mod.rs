//! A check as SARIF 2.1.0: a result for each cause, at its likeliest culprit.
//!
//! The properties and the limits are those of GitHub's page "SARIF support for code scanning".

mod rules;

use std::io::{self, Write};

use serde_json::{Value, json};

use super::findings::{Finding, Spot};
use super::json::{Object, exactness, list, serialized};
use super::links::file_uri;
use super::render::text::quoted;
use super::wording::grouped;
use super::{Reporter, advice, lengths, verdict};
use crate::check::{Check, Expectation};
use crate::collections::HashMap;
use crate::ontology::{AxiomId, Query};
use crate::write::functional::functional;

const SCHEMA: &str =
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
/// Code scanning keeps no more results of a run, and refuses a file with five times as many.
const RESULTS: usize = 5000;
/// It keeps 100 locations of a result, of which one is the primary.
const RELATED_LOCATIONS: usize = 99;
/// It refuses more than 10 MB after compression. Results of this size fit without any.
const RESULT_BYTES: usize = 9_000_000;

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let mut document = Object::begin(out)?;
    document.fields(&json!({"$schema": SCHEMA, "version": "2.1.0"}))?;
    list(document.key("runs")?, [check].into_iter(), |out, check| run(reporter, check, out))?;
    document.end_line()
}

fn run(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let mut run = Object::begin(out)?;
    let version = env!("CARGO_PKG_VERSION");
    run.field(
        "tool",
        json!({"driver": {"name": "elpin", "version": version, "rules": rules::all()}}),
    )?;
    let cut = results(reporter, check, &mut run)?;
    let notes = [
        ("error", verdict::incompleteness(check)),
        ("warning", cut),
        ("warning", verdict::shared_imports(reporter).map(|it| quoted(&[it]))),
        ("warning", verdict::hidden_by_trust(reporter, check).map(|it| quoted(&[it]))),
        ("warning", advice::beyond_el(reporter, check).map(|it| quoted(&[it]))),
        ("note", Some(quoted(&advice::allowances(reporter, check))).filter(|it| !it.is_empty())),
        ("note", verdict::inexactness(reporter, check).map(|it| quoted(&[it]))),
    ];
    let notification = |(level, note): (&str, Option<String>)| {
        Some(json!({"level": level, "message": {"text": escaped(&note?)}}))
    };
    let invocation = json!({
        "executionSuccessful": check.stopped.is_none(),
        "toolExecutionNotifications": notes.into_iter().filter_map(notification).collect::<Value>(),
    });
    run.field("invocations", vec![invocation])?;
    run.field("properties", exactness(reporter, &check.left_out))?;
    run.end()
}

/// Writes as many results as fit. If that is not all, it gives a sentence that says so.
fn results(reporter: &Reporter, check: &Check, run: &mut Object) -> io::Result<Option<String>> {
    let findings = reporter.findings(check);
    let mut log = Log { reporter, check, uris: HashMap::default(), hashes: HashMap::default() };
    let reservation = log.reservation();
    let wanted =
        reservation.iter().len() + findings.len() + verdict::undecided_rules(check).count();
    let (mut findings, mut rules) = (findings.iter(), verdict::undecided_rules(check));
    let others = std::iter::from_fn(|| match findings.next() {
        Some(finding) => Some(log.finding(finding)),
        None => rules.next().map(|rule| log.undecided(rule)),
    });
    let (mut written, mut bytes) = (0, 0);
    let fitting = reservation.into_iter().chain(others).take(RESULTS).map(|it| serialized(&it));
    let fitting = fitting.enumerate().take_while(|(position, result)| {
        bytes += result.len();
        bytes <= RESULT_BYTES || *position == 0
    });
    list(run.key("results")?, fitting, |out, (_, result)| {
        written += 1;
        out.write_all(result.as_bytes())
    })?;
    Ok((written < wanted).then(|| {
        let (shown, all) = (grouped(written), grouped(wanted));
        format!("This report was cut to {shown} of {all} results, to fit GitHub's limits.")
    }))
}

struct Log<'a> {
    reporter: &'a Reporter<'a>,
    check: &'a Check,
    /// Of the files so far, since finding one asks the file system.
    uris: HashMap<&'a str, String>,
    /// How often each fingerprint has been given.
    hashes: HashMap<u64, usize>,
}

impl<'a> Log<'a> {
    /// Many readers look at nothing but the results, and take none for a proven pass.
    fn reservation(&mut self) -> Option<Value> {
        let (reporter, check) = (self.reporter, self.check);
        if check.failed {
            return None;
        } else if !check.passed {
            let text = escaped(&verdict::verdict(reporter, check));
            return Some(self.result(rules::UNFINISHED, "error", text, reporter.main_spot(), ""));
        }
        let mut caveat = verdict::inexactness(reporter, check)?;
        let axioms = &check.left_out.axioms[..];
        let (links, related) = self.linked(axioms, lengths::EXAMPLES);
        let skipped = caveat.body.split_off(axioms.len().min(lengths::EXAMPLES + 1));
        let skipped = skipped.iter().map(|it| format!("\n{}", escaped(&it.line.to_string())));
        let text = escaped(&caveat.line.to_string()) + &links + &skipped.collect::<String>();
        let (level, text) = match advice::beyond_el(reporter, check) {
            Some(found) => ("warning", format!("{}\n{text}", escaped(&quoted(&[found])))),
            None => ("note", text),
        };
        let mut result = self.result(rules::INEXACT, level, text, reporter.main_spot(), "");
        result["relatedLocations"] = related;
        Some(result)
    }

    fn finding(&mut self, finding: &Finding<'a>) -> Value {
        let (links, related) = self.linked(finding.mina, RELATED_LOCATIONS);
        // Where room is short, the first sentence is shown alone.
        let text = match finding.mina {
            [] => escaped(&finding.message()),
            _ => escaped(&finding.heading()) + "." + &links,
        };
        let entailment = self.identity(finding.failure.query);
        // Which two of a set of equivalent classes stand for it depends on the order of the file.
        let classes = finding.cause.iter().flat_map(|cause| &cause.equivalents);
        let mut iris: Vec<&str> =
            classes.map(|&it| self.reporter.ontology.terms.text(it)).collect();
        iris.sort_unstable();
        let identity = if iris.is_empty() { entailment.clone() } else { iris.join(" ") };
        let mut result =
            self.result(finding.failure.kind.name(), "error", text, finding.spot, &identity);
        result["relatedLocations"] = related;
        result["partialFingerprints"]["entailment/v1"] = entailment.into();
        if self.check.new_axioms.is_some() {
            result["baselineState"] =
                if finding.failure.is_old { "unchanged" } else { "new" }.into();
        }
        result
    }

    fn undecided(&mut self, rule: &'a Expectation) -> Value {
        let text = escaped(&verdict::undecided_rule(self.reporter, rule).to_string());
        let (spot, identity) = (self.reporter.rule_spot(&rule.source), self.identity(rule.query));
        self.result(rules::UNDECIDED, "warning", text, spot, &identity)
    }

    /// An alert keeps its identity when lines move or labels change, and two on one line stay two.
    fn identity(&self, query: Query) -> String {
        let (terms, entailment) = self.reporter.ontology.spelled(query);
        functional(&terms, entailment)
    }

    fn result(
        &mut self,
        rule: &str,
        level: &str,
        text: String,
        spot: Spot<'a>,
        identity: &str,
    ) -> Value {
        let hash = fnv1a(rule.bytes().chain(identity.bytes()));
        let occurrence = *self.hashes.entry(hash).and_modify(|count| *count += 1).or_insert(1);
        json!({
            "ruleId": rule,
            "level": level,
            "message": {"text": text},
            "locations": [self.location(spot)],
            // Code scanning matches results across commits by this key, and by no other.
            "partialFingerprints": {"primaryLocationLineHash": format!("{hash:016x}:{occurrence}")},
        })
    }

    /// Lines for a message, and their related locations: one is shown only if the message links to it.
    fn linked(&mut self, axioms: &[AxiomId], most: usize) -> (String, Value) {
        let (mut lines, mut related) = (String::new(), Vec::new());
        for (id, &axiom) in (1..=most).zip(axioms) {
            let (reporter, spot) = (self.reporter, self.reporter.spot(axiom));
            let text = escaped(&reporter.expression(reporter.ontology.term(axiom)).to_string());
            lines += &format!("\n{text} [{}]({id})", escaped(&reporter.place(spot.0, spot.1)));
            let mut location = self.location(spot);
            (location["id"], location["message"]) = (id.into(), json!({"text": text}));
            related.push(location);
        }
        if axioms.len() > most {
            lines += &format!("\nand {} more", grouped(axioms.len() - most));
        }
        (lines, related.into())
    }

    /// Code scanning needs a line, so a file as a whole is given by its first.
    fn location(&mut self, (file, line): Spot<'a>) -> Value {
        json!({"physicalLocation": {
            "artifactLocation": {"uri": self.uris.entry(file).or_insert_with(|| file_uri(file))},
            "region": {"startLine": line.unwrap_or(1)},
        }})
    }
}

/// Even plain messages have `[links](1)` and `{0}` placeholders.
fn escaped(text: &str) -> String {
    let text = text.replace('\\', r"\\").replace('[', r"\[").replace(']', r"\]");
    text.replace('{', "{{").replace('}', "}}")
}

/// Fowler, Noll and Vo's hash, which unlike a table's is the same on every machine and in every release.
fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}
