//! When the axioms and the nominals' types last changed, and whether that outdates a context.

use super::contexts::{Context, State};
use crate::dl::atoms::{Role, Slot};
use crate::dl::clauses::ClauseId;
use crate::dl::theory::Theory;

/// A logical clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Time(u64);

/// What a context's type rests on, besides the clauses on its trail.
#[derive(Clone, Debug, Default)]
pub(super) struct Reliance {
    pub nominals: Vec<Slot>,
    /// Those of its edges.
    pub roles: Vec<Role>,
    /// Clauses that it may violate, because they were switched off.
    pub passed_over: Vec<ClauseId>,
}

#[derive(Debug, Default)]
pub(super) struct Changes {
    now: Time,
    pub latest: Time,
    selection: Time,
    nominals: Vec<Time>,
    roles: Vec<Time>,
}

impl Changes {
    pub fn tick(&mut self) -> Time {
        self.now.0 += 1;
        self.now
    }

    /// Has every context reviewed before it is used again.
    pub fn begin(&mut self) {
        self.latest = self.tick();
    }

    /// Other axioms are selected, and they say something else about these roles.
    pub fn note_selection(&mut self, roles: &[Role]) {
        self.begin();
        self.selection = self.latest;
        roles.iter().for_each(|role| stamp(&mut self.roles, role.forwards().index(), self.latest));
    }

    pub fn note_type(&mut self, nominal: Slot) {
        self.begin();
        stamp(&mut self.nominals, nominal.index(), self.latest);
    }

    pub fn touch_role(&self, role: Role, since: Time) -> bool {
        self.roles.get(role.forwards().index()).is_some_and(|&time| time > since)
    }

    /// Whether a context that has been solved must be solved again.
    pub fn outdate(&self, context: &Context, theory: &Theory) -> bool {
        let (since, Reliance { nominals, roles, passed_over }) =
            (context.reviewed, &context.reliance);
        if nominals.iter().any(|it| self.nominals.get(it.index()).is_some_and(|&time| time > since))
        {
            return true;
        } else if self.selection <= since {
            return false;
        } else if context.state == State::Refuted {
            return !context.refutations.iter().all(|it| theory.proofs.holds(it.proof));
        }
        roles.iter().any(|&role| self.touch_role(role, since))
            || passed_over.iter().any(|&clause| theory.clauses.is_active(clause))
            || context
                .trail
                .iter()
                .filter_map(|it| it.reason())
                .any(|it| !theory.clauses.is_active(it))
    }
}

fn stamp(times: &mut Vec<Time>, position: usize, time: Time) {
    times.resize(times.len().max(position + 1), Time::default());
    times[position] = time;
}
