//! Drops circular and subsumed clauses, by what every proof of a conclusion must contain.

use std::ops::Range;

use crate::budget::{Halt, Meter};
use crate::collections::Stamps;
use crate::horn::{ClauseId, Formula, Ltur, Var};

/// Any subset of a conclusion's dominators serves, so long lists are cut to keep this linear.
const MOST_DOMINATORS: usize = 128;
const END: ClauseId = ClauseId(u32::MAX);

/// For each conclusion, variables that are in every proof of it.
struct Dominators {
    lists: Vec<Var>,
    spans: Vec<Range<usize>>,
    /// The body last looked at, with its dominators.
    needed: Vec<Var>,
    is_needed: Stamps,
}

impl Dominators {
    /// Starts from one proof of each conclusion and strikes out what some other clause does without.
    fn new(formula: &Formula, meter: &mut Meter) -> Result<Self, Halt> {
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

    fn of(&self, var: Var) -> &[Var] {
        &self.lists[self.spans[var.index()].clone()]
    }

    /// Sets `needed`. Returns the work done.
    fn gather(&mut self, body: &[Var]) -> usize {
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

/// Returns the formula without redundant clauses and premises, and selectors that every MUS needs.
/// The clauses of `formula` are grouped by head, and each can fire.
pub(super) fn prune(formula: &Formula, meter: &mut Meter) -> Result<(Formula, Vec<Var>), Halt> {
    let mut dominators = Dominators::new(formula, meter)?;
    let mut pruned = formula.emptied();
    // The clauses of one head, listed under their last premise: a subsuming clause is under a needed one.
    let (mut first_under, mut next_under) = (vec![END; formula.vars], vec![END; formula.len()]);
    let mut is_dropped = vec![false; formula.len()];
    let mut is_implied = Stamps::new(formula.vars);
    let mut start = 0;
    for siblings in formula.heads.chunk_by(|a, b| a == b) {
        let (head, clauses) = (siblings[0], (start..start + siblings.len()).map(ClauseId::at));
        start += siblings.len();
        let keyed = clauses
            .clone()
            .filter_map(|clause| Some((clause, formula.body(clause).last()?.index())));
        for (clause, key) in keyed.clone() {
            next_under[clause.index()] = std::mem::replace(&mut first_under[key], clause);
        }
        for clause in clauses.clone() {
            let body = formula.body(clause);
            if siblings.len() > 1 {
                let mut work = dominators.gather(body);
                let is_needed = |var: &Var| dominators.is_needed.contains(var.index());
                let link = |next: ClauseId| (next != END).then_some(next);
                let mut rivals = dominators.needed.iter().flat_map(|var| {
                    std::iter::successors(link(first_under[var.index()]), |&it: &ClauseId| {
                        link(next_under[it.index()])
                    })
                });
                let subsumes = |rival: ClauseId| {
                    work += 1;
                    rival != clause
                        && !is_dropped[rival.index()]
                        && formula.body(rival).iter().all(is_needed)
                };
                let is_redundant = is_needed(&head) || rivals.any(subsumes);
                is_dropped[clause.index()] = is_redundant;
                meter.spend(work)?;
            }
            if !is_dropped[clause.index()] {
                is_implied.clear();
                body.iter()
                    .flat_map(|&var| dominators.of(var))
                    .for_each(|it| _ = is_implied.insert(it.index()));
                pruned.add(
                    head,
                    body.iter().copied().filter(|var| !is_implied.contains(var.index())),
                );
            }
        }
        keyed.for_each(|(_, key)| first_under[key] = END);
    }
    let necessary =
        dominators.of(formula.goal).iter().copied().filter(|&var| formula.is_selector(var));
    Ok((pruned, necessary.collect()))
}
