//! Adds what the data ranges imply together, and the keys, which may speak of single values.

use super::Normaliser;
use super::concepts::Concept;
use super::gaps::KEY_WITH_FEW_VALUES;
use crate::dl::atoms::{Atom, Meaning, Referent};
use crate::dl::proofs::Conclusion;
use crate::dl::roles::Inclusion;
use crate::dl::theory::Key;

impl Normaliser<'_> {
    pub(super) fn finish_values(&mut self) {
        let classes: Vec<Atom> =
            (0..self.keys.len()).map(|key| self.recognised(self.keys[key].class)).collect();
        let data_roles: Vec<_> = self
            .theory
            .roles
            .iter()
            .filter(|&it| self.theory.roles.target_sort(it) == Atom::LITERAL)
            .collect();
        if !data_roles.is_empty() {
            for (cell, range) in self.theory.data.divide(&mut self.theory.atoms) {
                self.clause(&[cell], &[range], &[]);
            }
        }
        let successors = self.data_successors();
        let has_disjoint = self.must_be_simple.iter().any(|it| data_roles.contains(&it.0));
        if self.tells_values_apart || has_disjoint {
            // Each successor gets a context of its own, so a cell must say how few values it has.
            let (any, cause) = (self.theory.roles.fresh(true), Conclusion::GIVEN);
            data_roles.iter().for_each(|&role| {
                self.theory.roles.include(role, Inclusion { sup: any, cause, axiom: None })
            });
            for (cell, size) in self.theory.data.cells_smaller_than(successors) {
                let cell = self.concepts.atom(cell);
                let too_many = self.concepts.at_least(size + 1, any, cell);
                self.imply(&[], &[!too_many], cause);
            }
        }
        (0..self.keys.len()).for_each(|key| self.finish_key(key, classes[key], successors));
    }

    /// No element needs more data values than this.
    fn data_successors(&self) -> u32 {
        let (atoms, roles) = (&self.theory.atoms, &self.theory.roles);
        let count = |atom| match atoms.meaning(Atom::at(atom)) {
            Meaning::Exists { role, count, .. } if roles.target_sort(role) == Atom::LITERAL => {
                count
            }
            _ => 0,
        };
        (0..atoms.len()).map(count).fold(0, u32::saturating_add)
    }

    fn finish_key(&mut self, key: usize, class: Atom, successors: u32) {
        let (roles, axiom) = (self.keys[key].roles.clone(), self.keys[key].axiom);
        self.theory.atoms.make_visible(class);
        let mut values = Vec::new();
        for role in roles {
            let mut fillers: Vec<Atom> = Vec::new();
            if self.anything(role) == Concept::TOP {
                fillers.extend(self.theory.named.iter().filter_map(|&it| {
                    match self.theory.atoms.referent(it) {
                        Referent::Nominal(name) => Some(name),
                        _ => None,
                    }
                }));
            } else {
                // From a larger cell each individual is taken to have values of its own.
                let needed = successors.saturating_mul(self.theory.named.len() as u32);
                let few = self.theory.data.cells_smaller_than(needed.max(2));
                if few.iter().any(|cell| cell.1 > 1) {
                    self.leave_out(axiom, KEY_WITH_FEW_VALUES);
                }
                fillers.extend(few.iter().filter(|cell| cell.1 == 1).map(|cell| cell.0));
                fillers.extend(
                    self.key_values.clone().into_iter().map(|value| self.recognised(value)),
                );
            }
            let mut shared: Vec<Atom> =
                fillers.into_iter().map(|filler| self.reaches(role, filler)).collect();
            shared.sort_unstable();
            shared.iter().for_each(|&atom| self.theory.atoms.make_visible(atom));
            values.push(shared);
        }
        // Every member shares its class, so a key without properties needs no case of its own.
        if values.is_empty() {
            values.push(vec![class]);
        }
        self.theory.keys.push(Key { class, values, cause: self.theory.proofs.selector(axiom) });
    }
}
