//! Traces what a trail has forced back to the assumptions that it rests on.

use smallvec::SmallVec;

use super::solver::Entry;
use crate::collections::Stamps;
use crate::dl::atoms::{Atom, Literal};
use crate::dl::clauses::ClauseId;
use crate::dl::proofs::Conclusion;
use crate::dl::theory::Theory;

/// Some literal, or a contradiction, follows from `assumptions`.
#[derive(Clone, Debug)]
pub(super) struct Derivation {
    /// In order. They may be global, and are never [`Atom::THING`].
    pub assumptions: SmallVec<[Literal; 4]>,
    pub proof: Conclusion,
}

#[derive(Debug)]
pub(super) struct Tracer {
    /// Of each atom on the trail that was last indexed. The others' are left over from before.
    positions: Vec<u32>,
    seen: Stamps,
    used: Vec<u32>,
    premises: Vec<Conclusion>,
}

impl Default for Tracer {
    fn default() -> Self {
        Self { positions: Vec::new(), seen: Stamps::new(0), used: Vec::new(), premises: Vec::new() }
    }
}

impl Tracer {
    /// Comes before the questions about a trail.
    pub fn index(&mut self, trail: &[Entry], theory: &Theory) {
        self.positions.resize(theory.atoms.len(), 0);
        self.seen.grow(theory.atoms.len());
        for (position, entry) in trail.iter().enumerate() {
            self.positions[entry.literal.atom().index()] = position as u32;
        }
    }

    pub fn position(&self, trail: &[Entry], atom: Atom) -> Option<usize> {
        let position = *self.positions.get(atom.index())? as usize;
        trail.get(position).is_some_and(|entry| entry.literal.atom() == atom).then_some(position)
    }

    pub fn of_literal(
        &mut self,
        trail: &[Entry],
        literal: Literal,
        theory: &mut Theory,
    ) -> Derivation {
        let assumptions = self.walk(trail, [literal].into_iter(), theory);
        self.record(trail, &assumptions, [literal].into_iter(), theory);
        Derivation { assumptions, proof: theory.proofs.all_of(&self.premises) }
    }

    pub fn of_conflict(
        &mut self,
        trail: &[Entry],
        conflict: ClauseId,
        theory: &mut Theory,
    ) -> Derivation {
        let literals: SmallVec<[Literal; 8]> = theory.clauses.excluded(conflict).collect();
        let assumptions = self.walk(trail, literals.iter().copied(), theory);
        self.record(trail, &assumptions, literals.into_iter(), theory);
        let mut proof = Conclusion::GIVEN;
        if theory.proofs.is_recording {
            self.premises.push(theory.clauses.proof(conflict));
            let assumed = theory.proofs.assumed(&assumptions);
            proof = theory.proofs.consequence(assumed, Atom::THING.fails());
            theory.proofs.infer(proof, &self.premises);
        }
        Derivation { assumptions, proof }
    }

    /// The assumptions behind some literals. The positions of what lies between go to `used`.
    fn walk(
        &mut self,
        trail: &[Entry],
        literals: impl Iterator<Item = Literal>,
        theory: &Theory,
    ) -> SmallVec<[Literal; 4]> {
        self.seen.clear();
        self.used.clear();
        let mut assumptions = SmallVec::new();
        let mut open: SmallVec<[Literal; 32]> = literals.collect();
        while let Some(literal) = open.pop() {
            if !self.seen.insert(literal.atom().index()) || literal == Atom::THING.holds() {
                continue;
            }
            match self
                .position(trail, literal.atom())
                .and_then(|at| Some((at, trail[at].reason()?)))
            {
                Some((position, reason)) => {
                    self.used.push(position as u32);
                    open.extend(theory.clauses.excluded(reason));
                }
                None => assumptions.push(literal),
            }
        }
        assumptions.sort_unstable();
        assumptions
    }

    /// Records an inference for each step of the last walk, and leaves in `premises` the conclusions
    /// that say that `literals` follow.
    fn record(
        &mut self,
        trail: &[Entry],
        assumptions: &[Literal],
        literals: impl Iterator<Item = Literal>,
        theory: &mut Theory,
    ) {
        self.premises.clear();
        let Theory { proofs, clauses, .. } = theory;
        if !proofs.is_recording {
            return;
        }
        let assumed = proofs.assumed(assumptions);
        let is_derived = |literal: &Literal| {
            *literal != Atom::THING.holds() && assumptions.binary_search(literal).is_err()
        };
        self.used.sort_unstable();
        for entry in self.used.iter().map(|&position| trail[position as usize]) {
            let Some(reason) = entry.reason() else { continue };
            let others = clauses.excluded(reason).filter(|it| it.atom() != entry.literal.atom());
            self.premises
                .extend(others.filter(is_derived).map(|it| proofs.consequence(assumed, it)));
            self.premises.push(clauses.proof(reason));
            let head = proofs.consequence(assumed, entry.literal);
            proofs.infer(head, &self.premises);
            self.premises.clear();
        }
        self.premises.extend(literals.filter(is_derived).map(|it| proofs.consequence(assumed, it)));
    }
}
