//! Insertion-based extraction of a MUS, and its dual: growth to a maximal satisfiable set.

use crate::budget::{Halt, Meter};
use crate::horn::{Ltur, Var};

/// Shrinks `candidates`, which derive the goal together with what `ltur` holds, to a minimal such set.
///
/// Candidates are added until the goal follows. The last one is then necessary: it is kept, those not
/// reached are dropped, and the others are taken back for the next round.
pub(crate) fn extract(
    ltur: &mut Ltur,
    mut candidates: &[Var],
    meter: &mut Meter,
) -> Result<Vec<Var>, Halt> {
    let start = ltur.mark();
    let mut mus = Vec::new();
    let mut outcome = Ok(());
    while outcome.is_ok() && !ltur.has_goal() {
        let kept = ltur.mark();
        let last = candidates
            .iter()
            .position(|&it| ltur.assume(it))
            .expect("the candidates derive the goal");
        ltur.undo(kept);
        ltur.assume(candidates[last]);
        mus.push(candidates[last]);
        candidates = &candidates[..last];
        outcome = meter.spend(ltur.take_work());
    }
    ltur.undo(start);
    outcome.map(|()| mus)
}

/// Adds, in order, each of `candidates` with which the goal still does not follow. Returns the others:
/// a minimal correction set. `ltur` is left as it was.
pub(super) fn grow(
    ltur: &mut Ltur,
    candidates: &[Var],
    meter: &mut Meter,
) -> Result<Vec<Var>, Halt> {
    let start = ltur.mark();
    debug_assert!(!ltur.has_goal());
    let mut refused = Vec::new();
    let outcome = candidates.iter().try_for_each(|&candidate| {
        let before = ltur.mark();
        if ltur.assume(candidate) {
            ltur.undo(before);
            refused.push(candidate);
        }
        meter.spend(ltur.take_work())
    });
    ltur.undo(start);
    outcome.map(|()| refused)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn growth_leaves_out_an_mcs() {
        naive::check(naive::formula(), |formula| {
            let (mut ltur, all) = (Ltur::new(&formula), Vec::from_iter(formula.all_selectors()));
            if !ltur.has_goal() {
                let mcs = naive::unlimited(|meter| grow(&mut ltur, &all, meter));
                assert!(naive::mcses(&formula).contains(&mcs));
            }
        });
    }
}
