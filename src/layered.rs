//! Two calculi as one: the fast one wherever it is exact, and the full one for the rest.

use std::sync::Arc;

use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexSet};
use crate::ontology::{AxiomId, Ontology, Query, Question, Term};
use crate::reason::{
    Attempt, AxiomFilter, Calculus, Dependencies, Description, Encoded, Encoder, Extent,
    FormulaRequest, Inquiry, LeftOut, Prover, WordedFormula,
};

/// The work in which the fast calculus must trace its formula for that to be where the full one starts.
/// A larger one has too many correction sets to be confirmed anyway.
const SEED_ALLOWANCE: u64 = 20_000_000;

/// Both are over the same axioms. Whatever either derives is entailed.
#[derive(Debug)]
pub(crate) struct Layered {
    pub fast: Arc<dyn Calculus>,
    pub full: Arc<dyn Calculus>,
}

impl Layered {
    fn is_fast_exact(
        &self,
        ontology: &Ontology,
        inquiry: Inquiry,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        Ok(self.fast.left_out(ontology, inquiry, extent, meter)?.is_exact())
    }

    /// Whether the fast calculus is exact on each query. One test may serve for many.
    fn are_fast_exact(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let broad = |query: &Query| match query.0 {
            Question::Inconsistency
            | Question::EmptyProperty(_)
            | Question::Subsumption(_, Term::NOTHING) => Some(Inquiry::Satisfiability),
            Question::Subsumption(..) | Question::Equivalence(..) => Some(Inquiry::Hierarchy),
            Question::Axiom(_) => None,
        };
        let mut known: Vec<(Inquiry, bool)> = Vec::new();
        let is_exact = |query: &Query| {
            let inquiry =
                broad(query).filter(|_| queries.len() > 1).unwrap_or(Inquiry::Query(*query));
            if let Some(&(_, is_exact)) = known.iter().find(|it| it.0 == inquiry) {
                return Ok(is_exact);
            }
            let is_exact = self.is_fast_exact(ontology, inquiry, extent, meter)?;
            known.extend((inquiry != Inquiry::Query(*query)).then_some((inquiry, is_exact)));
            Ok(is_exact)
        };
        queries.iter().map(is_exact).collect()
    }

    /// Has the full calculus look at the queries that the fast one denies and may be wrong about.
    fn second_look(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        mut verdicts: Vec<bool>,
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let at = |positions: &[usize]| -> Vec<Query> {
            positions.iter().map(|&it| queries[it]).collect()
        };
        let mut open: Vec<usize> = (0..queries.len()).filter(|&it| !verdicts[it]).collect();
        let mut are_exact =
            self.are_fast_exact(ontology, &at(&open), Extent::Whole, meter)?.into_iter();
        open.retain(|_| are_exact.next() == Some(false));
        for (&position, verdict) in
            open.iter().zip(self.full.entails(ontology, &at(&open), meter)?)
        {
            verdicts[position] = verdict;
        }
        Ok(verdicts)
    }

    fn is_fast_hierarchy_exact(
        &self,
        ontology: &Ontology,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        self.is_fast_exact(ontology, Inquiry::Hierarchy, extent, meter)
    }
}

impl Calculus for Layered {
    fn over(&self, ontology: &Ontology, axioms: Vec<AxiomId>) -> Box<dyn Calculus> {
        Box::new(Layered {
            fast: self.fast.over(ontology, axioms.clone()).into(),
            full: self.full.over(ontology, axioms).into(),
        })
    }

    fn left_out(
        &self,
        ontology: &Ontology,
        inquiry: Inquiry,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        if self.is_fast_exact(ontology, inquiry, extent, meter)? {
            return Ok(LeftOut::nothing());
        }
        self.full.left_out(ontology, inquiry, extent, meter)
    }

    fn entails(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let verdicts = self.fast.entails(ontology, queries, meter)?;
        self.second_look(ontology, queries, verdicts, meter)
    }

    fn entails_apart_from_inconsistency(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let verdicts = self.fast.entails_apart_from_inconsistency(ontology, queries, meter)?;
        self.second_look(ontology, queries, verdicts, meter)
    }

