//! When nominals are equal, and what follows from that.

use super::Search;
use crate::budget::{Halt, Meter};
use crate::collections::IndexMap;
use crate::dl::atoms::{Atom, Meaning, Slot};
use crate::dl::clauses::Lemma;
use crate::dl::theory::Theory;

impl Search {
    /// Equal nominals have one type.
    pub(super) fn share_among_equals(&mut self, lemmas: &mut Vec<Lemma>) {
        let Search { theory: Theory { atoms, .. }, nominals, solver, .. } = self;
        for nominal in atoms.nominals.clone() {
            for &(name, equal) in nominals.type_of(nominal) {
                let Meaning::Is(other) = atoms.meaning(name) else { continue };
                for &(atom, global) in nominals.type_of(nominal).iter().filter(|_| other != nominal)
                {
                    let head = atoms.at(other, atom);
                    if !solver.is_true(head) {
                        lemmas.push(Lemma::new(&[equal, global], &[head], &[]));
                    }
                }
            }
        }
    }

    /// Named individuals that agree on a key are equal.
    pub(super) fn apply_keys(
        &mut self,
        lemmas: &mut Vec<Lemma>,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let Search { theory: Theory { atoms, keys, named, proofs, .. }, nominals, solver, .. } =
            self;
        for key in keys.iter().filter(|key| proofs.holds(key.cause)) {
            let global = |nominal, atom| {
                let known = nominals.type_of(nominal);
                known.binary_search_by_key(&atom, |it| it.0).ok().map(|at| known[at].1)
            };
            let values = |nominal, of: usize| {
                let atoms = nominals.type_of(nominal).iter().map(|it| it.0);
                atoms.filter(move |atom| key.values[of].binary_search(atom).is_ok())
            };
            let mut by_value: IndexMap<Atom, Vec<(Slot, Atom)>> = IndexMap::default();
            for &nominal in named.iter() {
                let Some(member) = global(nominal, key.class) else { continue };
                values(nominal, 0)
                    .for_each(|value| by_value.entry(value).or_default().push((nominal, member)));
            }
            for group in by_value.values() {
                meter.spend(group.len() * group.len())?;
                for (position, &(one, is_member)) in group.iter().enumerate() {
                    for &(other, is_member_too) in &group[..position] {
                        let shared = |of| {
                            values(one, of)
                                .find_map(|it| Some([global(one, it)?, global(other, it)?]))
                        };
                        let shared: Option<Vec<[Atom; 2]>> =
                            (0..key.values.len()).map(shared).collect();
                        let equal = atoms.equal(one, other);
                        if let Some(shared) = shared.filter(|_| !solver.is_true(equal)) {
                            let body =
                                [shared.as_flattened(), &[is_member, is_member_too]].concat();
                            lemmas.push(Lemma::new(&body, &[equal], &[key.cause]));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
