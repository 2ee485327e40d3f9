//! What every proof of a conclusion must contain.

use std::ops::Range;

use super::policy::MOST_DOMINATORS;
use crate::budget::{Halt, Meter};
use crate::collections::Stamps;
use crate::horn::{Formula, Ltur, Var};

/// For each conclusion, variables that are in every proof of it.
pub(super) struct Dominators {
    lists: Vec<Var>,
    spans: Vec<Range<usize>>,
    needed: Vec<Var>,
    is_needed: Stamps,
}

impl Dominators {
    /// Starts from one proof of each conclusion and strikes out what some other clause does without.
    pub fn new(formula: &Formula, meter: &mut Meter) -> Result<Self, Halt> {
        let mut ltur = Ltur::new(formula);
        ltur.assume_all(formula.all_selectors());
        ltur.exhaust();
        let definitions = formula.definitions();
        let mut this = Self {
            lists: Vec::with_capacity(formula.size()),
            spans: vec![0..0; formula.vars],
            needed: Vec::with_capacity(32),
            is_needed: Stamps::new(formula.vars),
        };
        let mut is_known = vec![false; formula.vars];
        let mut stale = Vec::new();
        for &var in ltur.trail() {
            if let Some(reason) = ltur.reason(var) {
                meter.spend(this.gather(formula.body(reason)))?;
                let start = this.lists.len();
                this.lists.extend(this.needed.iter().take(MOST_DOMINATORS));
                this.spans[var.index()] = start..this.lists.len();
                for &clause in definitions[var.index()].iter().filter(|&&clause| clause != reason) {
                    if formula.body(clause).iter().all(|premise| is_known[premise.index()]) {
                        this.narrow(var, formula.body(clause), meter)?;
                    } else {
                        stale.push(clause);
                    }
                }
            }
            is_known[var.index()] = true;
        }
        let mut is_stale = vec![false; formula.len()];
        stale.iter().for_each(|&clause| is_stale[clause.index()] = true);
        let mut stale = std::collections::VecDeque::from(stale);
        while let Some(clause) = stale.pop_front() {
            is_stale[clause.index()] = false;
            let head = formula.head(clause);
            if this.narrow(head, formula.body(clause), meter)? {
                let users = ltur.occurrences[head.index()].iter();
                stale.extend(
                    users.filter(|&&user| !std::mem::replace(&mut is_stale[user.index()], true)),
                );
            }
        }
        Ok(this)
    }

    pub fn of(&self, var: Var) -> &[Var] {
        &self.lists[self.spans[var.index()].clone()]
    }

    /// The body last gathered, with its dominators.
    pub fn needed(&self) -> &[Var] {
        &self.needed
    }

    pub fn is_needed(&self, var: Var) -> bool {
        self.is_needed.contains(var.index())
    }

    /// Collects what every use of `body` needs. Returns the work done.
    pub fn gather(&mut self, body: &[Var]) -> usize {
        self.is_needed.clear();
        self.needed.clear();
        let dominators = body.iter().flat_map(|var| &self.lists[self.spans[var.index()].clone()]);
        self.needed
            .extend(body.iter().chain(dominators).filter(|var| self.is_needed.insert(var.index())));
        1 + self.needed.len() / 4
    }

    /// Keeps those dominators of `head` that `body` needs too, and says whether any went.
    fn narrow(&mut self, head: Var, body: &[Var], meter: &mut Meter) -> Result<bool, Halt> {
        let span = self.spans[head.index()].clone();
        if span.is_empty() {
            return Ok(false);
        }
        meter.spend(self.gather(body))?;
        let mut end = span.start;
        for position in span.clone() {
            if self.is_needed.contains(self.lists[position].index()) {
                self.lists[end] = self.lists[position];
                end += 1;
            }
        }
        self.spans[head.index()].end = end;
        Ok(end < span.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn a_dominator_is_a_variable_without_which_there_is_no_proof() {
        naive::check(naive::formula(), |formula| {
            let formula = formula.settled(&[]);
            let dominators = naive::unlimited(|meter| Dominators::new(&formula, meter));
            for &head in &formula.heads {
                let dominates = |&var: &Var| {
                    let mut without = formula.emptied();
                    formula
                        .clauses()
                        .filter(|it| !it.1.contains(&var))
                        .for_each(|it| without.add(it.0, it.1.iter().copied()));
                    !naive::closure(&without, &Vec::from_iter(formula.all_selectors()))
                        [head.index()]
                };
                let expected: Vec<Var> = (0..formula.vars).map(Var::at).filter(dominates).collect();
                assert_eq!(naive::sorted(dominators.of(head)), expected);
            }
        });
    }
}
