//! HgMUS's map of the unexplored subsets of the selectors, and its maximal models.
//!
//! The map has a negative clause for each MUS found and a positive one for each MCS. The complement
//! of a maximal model is therefore a minimal hitting set of the MUSes that is no MCS found before. A
//! general SAT solver has to learn that shape clause by clause, and spends most of HgMUS's time on it.
//! Here a depth-first search walks the minimal hitting sets directly (MMCS: Murakami and Uno, 2014),
//! and goes on from one model to the next.
//!
//! A new MUS can make a branch worthwhile that the search has passed by. So the search starts again
//! at the root until one whole pass has met no new MUS.

use crate::budget::{Halt, Meter};
use crate::collections::{HashSet, Lists};
use crate::horn::Var;

/// The MUSes that are compared to find the one with the fewest branches. More would cost more than
/// the narrower tree saves.
const MOST_COMPARED: usize = 64;

/// One bit for each MUS. Words that are missing at the end are zero.
type MusBits = Vec<u64>;

/// A node of the search: the selectors taken on the way to it.
#[derive(Default)]
struct Node {
    /// The MUSes that hold at least one of them, and at least two.
    hit: MusBits,
    hit_twice: MusBits,
    /// The selectors of one MUS that is not hit, once that is chosen.
    branches: Vec<Var>,
    is_expanded: bool,
    branches_tried: usize,
}

pub(super) struct Map {
    muses: Lists<Var>,
    /// By selector, the MUSes that hold it.
    holders: Vec<MusBits>,
    /// Each is sorted.
    mcses: HashSet<Box<[Var]>>,
    /// Each of these is the only one of them in some MUS.
    taken: Vec<Var>,
    /// The root, a node for each of `taken`, and then spare ones.
    path: Vec<Node>,
    /// By selector: whether a later branch will take it. Barring those meets each set once in a pass.
    is_barred: Vec<bool>,
    has_grown: bool,
}

impl Map {
    pub fn new(selectors: usize) -> Self {
        Self {
            muses: Lists::default(),
            holders: vec![Vec::new(); selectors],
            mcses: HashSet::default(),
            taken: Vec::new(),
            path: vec![Node::default()],
            is_barred: vec![false; selectors],
            has_grown: false,
        }
    }

    /// Rules out the supersets of a MUS: a negative clause.
    pub fn block_up(&mut self, mus: &[Var]) {
        let (word, bit) = (self.muses.len() / 64, 1 << (self.muses.len() % 64));
        self.muses.push(mus.iter().copied());
        for selector in mus {
            let holders = &mut self.holders[selector.index()];
            holders.resize(word + 1, 0);
            holders[word] |= bit;
        }
        let mut hits = 0;
        for (depth, node) in self.path[..=self.taken.len()].iter_mut().enumerate() {
            for (bits, least) in [(&mut node.hit, 1), (&mut node.hit_twice, 2)] {
                bits.resize(word + 1, 0);
                bits[word] |= if hits >= least { bit } else { 0 };
            }
            let next = self.taken.get(depth).and_then(|it| self.holders[it.index()].get(word));
            hits += usize::from(next.is_some_and(|holders| holders & bit != 0));
        }
        self.has_grown = true;
    }

    /// Rules out the subsets of what lacks a sorted MCS: a positive clause.
    pub fn block_down(&mut self, mcs: &[Var]) {
        debug_assert!(mcs.is_sorted());
        self.mcses.insert(mcs.into());
    }

