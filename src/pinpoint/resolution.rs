//! Enumeration by resolution (Kazakov and Skočovský, 2018): MUSes come by rising cost, and no MCS is met.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::SetSink;
use super::set_trie::SetTries;
use crate::budget::{Halt, Meter};
use crate::collections::{Lists, Stamps};
use crate::horn::{ClauseId, Formula, Side, Var};

/// A clause is resolved on its premise with the fewest clauses, unless that has more than these.
/// It is then resolved on its head, so that the many alternatives are unfolded once, near the goal.
const MOST_ALTERNATIVES: usize = 2;

/// A resolvent that has not been built yet: `user` with one premise replaced by the body of `provider`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pending {
    Given(ClauseId),
    Resolvent { user: u32, provider: u32 },
}

pub(super) struct Resolution<'a> {
    formula: &'a Formula,
    costs: &'a [u64],
    definitions: Lists<ClauseId>,
    /// The clauses kept so far: head, selected premise, and sorted body.
    kept: Vec<(Var, Option<Var>)>,
    bodies: Lists<Var>,
    /// By variable: the clauses that selected it as their head, and as a premise.
    providers: Vec<Vec<u32>>,
    users: Vec<Vec<u32>>,
    by_head: SetTries,
    /// By the cost of the selectors, then the number of premises: a clause comes before all it subsumes.
    queue: BinaryHeap<Reverse<(u64, u32, Pending)>>,
    /// The resolvents of the clause last kept, on their way into the queue.
    unqueued: Vec<Pending>,
    body: Vec<Var>,
    in_body: Stamps,
}

impl<'a> Resolution<'a> {
    /// `costs` are positive.
    pub fn new(formula: &'a Formula, costs: &'a [u64]) -> Self {
        let mut this = Self {
            formula,
            costs,
            definitions: formula.definitions(),
            kept: Vec::new(),
            bodies: Lists::default(),
            providers: vec![Vec::new(); formula.vars],
            users: vec![Vec::new(); formula.vars],
            by_head: SetTries::new(formula.vars),
            queue: BinaryHeap::new(),
            unqueued: Vec::new(),
            body: Vec::new(),
            in_body: Stamps::new(formula.vars),
        };
        formula.clause_ids().for_each(|clause| this.enqueue(Pending::Given(clause)));
        this
    }

    /// Finds the MUSes by rising cost. After a halt it goes on with those not yet found.
    pub fn enumerate(&mut self, meter: &mut Meter, found: SetSink) -> Result<(), Halt> {
        let formula = self.formula;
        loop {
            while let Some(resolvent) = self.unqueued.pop() {
                self.enqueue(resolvent);
                meter.spend(4)?;
            }
            meter.spend(8 + std::mem::take(&mut self.by_head.visits) / 2)?;
            let Some(Reverse((_, _, pending))) = self.queue.pop() else { return Ok(()) };
            let head = self.build(pending);
            if [head, formula.goal]
                .iter()
                .any(|it| self.by_head.has_subset(it.index(), &self.in_body))
            {
                continue;
            }
            self.body.sort_unstable_by(|a, b| b.cmp(a));
            self.by_head.insert(head.index(), &self.body);
            if head == formula.goal && self.body.iter().all(|&var| formula.is_selector(var)) {
                found(Side::Muses, &self.body)?;
            } else {
                self.keep(head);
            }
        }
    }

    /// Sets `body` and returns the head.
    fn build(&mut self, pending: Pending) -> Var {
        self.body.clear();
        self.in_body.clear();
        let (head, pivot, first, second) = match pending {
            Pending::Given(clause) => {
                (self.formula.head(clause), None, self.formula.body(clause), &[][..])
            }
            Pending::Resolvent { user, provider } => {
                let (head, pivot) = self.kept[user as usize];
                (head, pivot, &self.bodies[user as usize], &self.bodies[provider as usize])
            }
        };
        let premises = first.iter().chain(second).filter(|&&var| Some(var) != pivot);
        self.body.extend(premises.filter(|var| self.in_body.insert(var.index())));
        head
    }

    fn enqueue(&mut self, pending: Pending) {
        let head = self.build(pending);
        if !self.in_body.contains(head.index()) {
            let costs = self.body.iter().filter_map(|var| self.costs.get(var.index()));
            let (cost, selectors) =
                costs.fold((0, 0), |(sum, count), cost| (sum + cost, count + 1));
            self.queue.push(Reverse((cost, self.body.len() as u32 - selectors, pending)));
        }
    }

    /// Stores the clause in `body`, and notes its resolvents.
    fn keep(&mut self, head: Var) {
        let alternatives = |premise: &Var| self.definitions[premise.index()].len();
        let premises = self.body.iter().copied().filter(|&var| !self.formula.is_selector(var));
        let selected = premises
            .min_by_key(alternatives)
            .filter(|it| head == self.formula.goal || alternatives(it) <= MOST_ALTERNATIVES);
        let new = self.kept.len() as u32;
        self.kept.push((head, selected));
        self.bodies.push(self.body.iter().copied());

        let pivot = selected.unwrap_or(head).index();
        let own_side = if selected.is_some() { &mut self.users } else { &mut self.providers };
        own_side[pivot].push(new);
        let partners = if selected.is_some() { &self.providers } else { &self.users };
        self.unqueued.extend(partners[pivot].iter().map(|&partner| {
            let (user, provider) = if selected.is_some() { (new, partner) } else { (partner, new) };
            Pending::Resolvent { user, provider }
        }));
    }
}
