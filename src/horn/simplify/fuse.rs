//! Fuses selectors that only occur together, and selectors that can stand in for one another.

use super::atoms::{Atom, Atoms, Gate};
use crate::collections::scramble;
use crate::horn::{ClauseId, Formula, Var};

/// `meanings` are by selector. Of two that are fused, one leaves the formula and the other means both.
pub(super) fn fuse(formula: &mut Formula, meanings: &mut [Atom], atoms: &mut Atoms) {
    // Sums of hashes find the candidates; they are then compared exactly.
    let mut places = vec![0u64; formula.selectors];
    let mut surroundings = vec![0u64; formula.selectors];
    for (clause, (head, body)) in formula.clauses().enumerate() {
        let whole = body.iter().fold(scramble(!u64::from(head.0)), |sum, var| {
            sum.wrapping_add(scramble(var.0.into()))
        });
        for selector in body.iter().filter(|&&var| formula.is_selector(var)) {
            let (at, rest) = (selector.index(), whole.wrapping_sub(scramble(selector.0.into())));
            places[at] = places[at].wrapping_add(scramble(clause as u64));
            surroundings[at] = surroundings[at].wrapping_add(scramble(rest));
        }
    }
    let candidates = |hashes: &[u64]| {
        let free = formula
            .all_selectors()
            .filter(|it| places[it.index()] != 0 && !atoms.is_protected(meanings[it.index()]));
        let mut keyed: Vec<(u64, Var)> =
            free.map(|selector| (hashes[selector.index()], selector)).collect();
        keyed.sort_unstable();
        let classes = keyed.chunk_by(|a, b| a.0 == b.0);
        classes
            .flat_map(|class| class[1..].iter().map(|other| (class[0].1, other.1)))
            .collect::<Vec<_>>()
    };
    let (companions, rivals) = (candidates(&places), candidates(&surroundings));
    if companions.is_empty() && rivals.is_empty() {
        return;
    }

    let occurrences = formula.occurrences();
    let clauses_without = |selector: Var| {
        let rest = |&clause: &ClauseId| {
            let mut rest: Vec<Var> =
                formula.body(clause).iter().copied().filter(|&it| it != selector).collect();
            rest.sort_unstable();
            (formula.head(clause), rest)
        };
        let mut clauses: Vec<_> = occurrences[selector.index()].iter().map(rest).collect();
        clauses.sort_unstable();
        clauses
    };
    let companions =
        companions.into_iter().filter(|(a, b)| occurrences[a.index()] == occurrences[b.index()]);
    let rivals = rivals.into_iter().filter(|&(a, b)| clauses_without(a) == clauses_without(b));
    let mut fates: Vec<Option<Gate>> = vec![None; formula.vars];
    for (gate, (kept, gone)) in
        companions.map(|it| (Gate::Both, it)).chain(rivals.map(|it| (Gate::Either, it)))
    {
        meanings[kept.index()] =
            atoms.combine(gate, meanings[kept.index()], meanings[gone.index()]);
        fates[gone.index()] = Some(gate);
    }

    let mut fused = formula.emptied();
    for (head, body) in formula.clauses() {
        if body.iter().all(|var| fates[var.index()] != Some(Gate::Either)) {
            fused.add(head, body.iter().copied().filter(|var| fates[var.index()].is_none()));
        }
    }
    *formula = fused;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::{Side, Simplified, naive};

    fn fused(formula: &Formula) -> Simplified {
        let mut it = Simplified::unchanged(formula);
        fuse(&mut it.formula, &mut it.meanings, &mut it.atoms);
        it
    }

    #[test]
    fn the_muses_expand_to_those_of_the_original() {
        naive::check(naive::formula(), |formula| {
            let (fused, mut muses) = (fused(&formula), crate::horn::Family::default());
            naive::muses(&fused.formula).iter().for_each(|mus| muses.insert(mus));
            assert_eq!(naive::sets_of(&fused.expand(&muses, Side::Muses)), naive::muses(&formula));
        });
    }

    #[test]
    fn companions_become_one_premise_and_rivals_one_clause() {
        let formula = fused(&naive::parsed("G:abX X:c X:d")).formula;
        assert_eq!((formula.len(), formula.size()), (2, 5));
    }
}
