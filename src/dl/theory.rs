//! A set of axioms in normal form, with all that has been derived from them.

use super::atoms::{Atom, Atoms, Role, Slot};
use super::clauses::{ClauseId, Clauses, Lemma};
use super::data::Partition;
use super::proofs::{Conclusion, Proofs};
use super::roles::Roles;
use crate::collections::Lists;

/// Listed under a filler: whatever has a `role`-neighbour in the filler is in `head`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Propagation {
    pub role: Role,
    pub head: Atom,
}

/// Named individuals in `class` are equal if they share one of the atoms of each list in `values`.
#[derive(Clone, Debug)]
pub(super) struct Key {
    pub class: Atom,
    pub values: Vec<Vec<Atom>>,
    pub cause: Conclusion,
}

#[derive(Debug)]
pub(super) struct Theory {
    pub atoms: Atoms,
    pub clauses: Clauses,
    pub roles: Roles,
    pub proofs: Proofs,
    pub data: Partition,
    pub keys: Vec<Key>,
    /// The nominals that keys apply to.
    pub named: Vec<Slot>,
    propagations: Lists<Propagation>,
}

impl Theory {
    pub fn new(proofs: Proofs) -> Self {
        let (atoms, clauses, roles, data, keys, named, propagations) = Default::default();
        Self { atoms, clauses, roles, proofs, data, keys, named, propagations }
    }

    /// Adds a clause that no search in progress has to hear of.
    pub fn add(&mut self, lemma: Lemma) -> ClauseId {
        self.clauses.add(lemma, &self.atoms, &mut self.proofs, |atom| atom.0)
    }

    pub fn set_propagations(&mut self, by_filler: &[(Atom, Propagation)]) {
        let pairs = by_filler.iter().map(|&(filler, propagation)| (filler.index(), propagation));
        self.propagations = Lists::grouped(self.atoms.len(), pairs);
    }

    /// What an element concludes from a `role`-neighbour in `filler`.
    pub fn propagated(&self, role: Role, filler: Atom) -> impl Iterator<Item = Propagation> {
        let is_listed = filler.index() < self.propagations.len();
        let all = if is_listed { &self.propagations[filler.index()] } else { &[] };
        all.iter().copied().filter(move |it| self.roles.is_under(role, it.role))
    }

    /// Switches off whatever does not follow from the selected axioms, by their positions. Returns the
    /// roles whose edges now mean something else.
    pub fn select(&mut self, is_selected: impl Fn(usize) -> bool) -> Vec<Role> {
        self.proofs.select(is_selected);
        self.clauses.select(&self.proofs);
        self.roles.select(&self.proofs)
    }
}
