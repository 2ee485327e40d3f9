//! Finds types for the nominals that fit one another and all that leads to them.
//!
//! The *world* is to the nominals' contexts as a parent is to its successors: a second solver chooses
//! the global atoms, those make the cores, and what does not fit comes back as a lemma. A question is
//! first put to an anonymous element beside the world as it stands. Only if the nominals are in its way
//! does the element join the world, as the *probe*.

use fixedbitset::FixedBitSet;

use super::Search;
use super::contexts::{ContextId, State};
use super::derivation::Derivation;
use super::solver::{Scope, Solver};
use crate::budget::{Halt, Meter};
use crate::dl::atoms::{Atom, Atoms, Literal, Meaning, Referent, Slot};
use crate::dl::clauses::Lemma;
use crate::dl::proofs::Conclusion;
use crate::dl::theory::Theory;

/// Whether some element can satisfy a set of literals.
#[derive(Debug)]
pub(in crate::dl) enum Verdict {
    /// [`Decider::model`] tells of the element.
    Satisfiable,
    Refuted {
        /// Those of the literals that cannot all hold.
        culprits: Vec<Literal>,
        proof: Conclusion,
    },
}

#[derive(Debug)]
enum Status {
    Unknown,
    /// The published types are those of a model.
    Consistent,
    Inconsistent(Conclusion),
}

/// The decision procedure.
#[derive(Debug)]
pub(in crate::dl) struct Decider {
    search: Search,
    world: Solver,
    status: Status,
    probe: Slot,
    /// How many nominals the world knows of.
    introduced: usize,
    /// Whether no model has been looked for to the end. All axioms are selected until then.
    is_first: bool,
    /// The global atoms of a model of all the axioms, and hence of any subset.
    first_model: Option<Vec<Atom>>,
    /// Those of them that are true in every model, as far as that is known.
    settled: FixedBitSet,
    /// The context that satisfied the last question, and whether it is the probe's.
    witness: (ContextId, bool),
}

impl Decider {
    pub fn new(mut theory: Theory) -> Self {
        let (probe, _) = theory.atoms.nominal();
        let (world, status) = (Solver::new(Scope::Global), Status::Unknown);
        let (introduced, first_model, settled, witness) = Default::default();
        Self {
            search: Search::new(theory),
            world,
            status,
            probe,
            introduced,
            is_first: true,
            first_model,
            settled,
            witness,
        }
    }

    pub fn theory(&self) -> &Theory {
        &self.search.theory
    }

    pub fn theory_mut(&mut self) -> &mut Theory {
        &mut self.search.theory
    }

    /// Goes on with some of the axioms, by their positions. The lemmas and the contexts that
    /// are right for them stay.
    pub fn select(
        &mut self,
        is_selected: impl Fn(usize) -> bool,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        if self.is_first {
            self.search_world(&[], meter)?;
            self.is_first = false;
        }
        let changed = self.search.theory.select(is_selected);
        self.search.contexts.changes.note_selection(&changed);
        self.status = Status::Unknown;
        Ok(())
    }

    /// Whether an individual can satisfy these literals.
    pub fn decide(&mut self, literals: &[Literal], meter: &mut Meter) -> Result<Verdict, Halt> {
        let is_denied = |it: &&Literal| it.is_positive() && literals.contains(&it.atom().fails());
        let mut core = [literals, &[Atom::THING.holds()]].concat();
        if let Some(atom) = core.iter().find(is_denied).map(|literal| literal.atom()) {
            let culprits = vec![atom.holds(), atom.fails()];
            return Ok(Verdict::Refuted { culprits, proof: Conclusion::GIVEN });
        }
        match (&self.status, &self.first_model) {
            (Status::Unknown, Some(globals)) => {
                self.search.fix_nominals(globals);
                self.status = Status::Consistent;
                meter.spend(globals.len())?;
            }
            (Status::Unknown, None) => _ = self.search_world(&[], meter)?,
            _ => {}
        }
        if let Status::Inconsistent(proof) = self.status {
            return Ok(Verdict::Refuted { culprits: Vec::new(), proof });
        }
        let root = self.search.settle(&mut core, meter)?;
        let (context, atoms) = (&self.search.contexts[root], &self.search.theory.atoms);
        let is_local =
            |it: &&Derivation| it.assumptions.iter().all(|it| !atoms.is_global(it.atom()));
        if context.state != State::Refuted && context.claims.is_empty() {
            self.witness = (root, false);
            Ok(Verdict::Satisfiable)
        } else if let Some(refutation) = context.refutations.iter().find(is_local) {
            Ok(Verdict::Refuted {
                culprits: refutation.assumptions.to_vec(),
                proof: refutation.proof,
            })
        } else {
            self.search_world(literals, meter)
        }
    }