    fn entails_apart_from_emptiness(
        &self,
        ontology: &Ontology,
        query: Query,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        Ok(self.fast.entails_apart_from_emptiness(ontology, query, meter)?
            || !self.is_fast_exact(ontology, Inquiry::Query(query), Extent::Whole, meter)?
                && self.full.entails_apart_from_emptiness(ontology, query, meter)?)
    }

    fn subsumers(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Term>>, Halt> {
        let mut subsumers = self.fast.subsumers(ontology, classes, meter)?;
        let inexact = self.fast.inexact_classes(ontology, meter)?;
        if inexact.is_empty() {
            return Ok(subsumers);
        }
        let is_open = |class: &Term| *class == Term::THING || inexact.binary_search(class).is_ok();
        let open: IndexSet<Term> = classes.iter().copied().filter(is_open).collect();
        let open: Vec<Term> = open.into_iter().collect();
        let more: HashMap<Term, Vec<Term>> =
            open.iter().copied().zip(self.full.subsumers(ontology, &open, meter)?).collect();
        for (own, more) in subsumers
            .iter_mut()
            .zip(classes)
            .filter_map(|(own, class)| Some((own, more.get(class)?)))
        {
            own.extend(more);
            own.sort_unstable();
            own.dedup();
        }
        Ok(subsumers)
    }

    fn unsatisfiable_classes(
        &self,
        ontology: &Ontology,
        found: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        self.fast.unsatisfiable_classes(ontology, found, meter)?;
        if self.is_fast_exact(ontology, Inquiry::Satisfiability, Extent::Whole, meter)? {
            return Ok(());
        }
        let outcome = self.full.unsatisfiable_classes(ontology, found, meter);
        found.sort_unstable();
        found.dedup();
        outcome
    }

    fn prover<'a>(
        &'a self,
        ontology: &'a Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Box<dyn Prover + 'a>, Halt> {
        let fast = self.fast.prover(ontology, queries, meter)?;
        let is_fast_exact = self.are_fast_exact(ontology, queries, Extent::EverySubset, meter)?;
        if !is_fast_exact.contains(&false) {
            return Ok(fast);
        }
        Ok(Box::new(Both {
            fast,
            full: self.full.prover(ontology, queries, meter)?,
            is_fast_exact,
        }))
    }

    fn encoder<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt> {
        let mut left_out =
            self.fast.left_out(ontology, Inquiry::Query(query), Extent::EverySubset, meter)?;
        if left_out.is_exact() {
            return self.fast.encoder(ontology, query, request, meter);
        }
        let mut known = None;
        if self.fast.entails(ontology, &[query], meter)?[0] {
            let mut fast = self.fast.encoder(ontology, query, request.clone(), meter)?;
            known = meter.attempt(SEED_ALLOWANCE, |meter| fast.finish(meter))?;
            let is_set_aside = |it| {
                request.assumptions.trusted.contains(it) || request.assumptions.avoided.contains(it)
            };
            left_out.drop_stand_ins(|it| {
                is_set_aside(it) || known.as_ref().is_none_or(|known| known.selected.contains(&it))
            });
            if left_out.is_exact() {
                return Ok(fast);
            }
        }
        let full = self.full.encoder_from(ontology, query, request, known, meter)?;
        Ok(Box::new(Both {
            fast: self.fast.prover(ontology, &[query], meter)?,
            full,
            is_fast_exact: vec![false],
        }))
    }

    fn worded_formula(
        &self,
        ontology: &Ontology,
        query: Query,
        axioms: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Option<WordedFormula>, Halt> {
        match self.fast.worded_formula(ontology, query, axioms, meter)? {
            None => self.full.worded_formula(ontology, query, axioms, meter),
            worded => Ok(worded),
        }
    }

    fn possibly_equivalent(
        &self,
        ontology: &Ontology,
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        let is_exact = self.is_fast_hierarchy_exact(ontology, Extent::Whole, meter)?;
        if is_exact { &self.fast } else { &self.full }.possibly_equivalent(ontology, meter)
    }

    fn possibly_affected(
        &self,
        ontology: &Ontology,
        removed: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        let is_exact = self.is_fast_hierarchy_exact(ontology, Extent::EverySubset, meter)?;
        if is_exact { &self.fast } else { &self.full }.possibly_affected(ontology, removed, meter)
    }

    fn dependencies(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Dependencies, Halt> {
        let queries: Vec<Query> = classes.iter().copied().map(Query::unsatisfiable).collect();
        let verdicts = self.fast.entails_apart_from_inconsistency(ontology, &queries, meter)?;
        let (seen, unseen): (Vec<u32>, Vec<u32>) =
            (0..classes.len() as u32).partition(|&it| verdicts[it as usize]);
        if unseen.is_empty() {
            return self.fast.dependencies(ontology, classes, meter);
        }
        // The fast calculus's graph is the finer one, for the classes that it knows to be empty.
        let mut all = self.full.dependencies(ontology, classes, meter)?;
        let finer = self.fast.dependencies(
            ontology,
            &seen.iter().map(|&it| classes[it as usize]).collect::<Vec<_>>(),
            meter,
        )?;
        let offset = (all.clashes.len() - seen.len()) as u32;
        let vertex = |it: u32| seen.get(it as usize).copied().unwrap_or(offset + it);
        all.edges
            .extend(finer.edges.iter().map(|&(cause, victim)| (vertex(cause), vertex(victim))));
        seen.iter()
            .zip(&finer.clashes)
            .for_each(|(&it, &clashes)| all.clashes[it as usize] = clashes);
        all.clashes.extend(&finer.clashes[seen.len()..]);
        Ok(all)
    }

    fn describe(
        &self,
        ontology: &Ontology,
        sub: Term,
        candidates: &[Term],
        meter: &mut Meter,
    ) -> Result<Description, Halt> {
        let fast = self.fast.describe(ontology, sub, candidates, meter)?;
        let is_plain = |&term: &Term| term.index() < ontology.terms.len();
        if candidates.iter().chain([&sub]).all(is_plain)
            && self.is_fast_hierarchy_exact(ontology, Extent::Whole, meter)?
        {
            return Ok(fast);
        }
        Ok(Description {
            restrictions: fast.restrictions,
            ..self.full.describe(ontology, sub, candidates, meter)?
        })
    }
}

/// A proof by the fast calculus will do. Only the full one can tell that there is none, or a shorter one.
struct Both<'a, P: ?Sized> {
    fast: Box<dyn Prover + 'a>,
    is_fast_exact: Vec<bool>,
    full: Box<P>,
}

impl<P: Prover + ?Sized> Prover for Both<'_, P> {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        let (fast, full) = (self.fast.attempt(is_allowed), self.full.attempt(is_allowed));
        Box::new(BothAttempts { fast, full, is_fast_exact: &self.is_fast_exact })
    }

