//! What can be said exactly, and quickly, of MUSes that are too many to list or count.

use super::{Algorithm, Extractor, RankingRequest, cheapest_muses};
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Var};

/// The work that proving a MUS the cheapest may take: about half a second. An overview comes on
/// top of a search that has used up its time, so it must not be waited for.
const RANKING_ALLOWANCE: u64 = 8_000_000;

/// Facts about all MUSes of a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Overview {
    /// The selectors that are in every MUS, sorted.
    pub common: Vec<Var>,
    /// A cheapest MUS, unless proving one the cheapest takes too long.
    pub cheapest: Option<Vec<Var>>,
}

/// `None` if the goal does not follow. `costs` are by selector, and positive.
pub(crate) fn overview(
    formula: &Formula,
    costs: &[u64],
    meter: &mut Meter,
) -> Result<Option<Overview>, Halt> {
    let Some(mut mus) = super::one_mus(formula, Extractor::Insertion, meter)? else {
        return Ok(None);
    };
    mus.sort_unstable();
    let (mut ltur, mut common) = (Ltur::new(formula), Vec::new());
    ltur.assume_all(formula.all_selectors().filter(|it| mus.binary_search(it).is_err()));
    keep_necessary(&mut ltur, &mus, &mut common, meter)?;

    let request = RankingRequest { count: 1, must_be_cheapest: true, costs, conditions: &[] };
    let ranking = meter.attempt(RANKING_ALLOWANCE, |meter| {
        Ok(cheapest_muses(formula, Algorithm::default(), request, meter))
    })?;
    let cheapest = ranking.filter(|it| it.is_proven).and_then(|it| it.muses.into_iter().next());
    Ok(Some(Overview { common, cheapest }))
}

/// Adds to `necessary` those of `candidates` that the goal cannot do without. `ltur` holds every other
/// selector. Halving lets the tests share their propagation, and clears a half that is not needed at once.
fn keep_necessary(
    ltur: &mut Ltur,
    candidates: &[Var],
    necessary: &mut Vec<Var>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    meter.spend(ltur.take_work())?;
    if ltur.has_goal() {
        return Ok(());
    } else if candidates.len() <= 1 {
        necessary.extend(candidates);
        return Ok(());
    }
    let (first, second) = candidates.split_at(candidates.len() / 2);
    for (tested, assumed) in [(first, second), (second, first)] {
        let start = ltur.mark();
        ltur.assume_all(assumed.iter().copied());
        keep_necessary(ltur, tested, necessary, meter)?;
        ltur.undo(start);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn it_agrees_with_the_list_of_all_muses() {
        naive::check((naive::formula(), naive::costs()), |(formula, costs)| {
            let (muses, costs) = (naive::muses(&formula), &costs[..formula.selectors]);
            let Some(Overview { common, cheapest }) =
                naive::unlimited(|meter| overview(&formula, costs, meter))
            else {
                return assert!(muses.is_empty());
            };
            let expected =
                formula.all_selectors().filter(|it| muses.iter().all(|mus| mus.contains(it)));
            assert_eq!(common, Vec::from_iter(expected));
            let cheapest = naive::sorted(&cheapest.unwrap());
            assert!(
                muses.contains(&cheapest)
                    && muses
                        .iter()
                        .all(|mus| naive::cost(mus, costs) >= naive::cost(&cheapest, costs))
            );
        });
    }
}
