//! The propositions that the calculus reasons with. Each is about one element x and its neighbours.

use crate::collections::{HashMap, id_type};

id_type! {
    /// A proposition about an element, or about the nominals alone.
    pub(super) struct Atom
}

id_type! {
    /// A way for x to refer to an element: itself, its parent, a nominal or one of its successors.
    pub(super) struct Slot
}

id_type! {
    /// A property or its inverse.
    pub(super) struct Role
}

impl Atom {
    /// x is an individual.
    pub const THING: Atom = Atom(0);
    /// x is a data value.
    pub const LITERAL: Atom = Atom(1);
    /// Always true. It is the body of a global clause that has no other.
    pub const WORLD: Atom = Atom(2);
    /// Marks the one context that stands for a nominal. No clause has it.
    pub const CANONICAL: Atom = Atom(3);

    /// Whether it holds of every element of its sort.
    pub fn is_top(self) -> bool {
        self <= Atom::LITERAL
    }

    pub fn holds(self) -> Literal {
        Literal(self.0 << 1)
    }

    pub fn fails(self) -> Literal {
        Literal(self.0 << 1 | 1)
    }
}

/// An atom or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Literal(u32);

impl Literal {
    pub fn atom(self) -> Atom {
        Atom(self.0 >> 1)
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }
}

impl Slot {
    pub const OWN: Slot = Slot(0);
    pub const PARENT: Slot = Slot(1);
}

impl Role {
    pub fn inverse(self) -> Role {
        Role(self.0 ^ 1)
    }

    /// The property itself, of which it may be the inverse.
    pub fn forwards(self) -> Role {
        Role(self.0 & !1)
    }
}

/// What a slot refers to. Of several slots for one element, the least speaks for all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Referent {
    Own,
    Parent,
    /// With the atom that says "x is this nominal".
    Nominal(Atom),
    /// A Skolem function of x, with the `Exists` atom that it belongs to.
    Successor(Atom),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// A class, or any atom whose whole meaning is in the clauses.
    Plain,
    /// x has `count` different `role`-successors in `filler`: the slots from `first` on.
    Exists { role: Role, filler: Atom, count: u32, first: Slot },
    /// x has at most `count` `role`-neighbours in `filler`.
    AtMost { role: Role, filler: Atom, count: u32 },
    /// It holds wherever a `role`-neighbour is in `filler`.
    Reaches { role: Role, filler: Atom },
    /// x is this nominal.
    Is(Slot),
    /// The atom holds of another element. Of a nominal, that does not depend on x: it is *global*.
    At(Slot, Atom),
    /// The role leads from x to the element.
    Edge(Slot, Role),
    /// Two slots, neither a nominal's, refer to one element.
    Equal(Slot, Slot),
    /// x is a value of the data range with this number.
    InRange(u32),
    /// x is a value of the cell with this number.
    InCell(u32),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    pub is_global: bool,
    /// A neighbour of x may draw a conclusion from it.
    pub is_visible: bool,
    /// It asks something of x's neighbours or of its value, which clauses alone do not see to.
    pub is_structural: bool,
}

#[derive(Debug)]
pub(super) struct Atoms {
    meanings: Vec<Meaning>,
    traits: Vec<Traits>,
    by_meaning: HashMap<Meaning, Atom>,
    referents: Vec<Referent>,
    pub nominals: Vec<Slot>,
}

impl Default for Atoms {
    fn default() -> Self {
        let mut traits = vec![Traits::default(); 4];
        traits[Atom::WORLD.index()].is_global = true;
        Self {
            meanings: vec![Meaning::Plain; 4],
            traits,
            by_meaning: HashMap::default(),
            referents: vec![Referent::Own, Referent::Parent],
            nominals: Vec::new(),
        }
    }
}

impl Atoms {
    pub fn len(&self) -> usize {
        self.meanings.len()
    }

    pub fn meaning(&self, atom: Atom) -> Meaning {
        self.meanings[atom.index()]
    }

    pub fn traits(&self, atom: Atom) -> Traits {
        self.traits[atom.index()]
    }

    pub fn is_global(&self, atom: Atom) -> bool {
        self.traits(atom).is_global
    }

    /// The nominal that a global atom is about.
    pub fn nominal_of(&self, atom: Atom) -> Option<Slot> {
        match self.meaning(atom) {
            Meaning::At(slot, _) if self.is_global(atom) => Some(slot),
            _ => None,
        }
    }

    pub fn referent(&self, slot: Slot) -> Referent {
        self.referents[slot.index()]
    }

    pub fn is_nominal(&self, slot: Slot) -> bool {
        matches!(self.referent(slot), Referent::Nominal(_))
    }

    pub fn fresh(&mut self, meaning: Meaning) -> Atom {
        use Meaning::*;
        let is_global = matches!(meaning, At(slot, _) if self.is_nominal(slot));
        let is_visible = matches!(
            meaning,
            Is(_) | At(Slot::PARENT, _) | Edge(Slot::PARENT, _) | Equal(Slot::OWN, Slot::PARENT)
        );
        let is_structural = !is_global && !matches!(meaning, Plain | Reaches { .. });
        self.meanings.push(meaning);
        self.traits.push(Traits { is_global, is_visible, is_structural });
        Atom::at(self.len() - 1)
    }

    pub fn make_visible(&mut self, atom: Atom) {
        self.traits[atom.index()].is_visible = true;
    }

    /// Makes a plain atom hold wherever a `role`-neighbour is in `filler`.
    pub fn define_reaches(&mut self, atom: Atom, role: Role, filler: Atom) {
        self.meanings[atom.index()] = Meaning::Reaches { role, filler };
        self.make_visible(filler);
    }

    pub fn exists(&mut self, role: Role, filler: Atom, count: u32) -> Atom {
        let first = Slot::at(self.referents.len());
        let atom = self.fresh(Meaning::Exists { role, filler, count, first });
        self.referents.extend((0..count).map(|_| Referent::Successor(atom)));
        atom
    }

    /// A new nominal, with the atom that says "x is it".
    pub fn nominal(&mut self) -> (Slot, Atom) {
        let slot = Slot::at(self.referents.len());
        let atom = self.fresh(Meaning::Is(slot));
        self.referents.push(Referent::Nominal(atom));
        self.nominals.push(slot);
        (slot, atom)
    }

    /// That `atom` holds of the element in `slot`.
    pub fn at(&mut self, slot: Slot, atom: Atom) -> Atom {
        if slot == Slot::OWN { atom } else { self.intern(Meaning::At(slot, atom)) }
    }

    pub fn edge(&mut self, slot: Slot, role: Role) -> Atom {
        self.intern(Meaning::Edge(slot, if slot == Slot::OWN { role.forwards() } else { role }))
    }

    pub fn equal(&mut self, one: Slot, other: Slot) -> Atom {
        let (first, second) = (one.min(other), one.max(other));
        match (self.referent(first), self.referent(second)) {
            (_, Referent::Nominal(name)) => self.at(first, name),
            (Referent::Nominal(name), _) => self.at(second, name),
            _ => self.intern(Meaning::Equal(first, second)),
        }
    }

    fn intern(&mut self, meaning: Meaning) -> Atom {
        if let Some(&atom) = self.by_meaning.get(&meaning) {
            return atom;
        }
        let atom = self.fresh(meaning);
        self.by_meaning.insert(meaning, atom);
        atom
    }
}
