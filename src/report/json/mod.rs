//! Results as JSON: one object on one line. `docs/schema.json` describes them.

mod explanation;

use std::collections::BTreeMap;
use std::io::{self, Write};

pub(super) use explanation::Stream;
use serde_json::{Map, Value, json};

use super::Reporter;
use super::functional::functional;
use crate::budget::Stop;
use crate::check::{Check, Failure, FailureKind};
use crate::collections::IndexSet;
use crate::explain::Steps;
use crate::ontology::{AxiomId, Query, Term};
use crate::reason::WhyNot;
use crate::repair::{Obstacle, Repairs};

/// Builds the parts of one object, and numbers the axioms that they mention.
pub(super) struct Parts<'a> {
    reporter: &'a Reporter<'a>,
    pub axioms: IndexSet<AxiomId>,
}

impl<'a> Parts<'a> {
    pub fn new(reporter: &'a Reporter<'a>) -> Self {
        Self { reporter, axioms: IndexSet::default() }
    }

    #[inline]
    pub fn number(&mut self, axiom: AxiomId) -> usize {
        self.axioms.insert_full(axiom).0
    }

    pub fn numbers(&mut self, axioms: &[AxiomId]) -> Value {
        axioms.iter().map(|&axiom| self.number(axiom)).collect()
    }

    /// The `"axioms"` of the object. It comes last, once all have been numbered.
    pub fn table(&self) -> Vec<Value> {
        let ontology = self.reporter.ontology;
        let entry = |&axiom: &AxiomId| {
            let sources: Value = ontology
                .sources(axiom)
                .map(|it| json!({"file": it.file, "line": it.line}))
                .collect();
            json!({"ofn": ontology.functional(axiom), "text": ontology.manchester(axiom), "sources": sources})
        };
        self.axioms.iter().map(entry).collect()
    }

    pub fn query(&self, query: Query) -> Value {
        let (terms, axiom) = self.reporter.ontology.spelled(query);
        json!({"ofn": functional(&terms, axiom), "text": self.reporter.expression_in(&terms, axiom)})
    }

    fn queries(&self, queries: &[Query]) -> Value {
        queries.iter().map(|&query| self.query(query)).collect()
    }

    fn expressions(&self, terms: &[Term]) -> Value {
        let expression = |&term: &Term| json!({"ofn": functional(&self.reporter.ontology.terms, term), "text": self.reporter.expression(term)});
        terms.iter().map(expression).collect()
    }

    pub fn steps(&mut self, steps: &Steps) -> Value {
        let step = |(position, step): (usize, &crate::Step)| {
            let via: Vec<&str> = step.via.iter().map(|&class| steps.terms.text(class)).collect();
            let (ofn, text) =
                (steps.functional(position), steps.manchester(position, self.reporter.ontology));
            json!({"ofn": ofn, "text": text, "axioms": self.numbers(&step.axioms), "uses": step.uses, "via": via})
        };
        steps.as_slice().iter().enumerate().map(step).collect()
    }

    pub fn why_not(&mut self, why_not: &WhyNot) -> Value {
        let mut definitions = Vec::new();
        for definition in &why_not.definitions {
            let axiom = definition.axiom.map(|axiom| self.number(axiom));
            let [has, lacks, instead] = [&definition.has, &definition.lacks, &definition.instead]
                .map(|it| self.expressions(it));
            definitions
                .push(json!({"axiom": axiom, "has": has, "lacks": lacks, "instead": instead}));
        }
        json!({"known": self.expressions(&why_not.known), "definitions": definitions})
    }

    fn obstacle(&mut self, obstacle: &Obstacle) -> Value {
        let (kind, queries, axioms) = match obstacle {
            Obstacle::KeptDoesNotHold(query) => {
                ("kept-does-not-hold", std::slice::from_ref(query), &[][..])
            }
            Obstacle::Trusted(query, axioms) => {
                ("trusted", std::slice::from_ref(query), &axioms[..])
            }
            Obstacle::LosesKept(queries) => ("loses-kept", &queries[..], &[][..]),
        };
        json!({"kind": kind, "message": self.reporter.obstacle(obstacle), "entailments": self.queries(queries), "axioms": self.numbers(axioms)})
    }

    fn failure(&self, failure: &Failure) -> Value {
        let source =
            failure.source.as_ref().map(|(file, line)| json!({"file": file, "line": line}));
        json!({"kind": failure.kind.name(), "entailment": self.query(failure.query), "source": source, "new": !failure.is_old})
    }
}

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

