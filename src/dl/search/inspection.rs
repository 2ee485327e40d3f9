//! Holds the type that the solver has found against the meaning of its structural atoms.

use super::Search;
use super::contexts::{ContextId, Contexts};
use super::derivation::Tracer;
use super::neighbours::Neighbourhood;
use super::nominals::Nominals;
use super::solver::Solver;
use crate::dl::atoms::{Atom, Literal, Role, Slot};
use crate::dl::clauses::Lemma;
use crate::dl::proofs::Conclusion;
use crate::dl::theory::Theory;

/// With no lemma and nothing awaited, the type stands.
#[derive(Debug, Default)]
pub(super) struct Findings {
    /// The type violates each of them.
    pub lemmas: Vec<Lemma>,
    /// Successors that have no type yet.
    pub awaited: Vec<ContextId>,
    pub children: Vec<ContextId>,
    /// The nominals and the roles that were looked at.
    pub nominals: Vec<Slot>,
    pub roles: Vec<Role>,
    structural: Vec<Atom>,
    visible: Vec<Atom>,
    /// See [`Inspection::sent`].
    sent: Vec<(Role, Vec<Atom>)>,
    pub core: Vec<Literal>,
}

/// One look at a type. Its two halves are in `constraints` and `successors`.
pub(super) struct Inspection<'a> {
    pub theory: &'a mut Theory,
    pub solver: &'a Solver,
    pub tracer: &'a mut Tracer,
    pub contexts: &'a mut Contexts,
    pub nominals: &'a mut Nominals,
    pub findings: &'a mut Findings,
    /// Whether the element is a nominal itself, and not just found to be equal to one.
    pub is_canonical: bool,
    pub work: usize,
    neighbourhood: Option<&'a mut Neighbourhood>,
}

impl<'a> Inspection<'a> {
    pub fn new(search: &'a mut Search, is_canonical: bool) -> Self {
        let Search { theory, solver, tracer, contexts, nominals, neighbourhood, findings } = search;
        let (neighbourhood, work) = (Some(neighbourhood), solver.trail.len() / 4);
        Self {
            theory,
            solver,
            tracer,
            contexts,
            nominals,
            findings,
            is_canonical,
            work,
            neighbourhood,
        }
    }

    /// Leaves its findings with the search, and returns the work done.
    pub fn run(mut self) -> usize {
        let Findings {
            lemmas, awaited, children, nominals, roles, structural, visible, sent, ..
        } = &mut *self.findings;
        // A halt may have left some, which need not hold of the axioms that are selected now.
        lemmas.clear();
        awaited.clear();
        children.clear();
        nominals.clear();
        roles.clear();
        structural.clear();
        visible.clear();
        sent.clear();
        for entry in self.solver.trail.iter().filter(|entry| entry.literal.is_positive()) {
            let atom = entry.literal.atom();
            let traits = self.theory.atoms.traits(atom);
            structural.extend(traits.is_structural.then_some(atom));
            visible.extend(traits.is_visible.then_some(atom));
        }
        if self.solver.is_true(Atom::LITERAL) {
            let lemma = self.theory.data.inspect(structural, &self.theory.atoms);
            self.findings.lemmas.extend(lemma);
        } else if let Some(around) = self.neighbourhood.take().filter(|_| !structural.is_empty()) {
            around.read(structural, &self.theory.atoms, self.nominals);
            self.work += 8 * structural.len();
            // Whoever finds a nominal here goes on with the nominal's own context.
            if self.is_canonical || around.names.is_empty() {
                self.check_constraints(around);
                if self.findings.lemmas.is_empty() {
                    self.check_successors(around);
                }
            }
        }
        self.work
    }

    /// The atoms that the element gives to whatever `role` leads to.
    pub fn sent(&mut self, role: Role) -> &[Atom] {
        let Findings { sent, visible, .. } = &mut *self.findings;
        let position = sent.iter().position(|known| known.0 == role).unwrap_or_else(|| {
            let heads =
                visible.iter().flat_map(|&atom| self.theory.propagated(role.inverse(), atom));
            sent.push((role, heads.map(|propagation| propagation.head).collect()));
            self.work += visible.len();
            sent.len() - 1
        });
        &sent[position].1
    }

    pub fn why_under(&self, sub: Role, sup: Role) -> Vec<Conclusion> {
        self.theory.roles.why_under(sub, sup, &self.theory.proofs)
    }
}
