//! The rules between an element and the contexts of its anonymous successors.
//!
//! A successor fits if all that its type implies for the parent is in the parent's type. What its core
//! forces, the parent learns. What it merely chose, it is asked to do without; if it cannot, the
//! parent learns a disjunction.

use super::contexts::{ContextId, Offer, State, Visible};
use super::derivation::Derivation;
use super::inspection::Inspection;
use super::neighbours::{Fact, Neighbour, Neighbourhood};
use crate::dl::atoms::{Atom, Literal, Meaning, Referent, Role, Slot};
use crate::dl::clauses::Lemma;

/// An atom of a successor's type, with what it implies for the parent but is not true there.
#[derive(Clone, Copy, Debug)]
struct Demand<'n> {
    source: Visible,
    head: Atom,
    /// The edge that it rests on, and the role that this must be under.
    edge: &'n Fact<Role>,
    sup: Role,
}

enum Fit<'n> {
    Fits,
    /// There is a lemma for the parent, or a context to wait for.
    NotYet,
    /// All of these rest on the successor's choices.
    Objections(Vec<Demand<'n>>),
}

impl Inspection<'_> {
    pub(super) fn check_successors(&mut self, around: &Neighbourhood) {
        let is_successor = |neighbour: &&Neighbour| {
            matches!(self.theory.atoms.referent(neighbour.host), Referent::Successor(_))
                && !neighbour.roles.is_empty()
        };
        let successors: Vec<&Neighbour> = around.neighbours.iter().filter(is_successor).collect();
        let mut core = std::mem::take(&mut self.findings.core);
        // Most lemmas come from the filler alone. Learning those first settles what the element sends
        // along its edges, and so spares contexts for cores that would be outdated at once.
        for neighbour in &successors {
            self.start_core(neighbour, &mut core);
            let bare = self.contexts.with_core(&mut core, self.theory);
            self.consult(bare, neighbour, around, &[]);
        }
        if self.findings.lemmas.is_empty() && self.findings.awaited.is_empty() {
            successors.iter().for_each(|neighbour| self.find_context(neighbour, around, &mut core));
        }
        self.findings.core = core;
    }

    fn start_core(&self, neighbour: &Neighbour, core: &mut Vec<Literal>) {
        core.clear();
        core.push(self.theory.roles.target_sort(neighbour.roles[0].value).holds());
        core.extend(neighbour.classes.iter().map(|class| class.value.holds()));
    }

    fn find_context(
        &mut self,
        neighbour: &Neighbour,
        around: &Neighbourhood,
        core: &mut Vec<Literal>,
    ) {
        self.start_core(neighbour, core);
        for edge in &neighbour.roles {
            core.extend(self.sent(edge.value).iter().map(|atom| atom.holds()));
            if self.theory.roles.concerns_target(edge.value) {
                let back = edge.value.inverse();
                let counted = self.theory.roles.constraints(back).counted.iter();
                let known = counted.filter(|class| !class.is_top() && self.solver.is_true(**class));
                let atoms = &mut self.theory.atoms;
                core.extend(
                    known.chain(&around.names).map(|&it| atoms.at(Slot::PARENT, it).holds()),
                );
                core.push(atoms.edge(Slot::PARENT, back).holds());
            }
        }
        let mut refused = Vec::new();
        loop {
            self.work += core.len();
            let child = self.contexts.with_core(core, self.theory);
            match self.consult(child, neighbour, around, &refused) {
                Fit::Fits => return self.findings.children.push(child),
                Fit::NotYet => return,
                Fit::Objections(demands) => {
                    core.extend(demands.iter().map(|demand| demand.source.atom.fails()));
                    refused.extend(demands);
                }
            }
        }
    }

    /// `refused` are the demands whose sources the child's core denies.
    fn consult<'n>(
        &mut self,
        child: ContextId,
        neighbour: &'n Neighbour,
        around: &Neighbourhood,
        refused: &[Demand],
    ) -> Fit<'n> {
        match self.contexts[child].state {
            State::Unsolved => self.findings.awaited.push(child),
            State::Refuted => {
                for refutation in self.contexts[child].refutations.clone() {
                    let lemma = self.lift(&refutation, neighbour, refused);
                    self.findings.lemmas.push(lemma);
                }
            }
            State::Stale | State::Suspect | State::Checked => {
                let demands = self.demands(child, neighbour, around);
                if demands.is_empty() {
                    return Fit::Fits;
                } else if self.contexts[child].has_surplus {
                    self.contexts[child].state = State::Unsolved;
                    self.findings.awaited.push(child);
                    return Fit::NotYet;
                } else if !demands.iter().any(|demand| demand.source.is_forced) {
                    return Fit::Objections(demands);
                }
                self.tracer.index(&self.contexts[child].trail, self.theory);
                self.work += self.contexts[child].trail.len() / 4;
                for demand in demands.iter().filter(|demand| demand.source.is_forced) {
                    let (trail, source) = (&self.contexts[child].trail, demand.source.atom.holds());
                    let derivation = self.tracer.of_literal(trail, source, self.theory);
                    let mut lemma = self.lift(&derivation, neighbour, refused);
                    self.concede(demand, &mut lemma);
                    self.findings.lemmas.push(lemma);
                    self.work += 32;
                }
            }
        }
        Fit::NotYet
    }

    fn demands<'n>(
        &mut self,
        child: ContextId,
        neighbour: &'n Neighbour,
        around: &Neighbourhood,
    ) -> Vec<Demand<'n>> {
        let (context, host, mut demands) = (&mut self.contexts[child], neighbour.host, Vec::new());
        for edge in &neighbour.roles {
            let known = context.offers.iter().position(|offer| offer.role == edge.value);
            let offer = known.unwrap_or_else(|| {
                let heads = context.visible.iter().flat_map(|&source| {
                    self.theory.propagated(edge.value, source.atom).map(move |it| (it.head, source))
                });
                context.offers.push(Offer { role: edge.value, heads: heads.collect() });
                self.work += context.visible.len();
                context.offers.len() - 1
            });
            self.work += 4 + context.offers[offer].heads.len() / 8;
            for &(head, source) in &context.offers[offer].heads {
                if !self.solver.is_true(head)
                    && let Meaning::Reaches { role, .. } = self.theory.atoms.meaning(head)
                {
                    demands.push(Demand { source, head, edge, sup: role });
                }
            }
        }

        let (atoms, edge) = (&mut self.theory.atoms, &neighbour.roles[0]);
        let mut demand = |source, head| {
            if !self.solver.is_true(head) {
                demands.push(Demand { source, head, edge, sup: edge.value });
            }
        };
        for &limit in &around.limits {
            if let Meaning::AtMost { role, filler, .. } = atoms.meaning(limit)
                && !filler.is_top()
                && neighbour.class(filler).is_none()
                && neighbour.roles.iter().any(|edge| self.theory.roles.is_under(edge.value, role))
                && let Some(source) = context.shows(filler)
            {
                demand(source, atoms.at(host, filler));
            }
        }
        for &claim in &context.claims {
            let head = match atoms.meaning(claim.atom) {
                Meaning::At(_, class) => class,
                Meaning::Edge(_, role) => atoms.edge(host, role.inverse()),
                Meaning::Equal(..) => atoms.equal(Slot::OWN, host),
                _ => atoms.at(host, claim.atom),
            };
            demand(claim, head);
        }
        demands
    }

    fn concede(&self, demand: &Demand, lemma: &mut Lemma) {
        lemma.head.push(demand.head);
        lemma.body.extend_from_slice(&demand.edge.why);
        lemma.premises.extend(self.why_under(demand.edge.value, demand.sup));
    }

    /// Puts each assumption of a successor in terms of the parent: why the parent made it.
    fn lift(
        &mut self,
        derivation: &Derivation,
        neighbour: &Neighbour,
        refused: &[Demand],
    ) -> Lemma {
        let (atoms, roles) = (&self.theory.atoms, &self.theory.roles);
        let mut lemma = Lemma::new(&[Atom::THING], &[], &[derivation.proof]);
        let edge = |fits: &dyn Fn(Role) -> bool| {
            let found = neighbour.roles.iter().find(|edge| fits(edge.value.inverse()));
            found.expect("a successor's core comes from the edges to it")
        };
        for &literal in &derivation.assumptions {
            let atom = literal.atom();
            if atoms.is_global(atom) {
                lemma.exclude(literal);
            } else if !literal.is_positive() {
                let demand = refused.iter().find(|demand| demand.source.atom == atom);
                self.concede(demand.expect("a core denies only what was refused"), &mut lemma);
            } else if let Some(class) = neighbour.class(atom) {
                lemma.body.extend_from_slice(&class.why);
            } else {
                match atoms.meaning(atom) {
                    Meaning::Reaches { role, filler } => {
                        let edge = edge(&|back| roles.is_under(back, role));
                        lemma.body.extend(edge.why.iter().copied().chain([filler]));
                        lemma.premises.extend(self.why_under(edge.value.inverse(), role));
                    }
                    Meaning::Edge(_, role) => {
                        lemma.body.extend_from_slice(&edge(&|back| back == role).why)
                    }
                    Meaning::At(_, class) => lemma.body.push(class),
                    _ => debug_assert_eq!(atom, Atom::LITERAL),
                }
            }
        }
        lemma
    }
}
