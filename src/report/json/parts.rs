//! The values that the objects of several commands have.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use crate::LeftOut;
use crate::check::Failure;
use crate::collections::IndexSet;
use crate::explain::Steps;
use crate::laconic::Part;
use crate::ontology::{AxiomId, Query, Skipped, Term, Terms};
use crate::reason::WhyNot;
use crate::repair::Obstacle;
use crate::report::lengths::LEFT_OUT_IN_JSON;
use crate::report::{Reporter, outline};
use crate::write::functional::functional;
use crate::write::manchester::{pieces, plain};

/// Builds the parts of one object, and numbers the axioms that they mention.
pub(super) struct Parts<'a> {
    pub reporter: &'a Reporter<'a>,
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
    pub fn table(&self) -> impl Iterator<Item = Value> {
        self.axioms.iter().map(|&axiom| spelled_axiom(self.reporter, axiom))
    }

    pub fn query(&self, query: Query) -> Value {
        let (terms, axiom) = self.reporter.ontology.spelled(query);
        json!({"ofn": functional(&terms, axiom), "text": self.reporter.ontology.query_text(query)})
    }

    fn queries(&self, queries: &[Query]) -> Value {
        queries.iter().map(|&query| self.query(query)).collect()
    }

    fn expressions(&self, terms: &[Term]) -> Value {
        let expression = |&term: &Term| json!({"ofn": functional(&self.reporter.ontology.query_terms(), term), "text": self.reporter.expression(term).to_string()});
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

    /// Parts of axioms, whose expressions are in `terms`.
    pub fn axiom_parts(&mut self, terms: &Terms, parts: &[Part]) -> Value {
        let entry = |part: &Part| {
            let text = plain(&pieces(self.reporter.ontology, terms, part.term));
            json!({"ofn": functional(terms, part.term), "text": text, "of": self.number(part.of)})
        };
        parts.iter().map(entry).collect()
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

    pub fn obstacle(&mut self, obstacle: &Obstacle, is_exact: bool) -> Value {
        let (kind, queries, axioms) = match obstacle {
            Obstacle::KeptDoesNotHold(query) => {
                ("kept-does-not-hold", std::slice::from_ref(query), &[][..])
            }
            Obstacle::Trusted(query, axioms) => {
                ("trusted", std::slice::from_ref(query), &axioms[..])
            }
            Obstacle::LosesKept(queries) => ("loses-kept", &queries[..], &[][..]),
        };
        json!({"kind": kind, "message": outline::repairs::obstacle(self.reporter, obstacle, is_exact).line.to_string(), "entailments": self.queries(queries), "axioms": self.numbers(axioms)})
    }

    pub fn failure(&self, failure: &Failure) -> Value {
        json!({"kind": failure.kind.name(), "entailment": self.query(failure.query), "source": rule_source(&failure.source), "new": !failure.is_old})
    }
}

pub(super) fn spelled_axiom(reporter: &Reporter, axiom: AxiomId) -> Value {
    let ontology = reporter.ontology;
    let sources: Value =
        ontology.sources(axiom).map(|it| json!({"file": it.file, "line": it.line})).collect();
    json!({"ofn": ontology.functional(axiom), "text": ontology.manchester(axiom), "sources": sources})
}

pub(super) fn rule_source(source: &Option<(String, u32)>) -> Value {
    source.as_ref().map(|(file, line)| json!({"file": file, "line": line})).into()
}

pub(super) fn skipped(part: &Skipped) -> Value {
    json!({"kind": part.kind.name(), "text": part.description, "file": part.file, "line": part.line})
}

/// `"exact"` and `"left_out"`.
pub(in crate::report) fn exactness(reporter: &Reporter, left_out: &LeftOut) -> Value {
    let unread = reporter.skipped(left_out);
    let axioms = left_out.axioms.iter().take(LEFT_OUT_IN_JSON);
    let axioms: Value = axioms.map(|&axiom| spelled_axiom(reporter, axiom)).collect();
    let mut entry = json!({"count": left_out.count(), "axioms": axioms});
    if !unread.is_empty() {
        entry["skipped"] = unread.into_iter().take(LEFT_OUT_IN_JSON).map(skipped).collect();
    }
    if !left_out.query_constructs.is_empty() {
        entry["query_constructs"] = left_out.query_constructs.clone().into();
    }
    if left_out.in_baseline > 0 {
        entry["in_baseline"] = left_out.in_baseline.into();
    }
    json!({"exact": left_out.is_exact(), "left_out": entry})
}

/// `"ignored"` and `"partly_used"`.
pub(super) fn coverage(reporter: &Reporter) -> Value {
    let counts = |constructs: &BTreeMap<&str, Vec<AxiomId>>| -> Map<String, Value> {
        constructs.iter().map(|(&name, axioms)| (name.to_owned(), axioms.len().into())).collect()
    };
    let coverage = reporter.constructs();
    json!({"ignored": counts(&coverage.ignored), "partly_used": counts(&coverage.partly_used)})
}
