//! Saturation, and the inferences that lead to a goal.

mod chains;
mod classification;
mod context;
mod coverage;
mod encoded;
mod equivalences;
mod index;
mod individuals;
mod inversion;
mod left_out;
mod losses;
mod lower;
mod meaning;
mod normal_form;
mod prover;
mod role_box;
mod saturation;
mod trace;
mod unsatisfiable;
mod why_not;

pub(crate) use chains::Chains;
pub use classification::Classification;
pub use coverage::Coverage;
pub(crate) use encoded::{Encoded, axiom_set, costs};
pub use left_out::LeftOut;
pub(crate) use meaning::Meaning;
pub(crate) use prover::Prover;
pub(crate) use trace::{Stance, Tracer};
pub(crate) use why_not::WhyNot;

use crate::budget::{Budget, Halt, Meter, Stop};
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term};
use index::Index;
use lower::{Dictionary, Inclusion};
use normal_form::Node;
use saturation::Saturation;

/// Answers queries about one ontology.
///
/// It derives only what a query can reach and keeps that for the next, so one reasoner should serve
/// all queries. Threads can share it.
///
/// # Panics
///
/// Its methods may panic on a [`Query`] of another ontology.
#[derive(Debug)]
pub struct Reasoner<'o> {
    pub(crate) ontology: &'o Ontology,
    words: Dictionary,
    saturation: Saturation,
}

impl<'o> Reasoner<'o> {
    /// Indexes the ontology's axioms.
    pub fn new(ontology: &'o Ontology) -> Self {
        let properties =
            ontology.entities(Op::ObjectProperty).filter(|&it| !ontology.is_built_in(it));
        let queries: Vec<Query> = crate::ontology::query::asked(ontology)
            .into_iter()
            .chain(properties.map(|property| Query(Question::EmptyProperty(property))))
            .chain([Query::INCONSISTENCY])
            .collect();
        Self::build(
            ontology,
            ontology.axioms(),
            ontology.named_classes(),
            &queries,
            Chains::Compiled,
        )
    }

    /// A reasoner for some axioms alone, which can answer only `queries`.
    pub(crate) fn over(
        ontology: &'o Ontology,
        axioms: impl IntoIterator<Item = AxiomId>,
        queries: &[Query],
        chains: Chains,
    ) -> Self {
        Self::build(ontology, axioms.into_iter(), std::iter::empty(), queries, chains)
    }

    fn build(
        ontology: &'o Ontology,
        axioms: impl Iterator<Item = AxiomId>,
        classes: impl Iterator<Item = Term>,
        queries: &[Query],
        chains: Chains,
    ) -> Self {
        let (form, words) = lower::lower(ontology, axioms, classes, queries, chains);
        Self { ontology, words, saturation: Saturation::new(Index::new(form)) }
    }

    /// Whether the ontology entails a query.
    pub fn entails(&self, query: Query, budget: &Budget) -> Result<bool, Stop> {
        self.prepare(&[query], budget).map(|()| self.holds(query))
    }

    /// Every axiom that is not used in full.
    pub(crate) fn left_out(&self) -> LeftOut {
        let Coverage { ignored, partly_used } = self.ontology.coverage();
        let mut axioms: Vec<_> =
            ignored.into_values().chain(partly_used.into_values()).flatten().collect();
        axioms.sort_unstable();
        LeftOut { axioms, ..LeftOut::nothing() }
    }

    /// Derives at once, and in parallel, what these queries will need. This is never required.
    pub fn prepare(&self, queries: &[Query], budget: &Budget) -> Result<(), Stop> {
        self.saturate(queries, &mut budget.start()).map_err(Halt::stop)
    }

    pub(crate) fn saturate(&self, queries: &[Query], meter: &mut Meter) -> Result<(), Halt> {
        let roots: Vec<Node> =
            queries.iter().flat_map(|&it| self.inclusions(it)).map(|it| it.root).collect();
        self.saturation.saturate(&roots, meter)
    }

    /// Whether a query that has been saturated is entailed.
    pub(crate) fn holds(&self, query: Query) -> bool {
        !self.is_consistent() || self.holds_anyway(query)
    }

    /// Whether it would be even if the inconsistency of the ontology were no reason.
    pub(crate) fn holds_anyway(&self, query: Query) -> bool {
        let holds = |root, node| self.saturation.holds(root, node);
        self.inclusions(query)
            .into_iter()
            .all(|it| holds(it.root, it.target) || holds(it.root, Node::BOTTOM))
    }

    /// Whether it would be even if no unsatisfiability were a reason.
    pub(crate) fn holds_without_clash(&self, query: Query) -> bool {
        self.inclusions(query).into_iter().all(|it| self.saturation.holds(it.root, it.target))
    }

    /// Known once anything has been saturated.
    pub(crate) fn is_consistent(&self) -> bool {
        self.saturation.individuals().contradictory.is_empty()
    }

    /// Starts to trace queries that have been saturated.
    pub(crate) fn tracer<'a>(&'a self, queries: &[Query], stance: &'a Stance) -> Tracer<'a> {
        Tracer::new(
            &self.saturation,
            queries.iter().map(|&query| self.inclusions(query)).collect(),
            stance,
        )
    }

    /// For each node, the named class that it recognises.
    fn classes_by_node(&self) -> Vec<Option<Term>> {
        let mut classes = vec![None; self.saturation.index.nodes];
        for class in self.ontology.named_classes() {
            classes[self.words.recognised[&class].index()] = Some(class);
        }
        classes
    }

    fn saturate_classes(
        &self,
        classes: impl IntoIterator<Item = Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let roots: Vec<Node> = classes.into_iter().map(|class| self.words.told[&class]).collect();
        self.saturation.saturate(&roots, meter)
    }

    /// Saturates every named class.
    pub(crate) fn saturate_all(&self, meter: &mut Meter) -> Result<(), Halt> {
        self.saturate_classes(self.ontology.named_classes(), meter)
    }

    /// The named classes that hold in the saturated context of a class, itself among them, in order.
    fn named_subsumers(&self, class: Term, classes: &[Option<Term>]) -> Vec<Term> {
        let facts = self.saturation.existing(self.words.told[&class]).read();
        let mut subsumers: Vec<Term> =
            facts.nodes.iter().filter_map(|node| classes[node.index()]).collect();
        subsumers.sort_unstable();
        subsumers
    }

    fn inclusions(&self, query: Query) -> Vec<Inclusion> {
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
}
