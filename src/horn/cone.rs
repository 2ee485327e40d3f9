//! Cuts a formula down to the clauses that can take part in a proof of its goal.

use super::{ClauseId, Formula, Ltur, Var};
use crate::collections::Lists;

const UNSEEN: Var = Var(u32::MAX);

impl Formula {
    /// Takes `fixed` as true. What then holds anyway leaves the bodies, and the clauses that can never
    /// fire before the goal holds are dropped: every head that is left can be derived.
    pub fn settled(&self, fixed: &[Var]) -> Formula {
        let mut settled = self.emptied();
        let mut ltur = Ltur::new(self);
        if ltur.assume_all(fixed.iter().copied()) {
            settled.add(self.goal, []);
            return settled;
        }
        let given: Vec<bool> = (0..self.vars).map(|var| ltur.holds(Var::at(var))).collect();
        ltur.assume_all(self.all_selectors());
        ltur.exhaust_but_goal();
        for (clause, (head, body)) in self.clauses().enumerate() {
            if ltur.fires(ClauseId::at(clause)) && !given[head.index()] && !body.contains(&head) {
                settled.add(head, body.iter().copied().filter(|var| !given[var.index()]));
            }
        }
        settled
    }

    /// The cone of influence, with the old name of each of its selectors. Variables are numbered, and
    /// clauses are grouped by head, in the order of a depth-first walk from the goal.
    pub fn cone(&self) -> (Formula, Vec<Var>) {
        self.cone_with(&self.definitions())
    }

    /// As [`Formula::cone`], for callers that take many cones of one formula.
    pub(super) fn cone_with(&self, definitions: &Lists<ClauseId>) -> (Formula, Vec<Var>) {
        let mut names = vec![UNSEEN; self.vars];
        let mut selectors = Vec::with_capacity(self.selectors);
        let mut conclusions = Vec::with_capacity(self.vars - self.selectors);
        let mut open = vec![self.goal];
        while let Some(var) = open.pop() {
            if names[var.index()] == UNSEEN {
                let kind = if self.is_selector(var) { &mut selectors } else { &mut conclusions };
                names[var.index()] = Var::at(kind.len());
                kind.push(var);
                for &clause in definitions[var.index()].iter().rev() {
                    open.extend(
                        self.body(clause).iter().rev().filter(|it| names[it.index()] == UNSEEN),
                    );
                }
            }
        }
        conclusions.iter().for_each(|var| names[var.index()].0 += selectors.len() as u32);
        let (vars, goal) = (selectors.len() + conclusions.len(), names[self.goal.index()]);
        let mut cone = Formula { selectors: selectors.len(), vars, goal, ..self.emptied() };
        for head in conclusions {
            for &clause in &definitions[head.index()] {
                cone.add(
                    names[head.index()],
                    self.body(clause).iter().map(|var| names[var.index()]),
                );
            }
        }
        (cone, selectors)
    }
}

#[cfg(test)]
mod tests {
    use crate::horn::naive;

    #[test]
    fn settling_keeps_what_each_subset_derives_and_only_clauses_that_can_fire() {
        naive::check((naive::formula(), naive::set()), |(formula, mut fixed)| {
            fixed.retain(|&it| formula.is_selector(it));
            let (settled, all) = (formula.settled(&fixed), Vec::from_iter(formula.all_selectors()));
            for set in naive::subsets(&all) {
                assert_eq!(
                    naive::derives(&settled, &set),
                    naive::derives(&formula, &[&set[..], &fixed].concat())
                );
            }
            let holds = naive::closure(&settled, &all);
            assert!(
                settled.bodies.items().iter().all(|&it| holds[it.index()] && it != formula.goal)
            );
        });
    }

    #[test]
    fn the_cone_has_the_same_muses() {
        naive::check(naive::formula(), |formula| {
            let (cone, names) = formula.cone();
            assert_eq!(naive::renamed(&naive::muses(&cone), &names), naive::muses(&formula));
        });
        assert_eq!(naive::parsed("G:a X:bG").cone().0, naive::parsed("G:a"));
    }
}
