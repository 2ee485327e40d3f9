//! The tables of axioms and entities that the rest of a page's data refers to by number.

use std::io;

use serde_json::{Value, json};

use crate::collections::IndexSet;
use crate::explain::{Explanation, Steps};
use crate::ontology::{AxiomId, Term, Terms, identifier};
use crate::report::links::web_address;
use crate::report::manchester::{Piece, pieces};
use crate::report::{Reporter, text};

pub(super) struct Tables<'a> {
    reporter: &'a Reporter<'a>,
    axioms: IndexSet<AxiomId>,
    /// Each as its IRI and the name that is shown.
    entities: IndexSet<(String, String)>,
}

impl<'a> Tables<'a> {
    pub fn new(reporter: &'a Reporter<'a>) -> Self {
        Self { reporter, axioms: IndexSet::default(), entities: IndexSet::default() }
    }

    pub fn number(&mut self, axiom: AxiomId) -> usize {
        self.axioms.insert_full(axiom).0
    }

    pub fn numbers(&mut self, axioms: &[AxiomId]) -> Value {
        axioms.iter().map(|&axiom| self.number(axiom)).collect()
    }

    /// A list of strings, which are syntax, and numbers of entities.
    fn phrase(&mut self, terms: &Terms, term: Term) -> Value {
        let entry = |piece| match piece {
            Piece::Syntax(text) => Value::from(text),
            Piece::Entity { iri, name } => self.entities.insert_full((iri.into(), name)).0.into(),
        };
        pieces(self.reporter.ontology, terms, term).into_iter().map(entry).collect()
    }

    pub fn steps(&mut self, steps: &Steps) -> Value {
        let mut entries = Vec::new();
        for step in steps.as_slice() {
            entries.push(json!({
                "fact": self.phrase(&steps.terms, step.fact),
                "via": step.via.iter().map(|&it| self.phrase(&steps.terms, it)).collect::<Value>(),
                "axioms": self.numbers(&step.axioms),
                "uses": step.uses,
            }));
        }
        entries.into()
    }

    /// An entailment with what is known about it.
    pub fn explained(&mut self, explanation: &Explanation) -> io::Result<Value> {
        let (reporter, query) = (self.reporter, explanation.query);
        let hints = explanation.why_not.as_ref().map(|it| text::hint_lines(reporter, query, it));
        let has_all = explanation.count == explanation.minas.len().into();
        Ok(json!({
            "title": reporter.claim(query),
            "minas": explanation.minas.iter().map(|mina| self.numbers(mina)).collect::<Value>(),
            "complete": explanation.is_complete() && has_all && !explanation.has_conditions,
            "smallest": explanation.is_smallest_first,
            "steps": explanation.steps.as_ref().map(|steps| self.steps(steps)),
            "hints": hints.transpose()?,
        }))
    }

    /// Adds the tables to a page, once everything else has been numbered.
    pub fn complete(
        mut self,
        mut page: Value,
        is_new: impl Fn(AxiomId) -> bool,
        is_trusted: impl Fn(AxiomId) -> bool,
    ) -> Value {
        let (reporter, ontology) = (self.reporter, self.reporter.ontology);
        let axioms = std::mem::take(&mut self.axioms).into_iter().map(|axiom| {
            json!({
                "text": self.phrase(&ontology.terms, ontology.term(axiom)),
                "places": reporter.places(axiom),
                "new": is_new(axiom),
                "trusted": is_trusted(axiom),
            })
        });
        page["axioms"] = axioms.collect();
        let entities = self.entities.iter().map(|(iri, name)| {
            json!({"name": name, "id": identifier(iri), "iri": iri, "address": web_address(iri)})
        });
        page["entities"] = entities.collect();
        page["file"] = reporter.main_spot().0.into();
        page["unused"] = reporter.coverage_summary().into();
        page
    }
}
