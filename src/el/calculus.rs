//! The EL calculus behind the boundary: which program answers which query.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock};

use super::chains::Chains;
use super::encoder::ConeEncoder;
use super::exactness::Exactness;
use super::lower::Contents;
use super::program::Program;
use super::prover::Provers;
use super::{goals, hierarchy, meaning};
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, IndexSet, lock};
use crate::ontology::locality::{Modules, signature};
use crate::ontology::{AxiomId, Ontology, Query, Question, Term, query, unsupported};
use crate::reason::{
    AxiomSet, Calculus, Dependencies, Description, Encoder, Extent, FormulaRequest, Inquiry,
    LeftOut, Prover, WordedFormula,
};

/// Programs for late queries that are kept. One answer asks about its query several times, and each
/// thread may be at another; more would only hold memory in a long-running process.
const LATE_PROGRAMS: usize = 32;

#[derive(Debug)]
pub(crate) struct El {
    axioms: Vec<AxiomId>,
    /// For every axiom and named class, and for the queries that were asked before it was made.
    main: Arc<Program>,
    /// For other queries, each on their ⊥-module. The newest is first.
    late: Mutex<VecDeque<Arc<Program>>>,
    modules: OnceLock<(Modules, AxiomSet)>,
    /// `None` if every axiom is used in full.
    exactness: OnceLock<Option<Exactness>>,
}

impl El {
    /// Indexes some axioms, which are in order.
    pub fn new(ontology: &Ontology, axioms: Vec<AxiomId>) -> Self {
        let mut queries = query::asked(ontology);
        queries.retain(|&it| !goals::needs_instance(&ontology.query_terms(), it));
        queries.extend(query::empty_properties(ontology));
        queries.push(Query::INCONSISTENCY);
        let classes: Vec<Term> = ontology.named_classes().collect();
        let contents =
            Contents { axioms: &axioms, told: &classes, queries: &queries, ..Contents::default() };
        Self {
            main: Arc::new(Program::new(ontology, contents)),
            axioms,
            late: Mutex::default(),
            modules: OnceLock::new(),
            exactness: OnceLock::new(),
        }
    }

    fn exactness(&self, ontology: &Ontology) -> Option<&Exactness> {
        self.exactness.get_or_init(|| Exactness::new(ontology, &self.axioms)).as_ref()
    }

    /// The ⊥-module of the names in some of the queries' terms.
    fn module(&self, ontology: &Ontology, of: impl Iterator<Item = Term>) -> Vec<AxiomId> {
        let (modules, own) =
            self.modules.get_or_init(|| (Modules::new(ontology), AxiomSet::of(&self.axioms)));
        let terms = ontology.query_terms();
        let names: Vec<Term> = of.flat_map(|term| signature(&terms, term)).collect();
        modules.bottom(ontology, &names, &|axiom| own.contains(axiom))
    }

    fn late_program(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        assumes_instance: bool,
    ) -> Arc<Program> {
        let axiom = |query: &Query| match query.0 {
            Question::Axiom(term) | Question::EmptyProperty(term) => Some(term),
            _ => None,
        };
        let axioms = &self.module(ontology, queries.iter().filter_map(axiom));
        let contents = Contents { axioms, queries, assumes_instance, ..Contents::default() };
        let program = Arc::new(Program::new(ontology, contents));
        let mut late = lock(&self.late);
        late.truncate(LATE_PROGRAMS - 1);
        late.push_front(Arc::clone(&program));
        program
    }

    /// Programs that between them have saturated all the queries.
    fn saturated(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Programs<'_>, Halt> {
        let (own, others): (Vec<Query>, Vec<Query>) =
            queries.iter().partition(|&&it| self.main.can_answer(it));
        self.main.saturate(&own, meter)?;
        let (mut late, mut new) = (HashMap::default(), IndexSet::default());
        for &query in &others {
            meter.check()?;
            let known = lock(&self.late).iter().find(|it| it.can_answer(query)).cloned();
            if let Some(program) = known {
                late.insert(query, program);
            } else if goals::needs_instance(&ontology.query_terms(), query) {
                late.insert(query, self.late_program(ontology, &[query], true));
            } else {
                new.insert(query);
            }
        }
        if !new.is_empty() {
            let new: Vec<Query> = new.into_iter().collect();
            let program = self.late_program(ontology, &new, false);
            late.extend(new.into_iter().map(|query| (query, Arc::clone(&program))));
        }
        others.iter().try_for_each(|query| late[query].saturate(&[*query], meter))?;
        Ok(Programs { main: &self.main, late })
    }
}

struct Programs<'a> {
    main: &'a Arc<Program>,
    late: HashMap<Query, Arc<Program>>,
}

impl Programs<'_> {
    fn of(&self, query: Query) -> &Arc<Program> {
        self.late.get(&query).unwrap_or(self.main)
    }
}

impl Calculus for El {
    fn over(&self, ontology: &Ontology, axioms: Vec<AxiomId>) -> Box<dyn Calculus> {
        Box::new(El::new(ontology, axioms))
    }

