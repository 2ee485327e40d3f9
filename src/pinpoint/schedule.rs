//! How the three schedulers share out work among the engines. It is counted in the meter's units, of
//! which about 10,000 take a millisecond, so the same input always gets the same turns.

use super::search::Kind;
use crate::horn::Formula;

/// Up to this many literals, a diagram is done so soon that no MUS need come before it.
pub(super) const TINY: usize = 400;
/// The MUSes that HgMUS streams before any other engine starts, so that a reader has some at once.
pub(super) const OPENING_MUSES: usize = 3;
/// A turn is long enough to pass over the formula so many times, which setting an engine up takes.
pub(super) const WORK_PER_LITERAL: u64 = 20;

/// The first turn when all sets are wanted. Most formulas need less, and so meet one engine alone.
const FIRST_TURN: u64 = 100_000;
/// The first turn when a few MUSes are wanted, which is less work.
const FIRST_RANKING_TURN: u64 = 15_000;
/// Once each engine has had this much work, a user would notice the wait for a ranking.
pub(super) const NOTICEABLE_WORK: u64 = 600_000;
/// The work that goes into MCSes which are welcome but not asked for.
pub(super) const MCS_ALLOWANCE: u64 = 100_000;

/// From this density on the selectors are so few that HgMUS soon runs out of MCSes.
const TANGLED: usize = 20;
/// With this many MUSes known, the rest are likely too many to find one by one.
const MANY_MUSES: usize = 5_000;
/// An engine that is unlikely to win gets this fraction of a turn, in case it does.
const OUTSIDER_SHARE: u64 = 8;

/// The work of each round's turns when all sets are wanted.
pub(super) fn turns(formula: &Formula) -> impl Iterator<Item = u64> + use<> {
    growing(FIRST_TURN + WORK_PER_LITERAL * formula.size() as u64)
}

/// The work of each round's turns when a few MUSes are wanted.
pub(super) fn ranking_turns(formula: &Formula) -> impl Iterator<Item = u64> + use<> {
    growing(FIRST_RANKING_TURN + WORK_PER_LITERAL / 2 * formula.size() as u64)
}

/// An engine that is interrupted loses the one operation that it was in, and turns must outgrow any
/// such. Growing slowly keeps the winner from waiting long for the others' last turns.
fn growing(first: u64) -> impl Iterator<Item = u64> {
    std::iter::successors(Some(first), |turn| Some(turn.saturating_add(turn / 2)))
}

/// The part of a turn that an engine gets in the search for all MUSes. A diagram that is not
/// the first on its thread is only a second opinion.
pub(super) fn share(
    turn: u64,
    kind: Kind,
    is_first: bool,
    formula: &Formula,
    known_muses: usize,
) -> u64 {
    let (is_tangled, are_many) = (formula.density() >= TANGLED, known_muses >= MANY_MUSES);
    match kind {
        Kind::Zdd(_) if is_first && !is_tangled => turn,
        Kind::Hgmus if is_tangled => turn,
        Kind::Resolution if !is_tangled && !are_many => turn / 2,
        _ => turn / OUTSIDER_SHARE,
    }
}
