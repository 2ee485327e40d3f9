//! Builds a model from contexts, or derives the lemma that there is none.
//!
//! A context gets a type from the solver. The type is then held against what clauses cannot say: that
//! successors exist, and fit it. Each misfit becomes a lemma, and the solver tries again.

mod changes;
mod constraints;
mod contexts;
mod derivation;
mod equality;
mod inspection;
mod neighbours;
mod nominals;
mod solver;
mod successors;
mod world;

use changes::Reliance;
use contexts::{ContextId, Contexts, State, Visible};
use derivation::{Derivation, Tracer};
use inspection::{Findings, Inspection};
use neighbours::Neighbourhood;
use nominals::Nominals;
use solver::{Scope, Solver};
pub(super) use world::{Decider, Verdict};

use super::atoms::{Atom, Literal, Meaning, Slot};
use super::clauses::Lemma;
use super::theory::Theory;
use crate::budget::{Halt, Meter};

/// The search for anonymous elements, while the types of the nominals stand still.
#[derive(Debug)]
struct Search {
    theory: Theory,
    solver: Solver,
    tracer: Tracer,
    contexts: Contexts,
    nominals: Nominals,
    neighbourhood: Neighbourhood,
    findings: Findings,
}

impl Search {
    fn new(theory: Theory) -> Self {
        let (tracer, contexts, nominals, neighbourhood, findings) = Default::default();
        let solver = Solver::new(Scope::Local);
        Self { theory, solver, tracer, contexts, nominals, neighbourhood, findings }
    }

    /// Refutes the context with this core, or checks it and all that it leads to. A cycle of contexts
    /// that fit one another unravels to an infinite tree, so there is no need for blocking.
    fn settle(&mut self, core: &mut Vec<Literal>, meter: &mut Meter) -> Result<ContextId, Halt> {
        let root = self.contexts.with_core(core, &self.theory);
        self.contexts.schedule(root);
        let mut outcome = Ok(());
        while outcome.is_ok()
            && self.contexts[root].state != State::Refuted
            && let Some(next) = self.contexts.next(&self.theory)
        {
            outcome = self.solve(next, meter);
        }
        self.contexts.abandon();
        outcome.map(|()| root)
    }

    fn solve(&mut self, id: ContextId, meter: &mut Meter) -> Result<(), Halt> {
        let core = self.contexts.core(id);
        let is_canonical = core.contains(&Atom::CANONICAL.holds());
        self.solver.assume(core, &mut self.theory);
        loop {
            if !self.solver.search(&mut self.theory, meter)? {
                self.refute(id);
                return Ok(());
            }
            meter.spend(Inspection::new(self, is_canonical).run())?;
            if self.findings.lemmas.is_empty() {
                break;
            }
            self.solver.admit(self.findings.lemmas.drain(..), &mut self.theory);
        }
        if self.findings.awaited.is_empty() {
            let children = &mut self.findings.children;
            children.sort_unstable();
            children.dedup();
            self.contexts.accept(id, children[..].into());
        } else {
            self.contexts[id].state = State::Stale;
            self.findings.awaited.iter().for_each(|&child| self.contexts.schedule(child));
        }
        self.publish(id);
        Ok(())
    }

    /// Gives a context the solver's type.
    fn publish(&mut self, id: ContextId) {
        let (Theory { atoms, clauses, .. }, forced) = (&self.theory, self.solver.forced());
        let (mut visible, mut claims) = (Vec::new(), Vec::new());
        for (position, entry) in self.solver.trail.iter().enumerate() {
            let atom = entry.literal.atom();
            let traits = atoms.traits(atom);
            if traits.is_visible && entry.literal.is_positive() {
                let is_forced = position < forced;
                visible.push(Visible { atom, is_forced });
                let is_assumed = is_forced && entry.reason().is_none();
                let is_claim = || match atoms.meaning(atom) {
                    Meaning::Is(_) => true,
                    Meaning::At(..) | Meaning::Edge(Slot::PARENT, _) | Meaning::Equal(..) => {
                        !is_assumed
                    }
                    _ => false,
                };
                if traits.is_structural && is_claim() {
                    claims.push(Visible { atom, is_forced });
                }
            }
            if let Some(reason) = entry.reason().filter(|&reason| clauses.has_global(reason)) {
                self.findings
                    .nominals
                    .extend(clauses.excluded(reason).filter_map(|it| atoms.nominal_of(it.atom())));
            }
        }
        let Findings { nominals, roles, .. } = &mut self.findings;
        roles.retain(|&role| self.theory.roles.is_diminished(role));
        let (nominals, roles) = (distinct(nominals), distinct(roles));
        let reliance = Reliance { nominals, roles, passed_over: self.solver.passed_over.clone() };
        visible.sort_unstable_by_key(|it| it.atom);
        let context = &mut self.contexts[id];
        let has_grown = visible.iter().any(|it| context.shows(it.atom).is_none());
        if *context.visible != visible {
            context.offers.clear();
            context.visible = visible.into();
        }
        (context.trail, context.forced) = (self.solver.trail[..].into(), forced);
        (context.claims, context.reliance) = (claims.into(), reliance);
        context.refutations.clear();
        context.has_surplus = false;
        if has_grown {
            self.contexts.wake_parents(id);
        }
    }

    /// A contradiction that does not depend on the nominals is all that anyone needs. Of those that do,
    /// each tells what a nominal may lack, and all are passed on.
    fn refute(&mut self, id: ContextId) {
        let Self { theory, solver, tracer, .. } = self;
        tracer.index(&solver.trail, theory);
        let mut refutations: Vec<Derivation> = Vec::new();
        for &conflict in &solver.conflicts {
            let refutation = tracer.of_conflict(&solver.trail, conflict, theory);
            let is_local =
                refutation.assumptions.iter().all(|it| !theory.atoms.is_global(it.atom()));
            if is_local {
                refutations = vec![refutation];
                break;
            }
            refutations.push(refutation);
        }
        let sort = self.contexts.core(id)[0].atom();
        for refutation in &refutations {
            let mut lemma = Lemma::new(&[sort], &[], &[refutation.proof]);
            refutation.assumptions.iter().for_each(|&literal| lemma.exclude(literal));
            theory.add(lemma);
        }
        let assumptions = refutations.iter().flat_map(|refutation| &refutation.assumptions);
        let nominals = assumptions.filter_map(|it| theory.atoms.nominal_of(it.atom())).collect();
        self.contexts[id].reliance = Reliance { nominals, ..Reliance::default() };
        (self.contexts[id].state, self.contexts[id].refutations) = (State::Refuted, refutations);
        self.contexts.wake_parents(id);
    }
}

fn distinct<T: Copy + Ord>(items: &mut Vec<T>) -> Vec<T> {
    items.sort_unstable();
    items.dedup();
    items.clone()
}
