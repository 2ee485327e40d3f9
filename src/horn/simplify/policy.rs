//! How far simplification goes. Going less far never changes a result.

/// Rounds go on while each takes off at least this fraction of the literals, so that all of them
/// together cost a fixed multiple of the first.
pub(super) const WORTHWHILE_SHARE: usize = 16;

/// Any subset of a conclusion's dominators serves, so lists are cut to keep long chains linear.
pub(super) const MOST_DOMINATORS: usize = 128;

/// Up to this many literals, any engine is done before a thorough round would be.
pub(super) const TOO_SMALL_FOR_THOROUGH: usize = 300;

/// The work that a round may spend on detours, for each literal. A clause is tested by a propagation
/// of its own, which would otherwise make a round quadratic.
pub(super) const DETOUR_WORK_PER_LITERAL: u64 = 30;

/// Telling two conclusions apart takes a round for each step down to where they differ. Proofs in
/// ontologies are a few dozen deep, and on a far longer chain the search for twins is given up.
pub(super) const MOST_SPLITTING_ROUNDS: usize = 64;
