//! Eliminates a formula's conclusions one by one, until the goal's supports hold only selectors.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::{Diagrams, EMPTY, Ref};
use super::order::Order;
use crate::budget::Halt;
use crate::collections::Stamps;
use crate::horn::{Formula, Var};

/// Steps that an elimination may take at its first try. Each further try gets four times as many.
const FIRST_TRIAL: usize = 2000;
/// A product with a diagram of more nodes than this is worth trimming beforehand.
const TRIM_FROM: u32 = 30;

/// The minimal supports of each conclusion, over selectors and the conclusions that are left.
///
/// No estimate tells which elimination will blow up, and one that does is mostly harmless once others
/// have been done. So each is a trial with a limit, and is put off if it goes over.
pub(super) struct Elimination<'a> {
    formula: &'a Formula,
    order: &'a Order,
    pub supports: Vec<Ref>,
    sizes: Vec<u32>,
    /// The conclusions in a conclusion's supports, and the other way round. `users` may hold stale
    /// and repeated entries; `uses` counts the current ones.
    premises: Vec<Vec<Var>>,
    users: Vec<Vec<Var>>,
    uses: Vec<u32>,
    failed_trials: Vec<u8>,
    queue: BinaryHeap<Reverse<(Score, Var)>>,
    is_gone: Vec<bool>,
    seen: Stamps,
}

/// Failed trials; then premises × uses, which is how many new dependencies there may be; then size.
type Score = (u8, u32, u32);

impl<'a> Elimination<'a> {
    pub fn new(formula: &'a Formula, order: &'a Order, diagrams: &mut Diagrams) -> Self {
        let mut system = Self {
            formula,
            order,
            supports: vec![EMPTY; formula.vars],
            sizes: vec![0; formula.vars],
            premises: vec![Vec::new(); formula.vars],
            users: vec![Vec::new(); formula.vars],
            uses: vec![0; formula.vars],
            failed_trials: vec![0; formula.vars],
            queue: BinaryHeap::new(),
            is_gone: vec![false; formula.vars],
            seen: Stamps::new(formula.vars),
        };
        let mut levels = Vec::new();
        for (head, body) in formula.clauses() {
            levels.clear();
            levels.extend(body.iter().map(|&var| order.level(var)));
            let clause = diagrams.single(&mut levels);
            system.supports[head.index()] = diagrams.union(system.supports[head.index()], clause);
        }
        for conclusion in (formula.selectors..formula.vars).map(Var::at) {
            system.measure(conclusion, diagrams);
        }
        system
    }

    /// Tries one more conclusion, and returns all MUSes once none is left.
    pub fn advance(&mut self, diagrams: &mut Diagrams) -> Result<Option<Ref>, Halt> {
        while let Some(Reverse((score, conclusion))) = self.queue.pop() {
            if !self.is_gone[conclusion.index()] && score == self.score(conclusion) {
                return self.try_to_eliminate(conclusion, diagrams).map(|()| None);
            }
        }
        diagrams.status().map(|()| Some(self.supports[self.formula.goal.index()]))
    }

    fn score(&self, conclusion: Var) -> Score {
        let at = conclusion.index();
        (
            self.failed_trials[at],
            self.uses[at].saturating_mul(self.premises[at].len() as u32),
            self.sizes[at],
        )
    }

    fn enqueue(&mut self, conclusion: Var) {
        if conclusion != self.formula.goal && !self.is_gone[conclusion.index()] {
            self.queue.push(Reverse((self.score(conclusion), conclusion)));
        }
    }

    fn try_to_eliminate(&mut self, conclusion: Var, diagrams: &mut Diagrams) -> Result<(), Halt> {
        let at = conclusion.index();
        let mut users = std::mem::take(&mut self.users[at]);
        self.seen.clear();
        users.retain(|user| {
            self.seen.insert(user.index()) && self.premises[user.index()].contains(&conclusion)
        });
        let steps =
            FIRST_TRIAL.saturating_mul(4usize.saturating_pow(self.failed_trials[at].into()));
        let substituted: Option<Vec<Ref>> = diagrams.trial(steps, |diagrams| {
            users.iter().map(|&user| self.substitute(conclusion, user, diagrams)).collect()
        })?;
        let Some(substituted) = substituted else {
            self.users[at] = users;
            self.failed_trials[at] += 1;
            self.enqueue(conclusion);
            return Ok(());
        };
        self.is_gone[at] = true;
        for (changed, supports) in users.into_iter().zip(substituted).chain([(conclusion, EMPTY)]) {
            self.supports[changed.index()] = supports;
            self.measure(changed, diagrams);
        }
        Ok(())
    }

    /// The supports of `user`, with those of `conclusion` in its place.
    fn substitute(&self, conclusion: Var, user: Var, diagrams: &mut Diagrams) -> Ref {
        let (supports, level) = (self.supports[user.index()], self.order.level(conclusion));
        let (mut kept, mut rests) =
            (diagrams.lacking(supports, level), diagrams.having(supports, level));
        let mut ways = self.supports[conclusion.index()];
        if self.premises[conclusion.index()].contains(&user) {
            // A support that goes through the user itself is circular.
            ways = diagrams.lacking(ways, self.order.level(user));
        }
        if self.sizes[conclusion.index()] > TRIM_FROM {
            // A rest that derives the conclusion already needs nothing more, and a way that alone
            // derives the user leads to nothing minimal.
            let wanting = diagrams.without_supersets(rests, ways);
            let sufficient = diagrams.difference(rests, wanting);
            (kept, rests) = (diagrams.union(kept, sufficient), wanting);
            if rests != EMPTY {
                ways = diagrams.without_supersets(ways, kept);
            }
        }
        let substituted = diagrams.product(rests, ways);
        diagrams.union(kept, substituted)
    }

    /// Updates the size and the premises of a conclusion whose supports have changed.
    fn measure(&mut self, conclusion: Var, diagrams: &mut Diagrams) {
        let (mut size, mut premises) = (0, Vec::new());
        self.seen.clear();
        diagrams.walk(self.supports[conclusion.index()], |level| {
            size += 1;
            let var = self.order.var(level);
            if !self.formula.is_selector(var) && self.seen.insert(var.index()) {
                premises.push(var);
            }
        });
        self.sizes[conclusion.index()] = size;
        let before = std::mem::take(&mut self.premises[conclusion.index()]);
        for &premise in &before {
            if !self.seen.contains(premise.index()) {
                self.uses[premise.index()] -= 1;
                self.enqueue(premise);
            }
        }
        self.seen.clear();
        before.iter().for_each(|premise| _ = self.seen.insert(premise.index()));
        for &premise in &premises {
            if !self.seen.contains(premise.index()) {
                self.uses[premise.index()] += 1;
                self.users[premise.index()].push(conclusion);
                self.enqueue(premise);
            }
        }
        self.premises[conclusion.index()] = premises;
        self.enqueue(conclusion);
    }
}
