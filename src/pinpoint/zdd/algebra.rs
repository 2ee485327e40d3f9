//! Operations on antichains. Each result is an antichain again, so none needs minimising afterwards.

use super::diagram::{Diagrams, EMPTY, Level, Node, NodeId, Operation, UNIT};

impl Diagrams<'_, '_> {
    /// The family of one set.
    pub fn single(&mut self, levels: &mut [Level]) -> NodeId {
        levels.sort_unstable();
        levels.iter().rev().fold(UNIT, |rest, &level| self.node(level, EMPTY, rest))
    }

    /// The top level of two families, and the sets of each without it and with it.
    #[inline]
    fn split(&self, first: NodeId, second: NodeId) -> (Level, [NodeId; 2], [NodeId; 2]) {
        let (a, b) = (self.get(first), self.get(second));
        let level = a.level.min(b.level);
        (level, a.sides(first, level), b.sides(second, level))
    }

    /// The minimal sets of both families.
    pub fn union(&mut self, first: NodeId, second: NodeId) -> NodeId {
        let (first, second) = (first.min(second), first.max(second));
        if first == EMPTY || first == second {
            return second;
        }
        let second = self.without_supersets(second, first);
        let first = self.without_supersets(first, second);
        self.merge(first, second)
    }

    /// The sets of both families, of which none contains another.
    fn merge(&mut self, first: NodeId, second: NodeId) -> NodeId {
        let (first, second) = (first.min(second), first.max(second));
        if first == EMPTY || first == second {
            return second;
        }
        self.memoised(Operation::Merge, first, second.0, |this| {
            let (level, a, b) = this.split(first, second);
            let (without, with) = (this.merge(a[0], b[0]), this.merge(a[1], b[1]));
            this.node(level, without, with)
        })
    }

    /// What is still needed once the top level is given: the minimal sets of both sides of `family`.
    fn given_top(&mut self, family: NodeId) -> NodeId {
        self.memoised(Operation::GivenTop, family, EMPTY.0, |this| {
            let Node { without, with, .. } = this.get(family);
            let without = this.without_supersets(without, with);
            this.merge(without, with)
        })
    }

    /// The minimal unions of a set from each family.
    pub fn product(&mut self, first: NodeId, second: NodeId) -> NodeId {
        let (first, second) = (first.min(second), first.max(second));
        if first == EMPTY {
            return EMPTY;
        } else if first == UNIT || first == second {
            return second;
        }
        self.memoised(Operation::Product, first, second.0, |this| {
            let (level, a, b) = this.split(first, second);
            let without = this.product(a[0], b[0]);
            let with = if a[1] == EMPTY || b[1] == EMPTY {
                let (own, other) = if b[1] == EMPTY { (a, b[0]) } else { (b, a[0]) };
                // Each of these contains a set of `other`. So it contains one of `without` just if it
                // contains one of `own[0]`, which is the smaller diagram and has been met before.
                let with = this.product(own[1], other);
                this.without_supersets(with, own[0])
            } else {
                let (a, b) = (this.given_top(first), this.given_top(second));
                // Each set of `without` contains one of these, so here a superset of it can only be itself.
                let with = this.product(a, b);
                this.difference(with, without)
            };
            this.node(level, without, with)
        })
    }

    /// The sets of `family` that are not in `others`.
    pub fn difference(&mut self, family: NodeId, mut others: NodeId) -> NodeId {
        while self.get(others).level < self.get(family).level {
            others = self.get(others).without;
        }
        if family == EMPTY || family == others {
            return EMPTY;
        } else if others == EMPTY {
            return family;
        }
        self.memoised(Operation::Difference, family, others.0, |this| {
            let (level, a, b) = this.split(family, others);
            let (without, with) = (this.difference(a[0], b[0]), this.difference(a[1], b[1]));
            this.node(level, without, with)
        })
    }

    /// The sets of `family` that contain no set of `others`.
    pub fn without_supersets(&mut self, family: NodeId, mut others: NodeId) -> NodeId {
        if family <= UNIT {
            return if others == UNIT { EMPTY } else { family };
        }
        let top = self.get(family);
        while self.get(others).level < top.level {
            others = self.get(others).without;
        }
        if others == EMPTY || !self.may_contain(family, others) {
            return family;
        } else if others == UNIT || others == family {
            return EMPTY;
        }
        self.memoised(Operation::WithoutSupersets, family, others.0, |this| {
            let (level, a, b) = this.split(family, others);
            let without = this.without_supersets(a[0], b[0]);
            let with = this.without_supersets(a[1], b[1]);
            let with = this.without_supersets(with, b[0]);
            if [without, with] == a { family } else { this.node(level, without, with) }
        })
    }

