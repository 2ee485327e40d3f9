//! Finds the unsatisfiable classes that the others only inherit from.

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Dependencies, Theory};
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, HashSet, Stamps};
use crate::ontology::Term;

/// Those of some unsatisfiable classes that owe it to none of the others, by being under it or by
/// leading to it. Of classes that owe it to one another, one stands for all: one of the
/// `edited` if it can, as an edit has then closed the cycle. Each comes with the number of the others that depend on it.
pub(crate) fn roots_among(
    theory: &Theory,
    classes: &[Term],
    edited: &HashSet<Term>,
    meter: &mut Meter,
) -> Result<HashMap<Term, usize>, Halt> {
    let mut roots = HashMap::default();
    if classes.is_empty() {
        return Ok(roots);
    }
    let Dependencies { clashes, edges } =
        theory.calculus.dependencies(&theory.ontology, classes, meter)?;
    let mut graph = DiGraph::<(), ()>::with_capacity(clashes.len(), edges.len());
    clashes.iter().for_each(|_| _ = graph.add_node(()));
    graph.extend_with_edges(edges);

    let is_class = |vertex: &NodeIndex| vertex.index() < classes.len();
    let mut is_explained = vec![false; graph.node_count()];
    let mut reached = Stamps::new(graph.node_count());
    // Causes come before their victims.
    for component in petgraph::algo::kosaraju_scc(&graph).into_iter().rev() {
        let members =
            component.iter().copied().filter(is_class).filter(|it| !is_explained[it.index()]);
        let rank =
            |it: &NodeIndex| (!edited.contains(&classes[it.index()]), !clashes[it.index()], *it);
        let Some(root) = members.min_by_key(rank) else {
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
        roots.insert(classes[root.index()], victims - 1);
    }
    Ok(roots)
}
