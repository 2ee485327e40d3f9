//! The text of an RDF document as a tree of the units that state its triples.

use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A statement of Turtle, or an element right under `rdf:RDF`.
    Statement,
    /// A predicate with its objects, or a property element.
    Predicate,
    /// One of the objects after a predicate of Turtle.
    Object,
    /// What cannot go unless its parent does: a subject's brackets, or a node element within a property.
    Inner,
}

pub(super) struct Unit {
    pub kind: Kind,
    pub span: Range<usize>,
    pub parent: Option<usize>,
}

#[derive(Default)]
pub(super) struct Layout<'t> {
    /// A parent comes before its children.
    pub units: Vec<Unit>,
    /// In order: where the triples of a unit start or go on, and what to put there to start a line.
    pub breaks: Vec<(usize, usize, &'static str)>,
    /// Each with the offset at which it is declared.
    pub prefixes: Vec<(usize, &'t str, &'t str)>,
}

impl Layout<'_> {
    pub fn open(&mut self, kind: Kind, start: usize, parent: Option<usize>) -> usize {
        self.units.push(Unit { kind, span: start..start, parent });
        self.units.len() - 1
    }

    /// The text with its breaks, and by the number of each line its unit.
    pub fn spread(&self, text: &str) -> (String, Vec<Option<usize>>) {
        let mut spread = String::with_capacity(text.len() + self.breaks.len());
        let (mut owners, mut position) = (vec![None; 2], 0);
        let end = (text.len(), 0, "");
        for &(offset, unit, separator) in self.breaks.iter().chain([&end]) {
            let (piece, owner) = (&text[position..offset], owners[owners.len() - 1]);
            spread.extend([piece, separator]);
            owners.extend(memchr::memchr_iter(b'\n', piece.as_bytes()).map(|_| owner));
            owners.push(Some(unit));
            position = offset;
        }
        (spread, owners)
    }

    /// Whether each unit is cut or lies within a cut: those that must go, and those that would be left
    /// empty. `triples` has for each triple its unit, and whether it goes.
    pub fn cut_units(
        &self,
        mut is_cut: Vec<bool>,
        triples: impl Iterator<Item = (usize, bool)>,
    ) -> Vec<bool> {
        let (mut loses, mut keeps) = (vec![false; is_cut.len()], vec![false; is_cut.len()]);
        for (unit, is_gone) in triples {
            if is_gone { loses[unit] = true } else { keeps[unit] = true }
        }
        for (at, unit) in self.units.iter().enumerate().rev() {
            let is_inner = unit.kind == Kind::Inner;
            is_cut[at] |= !is_inner && loses[at] && !keeps[at];
            if let Some(parent) = unit.parent {
                is_cut[parent] |= is_inner && is_cut[at];
                loses[parent] |= loses[at];
                keeps[parent] |= keeps[at] && !is_cut[at];
            }
        }
        for (at, unit) in self.units.iter().enumerate() {
            is_cut[at] |= unit.parent.is_some_and(|parent| is_cut[parent]);
        }
        is_cut
    }

    /// The units that are cut while their parents stay.
    pub fn outermost<'a>(&'a self, is_cut: &'a [bool]) -> impl Iterator<Item = usize> {
        let stays = |parent: usize| !is_cut[parent];
        (0..is_cut.len()).filter(move |&at| is_cut[at] && self.units[at].parent.is_none_or(stays))
    }

    pub fn statement_of(&self, unit: usize) -> usize {
        std::iter::successors(Some(unit), |&it| self.units[it].parent).last().unwrap_or(unit)
    }
}
