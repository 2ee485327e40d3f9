//! The types of the nominals, as the search for anonymous elements sees them.

use super::Search;
use crate::collections::HashMap;
use crate::dl::atoms::{Atom, Atoms, Meaning, Slot};

/// The types of the nominals, as far as other elements can see them.
#[derive(Debug, Default)]
pub(super) struct Nominals {
    /// Each atom with the global one that says that it holds of the nominal, in order.
    types: HashMap<Slot, Vec<(Atom, Atom)>>,
    /// The least nominal that each other is equal to, with the atom that says so.
    pub aliases: HashMap<Slot, (Slot, Atom)>,
    /// See [`Nominals::names_for`].
    counted: HashMap<Atom, Vec<Atom>>,
}

impl Nominals {
    pub fn type_of(&self, nominal: Slot) -> &[(Atom, Atom)] {
        self.types.get(&nominal).map_or(&[], Vec::as_slice)
    }

    /// The names of the neighbours that a nominal's at-most restriction, given as a global atom, allows.
    pub fn names_for(&mut self, limit: Atom, count: u32, atoms: &mut Atoms) -> Vec<Atom> {
        self.counted
            .entry(limit)
            .or_insert_with(|| (0..count).map(|_| atoms.nominal().1).collect())
            .clone()
    }
}

impl Search {
    /// Makes just these global atoms true.
    pub(super) fn fix_nominals(&mut self, globals: &[Atom]) {
        let Search { theory, solver, contexts, nominals, .. } = self;
        solver.grow(theory);
        let mut types: HashMap<Slot, Vec<(Atom, Atom)>> = HashMap::default();
        for &global in globals {
            if let Meaning::At(nominal, atom) = theory.atoms.meaning(global) {
                types.entry(nominal).or_default().push((atom, global));
            }
        }
        nominals.aliases.clear();
        for &nominal in &theory.atoms.nominals {
            let mut new = types.remove(&nominal).unwrap_or_default();
            new.sort_unstable();
            let least = new.iter().find_map(|&(atom, global)| match theory.atoms.meaning(atom) {
                Meaning::Is(least) => Some((least, global)),
                _ => None,
            });
            nominals.aliases.extend(least.filter(|it| it.0 != nominal).map(|it| (nominal, it)));
            let old = nominals.types.entry(nominal).or_default();
            if *old != new {
                old.iter().for_each(|it| solver.fix(it.1, false));
                new.iter().for_each(|it| solver.fix(it.1, true));
                *old = new;
                contexts.changes.note_type(nominal);
            }
        }
    }
}
