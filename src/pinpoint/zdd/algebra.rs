//! Operations on antichains. Each result is an antichain again, so none needs minimising afterwards.

use super::diagram::{Diagrams, EMPTY, Operation, Ref, UNIT};

impl Diagrams<'_, '_> {
    /// The family of one set.
    pub fn single(&mut self, levels: &mut [u32]) -> Ref {
        levels.sort_unstable();
        levels.iter().rev().fold(UNIT, |rest, &level| self.node(level, EMPTY, rest))
    }

    /// The top level of two families, and the sets of each without it and with it.
    #[inline]
    fn split(&self, first: Ref, second: Ref) -> (u32, [Ref; 2], [Ref; 2]) {
        let (a, b) = (self.get(first), self.get(second));
        let level = a.level.min(b.level);
        let first = if a.level == level { [a.without, a.with] } else { [first, EMPTY] };
        let second = if b.level == level { [b.without, b.with] } else { [second, EMPTY] };
        (level, first, second)
    }

    #[inline]
    fn minimal_node(&mut self, level: u32, without: Ref, with: Ref) -> Ref {
        let with = self.without_supersets(with, without);
        self.node(level, without, with)
    }

    /// The minimal sets of both families.
    pub fn union(&mut self, first: Ref, second: Ref) -> Ref {
        let (first, second) = (first.min(second), first.max(second));
        if first == EMPTY || first == second {
            return second;
        } else if first == UNIT {
            return UNIT;
        }
        self.memoised(Operation::Union, (first, second), |this| {
            let (level, a, b) = this.split(first, second);
            let without = this.union(a[0], b[0]);
            let (from_a, from_b) =
                (this.without_supersets(a[1], b[0]), this.without_supersets(b[1], a[0]));
            let with = this.union(from_a, from_b);
            this.node(level, without, with)
        })
    }

    /// The minimal unions of a set from each family.
    pub fn product(&mut self, first: Ref, second: Ref) -> Ref {
        let (first, second) = (first.min(second), first.max(second));
        if first == EMPTY {
            return EMPTY;
        } else if first == UNIT || first == second {
            return second;
        }
        self.memoised(Operation::Product, (first, second), |this| {
            let (level, a, b) = this.split(first, second);
            let without = this.product(a[0], b[0]);
            let with = if b[1] == EMPTY {
                this.product(a[1], b[0])
            } else if a[1] == EMPTY {
                this.product(a[0], b[1])
            } else {
                let (a, b) = (this.union(a[0], a[1]), this.union(b[0], b[1]));
                this.product(a, b)
            };
            this.minimal_node(level, without, with)
        })
    }

    /// The sets of `family` that are not in `others`.
    pub fn difference(&mut self, family: Ref, mut others: Ref) -> Ref {
        while self.get(others).level < self.get(family).level {
            others = self.get(others).without;
        }
        if family == EMPTY || family == others {
            return EMPTY;
        } else if others == EMPTY {
            return family;
        }
        self.memoised(Operation::Difference, (family, others), |this| {
            let (level, a, b) = this.split(family, others);
            let (without, with) = (this.difference(a[0], b[0]), this.difference(a[1], b[1]));
            this.node(level, without, with)
        })
    }

    /// The sets of `family` that contain no set of `others`.
    pub fn without_supersets(&mut self, family: Ref, mut others: Ref) -> Ref {
        if family <= UNIT {
            return if others == UNIT { EMPTY } else { family };
        }
        let top = self.get(family);
        while self.get(others).level < top.level {
            others = self.get(others).without;
        }
        if others == EMPTY {
            return family;
        } else if others == UNIT || others == family {
            return EMPTY;
        }
        self.memoised(Operation::WithoutSupersets, (family, others), |this| {
            let (level, a, b) = this.split(family, others);
            let without = this.without_supersets(a[0], b[0]);
            let with = this.without_supersets(a[1], b[1]);
            let with = this.without_supersets(with, b[0]);
            if [without, with] == a { family } else { this.node(level, without, with) }
        })
    }

    /// The sets that lack `level`.
    pub fn lacking(&mut self, family: Ref, level: u32) -> Ref {
        self.cofactor(family, level, Operation::Lacking)
    }

    /// The sets that have `level`, without it.
    pub fn having(&mut self, family: Ref, level: u32) -> Ref {
        self.cofactor(family, level, Operation::Having)
    }

    fn cofactor(&mut self, family: Ref, level: u32, which: Operation) -> Ref {
        let top = self.get(family);
        if top.level >= level {
            let sides = if top.level == level { [top.without, top.with] } else { [family, EMPTY] };
            return sides[usize::from(which == Operation::Having)];
        }
        self.memoised(which, (family, level), |this| {
            let (without, with) =
                (this.cofactor(top.without, level, which), this.cofactor(top.with, level, which));
            this.node(top.level, without, with)
        })
    }

    /// The minimal sets that meet every set of the family.
    pub fn hitting_sets(&mut self, family: Ref) -> Ref {
        if family <= UNIT {
            return UNIT - family;
        }
        self.memoised(Operation::HittingSets, (family, EMPTY), |this| {
            let top = this.get(family);
            let either = this.union(top.without, top.with);
            let (without, with) = (this.hitting_sets(either), this.hitting_sets(top.without));
            this.minimal_node(top.level, without, with)
        })
    }
}
