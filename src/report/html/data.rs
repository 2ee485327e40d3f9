//! The tables of axioms and entities that the rest of a page's data refers to by number.

use serde_json::{Value, json};

use crate::collections::IndexSet;
use crate::explain::{Explanation, Steps};
use crate::ontology::{AxiomId, Query, Term, Terms, identifier};
use crate::reason::WhyNot;
use crate::report::links::web_address;
use crate::report::render::text::quoted;
use crate::report::{Reporter, outline};
use crate::write::manchester::{Piece, pieces};

/// A page is whole in memory, here and in the browser, where each click looks at every MinA. These
/// keep its file to some megabytes, and admit 10,000 MinAs of 50 axioms.
const MENTIONS: usize = 500_000;
const AXIOMS: usize = 10_000;

pub(super) struct Tables<'a> {
    reporter: &'a Reporter<'a>,
    axioms: IndexSet<AxiomId>,
    /// How often an axiom has been referred to.
    mentions: usize,
    /// Each as its IRI and the name that is shown.
    entities: IndexSet<(String, String)>,
}

impl<'a> Tables<'a> {
    pub fn new(reporter: &'a Reporter<'a>) -> Self {
        Self { reporter, axioms: IndexSet::default(), mentions: 0, entities: IndexSet::default() }
    }

    pub fn number(&mut self, axiom: AxiomId) -> usize {
        self.mentions += 1;
        self.axioms.insert_full(axiom).0
    }

    /// Whether another MinA, cause or repair may be added.
    pub fn has_room(&self) -> bool {
        self.mentions < MENTIONS && self.axioms.len() < AXIOMS
    }

    /// The first of `sets` that there is room for.
    pub fn sets(&mut self, sets: &[Vec<AxiomId>]) -> Vec<Value> {
        sets.iter().map_while(|set| self.has_room().then(|| self.numbers(set))).collect()
    }

    pub fn hints(&self, query: Query, why_not: Option<&WhyNot>) -> Option<String> {
        Some(quoted(&outline::explanation::hints(self.reporter, query, why_not?)))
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
    pub fn explained(&mut self, explanation: &Explanation) -> Value {
        let minas = self.sets(&explanation.minas);
        let has_all = explanation.count == minas.len().into() && !explanation.has_conditions;
        json!({
            "title": self.reporter.claim(explanation.query).to_string(),
            "minas": minas,
            "complete": explanation.is_complete() && explanation.is_exact() && has_all,
            "smallest": explanation.is_smallest_first && explanation.is_exact(),
            "steps": explanation.steps.as_ref().map(|steps| self.steps(steps)),
            "hints": self.hints(explanation.query, explanation.why_not.as_ref()),
        })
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
        page
    }
}
