//! How a check came out, in the words that all its formats share.

use super::caveat::Doubt;
use super::line::{Line, Span};
use super::outline::{Block, abridged};
use super::wording::{counted, grouped, inline_list};
use super::{Reporter, advice, lengths};
use crate::check::{Cause, Check, Expectation, Failure, FailureKind};

/// One line that starts with `PASSED`, `FAILED`, `UNDECIDED` or `UNFINISHED`.
pub(super) fn verdict(reporter: &Reporter, check: &Check) -> String {
    let kinds = check.failures.chunk_by(|a, b| a.kind == b.kind).map(|same| match same[0].kind {
        FailureKind::Inconsistency => "the ontology is inconsistent".into(),
        FailureKind::UnsatisfiableClass => counted(same.len(), "unsatisfiable class"),
        FailureKind::UnsatisfiableProperty => counted(same.len(), "unsatisfiable property"),
        FailureKind::Equivalence => counted(same.len(), "equivalence"),
        FailureKind::Forbidden => counted(same.len(), "forbidden entailment"),
        FailureKind::Missing => {
            let missing = counted(same.len(), "missing entailment");
            match check.undecided.iter().filter(|rule| rule.must_follow).count() {
                0 => missing,
                undecided => format!("{missing} ({} undecided)", grouped(undecided)),
            }
        }
    });
    let failures = kinds.collect::<Vec<String>>().join(", ");
    let undecided = undecided_rules(check).count();
    let passed = match (undecided, check.is_exact()) {
        (0, true) => "PASSED".into(),
        (0, false) => "PASSED as far as could be checked".into(),
        _ => format!("UNDECIDED on {}, and no failure was found", counted(undecided, "rule")),
    };
    let verdict = match (check.failed, check.stopped) {
        (true, _) if check.new_axioms.is_some() => {
            let new = check.failures.iter().filter(|failure| !failure.is_old).count();
            format!("FAILED: {failures}; {} new since the baseline", grouped(new))
        }
        (true, _) => format!("FAILED: {failures}"),
        (false, Some(stop)) => format!("UNFINISHED: {stop}"),
        (false, None) if failures.is_empty() => {
            let classes = counted(reporter.ontology.classes().count(), "class");
            format!("{passed}: {classes}, {}", counted(reporter.ontology.axioms().len(), "axiom"))
        }
        (false, None) if undecided > 0 => format!("{passed} but those of the baseline: {failures}"),
        (false, None) => format!("{passed}: nothing new fails. As in the baseline: {failures}"),
    };
    match reporter.shared_imports.len() {
        0 => verdict,
        shared => format!("{verdict}; the baseline shares {}", counted(shared, "import file")),
    }
}

/// The `must not` rules that are neither broken nor proven to be kept. An undecided `must` rule fails.
pub(super) fn undecided_rules(check: &Check) -> impl Iterator<Item = &Expectation> {
    check.undecided.iter().filter(|rule| !rule.must_follow)
}

/// The options that would change the verdict, and all that limits what it and the causes prove.
pub(super) fn caveats(reporter: &Reporter, check: &Check) -> Vec<Block> {
    let rules: Vec<&Expectation> = undecided_rules(check).collect();
    let undecided = (!rules.is_empty()).then(|| {
        let rule = |rule| Block::bullet(undecided_rule(reporter, rule));
        Block::caveat(format!("{} could not be decided:", counted(rules.len(), "rule")))
            .with(abridged(rules, lengths::EXAMPLES, rule))
    });
    let caveats = [
        incompleteness(check).map(Block::caveat),
        shared_imports(reporter),
        hidden_by_trust(reporter, check),
        advice::beyond_el(reporter, check),
        undecided,
        inexactness(reporter, check),
    ];
    advice::allowances(reporter, check).into_iter().chain(caveats.into_iter().flatten()).collect()
}

pub(super) fn hidden_by_trust(reporter: &Reporter, check: &Check) -> Option<Block> {
    advice::hidden_by_trust(reporter, check.causes.iter().filter_map(|it| it.trusted_culprit))
}

/// That a failed check was not explained to the end. The verdict of any other says so itself.
pub(super) fn incompleteness(check: &Check) -> Option<String> {
    check.stopped.filter(|_| check.failed).map(|stop| format!("This report is incomplete: {stop}."))
}

pub(super) fn inexactness(reporter: &Reporter, check: &Check) -> Option<Block> {
    reporter.caveat(
        &check.left_out,
        check.stopped,
        if check.failed { Doubt::Failures } else { Doubt::Pass },
    )
}

pub(super) fn shared_imports(reporter: &Reporter) -> Option<Block> {
    let file = |file: &String| Span::Quoted(reporter.place(file, None)).into();
    (!reporter.shared_imports.is_empty()).then(|| {
        let lead = "Both versions read the same import files, so a change in these counts as old: ";
        Block::caveat(Line::of(lead) + inline_list(&reporter.shared_imports, file) + ".")
    })
}

pub(super) fn undecided_rule(reporter: &Reporter, rule: &Expectation) -> Line {
    Line::of("Must not follow, but may: ") + reporter.query(rule.query) + rule_source(&rule.source)
}

fn rule_source(source: &Option<(String, u32)>) -> Line {
    let place = source.iter().map(|(file, line)| Span::Quoted(format!(" ({file}:{line})")));
    Line(place.collect())
}

pub(super) fn failure(reporter: &Reporter, check: &Check, failure: &Failure) -> Line {
    aged(what_fails(reporter, check, failure), failure)
}

/// What fails, and how many more classes fail with it.
pub(super) fn cause(reporter: &Reporter, check: &Check, cause: &Cause) -> Line {
    let mut line = what_fails(reporter, check, &cause.failure);
    if cause.equivalents.len() > 2 {
        let (size, classes) = (grouped(cause.equivalents.len()), &cause.equivalents);
        line += Line::of(format!(", among {size} equivalent classes: "))
            + inline_list(classes, |&class| reporter.expression(class));
    } else if cause.takes_down > 0 {
        line += format!(", and takes down {}", counted(cause.takes_down, "more class"));
    }
    aged(line, &cause.failure)
}

fn what_fails(reporter: &Reporter, check: &Check, failure: &Failure) -> Line {
    let rule = |lead| Line::of(lead) + reporter.query(failure.query) + rule_source(&failure.source);
    let is_undecided = || check.undecided.iter().any(|rule| rule.query == failure.query);
    match failure.kind {
        FailureKind::Forbidden => rule("Must not follow, but does: "),
        FailureKind::Missing if is_undecided() => rule("Must follow, but no proof was found: "),
        FailureKind::Missing => rule("Must follow, but does not: "),
        _ => reporter.claim(failure.query),
    }
}

fn aged(line: Line, failure: &Failure) -> Line {
    if failure.is_old { line + " (as in the baseline)" } else { line }
}

/// The verb for what a removal does to the failures.
pub(super) fn would(check: &Check) -> &'static str {
    if check.is_exact() { "would" } else { "may" }
}
