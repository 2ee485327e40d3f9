//! Proves queries from some of the axioms, tracing only as much as that takes.
//!
//! The search is depth first, one premise at a time: a clause waits for its first unproved premise, and
//! the later ones are not even traced until then. What has been traced serves every later attempt.

use super::encoded::Encoded;
use super::trace::Tracer;
use crate::budget::{Halt, Meter};
use crate::collections::{IndexSet, Stamps};
use crate::horn::{Formula, Var};
use crate::ontology::AxiomId;

const NONE: u32 = u32::MAX;

/// What an attempt knows of a conclusion that it has tried.
#[derive(Clone, Copy)]
struct Progress {
    reason: u32,
    /// The head of the list of clauses that wait for it.
    first_waiting: u32,
}

pub(crate) struct Prover<'a> {
    pub tracer: Tracer<'a>,
    is_tried: Stamps,
    progress: Vec<Progress>,
    next_waiting: Vec<u32>,
    open: Vec<u32>,
    seen: Stamps,
}

/// Proofs from the axioms that `is_allowed` admits.
pub(crate) struct Attempt<'p, 'a, F> {
    prover: &'p mut Prover<'a>,
    is_allowed: F,
}

impl<'a> Prover<'a> {
    pub fn new(tracer: Tracer<'a>) -> Self {
        let (progress, next_waiting, open) = Default::default();
        Self {
            tracer,
            is_tried: Stamps::new(0),
            progress,
            next_waiting,
            open,
            seen: Stamps::new(0),
        }
    }

    pub fn attempt<F: Fn(AxiomId) -> bool>(&mut self, is_allowed: F) -> Attempt<'_, 'a, F> {
        self.is_tried.clear();
        self.open.clear();
        Attempt { prover: self, is_allowed }
    }

    fn is_proved(&self, conclusion: Var) -> bool {
        let at = conclusion.index();
        at < self.progress.len() && self.is_tried.contains(at) && self.progress[at].reason != NONE
    }

    /// Opens the clauses of a conclusion, unless this attempt has done so.
    fn try_out(&mut self, conclusion: Var, meter: &mut Meter) -> Result<(), Halt> {
        let clauses = self.tracer.expand(conclusion, meter)?;
        let untried = Progress { reason: NONE, first_waiting: NONE };
        self.progress.resize(self.tracer.conclusions.len(), untried);
        self.is_tried.grow(self.progress.len());
        self.next_waiting.resize(self.tracer.heads.len(), NONE);
        if self.is_tried.insert(conclusion.index()) {
            self.progress[conclusion.index()] = untried;
            let start = self.open.len();
            self.open.extend(clauses.rev());
            // Short clauses first: they make short proofs.
            self.open[start..].sort_by_key(|&clause| {
                std::cmp::Reverse(self.tracer.bodies[clause as usize].len())
            });
        }
        Ok(())
    }
}

impl<F: Fn(AxiomId) -> bool> Attempt<'_, '_, F> {
    /// Whether the query at this position follows.
    pub fn proves(&mut self, query: usize, meter: &mut Meter) -> Result<bool, Halt> {
        let goal = Tracer::goal(query);
        self.prover.try_out(goal, meter)?;
        while !self.prover.is_proved(goal) {
            let Some(clause) = self.prover.open.pop() else { return Ok(false) };
            if !self.prover.is_proved(self.prover.tracer.heads[clause as usize]) {
                self.advance(clause, meter)?;
            }
        }
        Ok(true)
    }

    /// Returns whether the clause fires.
    fn advance(&mut self, clause: u32, meter: &mut Meter) -> Result<bool, Halt> {
        meter.spend(2)?;
        let prover = &mut *self.prover;
        let holds = |&premise: &Var| {
            prover.tracer.axiom(premise).map_or_else(|| prover.is_proved(premise), &self.is_allowed)
        };
        match prover.tracer.bodies[clause as usize].iter().copied().find(|premise| !holds(premise))
        {
            Some(selector) if prover.tracer.axiom(selector).is_some() => Ok(false),
            Some(premise) => {
                prover.try_out(premise, meter)?;
                prover.next_waiting[clause as usize] =
                    std::mem::replace(&mut prover.progress[premise.index()].first_waiting, clause);
                Ok(false)
            }
            None => {
                let head = &mut prover.progress[prover.tracer.heads[clause as usize].index()];
                head.reason = if head.reason == NONE { clause } else { head.reason };
                let mut waiting = std::mem::replace(&mut head.first_waiting, NONE);
                while waiting != NONE {
                    prover.open.push(waiting);
                    waiting = prover.next_waiting[waiting as usize];
                }
                Ok(true)
            }
        }
    }

    /// The axioms of the proof of a query that has been proved, in order.
    pub fn support(&mut self, query: usize, meter: &mut Meter) -> Result<Vec<AxiomId>, Halt> {
        let Prover { tracer, progress, seen, .. } = &mut *self.prover;
        seen.grow(progress.len());
        seen.clear();
        let (mut axioms, mut open) = (Vec::new(), vec![Tracer::goal(query)]);
        while let Some(conclusion) = open.pop() {
            for &premise in &tracer.bodies[progress[conclusion.index()].reason as usize] {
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

    /// Every inference that the allowed axioms make on the way to a query. Those that `is_granted`
    /// picks get no selector.
    pub fn encode(
        mut self,
        query: usize,
        is_granted: impl Fn(AxiomId) -> bool,
        meter: &mut Meter,
    ) -> Result<Encoded, Halt> {
        let mut fired = Vec::new();
        self.prover.try_out(Tracer::goal(query), meter)?;
        while let Some(clause) = self.prover.open.pop() {
            if self.advance(clause, meter)? {
                fired.push(clause as usize);
            }
        }
        let tracer = &self.prover.tracer;
        let premises = fired.iter().flat_map(|&clause| &tracer.bodies[clause]).copied();
        let mut vars: IndexSet<Var> = premises
            .filter(|&it| tracer.axiom(it).is_some_and(|axiom| !is_granted(axiom)))
            .collect();
        let axioms: Vec<AxiomId> =
            vars.iter().filter_map(|&selector| tracer.axiom(selector)).collect();
        vars.insert(Tracer::goal(query));
        vars.extend(fired.iter().map(|&clause| tracer.heads[clause]));
        let number = |var: &Var| vars.get_index_of(var).map(Var::at);
        let mut formula = Formula::new(axioms.len(), vars.len(), Var::at(axioms.len()));
        for clause in fired {
            formula.heads.extend(number(&tracer.heads[clause]));
            formula.bodies.push(tracer.bodies[clause].iter().filter_map(number));
        }
        Ok(Encoded { formula, axioms })
    }
}
