//! What a calculus offers. Nothing above this boundary knows a rule.
//!
//! A calculus is sound, and monotone in the axioms. It need not be complete: it says what it leaves
//! out. The methods that have a body are answered from the others, and are there to be made faster.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::{AxiomSet, Encoded, LeftOut};
use crate::budget::{Halt, Meter};
use crate::collections::HashMap;
use crate::horn::{Formula, Var};
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms, query};

/// Picks axioms.
pub(crate) type AxiomFilter<'f> = &'f dyn Fn(AxiomId) -> bool;

/// A way to reason with some axioms of an ontology. Each method gets that same ontology.
pub(crate) trait Calculus: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// The same calculus for other axioms, in order, which may be another ontology's.
    fn over(&self, ontology: &Ontology, axioms: Vec<AxiomId>) -> Box<dyn Calculus>;

    /// The axioms and the constructs of a query that could make its answer to an inquiry wrong.
    fn left_out(
        &self,
        ontology: &Ontology,
        inquiry: Inquiry,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt>;

    /// Whether each query follows. All do from an inconsistent ontology.
    fn entails(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt>;

    /// For each of some named classes or `owl:Thing`, the named classes that it is under, itself among
    /// them, in any order. An unsatisfiable one has `owl:Nothing`, and may have some of the others.
    /// The inconsistency of the ontology need not show.
    fn subsumers(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Term>>, Halt>;

    /// A prover for some queries, which it knows by their positions.
    fn prover<'a>(
        &'a self,
        ontology: &'a Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Box<dyn Prover + 'a>, Halt>;

    /// Starts on the complete formula of a query that follows.
    fn encoder<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt>;

    /// As [`Calculus::encoder`], given inferences that are sound under the request's assumptions.
    fn encoder_from<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        _known: Option<Encoded>,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt> {
        self.encoder(ontology, query, request, meter)
    }

    /// The inferences that lead from some axioms to a query, with the facts that they pass through, if
    /// it follows. By default there is one inference and no such fact.
    fn worded_formula(
        &self,
        ontology: &Ontology,
        query: Query,
        axioms: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Option<WordedFormula>, Halt> {
        WordedFormula::of_one_step(&mut *self.prover(ontology, &[query], meter)?, axioms, meter)
    }

    /// Adds the unsatisfiable named classes to `found`, in order; after a halt, those known so far. Of
    /// an inconsistent ontology, at least those that a consistent subset makes unsatisfiable.
    fn unsatisfiable_classes(
        &self,
        ontology: &Ontology,
        found: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let classes: Vec<Term> = ontology.named_classes().collect();
        let queries: Vec<Query> = classes.iter().copied().map(Query::unsatisfiable).collect();
        let verdicts = self.entails_apart_from_inconsistency(ontology, &queries, meter)?;
        found.extend(classes.into_iter().zip(verdicts).filter(|it| it.1).map(|it| it.0));
        Ok(())
    }

    /// As [`Calculus::entails`], but may deny a query that no consistent subset entails.
    fn entails_apart_from_inconsistency(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        self.entails(ontology, queries, meter)
    }

    /// Whether a query is known to follow for a better reason than that its subclass, or the whole
    /// ontology, is empty.
    fn entails_apart_from_emptiness(
        &self,
        ontology: &Ontology,
        query: Query,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let sides = query.sides(&ontology.query_terms());
        let emptiness = sides.map_or(Query::INCONSISTENCY, |(sub, _)| {
            query::ask_inclusion(ontology, sub, Term::NOTHING)
        });
        Ok(self.entails(ontology, &[query, emptiness], meter)? == [true, false])
    }

    /// The named classes, in order, that may have more subsumers than it finds, if the ontology is
    /// consistent.
    fn inexact_classes(&self, ontology: &Ontology, _meter: &mut Meter) -> Result<Vec<Term>, Halt> {
        Ok(ontology.named_classes().collect())
    }

    /// The named classes that may be equivalent to another, in order.
    fn possibly_equivalent(
        &self,
        ontology: &Ontology,
        _meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        Ok(ontology.named_classes().collect())
    }

    /// The named classes that may lose a subsumer when some axioms go, in order.
    fn possibly_affected(
        &self,
        ontology: &Ontology,
        _removed: &[AxiomId],
        _meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        Ok(ontology.named_classes().collect())
    }

    /// Which of some unsatisfiable classes owe it to which. By default, as the axioms tell it.
    fn dependencies(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        _meter: &mut Meter,
    ) -> Result<Dependencies, Halt> {
        Ok(Dependencies::told(ontology, classes))
    }

    /// As [`Calculus::subsumers`], for a class expression or an individual. By default just a named
    /// class has any.
    fn subsumers_of_expression(
        &self,
        ontology: &Ontology,
        sub: Term,
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        let own = query::is_own_class(ontology, sub).then_some(sub);
        Ok(self.subsumers(ontology, own.as_slice(), meter)?.concat())
    }

    /// What is known of the subclass `sub` of a query, and which of `candidates` it is under.
    fn describe(
        &self,
        ontology: &Ontology,
        sub: Term,
        candidates: &[Term],
        meter: &mut Meter,
    ) -> Result<Description, Halt> {
        let queries: Vec<Query> =
            candidates.iter().map(|&it| query::ask_inclusion(ontology, sub, it)).collect();
        let verdicts = self.entails(ontology, &queries, meter)?;
        let has = candidates.iter().zip(verdicts).filter(|it| it.1).map(|it| *it.0).collect();
        let mut nearest = self.subsumers_of_expression(ontology, sub, meter)?;
        nearest.retain(|&it| it != sub && it > Term::NOTHING);
        nearest.sort_unstable();
        let all = nearest.clone();
        let above = self.subsumers(ontology, &all, meter)?;
        nearest.retain(|class| {
            let own = &above[all.partition_point(|it| it < class)];
            !all.iter().zip(&above).any(|(other, its)| its.contains(class) && !own.contains(other))
        });
        Ok(Description { nearest, has, restrictions: Vec::new() })
    }
}

/// Decides its queries on subsets of the axioms.
pub(crate) trait Prover {
    /// Starts on a subset.
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p>;

    /// Every inference that the allowed axioms make on the way to a query, if that is cheap to tell.
    /// A proof is then shrunk by unit resolution, and not by an attempt for each of its axioms. Trusted
    /// axioms get no selector.
    fn inferences(
        &mut self,
        _query: usize,
        _is_allowed: AxiomFilter,
        _is_trusted: AxiomFilter,
        _meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        Ok(None)
    }
}

/// A [`Prover`] at work on one subset. What it finds for one query may serve the next.
pub(crate) trait Attempt {
    /// The axioms of a proof of the query at a position, in order, if it follows.
    fn proof(&mut self, query: usize, meter: &mut Meter) -> Result<Option<Vec<AxiomId>>, Halt>;

    fn proves(&mut self, query: usize, meter: &mut Meter) -> Result<bool, Halt> {
        Ok(self.proof(query, meter)?.is_some())
    }
}

/// Builds the formula of one query, which as a prover it has at position 0. A proof may leave out the
/// trusted axioms.
pub(crate) trait Encoder: Prover {
    /// Does the bulk of the work. After a halt it can be called again, and the prover still works.
    fn advance(&mut self, meter: &mut Meter) -> Result<(), Halt>;

    /// The formula whose MUSes are the MinAs.
    fn finish(&mut self, meter: &mut Meter) -> Result<Encoded, Halt>;

    /// What it has so far, if that grows by whole proofs. Each MUS of it entails the query, but need not
    /// be minimal.
    fn so_far(&self) -> Option<Encoded> {
        None
    }
}

/// What an answer is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Inquiry {
    Query(Query),
    /// Consistency, and the satisfiability of every named class and object property.
    Satisfiability,
    /// Consistency, and the subsumers of every named class.
    Hierarchy,
}

/// Of which axioms an answer speaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Of all together, as "not entailed" does.
    Whole,
    /// Of every subset, as MinAs and repairs do.
    EverySubset,
}

/// The axioms that get no selector.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assumptions {
    /// Taken for granted.
    pub trusted: AxiomSet,
    /// Taken as absent.
    pub avoided: AxiomSet,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct FormulaRequest {
    pub assumptions: Assumptions,
    pub reduction: Reduction,
    /// Whether it is for other programs, and so is not to be reshaped for elpin's engines.
    pub is_for_export: bool,
}

/// How much of the encoding is kept. All give the same MinAs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Reduction {
    /// Every inference of the whole classification.
    None,
    /// The cone of influence: what can be reached backwards from the query.
    #[default]
    Coi,
    /// The cone of influence in a second encoding, of the first cone's axioms alone.
    X2,
}

