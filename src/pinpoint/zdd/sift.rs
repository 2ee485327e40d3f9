//! Sifting (Rudell, 1993): each level in turn moves to where the diagrams are smallest.
//!
//! A product costs about the product of its operands' sizes, and sifting only their sum times the
//! levels that one moves past. So late in a hard search, a third fewer nodes are cheaply bought.

use std::ops::Range;

use super::diagram::{EMPTY, Level, Node, NodeId, UNIT, slot};
use super::policy;
use crate::budget::{Halt, Meter};

/// Diagrams whose levels can be swapped in place. A node's `level` is only a name here: `order` says
/// where it is, so a swap need not touch the nodes that have no child in the other level.
pub(super) struct Sifter {
    nodes: Vec<Node>,
    /// How many nodes and roots point to each node.
    parents: Vec<u32>,
    free: Vec<NodeId>,
    /// By level, its nodes.
    rows: Vec<Vec<NodeId>>,
    /// The levels that have nodes, from the root.
    order: Vec<Level>,
    /// How many of those stay where they are, and the others that have not been sifted yet.
    fixed: usize,
    waiting: Vec<Level>,
    allowance: usize,
    /// During a swap: the nodes of the level that moves down, by open addressing, and those of them
    /// that have a child in the other level.
    table: Vec<NodeId>,
    affected: Vec<NodeId>,
    work: usize,
}

impl Sifter {
    /// Gets ready to sift the last levels, `movable`, among themselves. `roots` reach all `nodes`.
    pub fn new(
        nodes: Vec<Node>,
        roots: &[NodeId],
        movable: Range<Level>,
        allowance: usize,
    ) -> Self {
        let (mut parents, mut rows) = (vec![0; nodes.len()], vec![Vec::new(); movable.end.index()]);
        let children = nodes[2..].iter().flat_map(|node| [node.without, node.with]);
        children.chain(roots.iter().copied()).for_each(|child| parents[child.index()] += 1);
        (2..nodes.len()).for_each(|at| rows[nodes[at].level.index()].push(NodeId::at(at)));
        let order: Vec<Level> =
            (0..rows.len()).filter(|&level| !rows[level].is_empty()).map(Level::at).collect();
        let fixed = order.partition_point(|&level| level < movable.start);
        let mut waiting = order[fixed..].to_vec();
        waiting.sort_by_key(|level| rows[level.index()].len());
        let (free, table, affected) = <_>::default();
        Self {
            nodes,
            parents,
            free,
            rows,
            order,
            fixed,
            waiting,
            allowance,
            table,
            affected,
            work: 0,
        }
    }

    /// Sifts the fullest levels first, until the allowance is spent. After a halt it goes on with the next.
    pub fn sift(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        while let Some(level) = self.waiting.pop().filter(|_| self.allowance > 0) {
            self.move_to_best_place(level);
            let work = std::mem::take(&mut self.work) / 2;
            self.allowance = self.allowance.saturating_sub(work);
            meter.spend(work)?;
        }
        Ok(())
    }

    fn move_to_best_place(&mut self, level: Level) {
        let start = self.order.iter().take_while(|&&it| it != level).count();
        let (mut at, mut best_at, mut least) = (start, start, self.len());
        let slack = policy::sifting_slack(self.len(), self.rows[level.index()].len());
        while at + 1 < self.order.len() && self.len() <= least + slack {
            self.swap(at);
            at += 1;
            (best_at, least) = if self.len() < least { (at, self.len()) } else { (best_at, least) };
        }
        while at > self.fixed && (at > start || self.len() <= least + slack) {
            at -= 1;
            self.swap(at);
            (best_at, least) = if self.len() < least { (at, self.len()) } else { (best_at, least) };
        }
        (at..best_at).for_each(|at| self.swap(at));
        debug_assert_eq!(self.len(), least);
    }

    #[inline]
    fn len(&self) -> usize {
        self.nodes.len() - self.free.len()
    }

    /// Swaps the levels at `position` and below it. Every node goes on standing for the same family.
    fn swap(&mut self, position: usize) {
        let (upper, lower) = (self.order[position], self.order[position + 1]);
        self.order.swap(position, position + 1);
        let (nodes, row) = (&self.nodes, &mut self.rows[upper.index()]);
        self.work += 1 + row.len() / 8;
        let (mut affected, mut staying) = (std::mem::take(&mut self.affected), 0);
        affected.clear();
        for at in 0..row.len() {
            let (id, node) = (row[at], nodes[row[at].index()]);
            if (nodes[node.without.index()].level == lower)
                | (nodes[node.with.index()].level == lower)
            {
                affected.push(id);
            } else {
                row[staying] = id;
                staying += 1;
            }
        }
        row.truncate(staying);
        if affected.is_empty() {
            self.affected = affected;
            return;
        }
        self.work += affected.len() + row.len() / 8;
        self.table.clear();
        self.table.resize((2 * row.len() + 4 * affected.len()).next_power_of_two(), EMPTY);
        for position in 0..row.len() {
            let id = self.rows[upper.index()][position];
            let at = self.find(self.nodes[id.index()]);
            self.table[at] = id;
        }
        for &id in &affected {
            let old = self.nodes[id.index()];
            let [a, b] =
                [old.without, old.with].map(|child| self.nodes[child.index()].sides(child, lower));
            let [without, with] = [0, 1]
                .map(|side| self.refer_to(Node { level: upper, without: a[side], with: b[side] }));
            self.nodes[id.index()] = Node { level: lower, without, with };
            self.parents[old.without.index()] -= 1;
            self.parents[old.with.index()] -= 1;
        }
        // Only nodes of the lower level can be orphaned: the new nodes point to their children.
        let Self { rows, parents, nodes, free, .. } = self;
        rows[lower.index()].retain(|&id| {
            let is_orphan = parents[id.index()] == 0;
            if is_orphan {
                parents[nodes[id.index()].without.index()] -= 1;
                parents[nodes[id.index()].with.index()] -= 1;
                free.push(id);
            }
            !is_orphan
        });
        rows[lower.index()].extend(&affected);
        self.affected = affected;
    }

