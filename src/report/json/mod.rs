//! Results as JSON: one object on one line. `docs/schema.json` describes them.

mod diff;
mod explanation;
mod object;
mod parts;

use std::collections::BTreeMap;
use std::io::{self, Write};

pub(super) use explanation::Stream;
pub(super) use object::{Object, list, serialized};
use parts::Parts;
pub(super) use parts::exactness;
use serde_json::{Map, Value, json};

use super::allowance::Allowance;
use super::comparison::Comparison;
use super::{Reporter, advice};
use crate::LeftOut;
use crate::budget::Stop;
use crate::check::{Cause, Check, Expectation, Failure, FailureKind};
use crate::ontology::{AxiomId, Query, Term};
use crate::repair::{Guard, Repair, Repairs};

impl FailureKind {
    /// The word for it in JSON and SARIF.
    pub fn name(self) -> &'static str {
        match self {
            FailureKind::Inconsistency => "inconsistency",
            FailureKind::UnsatisfiableClass => "unsatisfiable-class",
            FailureKind::UnsatisfiableProperty => "unsatisfiable-property",
            FailureKind::Equivalence => "equivalence",
            FailureKind::Forbidden => "forbidden",
            FailureKind::Missing => "missing",
        }
    }
}

/// Ends the object of an answer with how far it can be trusted. That comes last, since writing may
/// itself run out of time.
pub(super) fn conclude(
    mut object: Object,
    reporter: &Reporter,
    stopped: Option<Stop>,
    left_out: &LeftOut,
) -> io::Result<()> {
    object.fields(&json!({"complete": stopped.is_none(), "stopped": stopped.map(Stop::name)}))?;
    object.fields(&exactness(reporter, left_out))?;
    object.fields(&parts::coverage(reporter))?;
    object.end_line()
}

pub(super) fn repairs(
    reporter: &Reporter,
    repairs: &Repairs,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut object, mut parts) = (Object::begin(out)?, Parts::new(reporter));
    object.field("smallest_first", repairs.is_smallest_first)?;
    object.list("unwanted", repairs.unwanted.iter().map(|&query| parts.query(query)))?;
    // The losses are by far the longest list, and must stay in step with the repairs.
    let mut written = 0;
    list(object.key("lost")?, allowance.within(&repairs.repairs), |out, repair| {
        written += 1;
        let Some(lost) = &repair.lost else { return out.write_all(b"null") };
        let pair = |&query: &Query| reporter.ontology.classes_of(query);
        list(out, lost.iter().filter_map(pair), |out, pair| {
            out.write_all(serialized(&json!(pair)).as_bytes())
        })
    })?;
    object.field("lost_exact", repairs.are_losses_exact)?;
    object
        .list("repairs", repairs.repairs[..written].iter().map(|it| parts.numbers(&it.axioms)))?;
    let guards = |repair: &Repair| -> Value {
        let guard = |it: &Guard| json!({"axiom": parts.number(it.axiom), "classes": it.classes});
        repair.guards.iter().map(guard).collect()
    };
    object.list("guards", repairs.repairs[..written].iter().map(guards))?;
    if repairs.repairs.iter().any(|it| it.weakening.is_some()) {
        let weakened = |repair: &Repair| {
            let entry = repair.weakening.as_ref().map(|it| {
                let [kept, dropped] =
                    [&it.kept, &it.dropped].map(|all| parts.axiom_parts(&it.terms, all));
                json!({"kept": kept, "dropped": dropped})
            });
            entry.into()
        };
        object.list("weakened", repairs.repairs[..written].iter().map(weakened))?;
    }
    object.field("trusted_culprit", repairs.trusted_culprit.map(|it| parts.number(it)))?;
    object.list("conflicts", allowance.within(&repairs.conflicts).map(|it| parts.numbers(it)))?;
    let is_exact = repairs.is_exact();
    object.field("obstacle", repairs.obstacle.as_ref().map(|it| parts.obstacle(it, is_exact)))?;
    object.list("axioms", parts.table())?;
    conclude(object, reporter, allowance.cut().or(repairs.stopped), &repairs.left_out)
}

