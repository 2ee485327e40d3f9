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
    /// Those of its edges of which some axiom was switched off.
    pub roles: Vec<Role>,
    /// Clauses that it may violate, because they were switched off.
    pub passed_over: Vec<ClauseId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    None,
    /// Its type has atoms that no longer follow. It is a model all the same, and stays until one of
    /// those atoms is in somebody's way.
    Surplus,
    Outdated,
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

    /// What the changes since a context was last reviewed mean for it.
    pub fn effect(&self, context: &Context, theory: &Theory) -> Effect {
        let (since, Reliance { nominals, roles, passed_over }) =
            (context.reviewed, &context.reliance);
        let is_retyped =
            |it: &Slot| self.nominals.get(it.index()).is_some_and(|&time| time > since);
        if nominals.iter().any(is_retyped) {
            Effect::Outdated
        } else if self.selection <= since {
            if context.has_surplus { Effect::Surplus } else { Effect::None }
        } else if context.state == State::Refuted {
            let holds = context.refutations.iter().all(|it| theory.proofs.holds(it.proof));
            if holds { Effect::None } else { Effect::Outdated }
        } else if roles.iter().any(|&role| self.touch_role(role, since))
            || passed_over.iter().any(|&clause| theory.clauses.is_active(clause))
        {
            Effect::Outdated
        } else if context
            .trail
            .iter()
            .filter_map(|it| it.reason())
            .all(|it| theory.clauses.is_active(it))
        {
            Effect::None
        } else {
            Effect::Surplus
        }
    }
}

fn stamp(times: &mut Vec<Time>, position: usize, time: Time) {
    times.resize(times.len().max(position + 1), Time::default());
    times[position] = time;
}
