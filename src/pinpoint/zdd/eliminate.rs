//! Eliminates a formula's conclusions one by one, until the goal's supports hold only selectors.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::diagram::{Diagrams, EMPTY, NodeId};
use super::order::Order;
use super::policy::{LEEWAY, PAIRS_PER_STEP, TRIM_FROM, steps_in_round};
use crate::budget::{Halt, Stop};
use crate::collections::Stamps;
use crate::horn::{Formula, Var};

/// The minimal supports of each conclusion, over selectors and the conclusions that are left.
///
/// An elimination that would blow up is mostly harmless once others have been done. So they go in
/// rounds of doubling cost, and one is put off if its estimate, or else its trial, goes over.
pub(super) struct Elimination<'a> {
    formula: &'a Formula,
    pub supports: Vec<NodeId>,
    /// The nodes of each conclusion's supports, and of all together.
    sizes: Vec<u32>,
    total_size: usize,
    /// The conclusions that are still to be eliminated.
    left: usize,
    /// The conclusions in a conclusion's supports, and the other way round. `users` may hold stale
    /// and repeated entries; `uses` counts the current ones.
    premises: Vec<Vec<Var>>,
    users: Vec<Vec<Var>>,
    uses: Vec<u32>,
    rounds: Vec<u8>,
    queue: BinaryHeap<Reverse<(Score, Var)>>,
    is_gone: Vec<bool>,
    seen: Stamps,
}

/// The conclusion with the least score is tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    round: u8,
    /// Uses times premises, which is how many new dependencies eliminating it may make, times the
    /// logarithm of its size, so that one diagram does not swallow all the others one by one.
    fill: u32,
    size: u32,
}

impl<'a> Elimination<'a> {
    pub fn new(formula: &'a Formula, order: &Order, diagrams: &mut Diagrams) -> Result<Self, Halt> {
        let mut system = Self {
            formula,
            supports: vec![EMPTY; formula.vars],
            sizes: vec![0; formula.vars],
            total_size: 0,
            left: (formula.vars - formula.selectors).saturating_sub(1),
            premises: vec![Vec::new(); formula.vars],
            users: vec![Vec::new(); formula.vars],
            uses: vec![0; formula.vars],
            rounds: vec![0; formula.vars],
            queue: BinaryHeap::new(),
            is_gone: vec![false; formula.vars],
            seen: Stamps::new(formula.vars),
        };
        let mut levels = Vec::new();
        // Only a formula that is not simplified has clauses that are so plainly of no use.
        let is_circular = |head, body: &[Var]| body.contains(&head) || body.contains(&formula.goal);
        for (head, body) in formula.clauses().filter(|&(head, body)| !is_circular(head, body)) {
            levels.clear();
            levels.extend(body.iter().map(|&var| order.level(var)));
            let clause = diagrams.single(&mut levels);
            system.supports[head.index()] = diagrams.union(system.supports[head.index()], clause);
        }
        diagrams.status()?;
        for conclusion in (formula.selectors..formula.vars).map(Var::at) {
            system.measure(conclusion, order, diagrams)?;
        }
        Ok(system)
    }

    /// The nodes of all supports, with shared ones counted for each.
    pub fn nodes(&self) -> usize {
        self.total_size
    }

    /// About how many steps the next conclusion will take.
    pub fn next_steps(&mut self) -> usize {
        self.next().map_or(0, |conclusion| steps_in_round(self.rounds[conclusion.index()]))
    }

    /// The first of the queue that is not out of date.
    fn next(&mut self) -> Option<Var> {
        loop {
            let &Reverse((score, conclusion)) = self.queue.peek()?;
            if !self.is_gone[conclusion.index()] && score == self.score(conclusion) {
                return Some(conclusion);
            }
            self.queue.pop();
        }
    }

    /// Tries one more conclusion, and returns all MUSes once none is left.
    pub fn advance(
        &mut self,
        order: &Order,
        diagrams: &mut Diagrams,
    ) -> Result<Option<NodeId>, Halt> {
        if let Some(conclusion) = self.next() {
            self.queue.pop();
            self.try_to_eliminate(conclusion, order, diagrams)?;
        }
        Ok((self.left == 0).then_some(self.supports[self.formula.goal.index()]))
    }

    fn score(&self, conclusion: Var) -> Score {
        let at = conclusion.index();
        let (premises, size) = (self.premises[at].len() as u32, self.sizes[at]);
        let fill =
            self.uses[at].saturating_mul(premises).saturating_mul(u32::BITS - size.leading_zeros());
        Score { round: self.rounds[at], fill, size }
    }

