//! All that is known about one class, and the rules that add to it.

use std::sync::{Mutex, OnceLock, PoisonError, RwLock, RwLockReadGuard};

use super::index::Index;
use super::normal_form::{Node, Role, Rule};
use crate::collections::{HashMap, HashSet, lock};

/// What a binary search among rules costs, in tests of one rule. It decides which side to scan.
const STEPS_PER_SEARCH: usize = 8;

/// The context's root has a `role`-successor in the context of `target`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Link {
    pub target: Node,
    pub role: Role,
    /// The node that states it; a composed link has none.
    pub origin: Option<Node>,
}

/// Conclusions on their way to a context.
#[derive(Clone, Debug, Default)]
pub(super) struct Conclusions {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
}

impl Conclusions {
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty() && self.links.is_empty()
    }

    pub fn clear(&mut self) {
        self.nodes.clear();
        self.links.clear();
    }

    pub fn add(&mut self, more: &Conclusions) {
        self.nodes.extend_from_slice(&more.nodes);
        self.links.extend_from_slice(&more.links);
    }

    /// Adds what a `role`-predecessor can conclude from `shown`.
    pub fn add_offer(&mut self, index: &Index, role: Role, shown: &Conclusions) {
        let uses = index.uses(role);
        for &filler in &shown.nodes {
            if filler == Node::BOTTOM {
                self.nodes.push(filler);
            }
            let matchers = index.matchers_of[filler.index()].iter();
            self.nodes.extend(
                matchers.filter(|it| uses.sups.contains(it.role.index())).map(|it| it.head),
            );
        }
        for composition in &uses.starts {
            let ends =
                shown.links.iter().filter(|link| index.is_sub_role(link.role, composition.right));
            self.links.extend(ends.map(|link| Link {
                target: link.target,
                role: composition.head,
                origin: None,
            }));
        }
    }
}

/// The part of a context that only the worker who holds it writes.
#[derive(Debug, Default)]
pub(super) struct Facts {
    pub nodes: HashSet<Node>,
    pub links: Vec<Link>,
    /// How many of `links` their targets know of.
    pub announced: usize,
    composed: HashSet<Link>,
    /// The nodes that hold and are first premises of rules with two.
    watchers: Vec<Node>,
    watched_steps: usize,
}

impl Facts {
    /// Visits, in their order, those of `rules` whose premises hold. They are sorted by first premise.
    /// Returns the number of lookups that it took.
    pub fn applicable(&self, rules: &[Rule], visit: impl FnMut(&Rule)) -> usize {
        let applies =
            |rule: &&Rule| self.nodes.contains(&rule.first) && self.nodes.contains(&rule.second);
        let searches = STEPS_PER_SEARCH * self.nodes.len();
        if rules.len() <= searches {
            rules.iter().filter(applies).for_each(visit);
            return rules.len();
        }
        let mut premises: Vec<Node> = self.nodes.iter().copied().collect();
        premises.sort_unstable();
        let from = |premise: Node| {
            let start = rules.partition_point(|rule| rule.first < premise);
            rules[start..].iter().take_while(move |rule| rule.first == premise)
        };
        premises.into_iter().flat_map(from).filter(applies).for_each(visit);
        searches
    }

    /// Takes in `todo` and all that follows without looking at other contexts. What predecessors
    /// may care for goes to `shown`. Returns the work done.
    pub fn close(
        &mut self,
        root: Node,
        index: &Index,
        aliases: &HashMap<Node, Vec<Node>>,
        todo: &mut Conclusions,
        shown: &mut Conclusions,
    ) -> usize {
        let first_new_link = self.links.len();
        let mut work = todo.nodes.len() + todo.links.len();
        self.links.extend(todo.links.drain(..).filter(|&link| self.composed.insert(link)));
        let open = &mut todo.nodes;
        open.retain(|&node| self.nodes.insert(node));
        while let Some(node) = open.pop() {
            let (steps, awaited) = (index.steps(node), index.awaited(node));
            work += 1 + steps.len();
            for step in steps {
                if (step.with == Node::TOP || self.nodes.contains(&step.with))
                    && self.nodes.insert(step.head)
                {
                    open.push(step.head);
                }
            }
            if awaited.len() <= self.watched_steps {
                for step in awaited {
                    if self.nodes.contains(&step.with) && self.nodes.insert(step.head) {
                        open.push(step.head);
                    }
                }
            } else {
                for step in self.watchers.iter().flat_map(|&watcher| index.steps(watcher)) {
                    if step.with == node && self.nodes.insert(step.head) {
                        open.push(step.head);
                    }
                }
            }
            let traits = index.traits[node.index()];
            if traits.watches {
                self.watchers.push(node);
                self.watched_steps += steps.len();
            }
            if traits.is_filler {
                shown.nodes.push(node);
            }
            if let Some(successor) = index.successor(node) {
                let target = successor.target.unwrap_or(root);
                self.links.push(Link { target, role: successor.role, origin: Some(node) });
            }
            if traits.is_nominal {
                open.extend(
                    aliases.get(&node).into_iter().flatten().filter(|&&it| self.nodes.insert(it)),
                );
            }
        }
        let new_links = self.links[first_new_link..].iter();
        shown.links.extend(new_links.filter(|link| index.uses(link.role).ends_a_composition));
        work
    }
}

/// The predecessors of a context by one role, and all that it has offered them.
#[derive(Debug)]
pub(super) struct Predecessors {
    pub role: Role,
    pub roots: Vec<Node>,
    pub offer: Conclusions,
}

/// The part of a context that its predecessors read.
#[derive(Debug, Default)]
pub(super) struct Outbox {
    pub shown: Conclusions,
    pub predecessors: Vec<Predecessors>,
}

#[derive(Debug, Default)]
pub(super) struct Inbox {
    pub todo: Conclusions,
    /// Whoever sets this must see to it that the context is run.
    pub scheduled: bool,
}

/// Locks are taken in the order facts, outbox, inbox, and never two of one kind.
#[derive(Debug, Default)]
pub(super) struct Context {
    pub facts: RwLock<Facts>,
    pub outbox: Mutex<Outbox>,
    pub inbox: Mutex<Inbox>,
}

impl Context {
    pub fn read(&self) -> RwLockReadGuard<'_, Facts> {
        self.facts.read().unwrap_or_else(PoisonError::into_inner)
    }

    /// Returns whether the caller must now schedule the context.
    pub fn deliver(&self, conclusions: &Conclusions) -> bool {
        let mut inbox = lock(&self.inbox);
        inbox.todo.add(conclusions);
        !std::mem::replace(&mut inbox.scheduled, true)
    }
}

/// The contexts by their roots, each made when it is first needed.
#[derive(Debug)]
pub(super) struct Contexts(Vec<OnceLock<Box<Context>>>);

impl Contexts {
    pub fn new(nodes: usize) -> Self {
        Self((0..nodes).map(|_| OnceLock::new()).collect())
    }

    pub fn get(&self, root: Node) -> Option<&Context> {
        self.0[root.index()].get().map(Box::as_ref)
    }

    pub fn holds(&self, root: Node, node: Node) -> bool {
        self.get(root).is_some_and(|context| context.read().nodes.contains(&node))
    }

    /// Returns whether this call made the context, which is then the caller's to run.
    pub fn create(&self, root: Node) -> bool {
        let mut created = false;
        self.0[root.index()].get_or_init(|| {
            created = true;
            let context = Box::<Context>::default();
            lock(&context.inbox).scheduled = true;
            context
        });
        created
    }
}
