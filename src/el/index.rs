//! The normal form, arranged for lookup from premises (saturation) and from conclusions (tracing).

use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use super::normal_form::{
    Composition, Matcher, Node, NormalForm, Role, RoleInclusion, Rule, Successor,
};
use crate::collections::{Lists, both};

const NONE: u32 = u32::MAX;
/// To sort so many rules takes ten times as long as to start a thread.
const PARALLEL_FROM: usize = 100_000;

/// With the node that it is listed under and `with`, `head` holds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Step {
    pub with: Node,
    pub head: Node,
}

/// What saturation must do about a node besides its steps.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Traits {
    pub is_filler: bool,
    pub has_successor: bool,
    pub is_nominal: bool,
    /// Some step of it has a second premise.
    pub watches: bool,
}

/// What links of one role take part in.
#[derive(Debug)]
pub(super) struct RoleUses {
    pub sups: FixedBitSet,
    /// The compositions that it can start.
    pub starts: Vec<Composition>,
    pub ends_a_composition: bool,
    /// Whether anything but ⊥ can come back along it.
    pub is_matched: bool,
}

#[derive(Debug)]
pub(super) struct Index {
    pub nodes: usize,
    pub nominals: Vec<Node>,
    pub has_bottom: bool,
    pub traits: Vec<Traits>,
    /// Two lists for each node: see [`Index::steps`] and [`Index::awaited`].
    steps: Lists<Step>,
    /// By head, sorted by first premise.
    pub rules_for: Lists<Rule>,
    pub matchers_of: Lists<Matcher>,
    pub inclusions_of: Lists<RoleInclusion>,
    successors: Vec<Successor>,
    matchers: Vec<Matcher>,
    /// A node's position in `successors` or in `matchers`; no node is in both.
    positions: Vec<u32>,
    /// Sorted by head.
    compositions: Vec<Composition>,
    matched_roles: FixedBitSet,
    uses: Vec<OnceLock<RoleUses>>,
}

impl Index {
    pub fn new(form: NormalForm) -> Self {
        let NormalForm {
            nodes,
            roles,
            mut rules,
            successors,
            matchers,
            inclusions,
            compositions,
            nominals,
        } = form;
        let mut traits = vec![Traits::default(); nodes];
        let mut partners = vec![0u32; nodes];
        for rule in rules.iter().filter(|rule| rule.second != Node::TOP) {
            partners[rule.first.index()] += 1;
            partners[rule.second.index()] += 1;
        }
        // The rarer premise comes first: it is the one that looks for the other.
        for rule in rules.iter_mut().filter(|rule| rule.second != Node::TOP) {
            if partners[rule.first.index()] > partners[rule.second.index()] {
                std::mem::swap(&mut rule.first, &mut rule.second);
            }
            traits[rule.first.index()].watches = true;
        }
        debug_assert!(
            compositions.is_sorted_by(|a, b| a.head < b.head),
            "heads are looked up by halving"
        );
        let by_first = Lists::grouped(nodes, rules.iter().map(|rule| (rule.first.index(), *rule)));
        drop(rules);
        let rules = by_first.items();
        let forward = rules
            .iter()
            .map(|rule| (2 * rule.first.index(), Step { with: rule.second, head: rule.head }));
        let awaited = (rules.iter().filter(|rule| rule.second != Node::TOP))
            .map(|rule| (2 * rule.second.index() + 1, Step { with: rule.first, head: rule.head }));

        let (steps, (rules_for, matchers_of)) = both(
            rules.len() >= PARALLEL_FROM,
            || Lists::grouped(2 * nodes, forward.chain(awaited)),
            || {
                (
                    Lists::grouped(nodes, rules.iter().map(|rule| (rule.head.index(), *rule))),
                    Lists::grouped(nodes, matchers.iter().map(|it| (it.filler.index(), *it))),
                )
            },
        );
        let mut positions = vec![NONE; nodes];
        let mut matched_roles = FixedBitSet::with_capacity(roles);
        for (position, successor) in successors.iter().enumerate() {
            positions[successor.origin.index()] = position as u32;
            traits[successor.origin.index()].has_successor = true;
        }
        for (position, matcher) in matchers.iter().enumerate() {
            positions[matcher.head.index()] = position as u32;
            traits[matcher.filler.index()].is_filler = true;
            matched_roles.insert(matcher.role.index());
        }
        traits[Node::BOTTOM.index()].is_filler = true;
        nominals.iter().for_each(|nominal| traits[nominal.index()].is_nominal = true);
        let is_bottom = |successor: &Successor| successor.target == Some(Node::BOTTOM);

        Self {
            nodes,
            nominals,
            has_bottom: rules.iter().any(|rule| rule.head == Node::BOTTOM)
                || successors.iter().any(is_bottom),
            traits,
            steps,
            rules_for,
            matchers_of,
            inclusions_of: Lists::grouped(roles, inclusions.iter().map(|it| (it.sub.index(), *it))),
            successors,
            matchers,
            positions,
            compositions,
            matched_roles,
            uses: (0..roles).map(|_| OnceLock::new()).collect(),
        }
    }

    /// The rules whose first premise is `node`.
    #[inline]
    pub fn steps(&self, node: Node) -> &[Step] {
        &self.steps[2 * node.index()]
    }

    /// The rules whose second premise is `node`. A genus can be that of thousands.
    #[inline]
    pub fn awaited(&self, node: Node) -> &[Step] {
        &self.steps[2 * node.index() + 1]
    }

    pub fn successor(&self, origin: Node) -> Option<Successor> {
        let position = self.positions[origin.index()] as usize;
        self.traits[origin.index()].has_successor.then(|| self.successors[position])
    }

    pub fn matcher(&self, head: Node) -> Option<Matcher> {
        let position = self.positions[head.index()];
        (position != NONE && !self.traits[head.index()].has_successor)
            .then(|| self.matchers[position as usize])
    }

    pub fn composition(&self, head: Role) -> Option<Composition> {
        let position =
            self.compositions.binary_search_by_key(&head, |composition| composition.head);
        position.ok().map(|position| self.compositions[position])
    }

    #[inline]
    pub fn is_sub_role(&self, sub: Role, sup: Role) -> bool {
        self.uses(sub).sups.contains(sup.index())
    }

    #[inline]
    pub fn uses(&self, role: Role) -> &RoleUses {
        self.uses[role.index()].get_or_init(|| {
            let mut sups = FixedBitSet::with_capacity(self.uses.len());
            let mut open = vec![role];
            while let Some(next) = open.pop() {
                if !sups.put(next.index()) {
                    open.extend(
                        self.inclusions_of[next.index()].iter().map(|inclusion| inclusion.sup),
                    );
                }
            }
            let can_start = |it: &&Composition| {
                sups.contains(it.left.index()) && !(it.is_transitivity && it.head == role)
            };
            let starts: Vec<Composition> =
                self.compositions.iter().filter(can_start).copied().collect();
            RoleUses {
                ends_a_composition: self
                    .compositions
                    .iter()
                    .any(|it| sups.contains(it.right.index())),
                is_matched: !starts.is_empty() || !sups.is_disjoint(&self.matched_roles),
                starts,
                sups,
            }
        })
    }
}