    fn left_out(
        &self,
        ontology: &Ontology,
        inquiry: Inquiry,
        extent: Extent,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        let mut left_out = match (self.exactness(ontology), inquiry) {
            (None, _) => LeftOut::nothing(),
            (Some(exactness), Inquiry::Query(query)) => {
                exactness.of_query(ontology, &self.main, query, extent, meter)?
            }
            (Some(exactness), Inquiry::Hierarchy) => {
                exactness.of_hierarchy(ontology, extent, meter)?
            }
            (Some(exactness), Inquiry::Satisfiability) => {
                let empty = self.entails(ontology, &query::empty_properties(ontology), meter)?;
                exactness.of_satisfiability(ontology, empty.contains(&true), extent, meter)?
            }
        };
        if let Inquiry::Query(Query(Question::Axiom(axiom))) = inquiry {
            left_out.query_constructs = goals::undecided(&ontology.query_terms(), axiom);
        }
        Ok(left_out)
    }

    fn entails(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let programs = self.saturated(ontology, queries, meter)?;
        Ok(queries.iter().map(|&it| programs.of(it).holds(it)).collect())
    }

    fn subsumers(
        &self,
        ontology: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Vec<Vec<Term>>, Halt> {
        hierarchy::subsumers(&self.main, ontology, classes, meter)
    }

    fn prover<'a>(
        &'a self,
        ontology: &'a Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Box<dyn Prover + 'a>, Halt> {
        let programs = self.saturated(ontology, queries, meter)?;
        Ok(Box::new(Provers::new(queries.iter().map(|&it| (programs.of(it), it)))))
    }

    fn encoder<'a>(
        &'a self,
        ontology: &'a Ontology,
        query: Query,
        request: FormulaRequest,
        meter: &mut Meter,
    ) -> Result<Box<dyn Encoder + 'a>, Halt> {
        let program = Arc::clone(self.saturated(ontology, &[query], meter)?.of(query));
        Ok(Box::new(ConeEncoder::new(ontology, program, query, request)))
    }

    fn worded_formula(
        &self,
        ontology: &Ontology,
        query: Query,
        axioms: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Option<WordedFormula>, Halt> {
        let program = Program::for_query(ontology, axioms, query, Chains::Composed, false, meter)?;
        if program.holds(query) {
            meaning::worded_formula(ontology, &program, query, meter).map(Some)
        } else if goals::needs_instance(&ontology.query_terms(), query) {
            // What follows once an instance is assumed is no fact, and so is not shown.
            WordedFormula::of_one_step(&mut *self.prover(ontology, &[query], meter)?, axioms, meter)
        } else {
            Ok(None)
        }
    }

    fn unsatisfiable_classes(
        &self,
        ontology: &Ontology,
        found: &mut Vec<Term>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        hierarchy::unsatisfiable_classes(&self.main, ontology, found, meter)
    }

    fn entails_apart_from_inconsistency(
        &self,
        ontology: &Ontology,
        queries: &[Query],
        meter: &mut Meter,
    ) -> Result<Vec<bool>, Halt> {
        let programs = self.saturated(ontology, queries, meter)?;
        Ok(queries.iter().map(|&it| programs.of(it).holds_apart_from_inconsistency(it)).collect())
    }

    fn entails_apart_from_emptiness(
        &self,
        ontology: &Ontology,
        query: Query,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        Ok(self.saturated(ontology, &[query], meter)?.of(query).holds_apart_from_emptiness(query))
    }

    fn inexact_classes(&self, ontology: &Ontology, meter: &mut Meter) -> Result<Vec<Term>, Halt> {
        self.exactness(ontology).map_or(Ok(Vec::new()), |it| it.inexact_classes(ontology, meter))
    }

    fn possibly_equivalent(
        &self,
        ontology: &Ontology,
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        hierarchy::possibly_equivalent(&self.main, ontology, meter)
    }

    fn possibly_affected(
        &self,
        ontology: &Ontology,
        removed: &[AxiomId],
        meter: &mut Meter,
    ) -> Result<Vec<Term>, Halt> {
        hierarchy::possibly_affected(&self.main, ontology, removed, meter)
    }

    fn dependencies(
        &self,
        _: &Ontology,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Dependencies, Halt> {
        hierarchy::dependencies(&self.main, classes, meter)
    }

    fn describe(
        &self,
        ontology: &Ontology,
        sub: Term,
        candidates: &[Term],
        meter: &mut Meter,
    ) -> Result<Description, Halt> {
        let terms = ontology.query_terms();
        if unsupported(&terms, sub).is_some() {
            return Ok(Description::default());
        }
        let recognised: Vec<Term> =
            candidates.iter().copied().filter(|&it| unsupported(&terms, it).is_none()).collect();
        let words = &self.main.words;
        if words.told.contains_key(&sub)
            && recognised.iter().all(|it| words.recognised.contains_key(it))
        {
            return hierarchy::describe(&self.main, ontology, sub, &recognised, meter);
        }
        let axioms = &self.module(ontology, recognised.iter().copied().chain([sub]));
        let contents =
            Contents { axioms, told: &[sub], recognised: &recognised, ..Contents::default() };
        hierarchy::describe(&Program::new(ontology, contents), ontology, sub, &recognised, meter)
    }
}