/// Adds `"ignored"` and `"partly_used"`.
pub(super) fn with_coverage(reporter: &Reporter, mut object: Value) -> Value {
    let counts = |constructs: &BTreeMap<&str, Vec<AxiomId>>| {
        constructs
            .iter()
            .map(|(&name, axioms)| (name.to_owned(), axioms.len().into()))
            .collect::<Map<_, _>>()
    };
    object["ignored"] = counts(&reporter.coverage.ignored).into();
    object["partly_used"] = counts(&reporter.coverage.partly_used).into();
    object
}

pub(super) fn repairs(
    reporter: &Reporter,
    repairs: &Repairs,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut parts = Parts::new(reporter);
    let pairs = |lost: &Vec<Query>| {
        lost.iter().filter_map(|&it| reporter.ontology.classes_of(it)).collect::<Vec<_>>()
    };
    let object = json!({
        "complete": repairs.stopped.is_none(),
        "stopped": repairs.stopped.map(Stop::name),
        "smallest_first": repairs.is_smallest_first,
        "unwanted": parts.queries(&repairs.unwanted),
        "repairs": repairs.repairs.iter().map(|it| parts.numbers(&it.axioms)).collect::<Value>(),
        "lost": repairs.repairs.iter().map(|it| it.lost.as_ref().map(pairs)).collect::<Vec<_>>(),
        "conflicts": repairs.conflicts.iter().map(|it| parts.numbers(it)).collect::<Value>(),
        "obstacle": repairs.obstacle.as_ref().map(|it| parts.obstacle(it)),
        "axioms": parts.table(),
    });
    writeln!(out, "{}", with_coverage(reporter, object))
}

pub(super) fn check(reporter: &Reporter, check: &Check, out: &mut dyn Write) -> io::Result<()> {
    let mut parts = Parts::new(reporter);
    let class = |failure: &Failure| {
        reporter
            .ontology
            .classes_of(failure.query)
            .filter(|_| failure.kind == FailureKind::UnsatisfiableClass)
            .map(|it| it.0)
    };
    let mut unsatisfiable: Vec<&str> = check.failures.iter().filter_map(class).collect();
    unsatisfiable.sort_unstable();
    let others = check.failures.iter().filter(|it| it.kind != FailureKind::UnsatisfiableClass);
    let mut causes = Vec::new();
    for cause in &check.causes {
        let mut entry = parts.failure(&cause.failure);
        entry["class"] = class(&cause.failure).into();
        entry["takes_down"] = cause.takes_down.into();
        entry["mina"] = cause.mina.as_ref().map(|mina| parts.numbers(mina)).into();
        entry["smallest"] = cause.is_smallest.into();
        if let Some(steps) = &cause.steps {
            entry["steps"] = parts.steps(steps);
        }
        if let Some(why_not) = &cause.why_not {
            entry["why_not"] = parts.why_not(why_not);
        }
        causes.push(entry);
    }
    let mut object = json!({
        "passed": check.passed,
        "complete": check.stopped.is_none(),
        "stopped": check.stopped.map(Stop::name),
        "consistent": check.consistent,
        "unsatisfiable": unsatisfiable,
        "other_failures": others.map(|it| parts.failure(it)).collect::<Value>(),
        "new_failures": check.failures.iter().filter(|it| !it.is_old).count(),
        "causes": causes,
        "suspects": check.suspects.iter().map(|it| json!({"axiom": parts.number(it.axiom), "ends": it.ends})).collect::<Value>(),
        "repairs": check.repairs.repairs.iter().map(|it| parts.numbers(&it.axioms)).collect::<Value>(),
        "smallest_first": check.repairs.is_smallest_first,
        "obstacle": check.repairs.obstacle.as_ref().map(|it| parts.obstacle(it)),
    });
    let mark = |(mut entry, &axiom): (Value, &AxiomId)| {
        (entry["new"], entry["trusted"]) =
            (check.is_new(axiom).into(), check.is_trusted(axiom).into());
        entry
    };
    object["axioms"] = parts.table().into_iter().zip(&parts.axioms).map(mark).collect();
    writeln!(out, "{}", with_coverage(reporter, object))
}

pub(super) fn coverage(reporter: &Reporter, out: &mut dyn Write) -> io::Result<()> {
    let mut parts = Parts::new(reporter);
    let mut lists = |constructs: &BTreeMap<&str, Vec<AxiomId>>| {
        constructs
            .iter()
            .map(|(&name, axioms)| (name.to_owned(), parts.numbers(axioms)))
            .collect::<Map<_, _>>()
    };
    let (ignored, partly_used) =
        (lists(&reporter.coverage.ignored), lists(&reporter.coverage.partly_used));
    let object = json!({"ignored_axioms": ignored, "partly_used_axioms": partly_used, "axioms": parts.table()});
    writeln!(out, "{}", with_coverage(reporter, object))
}
