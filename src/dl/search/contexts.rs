//! The graph of contexts, and which of them have to be looked at again.

use super::changes::{Changes, Effect, Reliance, Time};
use super::derivation::Derivation;
use super::solver::Entry;
use crate::collections::{IndexSet, id_type};
use crate::dl::atoms::{Atom, Literal, Role};
use crate::dl::theory::Theory;

id_type! {
    pub(in crate::dl) struct ContextId
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum State {
    /// It has no type that could be used.
    #[default]
    Unsolved,
    /// Its type may be consulted, but has yet to be held against its successors as they are now.
    Stale,
    /// It fitted its successors before the last change, which may have touched those.
    Suspect,
    Checked,
    /// No element satisfies its core, with the nominals as they are.
    Refuted,
}

/// An atom of a context's type that its parent may have to answer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Visible {
    pub atom: Atom,
    /// Whether the core implies it without any choice.
    pub is_forced: bool,
}

/// What a parent by one role concludes from a context: each head with the atom that it follows from.
#[derive(Debug)]
pub(super) struct Offer {
    pub role: Role,
    pub heads: Box<[(Atom, Visible)]>,
}

/// Stands for every element that must satisfy its core. Its *type* is the set of atoms that the
/// solver made true.
#[derive(Debug, Default)]
pub(super) struct Context {
    pub state: State,
    is_scheduled: bool,
    /// When it was last held against the changes, found to fit its successors, and seen to show more.
    pub reviewed: Time,
    accepted: Time,
    grown: Time,
    pub reliance: Reliance,
    /// See [`Effect::Surplus`].
    pub has_surplus: bool,
    pub trail: Box<[Entry]>,
    /// The length of the part of the trail that rests on no choice.
    pub forced: usize,
    /// In order.
    pub visible: Box<[Visible]>,
    /// Those that say something about its parent, or that it is a nominal, and are not in its core.
    pub claims: Box<[Visible]>,
    pub offers: Vec<Offer>,
    pub refutations: Vec<Derivation>,
    pub parents: Vec<ContextId>,
    pub children: Box<[ContextId]>,
}

impl Context {
    pub fn shows(&self, atom: Atom) -> Option<Visible> {
        self.visible.binary_search_by_key(&atom, |it| it.atom).ok().map(|at| self.visible[at])
    }
}

/// The contexts outlive a change of the axioms or of the nominals' types, which mostly leaves them as
/// they are. Each is held against such changes when it is next needed.
///
/// Since the last change, a checked context's children are checked too, or else are on the agenda.
#[derive(Debug, Default)]
pub(super) struct Contexts {
    cores: IndexSet<Box<[Literal]>>,
    contexts: Vec<Context>,
    pub changes: Changes,
    /// Worked off depth first, so that a context mostly finds its successors finished.
    stack: Vec<ContextId>,
    /// Those whose successors changed. They wait until the stack is empty, to take the news in bulk.
    woken: Vec<ContextId>,
}

impl std::ops::Index<ContextId> for Contexts {
    type Output = Context;

    fn index(&self, id: ContextId) -> &Context {
        &self.contexts[id.index()]
    }
}

impl std::ops::IndexMut<ContextId> for Contexts {
    fn index_mut(&mut self, id: ContextId) -> &mut Context {
        &mut self.contexts[id.index()]
    }
}

impl Contexts {
    pub fn core(&self, id: ContextId) -> &[Literal] {
        &self.cores[id.index()]
    }

    /// The context with these literals as its core. They are left in order.
    pub fn with_core(&mut self, core: &mut Vec<Literal>, theory: &Theory) -> ContextId {
        core.sort_unstable();
        core.dedup();
        let id = ContextId::at(self.cores.get_index_of(&core[..]).unwrap_or_else(|| {
            self.contexts.push(Context::default());
            self.cores.insert_full(core[..].into()).0
        }));
        self.review(id, theory);
        id
    }

    /// Holds a context against what has changed since it was last needed.
    fn review(&mut self, id: ContextId, theory: &Theory) {
        let (context, changes) = (&mut self.contexts[id.index()], &self.changes);
        if context.reviewed >= changes.latest {
            return;
        }
        let effect = if context.state == State::Unsolved {
            Effect::Outdated
        } else {
            changes.effect(context, theory)
        };
        context.has_surplus = effect == Effect::Surplus;
        context.state = match context.state {
            _ if effect == Effect::Outdated => State::Unsolved,
            State::Checked => State::Suspect,
            other => other,
        };
        context.offers.retain(|offer| !changes.touch_role(offer.role, context.reviewed));
        context.parents.clear();
        (context.reviewed, context.is_scheduled) = (changes.latest, false);
    }

    /// Drops the agenda. What is checked may rest on what was still on it.
    pub fn abandon(&mut self) {
        let mut unfinished = self.stack.drain(..).chain(self.woken.drain(..));
        if unfinished
            .any(|id| !matches!(self.contexts[id.index()].state, State::Checked | State::Refuted))
        {
            self.changes.begin();
        }
    }

    /// Sees to it that a context is checked.
    pub fn schedule(&mut self, id: ContextId) {
        let is_new = !std::mem::replace(&mut self[id].is_scheduled, true);
        match self[id].state {
            State::Unsolved => self.stack.push(id),
            State::Stale | State::Suspect if is_new => self.stack.push(id),
            _ => {}
        }
    }

    /// The next context to be solved. It stays on the agenda until it is checked or refuted.
    pub fn next(&mut self, theory: &Theory) -> Option<ContextId> {
        loop {
            if self.stack.is_empty() {
                self.stack.extend(self.woken.drain(..).rev());
            }
            let id = *self.stack.last()?;
            match self[id].state {
                State::Unsolved | State::Stale => return Some(id),
                State::Checked | State::Refuted => _ = self.stack.pop(),
                State::Suspect => {
                    let children = std::mem::take(&mut self[id].children);
                    children.iter().for_each(|&child| self.review(child, theory));
                    let is_as_it_was = |&child: &ContextId| {
                        self[child].state != State::Refuted && self[child].grown < self[id].accepted
                    };
                    if children.iter().all(is_as_it_was) {
                        self.accept(id, children);
                    } else {
                        self[id].state = State::Stale;
                    }
                }
            }
        }
    }

    /// Records that a context fits these successors, which are in order.
    pub fn accept(&mut self, id: ContextId, children: Box<[ContextId]>) {
        for &child in &children {
            self[child].parents.push(id);
            self.schedule(child);
        }
        let accepted = self.changes.tick();
        let context = &mut self[id];
        (context.state, context.children, context.accepted) = (State::Checked, children, accepted);
    }

    /// Has the parents of a context checked again, since it shows more than before, or is refuted.
    pub fn wake_parents(&mut self, id: ContextId) {
        self[id].grown = self.changes.tick();
        for parent in std::mem::take(&mut self[id].parents) {
            if self[parent].state == State::Checked
                && self[parent].children.binary_search(&id).is_ok()
            {
                self[parent].state = State::Stale;
                self.woken.push(parent);
            }
        }
    }
}