pub(super) fn check(
    reporter: &Reporter,
    check: &Check,
    comparison: Option<&Comparison>,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (mut object, mut parts) = (Object::begin(out)?, Parts::new(reporter));
    object.fields(&json!({"passed": check.passed, "consistent": check.consistent}))?;
    let classes = check.failures.iter().filter_map(|it| unsatisfiable_class(reporter, it));
    let mut classes: Vec<&str> = classes.collect();
    classes.sort_unstable();
    object.list("unsatisfiable", classes.into_iter().map(Value::from))?;
    let others = check.failures.iter().filter(|it| it.kind != FailureKind::UnsatisfiableClass);
    object.list("other_failures", allowance.within(others).map(|it| parts.failure(it)))?;
    object.field("new_failures", check.failures.iter().filter(|it| !it.is_old).count())?;
    let rule = |rule: &Expectation| {
        let (entailment, source) = (parts.query(rule.query), parts::rule_source(&rule.source));
        json!({"entailment": entailment, "must_follow": rule.must_follow, "source": source})
    };
    object.list("undecided", check.undecided.iter().map(rule))?;
    object.list("causes", allowance.within(&check.causes).map(|it| cause(&mut parts, it)))?;
    let suspects = check.suspects.iter();
    object.list(
        "suspects",
        suspects.map(|it| json!({"axiom": parts.number(it.axiom), "ends": it.ends})),
    )?;
    let (repairs, is_exact) = (&check.repairs, check.is_exact());
    object.list("repairs", repairs.repairs.iter().map(|it| parts.numbers(&it.axioms)))?;
    object.field("smallest_first", repairs.is_smallest_first)?;
    object.field("obstacle", repairs.obstacle.as_ref().map(|it| parts.obstacle(it, is_exact)))?;
    object.field("shared_imports", &reporter.shared_imports[..])?;
    let advice = advice::allowances(reporter, check);
    object.list("advice", advice.iter().map(|it| it.line.to_string().into()))?;
    if check.is_beyond_el_complete || !check.beyond_el.is_empty() {
        let failures: Value = check.beyond_el.iter().map(|it| parts.failure(it)).collect();
        let look = json!({"failures": failures, "complete": check.is_beyond_el_complete});
        object.field("beyond_el", look)?;
    }
    if let Some(comparison) = comparison {
        let mut inner = Object::begin(object.key("diff")?)?;
        diff::fields(comparison, allowance, &mut inner)?;
        inner.end()?;
    }
    let mark = |(mut entry, &axiom): (Value, &AxiomId)| {
        (entry["new"], entry["trusted"]) =
            (check.is_new(axiom).into(), check.is_trusted(axiom).into());
        entry
    };
    object.list("axioms", parts.table().zip(&parts.axioms).map(mark))?;
    conclude(object, reporter, allowance.cut().or(check.stopped), &check.left_out)
}

pub(super) fn diff(
    comparison: &Comparison,
    allowance: &Allowance,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut object = Object::begin(out)?;
    diff::fields(comparison, allowance, &mut object)?;
    object.end_line()
}

fn unsatisfiable_class<'a>(reporter: &Reporter<'a>, failure: &Failure) -> Option<&'a str> {
    let (class, _) = reporter.ontology.classes_of(failure.query)?;
    (failure.kind == FailureKind::UnsatisfiableClass).then_some(class)
}

fn cause(parts: &mut Parts, cause: &Cause) -> Value {
    let mut entry = parts.failure(&cause.failure);
    entry["class"] = unsatisfiable_class(parts.reporter, &cause.failure).into();
    entry["takes_down"] = cause.takes_down.into();
    entry["mina"] = cause.mina.as_ref().map(|mina| parts.numbers(mina)).into();
    entry["smallest"] = cause.is_smallest.into();
    entry["culprit"] = cause.culprit.map(|it| parts.number(it)).into();
    entry["trusted_culprit"] = cause.trusted_culprit.map(|it| parts.number(it)).into();
    if !cause.equivalents.is_empty() {
        let iri = |&class: &Term| parts.reporter.ontology.terms.text(class);
        entry["classes"] = cause.equivalents.iter().map(iri).collect();
    }
    if let Some(laconic) = &cause.laconic {
        entry["laconic"] = parts.axiom_parts(&laconic.terms, &laconic.parts);
    }
    if let Some(steps) = &cause.steps {
        entry["steps"] = parts.steps(steps);
    }
    if let Some(why_not) = &cause.why_not {
        entry["why_not"] = parts.why_not(why_not);
    }
    entry
}

pub(super) fn coverage(reporter: &Reporter, out: &mut dyn Write) -> io::Result<()> {
    let (mut object, mut parts) = (Object::begin(out)?, Parts::new(reporter));
    let mut lists = |constructs: &BTreeMap<&str, Vec<AxiomId>>| -> Map<String, Value> {
        constructs.iter().map(|(&name, axioms)| (name.to_owned(), parts.numbers(axioms))).collect()
    };
    object.field("ignored_axioms", lists(&reporter.constructs().ignored))?;
    object.field("partly_used_axioms", lists(&reporter.constructs().partly_used))?;
    object.list("axioms", parts.table())?;
    object.list("skipped", reporter.ontology.skipped().iter().map(parts::skipped))?;
    object.fields(&parts::coverage(reporter))?;
    object.end_line()
}