/// A formula, some of whose conclusions can be said as axioms.
pub(crate) struct WordedFormula {
    pub encoded: Encoded,
    pub terms: Terms,
    /// Conclusions, each with the axiom in `terms` that says exactly what it does.
    pub facts: Vec<(Var, Term)>,
}

impl WordedFormula {
    /// The one inference from the axioms of a proof to the prover's first query.
    pub fn of_one_step(
        prover: &mut dyn Prover,
        axioms: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Option<Self>, Halt> {
        let allowed = AxiomSet::of(axioms);
        let proof = prover.attempt(&|axiom| allowed.contains(axiom)).proof(0, meter)?;
        Ok(proof.map(|selected| {
            let goal = Var::at(selected.len());
            let mut formula = Formula::new(selected.len(), selected.len() + 1, goal);
            formula.add(goal, formula.all_selectors());
            Self {
                encoded: Encoded { formula, selected },
                terms: Terms::default(),
                facts: Vec::new(),
            }
        }))
    }
}

/// Why some classes are unsatisfiable, as a graph. Its first vertices are those classes, in their
/// order. Any others are expressions in between.
#[derive(Debug, Default)]
pub(crate) struct Dependencies {
    /// For each vertex, whether a contradiction is known to arise right there.
    pub clashes: Vec<bool>,
    /// From a cause to a victim, which is under it or leads to it.
    pub edges: Vec<(u32, u32)>,
}

impl Dependencies {
    fn told(ontology: &Ontology, classes: &[Term]) -> Self {
        let terms = &ontology.terms;
        let vertices: HashMap<Term, u32> = classes.iter().copied().zip(0..).collect();
        let mut edges = Vec::new();
        for axiom in ontology.axioms().map(|axiom| ontology.term(axiom)) {
            let operands = terms.operands(axiom);
            let subs = match terms.op(axiom) {
                Op::SubClassOf => &operands[..1],
                Op::EquivalentClasses => operands,
                _ => continue,
            };
            for &victim in subs.iter().filter_map(|sub| vertices.get(sub)) {
                let mut needed = operands.to_vec();
                while let Some(term) = needed.pop() {
                    edges.extend(vertices.get(&term).map(|&cause| (cause, victim)));
                    if matches!(terms.op(term), Op::ObjectIntersectionOf | Op::ObjectSomeValuesFrom)
                    {
                        needed.extend(terms.operands(term));
                    }
                }
            }
        }
        Self { clashes: vec![false; classes.len()], edges }
    }
}

/// What is known of a class expression or an individual.
#[derive(Debug, Default)]
pub(crate) struct Description {
    /// The nearest named classes that it is under, in order.
    pub nearest: Vec<Term>,
    /// The candidates that it is under.
    pub has: Vec<Term>,
    /// Existential restrictions that it is told to be under, or inherits, in order.
    pub restrictions: Vec<Term>,
}