    /// The sets that lack `level`.
    pub fn lacking(&mut self, family: NodeId, level: Level) -> NodeId {
        self.cofactor(family, level, Operation::Lacking)
    }

    /// The sets that have `level`, without it.
    pub fn having(&mut self, family: NodeId, level: Level) -> NodeId {
        self.cofactor(family, level, Operation::Having)
    }

    fn cofactor(&mut self, family: NodeId, level: Level, which: Operation) -> NodeId {
        let top = self.get(family);
        if top.level >= level {
            return top.sides(family, level)[usize::from(which == Operation::Having)];
        }
        self.memoised(which, family, level.0, |this| {
            let (without, with) =
                (this.cofactor(top.without, level, which), this.cofactor(top.with, level, which));
            this.node(top.level, without, with)
        })
    }

    /// The minimal sets that meet every set of the family.
    pub fn hitting_sets(&mut self, family: NodeId) -> NodeId {
        if family <= UNIT {
            return if family == EMPTY { UNIT } else { EMPTY };
        }
        self.memoised(Operation::HittingSets, family, EMPTY.0, |this| {
            let top = this.get(family);
            let either = this.given_top(family);
            let (without, with) = (this.hitting_sets(either), this.hitting_sets(top.without));
            let with = this.without_supersets(with, without);
            this.node(top.level, without, with)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::super::diagram::Store;
    use super::*;
    use crate::horn::Var;
    use crate::horn::naive::{self, Sets};

    /// Equal families are one node, so this also shows that each result is in its canonical form.
    fn agrees(
        operation: fn(&mut Diagrams, NodeId, NodeId) -> NodeId,
        twin: fn(&Sets, &Sets) -> Sets,
    ) {
        naive::check((naive::antichain(), naive::antichain()), |(first, second)| {
            naive::unlimited(|meter| {
                let mut diagrams = Diagrams::new(Store::default(), meter);
                let (a, b) = (diagrams.of_sets(&first), diagrams.of_sets(&second));
                let (result, expected) = (operation(&mut diagrams, a, b), twin(&first, &second));
                assert_eq!(
                    naive::sets_of(&diagrams.export(result, |level| Var(level.0))?),
                    expected
                );
                assert_eq!(result, diagrams.of_sets(&expected));
                Ok(())
            })
        });
    }

    #[test]
    fn union() {
        agrees(|it, a, b| it.union(a, b), |a, b| naive::minimised(a | b));
    }

    #[test]
    fn product() {
        fn joined(a: &[Var], b: &[Var]) -> Vec<Var> {
            naive::universe().into_iter().filter(|it| a.contains(it) || b.contains(it)).collect()
        }
        agrees(
            |it, a, b| it.product(a, b),
            |a, b| {
                naive::minimised(a.iter().flat_map(|a| b.iter().map(|b| joined(a, b))).collect())
            },
        );
    }

    #[test]
    fn difference() {
        agrees(|it, a, b| it.difference(a, b), |a, b| a - b);
    }

    #[test]
    fn without_supersets() {
        agrees(
            |it, a, b| it.without_supersets(a, b),
            |a, b| {
                a.iter().filter(|a| !b.iter().any(|b| naive::is_subset(b, a))).cloned().collect()
            },
        );
    }

    #[test]
    fn cofactors() {
        const VAR: Var = Var(3);
        agrees(
            |it, a, _| it.lacking(a, Level(VAR.0)),
            |a, _| a.iter().filter(|set| !set.contains(&VAR)).cloned().collect(),
        );
        agrees(
            |it, a, _| it.having(a, Level(VAR.0)),
            |a, _| {
                let having = a.iter().filter(|set| set.contains(&VAR));
                having.map(|set| set.iter().copied().filter(|&it| it != VAR).collect()).collect()
            },
        );
    }

    #[test]
    fn hitting_sets() {
        agrees(|it, a, _| it.hitting_sets(a), |a, _| naive::hitting_sets(a));
    }
}