    /// The atoms of the element that satisfied the last question, each with whether it is proven to
    /// follow from the question's literals.
    pub fn model(&mut self) -> Vec<(Atom, bool)> {
        let Search { theory, tracer, contexts, nominals, .. } = &mut self.search;
        let (context, is_probe) = (&contexts[self.witness.0], self.witness.1);
        let forced: FixedBitSet;
        let mut proven_globals = &self.settled;
        if is_probe {
            forced = forced_atoms(&self.world);
            proven_globals = &forced;
        }
        let is_assumption_proven = |literal: Literal| {
            let of_probe = nominals.type_of(self.probe).iter().find(|it| it.0 == literal.atom());
            !is_probe
                || literal.is_positive()
                    && of_probe.is_some_and(|it| proven_globals.contains(it.1.index()))
        };
        tracer.index(&context.trail, theory);
        let mut is_proven = vec![false; context.trail.len()];
        for (position, entry) in context.trail[..context.forced].iter().enumerate() {
            let holds = |other: Literal| match tracer.position(&context.trail, other.atom()) {
                Some(earlier) => earlier == position || is_proven[earlier],
                None => other.is_positive() && proven_globals.contains(other.atom().index()),
            };
            is_proven[position] = match entry.reason() {
                Some(reason) => theory.clauses.excluded(reason).all(holds),
                None => is_assumption_proven(entry.literal),
            };
        }
        let entries = context.trail.iter().zip(is_proven).filter(|it| it.0.literal.is_positive());
        entries.map(|(entry, is_proven)| (entry.literal.atom(), is_proven)).collect()
    }

    /// Looks for a model in which the probe satisfies `literals`.
    fn search_world(&mut self, literals: &[Literal], meter: &mut Meter) -> Result<Verdict, Halt> {
        self.status = Status::Unknown;
        let theory = &mut self.search.theory;
        let mut assumptions: Vec<Literal> = literals
            .iter()
            .map(|&literal| globalised(literal, self.probe, &mut theory.atoms))
            .collect();
        assumptions.push(Atom::WORLD.holds());
        assumptions.sort_unstable();
        assumptions.dedup();
        self.world.assume(&assumptions, theory);
        let mut lemmas = Vec::new();
        loop {
            self.introduce_nominals(&mut lemmas);
            self.world.admit(lemmas.drain(..), &mut self.search.theory);
            if !self.world.search(&mut self.search.theory, meter)? {
                return Ok(self.refute());
            }
            let literals_held = self.world.trail.iter().map(|entry| entry.literal);
            let globals: Vec<Atom> =
                literals_held.filter(|it| it.is_positive()).map(Literal::atom).collect();
            self.search.fix_nominals(&globals);
            meter.spend(4 * self.world.trail.len())?;
            self.search.share_among_equals(&mut lemmas);
            self.search.apply_keys(&mut lemmas, meter)?;
            if lemmas.is_empty() {
                for position in 0..self.introduced {
                    let nominal = self.search.theory.atoms.nominals[position];
                    if nominal == self.probe {
                        let denied = literals.iter().copied().filter(|it| !it.is_positive());
                        self.witness = (self.realise(nominal, denied, &mut lemmas, meter)?, true);
                    } else if !self.search.nominals.aliases.contains_key(&nominal) {
                        self.realise(nominal, std::iter::empty(), &mut lemmas, meter)?;
                    }
                }
            }
            if lemmas.is_empty() && self.introduced == self.search.theory.atoms.nominals.len() {
                if self.is_first {
                    (self.settled, self.first_model) = (forced_atoms(&self.world), Some(globals));
                    self.is_first = false;
                }
                self.status = Status::Consistent;
                return Ok(Verdict::Satisfiable);
            }
        }
    }

