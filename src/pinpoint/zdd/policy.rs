//! When a diagram's search does what. All of it is counted in steps, which are operations that miss
//! the cache, or in nodes. None of it changes a result.

/// The steps of an elimination in a round. The first has all but the last few dozen conclusions.
pub(super) fn steps_in_round(round: u8) -> usize {
    2000usize.saturating_mul(2usize.saturating_pow(round.into()))
}

/// A product takes at most about one step for so many pairs of nodes, and often a third of that.
pub(super) const PAIRS_PER_STEP: usize = 3;
/// An elimination is broken off at so many times the steps of its round.
pub(super) const LEEWAY: usize = 2;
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

/// The levels are sifted at so many steps, with those of the next elimination, and then whenever
/// they have doubled.
pub(super) const FIRST_SIFTING: usize = 12_000;
/// Sifting costs up to a few dozen steps for each node. It waits until operations have taken this many
/// for each, which shows that they are far from linear and that a better order would pay.
pub(super) const STEPS_PER_NODE_SIFTED: usize = 12;
/// Diagrams with fewer nodes than this for each level, as those of a ladder, cannot get much smaller.
pub(super) const THIN: usize = 4;
/// Sifting may take about as much work as all operations before it.
pub(super) const SIFTING_WORK_PER_STEP: usize = 2;

/// The nodes by which the diagrams may grow before a level stops moving: they seldom shrink again.
pub(super) fn sifting_slack(all_nodes: usize, own_nodes: usize) -> usize {
    (all_nodes / 20).min(own_nodes / 2)
}

/// Garbage is left alone below this many nodes, since collecting it empties the cache.
pub(super) const FIRST_COLLECTION: usize = 1 << 18;
/// The next collection comes at so many times the nodes that are left, which keeps its cost linear.
pub(super) const COLLECTION_GROWTH: usize = 3;

/// FORCE has all but settled after so many passes.
pub(super) const MOST_ORDERING_PASSES: usize = 100;
/// Literals that all passes together may visit: a few tens of milliseconds.
pub(super) const MOST_ORDERING_VISITS: usize = 2_000_000;
