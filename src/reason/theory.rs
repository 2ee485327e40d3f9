//! An ontology together with a calculus: what every service works on.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::{AxiomSet, Calculus, Extent, Inquiry, LeftOut, Prover};
use crate::budget::{Halt, Meter};
use crate::collections::Lists;
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, query};

/// An ontology, borrowed or shared.
#[derive(Debug)]
pub(crate) enum Held<'o> {
    Borrowed(&'o Ontology),
    Shared(Arc<Ontology>),
}

impl Deref for Held<'_> {
    type Target = Ontology;

    fn deref(&self) -> &Ontology {
        match self {
            Held::Borrowed(ontology) => ontology,
            Held::Shared(ontology) => ontology,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Theory<'o> {
    pub ontology: Held<'o>,
    pub calculus: Box<dyn Calculus>,
    /// One that leaves out less, for a second look at answers that are not exact.
    pub fuller: Option<Box<dyn Calculus>>,
    /// By term, the axioms that give a sufficient condition for it.
    definitions: OnceLock<Lists<AxiomId>>,
}

impl<'o> Theory<'o> {
    pub fn new(ontology: Held<'o>, calculus: Box<dyn Calculus>) -> Self {
        Self { ontology, calculus, fuller: None, definitions: OnceLock::new() }
    }

    pub fn backed_by(self, fuller: Box<dyn Calculus>) -> Self {
        Self { fuller: Some(fuller), ..self }
    }

    /// The same ontology under the fuller calculus, which starts afresh.
    pub fn with_fuller(&self) -> Option<Theory<'_>> {
        let calculus = self.fuller.as_ref()?.over(&self.ontology, self.ontology.axioms().collect());
        Some(Theory::new(Held::Borrowed(&self.ontology), calculus))
    }

    /// The same calculus on another ontology.
    pub fn of<'b>(&self, other: &'b Ontology) -> Theory<'b> {
        Theory::new(Held::Borrowed(other), self.calculus.over(other, other.axioms().collect()))
    }

    /// The same calculus on all the ontology's axioms but some.
    pub fn without(&self, removed: &[AxiomId]) -> Theory<'_> {
        let removed = AxiomSet::of(removed);
        let rest = self.ontology.axioms().filter(|&axiom| !removed.contains(axiom)).collect();
        Theory::new(Held::Borrowed(&self.ontology), self.calculus.over(&self.ontology, rest))
    }

    pub fn entails(&self, query: Query, meter: &mut Meter) -> Result<bool, Halt> {
        Ok(self.entails_each(&[query], meter)?[0])
    }

    pub fn entails_each(&self, queries: &[Query], meter: &mut Meter) -> Result<Vec<bool>, Halt> {
        self.calculus.entails(&self.ontology, queries, meter)
    }

    pub fn is_consistent(&self, meter: &mut Meter) -> Result<bool, Halt> {
        Ok(!self.entails(Query::INCONSISTENCY, meter)?)
    }

    pub fn subsumers(&self, classes: &[Term], meter: &mut Meter) -> Result<Vec<Vec<Term>>, Halt> {
        self.calculus.subsumers(&self.ontology, classes, meter)
    }

    pub fn prover(
        &self,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Box<dyn Prover + '_>, Halt> {
        self.calculus.prover(&self.ontology, queries, meter)
    }

    /// What the calculus leaves out, and what the readers did, which could have said anything.
    pub fn left_out(
        &self,
        inquiry: Inquiry,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let left_out = self.calculus.left_out(&self.ontology, inquiry, extent, meter)?;
        Ok(LeftOut { skipped: (0..self.ontology.skipped().len()).collect(), ..left_out })
    }

    /// The properties that nothing can have.
    pub fn empty_properties(&self, meter: &mut Meter) -> Result<Vec<Query>, Halt> {
        let queries = query::empty_properties(&self.ontology);
        let verdicts =
            self.calculus.entails_apart_from_inconsistency(&self.ontology, &queries, meter)?;
        Ok(queries.into_iter().zip(verdicts).filter(|it| it.1).map(|it| it.0).collect())
    }

    /// The equivalences that have an expression as a member, and the inclusions that end in it.
    pub fn definitions(&self, expression: Term) -> &[AxiomId] {
        let (ontology, terms) = (&*self.ontology, &self.ontology.terms);
        let defined = |axiom: AxiomId| {
            let term = ontology.term(axiom);
            let defined = match (terms.op(term), terms.operands(term)) {
                (Op::EquivalentClasses, all) => all,
                (Op::SubClassOf, both) if !terms.op(both[0]).is_leaf() => &both[1..],
                _ => &[],
            };
            defined.iter().map(move |it| (it.index(), axiom))
        };
        let lists = self
            .definitions
            .get_or_init(|| Lists::grouped(terms.len(), ontology.axioms().flat_map(defined)));
        if expression.index() < lists.len() { &lists[expression.index()] } else { &[] }
    }
}
