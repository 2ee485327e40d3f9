//! Some axioms and queries as rules, with all that has been derived from them so far.

use std::sync::OnceLock;

use super::chains::Chains;
use super::index::Index;
use super::lower::{Contents, Dictionary, Inclusion, lower};
use super::normal_form::Node;
use super::saturation::Saturation;
use crate::budget::{Halt, Meter};
use crate::collections::Lists;
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term, Terms};

#[derive(Debug)]
pub(super) struct Program {
    pub words: Dictionary,
    pub saturation: Saturation,
    /// Whether its one query is decided by giving its subclass an instance.
    pub assumes_instance: bool,
    classes: OnceLock<Vec<Option<Term>>>,
    restrictions: OnceLock<Lists<Term>>,
}

impl Program {
    pub fn new(ontology: &Ontology, contents: Contents) -> Self {
        let (form, words) = lower(ontology, contents);
        Self {
            words,
            saturation: Saturation::new(Index::new(form)),
            assumes_instance: contents.assumes_instance,
            classes: OnceLock::new(),
            restrictions: OnceLock::new(),
        }
    }

    /// A saturated program for some axioms alone, which can answer only `query`.
    pub fn for_query(
        ontology: &Ontology,
        axioms: &[AxiomId],
        query: Query,
        chains: Chains,
        assumes_instance: bool,
        meter: &mut Meter,
    ) -> Result<Self, Halt> {
        let queries = &[query];
        let contents =
            Contents { axioms, queries, chains, assumes_instance, ..Contents::default() };
        let program = Self::new(ontology, contents);
        program.saturate(queries, meter).map(|()| program)
    }

    pub fn can_answer(&self, query: Query) -> bool {
        matches!(query.0, Question::Subsumption(..) | Question::Equivalence(..))
            || self.words.queries.contains_key(&query)
    }

    pub fn saturate(&self, queries: &[Query], meter: &mut Meter) -> Result<(), Halt> {
        let roots: Vec<Node> =
            queries.iter().flat_map(|&it| self.inclusions(it)).map(|it| it.root).collect();
        self.saturation.saturate(&roots, meter)
    }

    pub fn saturate_classes(
        &self,
        classes: impl IntoIterator<Item = Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let told = |class| self.words.told.get(&class).copied();
        self.saturation.saturate(&classes.into_iter().filter_map(told).collect::<Vec<_>>(), meter)
    }

    /// Whether a query that has been saturated is entailed.
    pub fn holds(&self, query: Query) -> bool {
        !self.saturation.individuals().contradictory.is_empty()
            || self.holds_apart_from_inconsistency(query)
    }

    pub fn holds_apart_from_inconsistency(&self, query: Query) -> bool {
        if self.assumes_instance && !self.saturation.individuals().contradictory.is_empty() {
            return true; // That may be the instance's doing.
        }
        let holds = |root, node| self.saturation.holds(root, node);
        self.inclusions(query)
            .into_iter()
            .all(|it| holds(it.root, it.target) || holds(it.root, Node::BOTTOM))
    }

    pub fn holds_apart_from_emptiness(&self, query: Query) -> bool {
        self.inclusions(query).into_iter().all(|it| self.saturation.holds(it.root, it.target))
    }

    pub fn inclusions(&self, query: Query) -> Vec<Inclusion> {
        let between = |sub, sup| Inclusion {
            root: self.words.told[&sub],
            target: self.words.recognised[&sup],
        };
        match query.0 {
            Question::Subsumption(sub, sup) => vec![between(sub, sup)],
            Question::Equivalence(a, b) => vec![between(a, b), between(b, a)],
            _ => self.words.queries[&query].clone(),
        }
    }

    /// For each node, the named class or `owl:Nothing` that it recognises.
    pub fn classes_by_node(&self, ontology: &Ontology) -> &[Option<Term>] {
        self.classes.get_or_init(|| {
            let mut classes = vec![None; self.saturation.index.nodes];
            for class in ontology.named_classes().chain([Term::NOTHING]) {
                if let Some(node) = self.words.recognised.get(&class) {
                    classes[node.index()] = Some(class);
                }
            }
            classes
        })
    }

    /// For each node, the existential restrictions that it tells.
    pub fn restrictions_by_node(&self, terms: &Terms) -> &Lists<Term> {
        self.restrictions.get_or_init(|| {
            let told =
                self.words.told.iter().filter(|it| terms.op(it.0) == Op::ObjectSomeValuesFrom);
            Lists::grouped(
                self.saturation.index.nodes,
                told.map(|(term, node)| (node.index(), term)),
            )
        })
    }
}
