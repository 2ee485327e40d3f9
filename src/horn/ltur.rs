//! Linear-time unit resolution (Minoux, 1988), incremental and with undo.

use super::{ClauseId, Formula, Var};
use crate::collections::Lists;

const FALSE: ClauseId = ClauseId(u32::MAX);
const ASSUMED: ClauseId = ClauseId(u32::MAX - 1);

/// A point to which propagation can be undone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Mark {
    trail: usize,
    propagated: usize,
}

/// Only true variables propagate: each clause counts the variables of its body that are not yet true.
#[derive(Clone, Debug)]
pub(crate) struct Ltur<'a> {
    pub formula: &'a Formula,
    pub occurrences: Lists<ClauseId>,
    /// The formula's goal at first. It may be changed between propagations.
    pub goal: Var,
    missing: Vec<u32>,
    /// The clause that made a variable true, or `ASSUMED`, or `FALSE`.
    reasons: Vec<ClauseId>,
    trail: Vec<Var>,
    propagated: usize,
    work: usize,
}

impl<'a> Ltur<'a> {
    /// Starts with what follows from no selector.
    pub fn new(formula: &'a Formula) -> Self {
        debug_assert!(formula.is_well_formed());
        let mut ltur = Self {
            formula,
            occurrences: formula.occurrences(),
            goal: formula.goal,
            missing: formula.bodies.iter().map(|body| body.len() as u32).collect(),
            reasons: vec![FALSE; formula.vars],
            trail: Vec::with_capacity(formula.vars),
            propagated: 0,
            work: formula.size(),
        };
        for (clause, (head, body)) in formula.clauses().enumerate() {
            if body.is_empty() {
                ltur.assign(head, ClauseId::at(clause));
            }
        }
        ltur.propagate(true);
        ltur
    }

    /// Makes `var` true, and says whether the goal follows. Propagation pauses at the goal.
    pub fn assume(&mut self, var: Var) -> bool {
        self.assume_all([var])
    }

    pub fn assume_all(&mut self, vars: impl IntoIterator<Item = Var>) -> bool {
        vars.into_iter().for_each(|var| self.assign(var, ASSUMED));
        self.propagate(true);
        self.has_goal()
    }

    /// Goes on past the goal, to everything that follows.
    pub fn exhaust(&mut self) {
        self.propagate(false);
    }

    /// Goes on to everything that follows without the goal as a premise. It cannot be undone.
    pub fn exhaust_but_goal(&mut self) {
        let goal = self.goal;
        self.occurrences[goal.index()].iter().for_each(|&clause| self.missing[clause.index()] += 1);
        self.exhaust();
    }

    /// Keeps a clause that has not fired from firing.
    pub fn disable(&mut self, clause: ClauseId) {
        self.missing[clause.index()] += 1;
    }

    /// Takes back [`Ltur::disable`], once what was assumed since has been undone.
    pub fn enable(&mut self, clause: ClauseId) {
        self.missing[clause.index()] -= 1;
    }

    /// Whether the goal follows once `vars` are added. They are taken back.
    pub fn entails(&mut self, vars: impl IntoIterator<Item = Var>) -> bool {
        let mark = self.mark();
        let entailed = self.assume_all(vars);
        self.undo(mark);
        entailed
    }

    #[inline]
    fn assign(&mut self, var: Var, reason: ClauseId) {
        if self.reasons[var.index()] == FALSE {
            self.reasons[var.index()] = reason;
            self.trail.push(var);
        }
    }

    fn propagate(&mut self, pause_at_goal: bool) {
        while self.propagated < self.trail.len() && !(pause_at_goal && self.has_goal()) {
            let clauses = &self.occurrences[self.trail[self.propagated].index()];
            self.propagated += 1;
            self.work += 1 + clauses.len() / 2;
            for &clause in clauses {
                self.missing[clause.index()] -= 1;
                if self.missing[clause.index()] == 0 {
                    let head = self.formula.head(clause);
                    if self.reasons[head.index()] == FALSE {
                        self.reasons[head.index()] = clause;
                        self.trail.push(head);
                    }
                }
            }
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { trail: self.trail.len(), propagated: self.propagated }
    }

    pub fn undo(&mut self, mark: Mark) {
        debug_assert!(mark.trail <= self.trail.len() && mark.propagated <= self.propagated);
        for var in &self.trail[mark.propagated..self.propagated] {
            for &clause in &self.occurrences[var.index()] {
                self.missing[clause.index()] += 1;
            }
        }
        for var in self.trail.drain(mark.trail..) {
            self.reasons[var.index()] = FALSE;
        }
        self.propagated = mark.propagated;
    }

    pub fn holds(&self, var: Var) -> bool {
        self.reasons[var.index()] != FALSE
    }

    pub fn has_goal(&self) -> bool {
        self.holds(self.goal)
    }

    /// Whether the whole body of a clause is true, after [`Ltur::exhaust`].
    pub fn fires(&self, clause: ClauseId) -> bool {
        self.missing[clause.index()] == 0
    }

    /// The clause that derived `var`, unless it is false or assumed.
    pub fn reason(&self, var: Var) -> Option<ClauseId> {
        Some(self.reasons[var.index()]).filter(|&reason| reason < ASSUMED)
    }

    /// The true variables, each after those that it was derived from.
    pub fn trail(&self) -> &[Var] {
        &self.trail
    }

    /// The selectors at the leaves of the proof of a true variable.
    pub fn support(&mut self, var: Var) -> Vec<Var> {
        debug_assert!(self.holds(var));
        let mut seen = crate::collections::HashSet::default();
        let (mut open, mut leaves) = (vec![var], Vec::new());
        while let Some(var) = open.pop() {
            self.work += 2;
            match self.reason(var) {
                Some(clause) => {
                    open.extend(self.formula.body(clause).iter().filter(|&&it| seen.insert(it)))
                }
                None if self.formula.is_selector(var) => leaves.push(var),
                None => {}
            }
        }
        leaves
    }

    /// The work done since the last call, for a meter.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::option;

    use super::*;
    use crate::horn::naive;

    #[test]
    fn it_agrees_with_a_naive_closure_through_assumptions_and_undos() {
        // Each move assumes a selector, with or without going on past the goal, or else undoes one.
        let moves = vec(option::weighted(0.75, (0..naive::UNIVERSE, proptest::bool::ANY)), 0..20);
        naive::check((naive::formula(), moves), |(formula, moves)| {
            let (mut ltur, mut marks, mut assumed) = (Ltur::new(&formula), Vec::new(), Vec::new());
            for next in moves {
                let Some((selector, exhausts)) = next.filter(|it| it.0 < formula.selectors) else {
                    marks.pop().into_iter().for_each(|mark| ltur.undo(mark));
                    assumed.pop();
                    assert_eq!(ltur.has_goal(), naive::derives(&formula, &assumed));
                    continue;
                };
                marks.push(ltur.mark());
                assumed.push(Var::at(selector));
                assert_eq!(ltur.assume(Var::at(selector)), naive::derives(&formula, &assumed));
                if exhausts {
                    ltur.exhaust();
                    let holds: Vec<bool> =
                        (0..formula.vars).map(|var| ltur.holds(Var::at(var))).collect();
                    assert_eq!(holds, naive::closure(&formula, &assumed));
                }
                if ltur.has_goal() {
                    let support = ltur.support(formula.goal);
                    assert!(
                        naive::is_subset(&support, &assumed) && naive::derives(&formula, &support)
                    );
                }
            }
        });
    }
}
