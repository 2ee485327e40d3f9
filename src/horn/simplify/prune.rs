//! Drops circular and subsumed clauses, by what every proof of a conclusion must contain.

use super::dominators::Dominators;
use crate::budget::{Halt, Meter};
use crate::collections::Stamps;
use crate::horn::{ClauseId, Formula, Var};

const END: ClauseId = ClauseId(u32::MAX);

/// Returns the formula without redundant clauses and premises, and selectors that every MUS needs.
/// The clauses of `formula` are grouped by head, in rising order, and each can fire.
pub(super) fn prune(formula: &Formula, meter: &mut Meter) -> Result<(Formula, Vec<Var>), Halt> {
    debug_assert!(formula.heads.is_sorted());
    let mut dominators = Dominators::new(formula, meter)?;
    let mut pruned = formula.emptied();
    // The clauses of one head, listed under their last premise: a subsuming clause is under a needed one.
    let (mut first_under, mut next_under) = (vec![END; formula.vars], vec![END; formula.len()]);
    let mut is_dropped = vec![false; formula.len()];
    let mut is_implied = Stamps::new(formula.vars);
    let mut start = 0;
    for siblings in formula.heads.chunk_by(|a, b| a == b) {
        let (head, clauses) = (siblings[0], (start..start + siblings.len()).map(ClauseId::at));
        start += siblings.len();
        let keyed = clauses
            .clone()
            .filter_map(|clause| Some((clause, formula.body(clause).last()?.index())));
        for (clause, key) in keyed.clone() {
            next_under[clause.index()] = std::mem::replace(&mut first_under[key], clause);
        }
        for clause in clauses.clone() {
            let body = formula.body(clause);
            if siblings.len() > 1 {
                let mut work = dominators.gather(body);
                let is_needed = |var: &Var| dominators.is_needed(*var);
                let link = |next: ClauseId| (next != END).then_some(next);
                let mut rivals = dominators.needed().iter().flat_map(|var| {
                    std::iter::successors(link(first_under[var.index()]), |&it: &ClauseId| {
                        link(next_under[it.index()])
                    })
                });
                let subsumes = |rival: ClauseId| {
                    work += 1;
                    rival != clause
                        && !is_dropped[rival.index()]
                        && formula.body(rival).iter().all(is_needed)
                };
                let is_redundant = is_needed(&head) || rivals.any(subsumes);
                is_dropped[clause.index()] = is_redundant;
                meter.spend(work)?;
            }
            if !is_dropped[clause.index()] {
                is_implied.clear();
                body.iter()
                    .flat_map(|&var| dominators.of(var))
                    .for_each(|it| _ = is_implied.insert(it.index()));
                pruned.add(
                    head,
                    body.iter().copied().filter(|var| !is_implied.contains(var.index())),
                );
            }
        }
        keyed.for_each(|(_, key)| first_under[key] = END);
    }
    let necessary =
        dominators.of(formula.goal).iter().copied().filter(|&var| formula.is_selector(var));
    Ok((pruned, necessary.collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn the_muses_stay_and_hold_what_is_called_necessary() {
        naive::check(naive::formula(), |formula| {
            let formula = formula.settled(&[]).cone().0;
            let (pruned, necessary) = naive::unlimited(|meter| prune(&formula, meter));
            let muses = naive::muses(&formula);
            assert_eq!(naive::muses(&pruned), muses);
            assert!(muses.iter().all(|mus| naive::is_subset(&necessary, mus)));
        });
    }

    #[test]
    fn a_subsumed_clause_goes_and_so_does_an_implied_premise() {
        let formula = naive::parsed("G:aX G:bX G:abX X:ac X:ad");
        let (pruned, necessary) = naive::unlimited(|meter| prune(&formula, meter));
        assert_eq!((pruned.len(), pruned.size(), necessary), (3, 8, vec![Var(0)]));
    }
}
