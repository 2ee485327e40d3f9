//! The DL calculus behind the boundary: which axioms each question is put to.

use std::sync::{Mutex, OnceLock};

use super::hierarchy::Classifier;
use super::normalise::{Gap, Input, normalise};
use super::prover::{ModuleEncoder, ModuleProver};
use super::{lemmas, normalise};
use crate::budget::{Budget, Halt, Meter};
use crate::collections::{HashMap, lock};
use crate::ontology::locality::{Modules, signature};
use crate::ontology::{AxiomId, Ontology, Op, Query, Question, Term, Terms, query};
use crate::reason::{
    AxiomFilter, AxiomSet, Calculus, Coverage, Encoded, Encoder, Extent, FormulaRequest, Inquiry,
    LeftOut, Prover, WordedFormula,
};

/// From so many queries on, they go to the whole ontology and not each to its module: modules overlap,
/// and contexts are shared.
const MANY_QUERIES: usize = 16;
/// The work, for each axiom of a module, of finding it.
const WORK_PER_MEMBER: usize = 24;

#[derive(Debug)]
pub(crate) struct Dl {
    axioms: Vec<AxiomId>,
    modules: OnceLock<(Modules, AxiomSet)>,
    whole: Mutex<Option<Whole>>,
    /// One answer asks about its query several times.
    decided: Mutex<HashMap<Query, Decided>>,
}

/// All the axioms, with every named class and a query about each property.
#[derive(Debug)]
struct Whole {
    classifier: Classifier,
    left_out: LeftOut,
}

#[derive(Clone, Debug)]
struct Decided {
    is_entailed: bool,
    /// `None` if it was decided on the whole ontology.
    left_out: Option<LeftOut>,
}

impl Dl {
    /// For some axioms, which are in order. Nothing is done before the first question.
    pub fn new(axioms: Vec<AxiomId>) -> Self {
        Self {
            axioms,
            modules: OnceLock::new(),
            whole: Mutex::default(),
            decided: Mutex::default(),
        }
    }

    /// The allowed axioms that can be in a MinA of one of the queries, in order.
    pub(super) fn module(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        is_allowed: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Vec<AxiomId>, Halt> {
        let (modules, own) =
            self.modules.get_or_init(|| (Modules::new(ontology), AxiomSet::of(&self.axioms)));
        let terms = ontology.query_terms();
        let names: Vec<Term> = queries.iter().flat_map(|&query| names_in(&terms, query)).collect();
        let module =
            modules.star(ontology, &names, &|axiom| own.contains(axiom) && is_allowed(axiom));
        meter.spend(WORK_PER_MEMBER * module.len()).map(|()| module)
    }

    fn with_whole<T>(
        &self,
        ontology: &Ontology,
        meter: &mut Meter,
        ask: impl FnOnce(&mut Whole, &mut Meter) -> Result<T, Halt>,
    ) -> Result<T, Halt> {
        let mut whole = lock(&self.whole);
        let whole = match &mut *whole {
            Some(whole) => whole,
            none => {
                let classes: Vec<Term> =
                    [Term::THING].into_iter().chain(ontology.named_classes()).collect();
                let (axioms, queries) =
                    (terms_of(ontology, &self.axioms), query::empty_properties(ontology));
                let input = Input {
                    queries: &queries,
                    classes: &classes,
                    ..Input::new(&ontology.terms, &axioms)
                };
                let normalised = normalise(input, meter)?;
                let left_out = left_out(&normalised.gaps, &self.axioms);
                none.insert(Whole {
                    classifier: Classifier::new(normalised, &classes, &queries),
                    left_out,
                })
            }
        };
        ask(whole, meter)
    }

    /// Decides a query on its module, unless that has been done.
    fn decide(
        &self,
        ontology: &Ontology,
        query: Query,
        meter: &mut Meter,
    ) -> Result<(bool, LeftOut), Halt> {
        if let Some(Decided { is_entailed, left_out: Some(left_out) }) =
            lock(&self.decided).get(&query)
        {
            return Ok((*is_entailed, left_out.clone()));
        }
        let module = self.module(ontology, &[query], &|_| true, meter)?;
        let (terms, axioms) = (ontology.query_terms(), terms_of(ontology, &module));
        let normalised =
            normalise(Input { queries: &[query], ..Input::new(&terms, &axioms) }, meter)?;
        let mut left_out = left_out(&normalised.gaps, &module);
        left_out.query_constructs.extend(normalised.goals[0].gap);
        let is_entailed =
            Classifier::new(normalised, &[], &[query]).entails(query, meter)? == Some(true);
        lock(&self.decided)
            .insert(query, Decided { is_entailed, left_out: Some(left_out.clone()) });
        Ok((is_entailed, left_out))
    }
}

impl Calculus for Dl {
    fn over(&self, _: &Ontology, axioms: Vec<AxiomId>) -> Box<dyn Calculus> {
        Box::new(Dl::new(axioms))
    }

