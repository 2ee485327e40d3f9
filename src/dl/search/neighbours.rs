//! Reads an element's neighbours off the atoms that hold of it.

use smallvec::{SmallVec, smallvec};

use super::nominals::Nominals;
use crate::dl::atoms::{Atom, Atoms, Meaning, Role, Slot};

/// The true atoms from which something about a neighbour follows.
pub(super) type Why = SmallVec<[Atom; 2]>;

#[derive(Clone, Debug)]
pub(super) struct Fact<T> {
    pub value: T,
    /// The slot that it is stated of.
    pub slot: Slot,
    /// This includes the equalities between that slot and the host.
    pub why: Why,
}

/// One element, which several slots may refer to.
#[derive(Clone, Debug)]
pub(super) struct Neighbour {
    /// The slot that speaks for all.
    pub host: Slot,
    /// The others.
    pub merged: Vec<Fact<()>>,
    pub classes: SmallVec<[Fact<Atom>; 1]>,
    /// The roles that lead to it.
    pub roles: SmallVec<[Fact<Role>; 1]>,
}

impl Neighbour {
    pub fn class(&self, atom: Atom) -> Option<&Fact<Atom>> {
        self.classes.iter().find(|fact| fact.value == atom)
    }
}

#[derive(Clone, Copy, Debug)]
enum Statement {
    Class(Atom),
    Role(Role),
    Equal(Slot),
}

/// What is known of the surroundings of one element.
#[derive(Debug, Default)]
pub(super) struct Neighbourhood {
    pub neighbours: Vec<Neighbour>,
    /// The `AtMost` atoms.
    pub limits: Vec<Atom>,
    /// The atoms that say that the element is a nominal.
    pub names: Vec<Atom>,
    /// Each with its slot and the atom that states it.
    statements: Vec<(Slot, Statement, Atom)>,
    is_placed: Vec<bool>,
}

impl Neighbourhood {
    /// Reads the structural atoms that hold.
    pub fn read(&mut self, structural: &[Atom], atoms: &Atoms, nominals: &Nominals) {
        self.neighbours.clear();
        self.limits.clear();
        self.names.clear();
        self.statements.clear();
        structural.iter().for_each(|&atom| self.state(atom, atoms));
        if !nominals.aliases.is_empty() {
            self.state_aliases(nominals);
        }
        self.statements.sort_by_key(|statement| statement.0);
        self.is_placed.clear();
        self.is_placed.resize(self.statements.len(), false);

        let mut slots: Vec<Slot> = self.statements.iter().map(|statement| statement.0).collect();
        slots.dedup();
        slots.sort_by_key(|&slot| atoms.referent(slot));
        for host in slots {
            let neighbour = self.gather(host);
            self.neighbours.extend(neighbour);
        }
    }

    fn state(&mut self, atom: Atom, atoms: &Atoms) {
        match atoms.meaning(atom) {
            Meaning::Exists { role, filler, count, first } => {
                for slot in (first.0..first.0 + count).map(Slot) {
                    self.statements.push((slot, Statement::Role(role), atom));
                    self.state_class(slot, filler, atom, atoms);
                }
            }
            Meaning::At(slot, class) => self.state_class(slot, class, atom, atoms),
            Meaning::Edge(slot, role) => self.statements.push((slot, Statement::Role(role), atom)),
            Meaning::Equal(one, other) => self.equate(one, other, atom),
            Meaning::Is(nominal) => {
                self.names.push(atom);
                self.equate(Slot::OWN, nominal, atom);
            }
            Meaning::AtMost { .. } => self.limits.push(atom),
            Meaning::Plain | Meaning::Reaches { .. } | Meaning::InRange(_) | Meaning::InCell(_) => {
            }
        }
    }

    fn state_class(&mut self, slot: Slot, class: Atom, why: Atom, atoms: &Atoms) {
        self.statements.push((slot, Statement::Class(class), why));
        if let Meaning::Is(nominal) = atoms.meaning(class) {
            self.equate(slot, nominal, why);
        }
    }

    fn equate(&mut self, one: Slot, other: Slot, why: Atom) {
        self.statements.push((one, Statement::Equal(other), why));
        self.statements.push((other, Statement::Equal(one), why));
    }

    /// Joins each nominal that is mentioned to the least one that it is equal to.
    fn state_aliases(&mut self, nominals: &Nominals) {
        for position in 0..self.statements.len() {
            let slot = self.statements[position].0;
            if let Some(&(least, why)) = nominals.aliases.get(&slot) {
                self.equate(slot, least, why);
            }
        }
    }

    /// The neighbour with `host` and all slots that are equal to it, unless `host` is placed already.
    fn gather(&mut self, host: Slot) -> Option<Neighbour> {
        let start = self.place(host)?;
        let (merged, classes, roles) = Default::default();
        let mut neighbour = Neighbour { host, merged, classes, roles };
        let mut members: SmallVec<[(usize, Why); 1]> = smallvec![(start, Why::new())];
        let mut done = 0;
        while let Some((start, path)) = members.get(done).cloned() {
            done += 1;
            let slot = self.statements[start].0;
            for position in start..self.statements.len() {
                let (about, statement, atom) = self.statements[position];
                if about != slot {
                    break;
                }
                let mut why = path.clone();
                why.push(atom);
                match statement {
                    Statement::Class(value) => neighbour.classes.push(Fact { value, slot, why }),
                    Statement::Role(value) => {
                        if host == Slot::OWN {
                            neighbour.roles.push(Fact {
                                value: value.inverse(),
                                slot,
                                why: why.clone(),
                            });
                        }
                        neighbour.roles.push(Fact { value, slot, why });
                    }
                    Statement::Equal(other) => {
                        if let Some(start) = self.place(other) {
                            neighbour.merged.push(Fact {
                                value: (),
                                slot: other,
                                why: why.clone(),
                            });
                            members.push((start, why));
                        }
                    }
                }
            }
        }
        Some(neighbour)
    }

    /// Where the statements about a slot start, if it has not been asked for before.
    fn place(&mut self, slot: Slot) -> Option<usize> {
        let start = self.statements.partition_point(|statement| statement.0 < slot);
        (!std::mem::replace(&mut self.is_placed[start], true)).then_some(start)
    }
}