    fn inferences(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        is_trusted: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        if self.is_fast_exact[query] {
            self.fast.inferences(query, is_allowed, is_trusted, meter)
        } else {
            self.full.inferences(query, is_allowed, is_trusted, meter)
        }
    }
}

impl<'a> Encoder for Both<'a, dyn Encoder + 'a> {
    fn advance(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        self.full.advance(meter)
    }

    fn finish(&mut self, meter: &mut Meter) -> Result<Encoded, Halt> {
        self.full.finish(meter)
    }

    fn so_far(&self) -> Option<Encoded> {
        self.full.so_far()
    }
}

struct BothAttempts<'p> {
    fast: Box<dyn Attempt + 'p>,
    full: Box<dyn Attempt + 'p>,
    is_fast_exact: &'p [bool],
}

impl Attempt for BothAttempts<'_> {
    fn proof(&mut self, query: usize, meter: &mut Meter) -> Result<Option<Vec<AxiomId>>, Halt> {
        match self.fast.proof(query, meter)? {
            None if !self.is_fast_exact[query] => self.full.proof(query, meter),
            proof => Ok(proof),
        }
    }

    fn proves(&mut self, query: usize, meter: &mut Meter) -> Result<bool, Halt> {
        Ok(self.fast.proves(query, meter)?
            || !self.is_fast_exact[query] && self.full.proves(query, meter)?)
    }
}
