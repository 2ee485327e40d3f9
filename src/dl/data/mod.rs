//! Data values, as a partition into *cells*: each data range that is mentioned is a union of them.

mod range;
mod regions;

pub(super) use range::Range;

use super::atoms::{Atom, Atoms, Meaning};
use super::clauses::Lemma;
use crate::collections::IndexMap;

#[derive(Debug)]
struct Cell {
    atom: Atom,
    /// The number of its values, or [`regions::MANY`].
    size: u32,
    /// The numbers of the ranges that it is in, in order.
    ranges: Vec<u32>,
}

#[derive(Debug, Default)]
pub(super) struct Partition {
    ranges: IndexMap<Range, Atom>,
    /// The largest first: those ask the least of a model.
    cells: Vec<Cell>,
    /// For each range, the numbers of its cells.
    members: Vec<Vec<u32>>,
    has_lengths: bool,
}

impl Partition {
    /// The atom that says that a value is in a range.
    pub fn atom_of(&mut self, range: Range, atoms: &mut Atoms) -> Atom {
        self.has_lengths |= range.lengths().next().is_some();
        let number = self.ranges.len() as u32;
        *self.ranges.entry(range).or_insert_with(|| atoms.fresh(Meaning::InRange(number)))
    }

    /// Whether the cells of a range are right. How many short tokens or names there are is not worked out.
    pub fn is_exact(&self, range: u32) -> bool {
        !self.has_lengths
            || !self.ranges.get_index(range as usize).is_some_and(|it| it.0.is_kind_of_string())
    }

    /// Makes the cells, once all ranges are known. Returns each cell's atom with each of its ranges'.
    pub fn divide(&mut self, atoms: &mut Atoms) -> Vec<(Atom, Atom)> {
        let restrictions =
            || (0..).zip(self.ranges.keys()).filter(|it| matches!(it.1, Range::Restriction(..)));
        let restrictions: Vec<(u32, &Range)> = restrictions().collect();
        let mut sizes: IndexMap<Vec<u32>, u32> = IndexMap::default();
        for region in regions::between(self.ranges.keys()) {
            let mut ranges: Vec<u32> =
                restrictions.iter().filter(|it| it.1.contains(&region)).map(|it| it.0).collect();
            let own = region
                .value()
                .and_then(|value| self.ranges.get_index_of(&Range::Value(value.clone())));
            ranges.extend(own.map(|range| range as u32));
            ranges.sort_unstable();
            let size = sizes.entry(ranges).or_default();
            *size = size.saturating_add(region.size);
        }
        sizes.sort_by_cached_key(|ranges, &size| (std::cmp::Reverse(size), ranges.len()));
        self.members = vec![Vec::new(); self.ranges.len()];
        for (number, (ranges, size)) in (0..).zip(sizes) {
            ranges.iter().for_each(|&range| self.members[range as usize].push(number));
            self.cells.push(Cell { atom: atoms.fresh(Meaning::InCell(number)), size, ranges });
        }
        let inclusions = |cell: &'_ Cell| {
            cell.ranges.iter().map(|&it| (cell.atom, self.ranges[it as usize])).collect::<Vec<_>>()
        };
        self.cells.iter().flat_map(inclusions).collect()
    }

    /// The atom and the size of each cell with fewer values than `count`.
    pub fn cells_smaller_than(&self, count: u32) -> Vec<(Atom, u32)> {
        self.cells
            .iter()
            .filter(|cell| cell.size < count)
            .map(|cell| (cell.atom, cell.size))
            .collect()
    }

    /// A value is in just one cell, and in no range that lacks it. Returns a lemma if these atoms,
    /// which hold of a value, say otherwise.
    pub fn inspect(&self, holding: &[Atom], atoms: &Atoms) -> Option<Lemma> {
        let (mut ranges, mut cells) = (Vec::new(), Vec::new());
        for &atom in holding {
            match atoms.meaning(atom) {
                Meaning::InRange(range) => ranges.push((range, atom)),
                Meaning::InCell(cell) => cells.push(&self.cells[cell as usize]),
                _ => {}
            }
        }
        let lacking =
            |cell: &Cell| ranges.iter().find(|it| cell.ranges.binary_search(&it.0).is_err());
        match cells[..] {
            [one, other, ..] => Some(Lemma::new(&[one.atom, other.atom], &[], &[])),
            [cell] => lacking(cell).map(|range| Lemma::new(&[cell.atom, range.1], &[], &[])),
            [] => {
                let narrowest =
                    ranges.iter().map(|it| &self.members[it.0 as usize]).min_by_key(|it| it.len());
                let candidates: Vec<&Cell> = match narrowest {
                    Some(members) => {
                        members.iter().map(|&cell| &self.cells[cell as usize]).collect()
                    }
                    None => self.cells.iter().collect(),
                };
                let head = candidates
                    .into_iter()
                    .filter(|cell| lacking(cell).is_none())
                    .map(|cell| cell.atom);
                let body = ranges.iter().map(|range| range.1).chain([Atom::LITERAL]);
                Some(Lemma { body: body.collect(), head: head.collect(), ..Lemma::default() })
            }
        }
    }
}
