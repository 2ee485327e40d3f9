//! Many families of sets in one arena, each asked whether it holds a subset of a given set.

use crate::collections::Stamps;
use crate::horn::Var;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct TrieNode {
    var: Var,
    first_child: u32,
    next_sibling: u32,
    /// A set ends here. Its supersets need not be kept, so it has no children.
    is_end: bool,
}

pub(super) struct SetTries {
    nodes: Vec<TrieNode>,
    open: Vec<u32>,
    pub visits: usize,
}

impl SetTries {
    /// Makes empty families, numbered from 0.
    pub fn new(families: usize) -> Self {
        let root = TrieNode { var: Var(0), first_child: NONE, next_sibling: NONE, is_end: false };
        Self { nodes: vec![root; families], open: Vec::new(), visits: 0 }
    }

    /// `set` is in falling order, and the family holds no subset of it.
    pub fn insert(&mut self, family: usize, set: &[Var]) {
        debug_assert!(set.is_sorted_by(|a, b| a > b));
        let mut at = family;
        for &var in set {
            let first = self.nodes[at].first_child;
            let mut child = first;
            while child != NONE && self.nodes[child as usize].var != var {
                child = self.nodes[child as usize].next_sibling;
            }
            if child == NONE {
                child = self.nodes.len() as u32;
                self.nodes.push(TrieNode {
                    var,
                    first_child: NONE,
                    next_sibling: first,
                    is_end: false,
                });
                self.nodes[at].first_child = child;
            }
            at = child as usize;
        }
        self.nodes[at].is_end = true;
        self.nodes[at].first_child = NONE;
    }

    pub fn has_subset(&mut self, family: usize, set: &Stamps) -> bool {
        self.open.clear();
        self.open.push(family as u32);
        while let Some(at) = self.open.pop() {
            let node = self.nodes[at as usize];
            if node.is_end {
                return true;
            }
            let mut next = node.first_child;
            while next != NONE {
                let child = &self.nodes[next as usize];
                self.visits += 1;
                if set.contains(child.var.index()) {
                    self.open.push(next);
                }
                next = child.next_sibling;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn it_finds_a_subset_exactly_when_a_list_does() {
        naive::check(proptest::collection::vec((0..2usize, naive::set()), 0..30), |sets| {
            let (mut tries, mut lists) = (SetTries::new(2), [Vec::new(), Vec::new()]);
            for (family, mut set) in sets {
                let mut members = Stamps::new(naive::UNIVERSE);
                set.iter().for_each(|it| _ = members.insert(it.index()));
                let expected = lists[family].iter().any(|it: &Vec<Var>| naive::is_subset(it, &set));
                assert_eq!(tries.has_subset(family, &members), expected);
                if !expected {
                    set.reverse();
                    tries.insert(family, &set);
                    lists[family].push(set);
                }
            }
        });
    }
}
