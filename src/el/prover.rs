//! Proves queries from some of the axioms, tracing only as much as that takes.
//!
//! The search is depth first, one premise at a time: a clause waits for its first unproved premise, and
//! the later ones are not even traced until then. What has been traced serves every later attempt.

use std::sync::Arc;

use super::program::Program;
use super::trace::Tracer;
use crate::budget::{Halt, Meter};
use crate::collections::{IndexMap, IndexSet, Stamps};
use crate::horn::{ClauseId, Formula, Var};
use crate::ontology::{AxiomId, Query};
use crate::reason::{Assumptions, Attempt, AxiomFilter, Encoded, Prover};

/// What an attempt knows of a conclusion that it has tried.
#[derive(Clone, Copy, Default)]
struct Progress {
    /// The clause that proved it.
    reason: Option<ClauseId>,
    /// The head of the list of clauses that wait for it.
    first_waiting: Option<ClauseId>,
}

/// A prover for the goals of one tracer.
pub(super) struct ProofSearch {
    pub program: Arc<Program>,
    pub tracer: Tracer,
    is_tried: Stamps,
    progress: Vec<Progress>,
    next_waiting: Vec<Option<ClauseId>>,
    open: Vec<ClauseId>,
    seen: Stamps,
}

impl ProofSearch {
    pub fn new(program: Arc<Program>, tracer: Tracer) -> Self {
        let (progress, next_waiting, open) = Default::default();
        let (is_tried, seen) = (Stamps::new(0), Stamps::new(0));
        Self { program, tracer, is_tried, progress, next_waiting, open, seen }
    }

    /// Forgets what was proved, as the allowed axioms are about to change.
    fn restart(&mut self) {
        self.is_tried.clear();
        self.open.clear();
    }

    fn is_proved(&self, conclusion: Var) -> bool {
        let at = conclusion.index();
        at < self.progress.len() && self.is_tried.contains(at) && self.progress[at].reason.is_some()
    }

    /// Opens the clauses of a conclusion, unless this attempt has done so.
    fn try_out(&mut self, conclusion: Var, meter: &mut Meter) -> Result<(), Halt> {
        let clauses = self.tracer.expand(&self.program, conclusion, meter)?;
        self.progress.resize(self.tracer.conclusions.len(), Progress::default());
        self.is_tried.grow(self.progress.len());
        self.next_waiting.resize(self.tracer.heads.len(), None);
        if self.is_tried.insert(conclusion.index()) {
            self.progress[conclusion.index()] = Progress::default();
            let start = self.open.len();
            self.open.extend(clauses.rev());
            // Short clauses first: they make short proofs.
            self.open[start..]
                .sort_by_key(|clause| std::cmp::Reverse(self.tracer.bodies[clause.index()].len()));
        }
        Ok(())
    }

    fn proves(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        let goal = Tracer::goal(query);
        self.try_out(goal, meter)?;
        while !self.is_proved(goal) {
            let Some(clause) = self.open.pop() else { return Ok(false) };
            if !self.is_proved(self.tracer.heads[clause.index()]) {
                self.advance(clause, is_allowed, meter)?;
            }
        }
        Ok(true)
    }

    /// Returns whether the clause fires.
    fn advance(
        &mut self,
        clause: ClauseId,
        is_allowed: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<bool, Halt> {
        meter.spend(2)?;
        let holds = |&premise: &Var| {
            self.tracer.axiom(premise).map_or_else(|| self.is_proved(premise), is_allowed)
        };
        match self.tracer.bodies[clause.index()].iter().copied().find(|premise| !holds(premise)) {
            Some(selector) if self.tracer.axiom(selector).is_some() => Ok(false),
            Some(premise) => {
                self.try_out(premise, meter)?;
                self.next_waiting[clause.index()] =
                    self.progress[premise.index()].first_waiting.replace(clause);
                Ok(false)
            }
            None => {
                let head = &mut self.progress[self.tracer.heads[clause.index()].index()];
                head.reason.get_or_insert(clause);
                let mut waiting = head.first_waiting.take();
                while let Some(woken) = waiting {
                    self.open.push(woken);
                    waiting = self.next_waiting[woken.index()];
                }
                Ok(true)
            }
        }
    }

    /// The axioms of the proof of a query that has been proved, in order.
    fn support(&mut self, query: usize, meter: &mut Meter) -> Result<Vec<AxiomId>, Halt> {
        let Self { tracer, progress, seen, .. } = self;
        seen.grow(progress.len());
        seen.clear();
        let (mut axioms, mut open) = (Vec::new(), vec![Tracer::goal(query)]);
        while let Some(conclusion) = open.pop() {
            let reason = progress[conclusion.index()].reason.expect("premises are proved first");
            for &premise in &tracer.bodies[reason.index()] {
                match tracer.axiom(premise) {
                    Some(axiom) => axioms.push(axiom),
                    None => open.extend(seen.insert(premise.index()).then_some(premise)),
                }
            }
        }
        meter.spend(2 * axioms.len())?;
        axioms.sort_unstable();
        axioms.dedup();
        Ok(axioms)
    }
}

impl Prover for ProofSearch {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        self.restart();
        Box::new(SubsetSearch { searches: std::slice::from_mut(self), places: None, is_allowed })
    }

