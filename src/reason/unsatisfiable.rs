//! Finds the unsatisfiable classes, and the roots that the others only inherit from.

use petgraph::graph::{DiGraph, NodeIndex};

use super::Reasoner;
use super::normal_form::Node;
use crate::budget::{Halt, Meter};
use crate::collections::{IndexSet, Stamps};
use crate::ontology::Term;

impl Reasoner<'_> {
    /// The named classes under ⊥ in a consistent ontology, in order.
    ///
    /// Whatever holds in a satisfiable context is satisfiable. So only the leaves of the hierarchy need
    /// a context, and then the classes that none of them vouches for.
    pub(crate) fn unsatisfiable_classes(&self, meter: &mut Meter) -> Result<Vec<Term>, Halt> {
        let index = &self.saturation.index;
        if !index.has_bottom {
            return Ok(Vec::new());
        }
        let classes = self.classes_by_node();
        let is_leaf = |class: &Term| {
            let rules = &index.rules_for[self.words.told[class].index()];
            !rules
                .iter()
                .any(|rule| rule.second == Node::TOP && classes[rule.first.index()].is_some())
        };
        self.saturate_classes(self.ontology.named_classes().filter(is_leaf), meter)?;
        let mut is_satisfiable = vec![false; index.nodes];
        for root in self.saturation.roots() {
            let facts = self.saturation.existing(root).read();
            if !facts.nodes.contains(&Node::BOTTOM) {
                facts.nodes.iter().for_each(|node| is_satisfiable[node.index()] = true);
            }
            meter.spend(facts.nodes.len() / 8)?;
        }
        let is_doubtful = |class: &Term| !is_satisfiable[self.words.recognised[class].index()];
        let mut doubtful: Vec<Term> = self.ontology.named_classes().filter(is_doubtful).collect();
        self.saturate_classes(doubtful.iter().copied(), meter)?;
        doubtful.retain(|class| self.saturation.holds(self.words.told[class], Node::BOTTOM));
        Ok(doubtful)
    }

    /// The classes that are known to be under ⊥ after a halt, which may be only some of them.
    pub(crate) fn unsatisfiable_so_far(&self) -> Vec<Term> {
        let is_empty = |class: &Term| self.saturation.holds(self.words.told[class], Node::BOTTOM);
        self.ontology.named_classes().filter(is_empty).collect()
    }

    /// Those of some unsatisfiable classes that owe it to none of the others, by being under it or by
    /// leading to it. Of classes that owe it to one another, one stands for all. Each comes with the
    /// number of the others that depend on it, the highest first.
    pub(crate) fn roots_among(
        &self,
        classes: &[Term],
        meter: &mut Meter,
    ) -> Result<Vec<(Term, usize)>, Halt> {
        let mut positions = vec![None; self.saturation.index.nodes];
        (0u32..).zip(classes).for_each(|(position, class)| {
            positions[self.words.recognised[class].index()] = Some(position)
        });
        // The classes' contexts, then those of anonymous fillers. Edges lead from a cause to its victim.
        let mut contexts: IndexSet<Node> =
            classes.iter().map(|class| self.words.told[class]).collect();
        let mut edges: Vec<(u32, u32)> = Vec::new();
        let mut victim = 0;
        while let Some(&root) = contexts.get_index(victim) {
            let facts = self.saturation.existing(root).read();
            let above =
                facts.nodes.iter().filter_map(|node| positions[node.index()].map(|it| it as usize));
            let targets = facts
                .links
                .iter()
                .map(|link| link.target)
                .filter(|&it| self.saturation.holds(it, Node::BOTTOM));
            edges.extend(
                above
                    .chain(targets.map(|it| contexts.insert_full(it).0))
                    .map(|cause| (cause as u32, victim as u32)),
            );
            meter.spend(facts.nodes.len() + facts.links.len())?;
            victim += 1;
        }
        let graph = DiGraph::<(), ()>::from_edges(edges);

        let is_class = |vertex: &NodeIndex| vertex.index() < classes.len();
        let clashes_itself = |vertex: &NodeIndex| {
            let mut clashes = false;
            let rules = &self.saturation.index.rules_for[Node::BOTTOM.index()];
            self.saturation
                .existing(contexts[vertex.index()])
                .read()
                .applicable(rules, |_| clashes = true);
            clashes
        };
        let mut is_explained = vec![false; graph.node_count()];
        let mut reached = Stamps::new(graph.node_count());
        let mut roots = Vec::new();
        for component in petgraph::algo::kosaraju_scc(&graph).into_iter().rev() {
            let members =
                component.iter().copied().filter(is_class).filter(|it| !is_explained[it.index()]);
            let Some(root) = members.min_by_key(|member| (!clashes_itself(member), *member)) else {
                continue;
            };
            reached.clear();
            reached.insert(root.index());
            let (mut open, mut victims) = (vec![root], 0);
            while let Some(vertex) = open.pop() {
                is_explained[vertex.index()] = true;
                victims += usize::from(is_class(&vertex));
                open.extend(graph.neighbors(vertex).filter(|next| reached.insert(next.index())));
                meter.spend(4)?;
            }
            roots.push((classes[root.index()], victims - 1));
        }
        roots.sort_unstable_by_key(|&(class, victims)| (std::cmp::Reverse(victims), class));
        Ok(roots)
    }
}
