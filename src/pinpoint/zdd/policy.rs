//! When a diagram's search does what. All of it is counted in steps, which are operations that miss
//! the cache, or in nodes. None of it changes a result.

/// Steps that an elimination may take at its first try: enough for all but the last few dozen.
pub(super) const FIRST_TRIAL: usize = 2000;
/// Each further try gets so many times as much, which keeps the waste of failed ones to a third.
pub(super) const TRIAL_GROWTH: usize = 4;
/// A product with a diagram of more nodes than this costs more than trimming both sides beforehand.
pub(super) const TRIM_FROM: u32 = 30;

/// The fixpoint gets a turn after so many steps, which spares easy formulas setting it up, and then
/// whenever they have doubled.
pub(super) const FIRST_FIXPOINT_TURN: usize = 1 << 15;
/// At this density, elimination and the fixpoint are as likely to win.
const EVEN_DENSITY: usize = 16;

/// The steps of the fixpoint's turn, after `steps` in all. They grow with the square of the density.
pub(super) fn fixpoint_turn(steps: usize, density: usize) -> usize {
    steps / EVEN_DENSITY.pow(2) * density.min(4 * EVEN_DENSITY).pow(2)
}

/// The levels are sifted after so many steps, and then whenever they have doubled.
pub(super) const FIRST_SIFTING: usize = 50_000;
/// Sifting costs up to a few dozen steps for each node. It waits until operations have taken this many
/// for each, which shows that they are far from linear and that a better order would pay.
pub(super) const STEPS_PER_NODE_SIFTED: usize = 30;
/// Diagrams with fewer nodes than this for each level, as those of a ladder, cannot get much smaller.
pub(super) const THIN: usize = 4;
/// Sifting may take about as much work as all operations before it.
pub(super) const SIFTING_WORK_PER_STEP: usize = 2;

/// The nodes by which the diagrams may grow before a level stops moving: they seldom shrink again.
pub(super) fn sifting_slack(all_nodes: usize, own_nodes: usize) -> usize {
    (all_nodes / 20).min(2 * own_nodes)
}

/// Garbage is left alone below this many nodes, since collecting it empties the cache.
pub(super) const FIRST_COLLECTION: usize = 1 << 18;
/// The next collection comes at so many times the nodes that are left, which keeps its cost linear.
pub(super) const COLLECTION_GROWTH: usize = 3;

/// FORCE has all but settled after so many passes.
pub(super) const MOST_ORDERING_PASSES: usize = 100;
/// Literals that all passes together may visit: a few tens of milliseconds.
pub(super) const MOST_ORDERING_VISITS: usize = 2_000_000;