    fn enqueue(&mut self, conclusion: Var) {
        if conclusion != self.formula.goal && !self.is_gone[conclusion.index()] {
            self.queue.push(Reverse((self.score(conclusion), conclusion)));
        }
    }

    fn try_to_eliminate(
        &mut self,
        conclusion: Var,
        order: &Order,
        diagrams: &mut Diagrams,
    ) -> Result<(), Halt> {
        let at = conclusion.index();
        let Self { users, premises, seen, .. } = self;
        seen.clear();
        users[at].retain(|user| {
            seen.insert(user.index()) && premises[user.index()].contains(&conclusion)
        });
        let outcome = self.substitute_within_round(conclusion, order, diagrams);
        let Ok(Some(substituted)) = outcome else {
            self.enqueue(conclusion);
            return outcome.map(drop);
        };
        let users = std::mem::take(&mut self.users[at]);
        self.is_gone[at] = true;
        self.left -= 1;
        for (changed, supports) in users.into_iter().zip(substituted).chain([(conclusion, EMPTY)]) {
            self.supports[changed.index()] = supports;
            self.measure(changed, order, diagrams)?;
        }
        Ok(())
    }

    /// The new supports of the conclusion's users, unless it has to move to a later round.
    fn substitute_within_round(
        &mut self,
        conclusion: Var,
        order: &Order,
        diagrams: &mut Diagrams,
    ) -> Result<Option<Vec<NodeId>>, Halt> {
        let at = conclusion.index();
        let steps = steps_in_round(self.rounds[at]);
        let estimate = self.estimate(conclusion, steps, order, diagrams)?;
        if estimate > steps {
            while steps_in_round(self.rounds[at]) < estimate {
                self.rounds[at] += 1;
            }
            return Ok(None);
        }
        let substituted = diagrams.trial(steps.saturating_mul(LEEWAY), |diagrams| {
            let users = self.users[at].iter();
            users.map(|&user| self.substitute(conclusion, user, order, diagrams)).collect()
        })?;
        self.rounds[at] += u8::from(substituted.is_none());
        Ok(substituted)
    }

    /// About how many steps eliminating a conclusion takes, or a bound on that within `enough`.
    fn estimate(
        &self,
        conclusion: Var,
        enough: usize,
        order: &Order,
        diagrams: &mut Diagrams,
    ) -> Result<usize, Halt> {
        let (users, size) = (&self.users[conclusion.index()], self.sizes[conclusion.index()]);
        let steps_with = |nodes: usize| nodes.saturating_mul(size as usize) / PAIRS_PER_STEP;
        let bound = steps_with(users.iter().map(|user| self.sizes[user.index()] as usize).sum());
        if bound <= enough {
            return Ok(bound);
        }
        let mut nodes = 0;
        for user in users {
            let rests = diagrams.having(self.supports[user.index()], order.level(conclusion));
            diagrams.status()?;
            diagrams.walk(rests, |_| nodes += 1)?;
        }
        Ok(steps_with(nodes))
    }

    /// The supports of `user`, with those of `conclusion` in its place.
    fn substitute(
        &self,
        conclusion: Var,
        user: Var,
        order: &Order,
        diagrams: &mut Diagrams,
    ) -> NodeId {
        let (supports, level) = (self.supports[user.index()], order.level(conclusion));
        let (mut kept, mut rests) =
            (diagrams.lacking(supports, level), diagrams.having(supports, level));
        let mut ways = self.supports[conclusion.index()];
        if self.premises[conclusion.index()].contains(&user) {
            // A support that goes through the user itself is circular.
            ways = diagrams.lacking(ways, order.level(user));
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
    fn measure(
        &mut self,
        conclusion: Var,
        order: &Order,
        diagrams: &mut Diagrams,
    ) -> Result<(), Stop> {
        let (mut size, mut premises) = (0, Vec::new());
        self.seen.clear();
        diagrams.walk(self.supports[conclusion.index()], |level| {
            size += 1;
            let var = order.var(level);
            if !self.formula.is_selector(var) && self.seen.insert(var.index()) {
                premises.push(var);
            }
        })?;
        debug_assert!(
            !premises.contains(&conclusion) && premises.iter().all(|it| !self.is_gone[it.index()])
        );
        self.total_size += size as usize;
        self.total_size -= std::mem::replace(&mut self.sizes[conclusion.index()], size) as usize;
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
        Ok(())
    }
}
