//! Cheapest hitting sets of a family that grows, by a best-first search that is never restarted.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::budget::{Halt, Meter};
use crate::collections::{Lists, Stamps};
use crate::horn::Var;

const ROOT: u32 = u32::MAX;

/// A decision about one selector, after those of `parent`.
#[derive(Clone, Copy)]
struct Decision {
    parent: u32,
    selector: Var,
    is_taken: bool,
}

pub(super) struct HittingSet {
    pub cost: u64,
    pub selectors: Vec<Var>,
}

/// New sets only raise costs, so the bounds of the open branches stay valid when one is added.
pub(super) struct HittingSets<'a> {
    costs: &'a [u64],
    sets: Lists<Var>,
    /// No answer contains one of these.
    blocked: Lists<Var>,
    decisions: Vec<Decision>,
    /// By lower bound; of equals the latest first, which dives.
    open: BinaryHeap<(Reverse<u64>, u32)>,
    taken: Stamps,
    refused: Stamps,
    slack: Vec<u64>,
}

impl<'a> HittingSets<'a> {
    /// `costs` are positive, so a cheapest hitting set is a minimal one.
    pub fn new(costs: &'a [u64]) -> Self {
        debug_assert!(!costs.contains(&0));
        Self {
            costs,
            sets: Lists::default(),
            blocked: Lists::default(),
            decisions: Vec::new(),
            open: BinaryHeap::from([(Reverse(0), ROOT)]),
            taken: Stamps::new(costs.len()),
            refused: Stamps::new(costs.len()),
            slack: costs.to_vec(),
        }
    }

    pub fn must_hit(&mut self, set: impl IntoIterator<Item = Var>) {
        self.sets.push(set);
    }

    pub fn block(&mut self, set: &[Var]) {
        self.blocked.push(set.iter().copied());
    }

    /// A cheapest hitting set. After a halt it goes on where it left off.
    pub fn cheapest(&mut self, meter: &mut Meter) -> Result<Option<HittingSet>, Halt> {
        let (mut chosen, mut missed) = (Vec::new(), Vec::new());
        loop {
            meter.spend(4 + (self.sets.items().len() + self.blocked.items().len()) / 8)?;
            let Some((Reverse(bound), branch)) = self.open.pop() else { return Ok(None) };
            self.replay(branch, &mut chosen);
            if !self.find_missed(&mut missed) {
                continue;
            }
            let cost: u64 = chosen.iter().map(|selector| self.costs[selector.index()]).sum();
            let better_bound = cost + self.packing_bound(&missed);
            if better_bound > bound || missed.is_empty() {
                self.open.push((Reverse(better_bound), branch));
                if better_bound <= bound {
                    return Ok(Some(HittingSet { cost, selectors: chosen }));
                }
                continue;
            }
            // Each branch takes one selector of the tightest set, and refuses those before it. The
            // selectors that the bound has used up are the likeliest, and go last so as to be tried first.
            let mut choices: Vec<Var> = self.choices(missed[0].1).collect();
            choices.sort_by_key(|selector| Reverse(self.slack[selector.index()]));
            let mut parent = branch;
            for selector in choices {
                let least = bound.max(better_bound + self.slack[selector.index()]);
                self.open.push((Reverse(least), self.decisions.len() as u32));
                self.decisions.extend([true, false].map(|is_taken| Decision {
                    parent,
                    selector,
                    is_taken,
                }));
                parent = self.decisions.len() as u32 - 1;
            }
        }
    }

    fn replay(&mut self, mut branch: u32, chosen: &mut Vec<Var>) {
        self.taken.clear();
        self.refused.clear();
        chosen.clear();
        while let Some(decision) = self.decisions.get(branch as usize) {
            if decision.is_taken {
                chosen.push(decision.selector);
            }
            if decision.is_taken { &mut self.taken } else { &mut self.refused }
                .insert(decision.selector.index());
            branch = decision.parent;
        }
    }

    fn choices(&self, set: usize) -> impl Iterator<Item = Var> {
        self.sets[set].iter().copied().filter(|selector| !self.refused.contains(selector.index()))
    }

    /// Lists the sets not yet hit with the number of their choices, fewest first. Returns whether the
    /// branch can still lead to an answer.
    fn find_missed(&mut self, missed: &mut Vec<(usize, usize)>) -> bool {
        for set in self.blocked.iter() {
            let mut rest = set.iter().filter(|selector| !self.taken.contains(selector.index()));
            match (rest.next(), rest.next()) {
                (None, _) => return false,
                (Some(last), None) => _ = self.refused.insert(last.index()),
                _ => {}
            }
        }
        let is_missed =
            |&set: &usize| !self.sets[set].iter().any(|it| self.taken.contains(it.index()));
        missed.clear();
        missed.extend(
            (0..self.sets.len()).filter(is_missed).map(|set| (self.choices(set).count(), set)),
        );
        missed.sort_unstable();
        missed.first().is_none_or(|&(choices, _)| choices > 0)
    }

    /// Each missed set in turn claims from all its choices what the cheapest has left. Any hitting set
    /// costs the claims, and besides them the `slack` that is left of its selectors.
    fn packing_bound(&mut self, missed: &[(usize, usize)]) -> u64 {
        let Self { sets, slack, costs, refused, .. } = self;
        let choices =
            |set: usize| sets[set].iter().map(|it| it.index()).filter(|&it| !refused.contains(it));
        missed.iter().flat_map(|&(_, set)| choices(set)).for_each(|at| slack[at] = costs[at]);
        let claim = |&(_, set): &(usize, usize)| {
            let claim = choices(set).map(|at| slack[at]).min().unwrap_or(0);
            choices(set).for_each(|at| slack[at] -= claim);
            claim
        };
        missed.iter().map(claim).sum()
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;

    use super::*;
    use crate::horn::naive;

    #[test]
    fn each_answer_is_the_cheapest_as_sets_are_added_and_blocked() {
        let additions = vec((naive::set(), proptest::bool::weighted(0.3)), 1..14);
        naive::check((naive::costs(), additions), |(costs, additions)| {
            let mut solver = HittingSets::new(&costs);
            let mut answers: Vec<Vec<Var>> = naive::subsets(&naive::universe()).collect();
            for (set, is_blocked) in additions {
                if is_blocked {
                    solver.block(&set);
                    answers.retain(|answer| !naive::is_subset(&set, answer));
                } else {
                    solver.must_hit(set.iter().copied());
                    answers.retain(|answer| set.iter().any(|it| answer.contains(it)));
                }
                let found = naive::unlimited(|meter| solver.cheapest(meter));
                let least = answers.iter().map(|answer| naive::cost(answer, &costs)).min();
                assert_eq!(found.as_ref().map(|it| it.cost), least);
                assert!(found.is_none_or(|it| answers.contains(&naive::sorted(&it.selectors))
                    && naive::cost(&it.selectors, &costs) == it.cost));
            }
        });
    }
}