    /// The slot of the table where a node is, or would be.
    #[inline]
    fn find(&self, node: Node) -> usize {
        let mut at = slot(node.without.0, node.with.0, 0, self.table.len());
        while self.table[at] != EMPTY && self.nodes[self.table[at].index()] != node {
            at = (at + 1) & (self.table.len() - 1);
        }
        at
    }

    /// Finds or makes a node, and counts one more parent of it.
    #[inline]
    fn refer_to(&mut self, node: Node) -> NodeId {
        let mut id = node.without;
        if node.with != EMPTY {
            let at = self.find(node);
            if self.table[at] == EMPTY {
                let new = self.free.pop().unwrap_or_else(|| {
                    self.nodes.push(node);
                    self.parents.push(0);
                    NodeId::at(self.nodes.len() - 1)
                });
                (self.nodes[new.index()], self.table[at]) = (node, new);
                self.parents[node.without.index()] += 1;
                self.parents[node.with.index()] += 1;
                self.rows[node.level.index()].push(new);
            }
            id = self.table[at];
        }
        self.parents[id.index()] += 1;
        id
    }

    /// Returns the nodes, children first, and the new level of each old one. Updates `roots`.
    pub fn finish<'r>(
        self,
        roots: impl Iterator<Item = &'r mut NodeId>,
    ) -> (Vec<Node>, Vec<Level>) {
        let mut places = self.order.clone();
        places.sort_unstable();
        let mut levels: Vec<Level> = (0..self.rows.len()).map(Level::at).collect();
        let (mut nodes, mut moved) = (self.nodes[..2].to_vec(), vec![EMPTY; self.nodes.len()]);
        moved[UNIT.index()] = UNIT;
        for (&old, &level) in self.order.iter().zip(&places).rev() {
            levels[old.index()] = level;
            for id in &self.rows[old.index()] {
                let Node { without, with, .. } = self.nodes[id.index()];
                moved[id.index()] = NodeId::at(nodes.len());
                nodes.push(Node {
                    level,
                    without: moved[without.index()],
                    with: moved[with.index()],
                });
            }
        }
        roots.for_each(|root| *root = moved[root.index()]);
        (nodes, levels)
    }
}

#[cfg(test)]
mod tests {
    use super::super::diagram::{Diagrams, Store};
    use super::*;
    use crate::horn::{Var, naive};

    #[test]
    fn the_families_stay_and_stay_canonical() {
        naive::check(
            (naive::antichain(), naive::antichain(), 0..3u32),
            |(first, second, fixed)| {
                naive::unlimited(|meter| {
                    let mut diagrams = Diagrams::new(Store::default(), meter);
                    let mut roots = [&first, &second].map(|sets| diagrams.of_sets(sets));
                    diagrams.collect_garbage([&mut roots, &mut []])?;
                    let before = diagrams.len();
                    let levels = diagrams.sift(
                        [&mut roots, &mut []],
                        Level(fixed)..Level::at(naive::UNIVERSE),
                        usize::MAX,
                    )?;
                    assert!(
                        diagrams.len() <= before
                            && (0..fixed).all(|it| levels[it as usize] == Level(it))
                    );
                    let names: Vec<Var> = levels.iter().map(|level| Var(level.0)).collect();
                    assert_eq!(
                        [first, second]
                            .map(|sets| diagrams.of_sets(&naive::renamed(&sets, &names))),
                        roots
                    );
                    Ok(())
                })
            },
        );
    }

    #[test]
    fn pairs_that_start_far_apart_come_together() {
        naive::unlimited(|meter| {
            let (mut diagrams, mut roots) = (Diagrams::new(Store::default(), meter), [UNIT]);
            for first in 0..6 {
                let either = diagrams.of_sets(&[vec![Var(first)], vec![Var(first + 6)]].into());
                roots[0] = diagrams.product(roots[0], either);
            }
            diagrams.collect_garbage([&mut roots, &mut []])?;
            let before = diagrams.len();
            diagrams.sift([&mut roots, &mut []], Level(0)..Level(12), usize::MAX)?;
            assert!(4 * diagrams.len() < before, "{} of {before}", diagrams.len());
            Ok(())
        });
    }
}