    /// The selectors that are false in a maximal model, sorted, unless no subset is left. The same
    /// come again until the model is blocked.
    pub fn next_complement(&mut self, meter: &mut Meter) -> Result<Option<Vec<Var>>, Halt> {
        let mut complement = Vec::new();
        loop {
            let depth = self.taken.len();
            meter.spend(2 + (2 + depth) * (4 + self.muses.len() / 64) / 32)?;
            if !self.path[depth].is_expanded {
                let missed = self.narrowest_missed_mus();
                if missed.is_none() {
                    complement.clone_from(&self.taken);
                    complement.sort_unstable();
                    if !self.mcses.contains(&complement[..]) {
                        return Ok(Some(complement));
                    }
                }
                self.expand(missed);
            }
            let node = &mut self.path[depth];
            if let Some(&selector) = node.branches.get(node.branches_tried) {
                node.branches_tried += 1;
                if self.stays_minimal_with(selector) {
                    self.take(selector);
                }
                continue;
            }
            node.branches.iter().for_each(|selector| self.is_barred[selector.index()] = false);
            match self.taken.pop() {
                Some(selector) => self.is_barred[selector.index()] = false,
                None if std::mem::take(&mut self.has_grown) => node.is_expanded = false,
                None => return Ok(None),
            }
        }
    }

    /// Of the MUSes that are not hit, one with few selectors that are not barred.
    fn narrowest_missed_mus(&self) -> Option<usize> {
        let hit = &self.path[self.taken.len()].hit;
        let missed = hit
            .iter()
            .enumerate()
            .flat_map(|(word, &bits)| ones(!bits).map(move |bit| 64 * word + bit));
        let (mut narrowest, mut fewest) = (None, usize::MAX);
        for mus in missed.take_while(|&mus| mus < self.muses.len()).take(MOST_COMPARED) {
            let width = self.muses[mus].iter().filter(|it| !self.is_barred[it.index()]).count();
            if width < fewest {
                (narrowest, fewest) = (Some(mus), width);
            }
            if fewest <= 1 {
                break;
            }
        }
        narrowest
    }

    fn expand(&mut self, missed: Option<usize>) {
        let node = &mut self.path[self.taken.len()];
        (node.is_expanded, node.branches_tried) = (true, 0);
        node.branches.clear();
        let selectors = missed.map_or(&[][..], |mus| &self.muses[mus]).iter();
        node.branches.extend(
            selectors.filter(|it| !std::mem::replace(&mut self.is_barred[it.index()], true)),
        );
    }

    /// Whether each selector taken would still be the only one in some MUS.
    fn stays_minimal_with(&self, selector: Var) -> bool {
        let (hit_twice, new) =
            (&self.path[self.taken.len()].hit_twice, &self.holders[selector.index()]);
        self.taken.iter().rev().all(|old| {
            let mut words = self.holders[old.index()].iter().zip(hit_twice).enumerate();
            words.any(|(word, (own, shared))| own & !shared & !new.get(word).unwrap_or(&0) != 0)
        })
    }

    fn take(&mut self, selector: Var) {
        self.taken.push(selector);
        let depth = self.taken.len();
        if self.path.len() == depth {
            self.path.push(Node::default());
        }
        let (above, below) = self.path.split_at_mut(depth);
        let (parent, child) = (&above[depth - 1], &mut below[0]);
        child.is_expanded = false;
        child.hit.clone_from(&parent.hit);
        child.hit_twice.clone_from(&parent.hit_twice);
        let words = child.hit.iter_mut().zip(&mut child.hit_twice);
        for ((hit, hit_twice), holders) in words.zip(&self.holders[selector.index()]) {
            *hit_twice |= *hit & holders;
            *hit |= holders;
        }
    }
}

/// The positions of the bits that are set, from the lowest.
pub(super) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(lowest)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive::{self, Sets};

    #[test]
    fn the_complements_are_the_minimal_hitting_sets_even_if_muses_come_in_between() {
        naive::check(naive::antichain(), |muses| {
            naive::unlimited(|meter| {
                let (mut map, mut found) = (Map::new(naive::UNIVERSE), Sets::new());
                let mut unknown = Vec::from_iter(muses.clone());
                while let Some(complement) = map.next_complement(meter)? {
                    if let Some(mus) = unknown.pop() {
                        map.block_up(&mus);
                    } else {
                        map.block_down(&complement);
                        assert!(found.insert(complement));
                    }
                }
                assert_eq!(found, naive::hitting_sets(&muses));
                Ok(())
            })
        });
    }
}