    fn inferences(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        is_trusted: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        self.restart();
        let mut fired = Vec::new();
        self.try_out(Tracer::goal(query), meter)?;
        while let Some(clause) = self.open.pop() {
            if self.advance(clause, is_allowed, meter)? {
                fired.push(clause.index());
            }
        }
        let tracer = &self.tracer;
        let premises = fired.iter().flat_map(|&clause| &tracer.bodies[clause]).copied();
        let mut vars: IndexSet<Var> = premises
            .filter(|&it| tracer.axiom(it).is_some_and(|axiom| !is_trusted(axiom)))
            .collect();
        let selected: Vec<AxiomId> = vars.iter().filter_map(|&it| tracer.axiom(it)).collect();
        vars.insert(Tracer::goal(query));
        vars.extend(fired.iter().map(|&clause| tracer.heads[clause]));
        let number = |var: &Var| vars.get_index_of(var).map(Var::at);
        let mut formula = Formula::new(selected.len(), vars.len(), Var::at(selected.len()));
        for clause in fired {
            formula.heads.extend(number(&tracer.heads[clause]));
            formula.bodies.push(tracer.bodies[clause].iter().filter_map(number));
        }
        Ok(Some(Encoded { formula, selected }))
    }
}

/// Which search has a query, and as which of its goals.
#[derive(Clone, Copy)]
struct Place {
    search: usize,
    goal: usize,
}

/// A prover for queries that may belong to several programs.
pub(super) struct Provers {
    searches: Vec<ProofSearch>,
    places: Vec<Place>,
}

impl Provers {
    /// Each query comes with a program that has saturated it.
    pub fn new<'a>(queries: impl Iterator<Item = (&'a Arc<Program>, Query)>) -> Self {
        let (mut groups, mut places) = (IndexMap::default(), Vec::new());
        for (program, query) in queries {
            let entry = groups.entry(Arc::as_ptr(program));
            let search = entry.index();
            let (_, goals) = entry.or_insert_with(|| (program, Vec::new()));
            places.push(Place { search, goal: goals.len() });
            goals.push(program.inclusions(query));
        }
        let search = |(program, goals)| {
            ProofSearch::new(Arc::clone(program), Tracer::new(goals, Assumptions::default()))
        };
        Self { searches: groups.into_values().map(search).collect(), places }
    }
}

impl Prover for Provers {
    fn attempt<'p>(&'p mut self, is_allowed: AxiomFilter<'p>) -> Box<dyn Attempt + 'p> {
        self.searches.iter_mut().for_each(ProofSearch::restart);
        Box::new(SubsetSearch {
            searches: &mut self.searches,
            places: Some(&self.places),
            is_allowed,
        })
    }

    fn inferences(
        &mut self,
        query: usize,
        is_allowed: AxiomFilter,
        is_trusted: AxiomFilter,
        meter: &mut Meter,
    ) -> Result<Option<Encoded>, Halt> {
        let Place { search, goal } = self.places[query];
        self.searches[search].inferences(goal, is_allowed, is_trusted, meter)
    }
}

struct SubsetSearch<'p> {
    searches: &'p mut [ProofSearch],
    /// `None` if the queries are the goals of the one search.
    places: Option<&'p [Place]>,
    is_allowed: AxiomFilter<'p>,
}

impl SubsetSearch<'_> {
    fn place(&self, query: usize) -> Place {
        self.places.map_or(Place { search: 0, goal: query }, |places| places[query])
    }
}

impl Attempt for SubsetSearch<'_> {
    fn proves(&mut self, query: usize, meter: &mut Meter) -> Result<bool, Halt> {
        let Place { search, goal } = self.place(query);
        self.searches[search].proves(goal, self.is_allowed, meter)
    }

    fn proof(&mut self, query: usize, meter: &mut Meter) -> Result<Option<Vec<AxiomId>>, Halt> {
        let Place { search, goal } = self.place(query);
        self.proves(query, meter)?.then(|| self.searches[search].support(goal, meter)).transpose()
    }
}
