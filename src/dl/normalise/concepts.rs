//! Class expressions and data ranges, reduced to `not`, `and` and `at least`.

use std::ops::Not;

use crate::collections::IndexSet;
use crate::dl::atoms::{Atom, Role};

/// A shape or its complement. Equal concepts have one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Concept(u32);

impl Concept {
    pub const TOP: Concept = Concept(0);
    pub const BOTTOM: Concept = Concept(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn is_complement(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Concept {
    type Output = Concept;

    fn not(self) -> Concept {
        Concept(self.0 ^ 1)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Top,
    /// The two differ for a defined class, whose definition is not unfolded where it was recognised.
    Atom {
        told: Atom,
        recognised: Atom,
    },
    And(Vec<Concept>),
    AtLeast(u32, Role, Concept),
}

#[derive(Debug)]
pub(super) struct Concepts {
    shapes: IndexSet<Shape>,
    /// See [`Concepts::is_recognisable`].
    is_recognisable: Vec<bool>,
}

impl Default for Concepts {
    fn default() -> Self {
        Self { shapes: [Shape::Top].into_iter().collect(), is_recognisable: vec![true, true] }
    }
}

impl Concepts {
    /// Each comes after its parts.
    pub fn all(&self) -> impl Iterator<Item = Concept> + use<> {
        (0..2 * self.shapes.len() as u32).map(Concept)
    }

    pub fn shape(&self, concept: Concept) -> &Shape {
        &self.shapes[concept.0 as usize / 2]
    }

    /// Whether Horn clauses can tell where it holds: it is made with `and`, `or` and `some` alone.
    pub fn is_recognisable(&self, concept: Concept) -> bool {
        self.is_recognisable[concept.0 as usize]
    }

    pub fn intern(&mut self, shape: Shape) -> Concept {
        let (position, is_new) = self.shapes.insert_full(shape);
        if is_new {
            let is_recognisable = |concept| self.is_recognisable(concept);
            self.is_recognisable.extend(match &self.shapes[position] {
                Shape::Top | Shape::Atom { .. } => [true, false],
                Shape::And(parts) => [
                    parts.iter().all(|&it| is_recognisable(it)),
                    parts.iter().all(|&it| is_recognisable(!it)),
                ],
                &Shape::AtLeast(count, _, filler) => [count == 1 && is_recognisable(filler), false],
            });
        }
        Concept(2 * position as u32)
    }

    pub fn atom(&mut self, atom: Atom) -> Concept {
        self.intern(Shape::Atom { told: atom, recognised: atom })
    }

    pub fn and(&mut self, parts: impl IntoIterator<Item = Concept>) -> Concept {
        let mut flat = Vec::new();
        for part in parts {
            match self.shape(part) {
                Shape::Top if part.is_complement() => return Concept::BOTTOM,
                Shape::Top => {}
                Shape::And(inner) if !part.is_complement() => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        flat.sort_unstable();
        flat.dedup();
        match flat[..] {
            [] => Concept::TOP,
            [only] => only,
            _ => self.intern(Shape::And(flat)),
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Concept>) -> Concept {
        !self.and(parts.into_iter().map(Not::not))
    }

    pub fn at_least(&mut self, count: u32, role: Role, filler: Concept) -> Concept {
        match (count, filler) {
            (0, _) => Concept::TOP,
            (_, Concept::BOTTOM) => Concept::BOTTOM,
            _ => self.intern(Shape::AtLeast(count, role, filler)),
        }
    }

    pub fn some(&mut self, role: Role, filler: Concept) -> Concept {
        self.at_least(1, role, filler)
    }

    pub fn only(&mut self, role: Role, filler: Concept) -> Concept {
        !self.some(role, !filler)
    }
}