    fn introduce_nominals(&mut self, lemmas: &mut Vec<Lemma>) {
        let atoms = &mut self.search.theory.atoms;
        while let Some(&nominal) = atoms.nominals.get(self.introduced) {
            self.introduced += 1;
            let Referent::Nominal(name) = atoms.referent(nominal) else { continue };
            let facts = [name, Atom::THING].map(|atom| atoms.at(nominal, atom));
            lemmas.extend(facts.map(|fact| Lemma::new(&[Atom::WORLD], &[fact], &[])));
        }
    }

    /// Nothing is known of the probe but the assumptions. So what they contradict in it, they
    /// contradict in every element.
    fn refute(&mut self) -> Verdict {
        let Search { theory, tracer, .. } = &mut self.search;
        tracer.index(&self.world.trail, theory);
        let Derivation { assumptions, proof } =
            tracer.of_conflict(&self.world.trail, self.world.conflicts[0], theory);
        let local = |literal: &Literal| match theory.atoms.meaning(literal.atom()) {
            Meaning::At(_, atom) => {
                Some(if literal.is_positive() { atom.holds() } else { atom.fails() })
            }
            _ => None,
        };
        let culprits: Vec<Literal> = assumptions.iter().filter_map(local).collect();
        if culprits.is_empty() {
            self.status = Status::Inconsistent(proof);
        } else {
            let mut lemma = Lemma::new(&[Atom::THING], &[], &[proof]);
            culprits.iter().for_each(|&literal| lemma.exclude(literal));
            theory.add(lemma);
        }
        Verdict::Refuted { culprits, proof }
    }

    /// Finds a context for a nominal that shows no more than the world has, or else lemmas.
    fn realise(
        &mut self,
        nominal: Slot,
        denied: impl Iterator<Item = Literal>,
        lemmas: &mut Vec<Lemma>,
        meter: &mut Meter,
    ) -> Result<ContextId, Halt> {
        let known = self.search.nominals.type_of(nominal).iter().map(|it| it.0.holds());
        let mut core: Vec<Literal> = known.chain(denied).chain([Atom::CANONICAL.holds()]).collect();
        loop {
            let id = self.search.settle(&mut core, meter)?;
            let Search { theory, tracer, contexts, nominals, .. } = &mut self.search;
            let context = &contexts[id];
            let mut lift = |derivation: &Derivation, head: &[Atom], atoms: &mut Atoms| {
                let mut lemma = Lemma::new(&[Atom::WORLD], head, &[derivation.proof]);
                derivation
                    .assumptions
                    .iter()
                    .for_each(|&it| lemma.exclude(globalised(it, nominal, atoms)));
                lemmas.push(lemma);
            };
            if context.state == State::Refuted {
                context
                    .refutations
                    .iter()
                    .for_each(|refutation| lift(refutation, &[], &mut theory.atoms));
                return Ok(id);
            }
            let is_known =
                |atom| nominals.type_of(nominal).binary_search_by_key(&atom, |it| it.0).is_ok();
            let unknown: Vec<_> = context.visible.iter().filter(|it| !is_known(it.atom)).collect();
            if unknown.is_empty() {
                return Ok(id);
            } else if context.has_surplus {
                contexts[id].state = State::Unsolved;
                continue;
            } else if unknown.iter().any(|it| it.is_forced) {
                tracer.index(&context.trail, theory);
                for atom in unknown.iter().filter(|it| it.is_forced).map(|it| it.atom) {
                    let derivation = tracer.of_literal(&context.trail, atom.holds(), theory);
                    lift(&derivation, &[theory.atoms.at(nominal, atom)], &mut theory.atoms);
                }
                return Ok(id);
            }
            core.extend(unknown.iter().map(|it| it.atom.fails()));
        }
    }
}

/// That a literal holds of a nominal.
fn globalised(literal: Literal, nominal: Slot, atoms: &mut Atoms) -> Literal {
    let atom = literal.atom();
    let global = if atoms.is_global(atom) { atom } else { atoms.at(nominal, atom) };
    if literal.is_positive() { global.holds() } else { global.fails() }
}

fn forced_atoms(solver: &Solver) -> FixedBitSet {
    let literals = solver.trail[..solver.forced()].iter().map(|entry| entry.literal);
    literals.filter(|literal| literal.is_positive()).map(|literal| literal.atom().index()).collect()
}
