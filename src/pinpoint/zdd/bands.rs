//! A summary of each diagram, which shows at a glance that two families have nothing to compare.
//!
//! Most of a search goes into looking for supersets, and four in five of those looks find none. The
//! levels are cut into 128 bands. If every set of one family meets a band that no set of the other
//! meets, the other has no superset of it. That spares half of the looks.

use super::diagram::{Level, Node};

#[derive(Clone, Copy)]
struct Summary {
    /// The bands that every set meets, and those that some set meets.
    every: u128,
    some: u128,
}

/// The summaries of a store's nodes, by their ids.
pub(super) struct Bands {
    /// Bands for each level, times 2^16.
    scale: u64,
    summaries: Vec<Summary>,
}

impl Bands {
    /// Spreads any run of so many levels over all bands. Neighbours share one, since the sets below a
    /// node lie in a few stretches of the order.
    pub fn new(levels: usize, capacity: usize) -> Self {
        let mut summaries = Vec::with_capacity(capacity);
        summaries.extend([Summary { every: u128::MAX, some: 0 }, Summary { every: 0, some: 0 }]);
        Self { scale: (u64::from(u128::BITS) << 16) / levels.max(128) as u64, summaries }
    }

    #[inline]
    fn band(&self, level: Level) -> u128 {
        1 << (((u64::from(level.0) * self.scale) >> 16) % u64::from(u128::BITS))
    }

    /// Adds the summary of the store's next node.
    #[inline]
    pub fn push(&mut self, node: Node) {
        let [without, with] = [node.without, node.with].map(|it| self.summaries[it.index()]);
        let band = self.band(node.level);
        self.summaries.push(Summary {
            every: without.every & (with.every | band),
            some: without.some | with.some | band,
        });
    }

    /// Starts over, after the nodes have moved.
    pub fn renew(&mut self, nodes: &[Node]) {
        self.summaries.truncate(2);
        nodes[2..].iter().for_each(|&node| self.push(node));
    }

    /// False only if no set of the first family contains one of the second.
    #[inline]
    pub fn may_contain(&self, family: usize, others: usize) -> bool {
        self.summaries[others].every & !self.summaries[family].some == 0
    }
}

#[cfg(test)]
mod tests {
    use super::super::diagram::{Diagrams, Store};
    use crate::horn::{Var, naive};

    #[test]
    fn a_superset_is_never_ruled_out_however_many_levels_share_a_band() {
        naive::check(
            (naive::antichain(), naive::antichain(), 1..600usize),
            |(first, second, levels)| {
                naive::unlimited(|meter| {
                    let mut diagrams = Diagrams::new(Store::new(levels), meter);
                    let (a, b) = (diagrams.of_sets(&first), diagrams.of_sets(&second));
                    let has_superset =
                        first.iter().any(|a| second.iter().any(|b| naive::is_subset(b, a)));
                    assert!(diagrams.may_contain(a, b) || !has_superset);
                    Ok(())
                })
            },
        );
    }

    #[test]
    fn a_level_that_only_the_others_have_rules_it_out() {
        naive::unlimited(|meter| {
            let mut diagrams = Diagrams::new(Store::default(), meter);
            let family = diagrams.of_sets(&[vec![Var(0), Var(1)], vec![Var(3)]].into());
            let others = diagrams.of_sets(&[vec![Var(0), Var(2)], vec![Var(1), Var(2)]].into());
            assert!(!diagrams.may_contain(family, others));
            Ok(())
        });
    }
}
