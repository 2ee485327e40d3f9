//! XC1 (Mauss and Tatar, 2002): one MUS from one proof, by descending into its subtrees.
//!
//! A subtree stands for its selectors, with all their consequences, and not just for its root:
//! otherwise a selector that two subtrees both make unnecessary would stay.

use crate::budget::{Halt, Meter};
use crate::collections::HashSet;
use crate::horn::{Ltur, Var};

/// A selector of the proof, with the depth at which the tree forks between it and the leaf before.
#[derive(Clone, Copy)]
struct Leaf {
    selector: Var,
    fork_depth: usize,
}

/// Shrinks `candidates`, which derive the goal together with what `ltur` holds, to a minimal such set.
pub(crate) fn extract(
    ltur: &mut Ltur,
    candidates: &[Var],
    meter: &mut Meter,
) -> Result<Vec<Var>, Halt> {
    let mut mus = Vec::new();
    if ltur.has_goal() {
        return Ok(mus);
    }
    let start = ltur.mark();
    ltur.assume_all(candidates.iter().copied());
    let mut leaves = leaves(ltur);
    ltur.undo(start);
    leaves.retain(|leaf| !ltur.holds(leaf.selector));
    let outcome = minimise(ltur, &leaves, &mut mus, meter);
    ltur.undo(start);
    outcome.map(|()| mus)
}

/// Unfolds the proof, a graph, into a tree: a shared lemma belongs to the first branch that uses it.
fn leaves(ltur: &Ltur) -> Vec<Leaf> {
    let mut seen = HashSet::default();
    let (mut leaves, mut open, mut fork_depth) = (Vec::new(), vec![(ltur.goal, 0)], 0);
    while let Some((var, depth)) = open.pop() {
        fork_depth = fork_depth.min(depth);
        if !seen.insert(var) {
            continue;
        }
        if let Some(clause) = ltur.reason(var) {
            open.extend(ltur.formula.body(clause).iter().map(|&premise| (premise, depth + 1)));
        } else if ltur.formula.is_selector(var) {
            leaves.push(Leaf { selector: var, fork_depth });
            fork_depth = usize::MAX;
        }
    }
    leaves
}

/// The background in `ltur` derives the goal with `tree`, but not alone.
fn minimise(
    ltur: &mut Ltur,
    tree: &[Leaf],
    mus: &mut Vec<Var>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    meter.spend(ltur.take_work())?;
    if let [leaf] = tree {
        mus.push(leaf.selector);
        return Ok(());
    }
    // The highest fork that is not at the very edge, so that a comb-shaped proof is still halved.
    let margin = (tree.len() / 4).max(1);
    let fork =
        (margin..=tree.len() - margin).min_by_key(|&at| tree[at].fork_depth).unwrap_or(margin);
    let (left, right) = tree.split_at(fork);
    let selectors =
        |subtree: &'_ [Leaf]| subtree.iter().map(|leaf| leaf.selector).collect::<Vec<_>>();
    if ltur.entails(selectors(left)) {
        return minimise(ltur, left, mus, meter);
    }
    let background = ltur.mark();
    if ltur.assume_all(selectors(right)) {
        ltur.undo(background);
        return minimise(ltur, right, mus, meter);
    }
    let from_left = mus.len();
    minimise(ltur, left, mus, meter)?;
    ltur.undo(background);
    ltur.assume_all(mus[from_left..].iter().copied());
    minimise(ltur, right, mus, meter)?;
    ltur.undo(background);
    Ok(())
}
