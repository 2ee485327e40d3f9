//! Makes a hitting set gentler, one selector at a time.

use crate::collections::{HashMap, HashSet, IndexSet};
use crate::horn::Var;

/// Trades each selector of a minimal hitting set for the one of least `harm` that has the same cost and
/// can take its place. The result is again a minimal hitting set, and contains no blocked set.
///
/// The best of all sets of one selector is found so, and the best for conflicts that share nothing.
pub(super) fn exchange<H: Ord>(
    candidate: &mut [Var],
    conflicts: &IndexSet<Vec<Var>>,
    blocked: &[Vec<Var>],
    costs: &[u64],
    mut harm: impl FnMut(Var) -> H,
) {
    let mut conflicts_of: HashMap<Var, Vec<&[Var]>> = HashMap::default();
    for conflict in conflicts {
        conflict.iter().for_each(|&it| conflicts_of.entry(it).or_default().push(conflict));
    }
    let mut taken: HashSet<Var> = candidate.iter().copied().collect();
    for place in candidate {
        taken.remove(place);
        let is_missed = |conflict: &&[Var]| !conflict.iter().any(|it| taken.contains(it));
        let missed: Vec<&[Var]> = conflicts_of[place].iter().copied().filter(is_missed).collect();
        let mut rivals = missed.first().map_or(Vec::new(), |it| it.to_vec());
        rivals.retain(|rival| {
            costs[rival.index()] == costs[place.index()]
                && missed.iter().all(|it| it.contains(rival))
        });
        if rivals.len() > 1 {
            rivals.sort_by_cached_key(|&it| harm(it));
        }
        let fits = |rival: &Var| {
            let has = |it: &Var| it == rival || taken.contains(it);
            let is_needed = |member: &Var| {
                let hits_alone = |set: &&[Var]| set.iter().all(|it| it == member || !has(it));
                conflicts_of[member].iter().any(hits_alone)
            };
            let neighbours = conflicts_of[rival].iter().copied().flatten();
            let neighbours: HashSet<&Var> = neighbours.filter(|it| taken.contains(it)).collect();
            !blocked.iter().any(|set| set.iter().all(has)) && neighbours.into_iter().all(is_needed)
        };
        *place = rivals.into_iter().find(|it| it == place || fits(it)).unwrap_or(*place);
        taken.insert(*place);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A selector's harm is its number.
    fn exchanged(candidate: &[usize], conflicts: &[&[usize]], blocked: &[&[usize]]) -> Vec<usize> {
        let vars = |set: &&[usize]| set.iter().copied().map(Var::at).collect::<Vec<Var>>();
        let (mut candidate, blocked) = (vars(&candidate), Vec::from_iter(blocked.iter().map(vars)));
        exchange(
            &mut candidate,
            &conflicts.iter().map(vars).collect(),
            &blocked,
            &[1; 9],
            Var::index,
        );
        candidate.into_iter().map(Var::index).collect()
    }

    #[test]
    fn each_conflict_gives_up_its_least_selector() {
        assert_eq!(exchanged(&[2, 5], &[&[0, 1, 2], &[3, 4, 5]], &[]), [0, 3]);
        assert_eq!(exchanged(&[2, 5], &[&[0, 1, 2], &[3, 4, 5]], &[&[0, 3]]), [0, 4]);
        assert_eq!(exchanged(&[2], &[&[0, 1, 2], &[1, 2]], &[]), [1]);
    }

    #[test]
    fn no_trade_makes_another_selector_needless() {
        assert_eq!(exchanged(&[2, 5], &[&[0, 2], &[0, 5]], &[]), [2, 5]);
    }
}