    fn left_out(
        &self,
        ontology: &Ontology,
        inquiry: Inquiry,
        _: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        match inquiry {
            Inquiry::Query(query) => Ok(self.decide(ontology, query, meter)?.1),
            Inquiry::Satisfiability | Inquiry::Hierarchy => {
                self.with_whole(ontology, meter, |whole, _| Ok(whole.left_out.clone()))
            }
        }
    }

    fn entails(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let entails = |&query: &Query| {
            let known = lock(&self.decided).get(&query).map(|decided| decided.is_entailed);
            let verdict = match known {
                None if queries.len() >= MANY_QUERIES => {
                    self.with_whole(ontology, meter, |whole, meter| {
                        whole.classifier.entails(query, meter)
                    })?
                }
                known => known,
            };
            let is_entailed =
                verdict.map_or_else(|| self.decide(ontology, query, meter).map(|it| it.0), Ok)?;
            lock(&self.decided).entry(query).or_insert(Decided { is_entailed, left_out: None });
            Ok(is_entailed)
        };
        queries.iter().map(entails).collect()
    }

    fn subsumers(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Term>>, Halt> {
        if classes.is_empty() {
            return Ok(Vec::new());
        }
        self.with_whole(ontology, meter, |whole, meter| {
            classes.iter().map(|&class| whole.classifier.subsumers(class, meter)).collect()
        })
    }

    fn subsumers_of_expression(
        &self,
        ontology: &Ontology,
        sub: Term,
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        if query::is_own_class(ontology, sub) {
            return Ok(self.subsumers(ontology, &[sub], meter)?.concat());
        }
        // The expression comes first, so that a class that shares its atom keeps it.
        let classes: Vec<Term> = [sub].into_iter().chain(ontology.named_classes()).collect();
        let (terms, axioms) = (ontology.query_terms(), terms_of(ontology, &self.axioms));
        let normalised =
            normalise(Input { classes: &classes, ..Input::new(&terms, &axioms) }, meter)?;
        Classifier::new(normalised, &classes, &[]).subsumers(sub, meter)
    }

    fn unsatisfiable_classes(
        &self,
        ontology: &Ontology,
        found: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let known = found.len();
        let outcome = self.with_whole(ontology, meter, |whole, meter| {
            whole.classifier.unsatisfiable(found, meter)
        });
        found[known..].sort_unstable();
        let decided =
            |&class| (Query::unsatisfiable(class), Decided { is_entailed: true, left_out: None });
        lock(&self.decided).extend(found[known..].iter().map(decided));
        outcome
    }

    fn prover<'a>(
        &'a self,
        ontology: &'a Ontology,
        queries: &[Query],
        _: &mut Meter,
    ) -> Result<Box<dyn Prover + 'a>, Halt> {
        Ok(Box::new(ModuleProver::new(self, ontology, queries)))
    }

    fn encoder<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt> {
        self.encoder_from(ontology, query, request, None, meter)
    }

    fn encoder_from<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        known: Option<Encoded>,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt> {
        Ok(Box::new(ModuleEncoder::new(self, ontology, query, &request.assumptions, known, meter)?))
    }

    fn worded_formula(
        &self,
        ontology: &Ontology,
        query: Query,
        axioms: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Option<WordedFormula>, Halt> {
        lemmas::worded_formula(ontology, query, axioms, meter)
    }
}

/// The axioms that the calculus cannot use, or can use only in part, whatever the question.
pub(crate) fn coverage(ontology: &Ontology) -> Coverage {
    let axioms: Vec<AxiomId> = ontology.axioms().collect();
    let (terms, unlimited) =
        (terms_of(ontology, &axioms), Budget::default().timeout(None).max_memory(usize::MAX));
    let mut coverage = Coverage::default();
    let gaps = normalise::gaps(Input::new(&ontology.terms, &terms), &mut unlimited.start());
    for Gap { axiom, reason } in gaps.expect("nothing can stop work that has no limit") {
        let is_ignored = ontology.terms.op(terms[axiom]) == Op::DLSafeRule;
        let lists = if is_ignored { &mut coverage.ignored } else { &mut coverage.partly_used };
        lists.entry(reason).or_default().push(axioms[axiom]);
    }
    coverage
}

pub(super) fn terms_of(ontology: &Ontology, axioms: &[AxiomId]) -> Vec<Term> {
    axioms.iter().map(|&axiom| ontology.term(axiom)).collect()
}

fn left_out(gaps: &[Gap], axioms: &[AxiomId]) -> LeftOut {
    LeftOut { axioms: gaps.iter().map(|gap| axioms[gap.axiom]).collect(), ..LeftOut::nothing() }
}

fn names_in(terms: &Terms, query: Query) -> Vec<Term> {
    match query.0 {
        Question::Subsumption(one, other) | Question::Equivalence(one, other) => vec![one, other],
        Question::Axiom(term) | Question::EmptyProperty(term) => signature(terms, term),
        Question::Inconsistency => Vec::new(),
    }
}
