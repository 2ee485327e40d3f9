//! What follows from the existence of individuals.
//!
//! A class that ⊤ or an individual leads to has instances. If it is also under `{a}`, it *is* `{a}`,
//! and so `a` is an instance of it. That is how a range reaches the object of an assertion.

use super::context::Contexts;
use super::index::Index;
use super::normal_form::Node;
use crate::collections::{HashMap, IndexMap};

/// A link from the inhabited context `source`, which `origin` states.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrival {
    pub source: Node,
    pub origin: Node,
}

/// A nominal that holds in an inhabited context.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    pub context: Node,
    pub nominal: Node,
}

#[derive(Debug, Default)]
pub(super) struct Individuals {
    /// The contexts that have instances, each with the links into it from others.
    pub inhabited: IndexMap<Node, Vec<Arrival>>,
    pub mentions: Vec<Mention>,
    /// For a nominal, the roots of the other contexts that are that individual.
    pub aliases: HashMap<Node, Vec<Node>>,
    /// `aliases` the other way round.
    pub alias_of: HashMap<Node, Vec<Node>>,
    /// Those of ⊤ and the individuals that are under ⊥.
    pub contradictory: Vec<Node>,
}

impl Individuals {
    /// Reads the complete contexts of `roots`, which are ⊤ and the individuals.
    pub fn survey(index: &Index, contexts: &Contexts, roots: &[Node]) -> Self {
        let contradictory =
            roots.iter().copied().filter(|&root| contexts.holds(root, Node::BOTTOM));
        let mut found = Self { contradictory: contradictory.collect(), ..Self::default() };
        if index.nominals.is_empty() {
            return found;
        }
        found.inhabited.extend(roots.iter().map(|&root| (root, Vec::new())));
        let mut surveyed = 0;
        while let Some((&root, _)) = found.inhabited.get_index(surveyed) {
            surveyed += 1;
            let Some(context) = contexts.get(root) else { continue };
            let facts = context.read();
            let mut links: Vec<_> =
                facts.links.iter().filter_map(|it| Some((it.target, it.origin?))).collect();
            links.sort_unstable();
            for (target, origin) in links {
                found.inhabited.entry(target).or_default().push(Arrival { source: root, origin });
            }
            let is_nominal = |node: &Node| index.traits[node.index()].is_nominal;
            let mut nominals: Vec<Node> = facts.nodes.iter().copied().filter(is_nominal).collect();
            nominals.sort_unstable();
            for nominal in nominals {
                found.mentions.push(Mention { context: root, nominal });
                if nominal != root && root != Node::TOP {
                    found.aliases.entry(nominal).or_default().push(root);
                    found.alias_of.entry(root).or_default().push(nominal);
                }
            }
        }
        found
    }
}
