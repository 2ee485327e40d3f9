//! Drops the clauses that can only be detours, judged by what surrounds their head in every proof.
//!
//! Some conclusions lie on every way from the goal down to a head, and some selectors are needed on
//! every such way. Say that a clause's premises, with those selectors, derive one of those conclusions
//! without the clause. Then any proof that uses the clause can take that short cut instead.
//!
//! Definitions and cycles of `part of` and `has part` make many such clauses. With them go most of the
//! selectors of a cone that are in no MUS.

use std::collections::VecDeque;

use super::dominators::Dominators;
use super::policy::MOST_DOMINATORS;
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Var};

/// Looks at clauses until `allowance` is spent. Each clause of `formula` can fire.
pub(super) fn drop_detours(
    formula: &Formula,
    allowance: u64,
    meter: &mut Meter,
) -> Result<Formula, Halt> {
    let deadline = meter.spent().saturating_add(allowance);
    let mut dominators = Dominators::new(formula, meter)?;
    let surroundings = surroundings(formula, &mut dominators, meter)?;
    let (mut ltur, mut kept) = (Ltur::new(formula), formula.emptied());
    let start = ltur.mark();
    for (clause, (head, body)) in formula.clause_ids().zip(formula.clauses()) {
        let Some(around) = &surroundings[head.index()] else { continue };
        if !body.is_empty() && meter.spent() < deadline {
            let work = dominators.gather(body);
            let (selectors, conclusions) = (
                around.iter().filter(|&&it| formula.is_selector(it)),
                around.iter().filter(|&&it| !formula.is_selector(it)),
            );
            ltur.disable(clause);
            ltur.assume_all(dominators.needed().iter().chain(selectors).copied());
            let is_detour = conclusions.chain([&head]).any(|&it| ltur.holds(it));
            ltur.undo(start);
            meter.spend(work + ltur.take_work() / 4)?;
            if is_detour {
                continue;
            }
            ltur.enable(clause);
        }
        kept.add(head, body.iter().copied());
    }
    Ok(kept)
}

/// For each conclusion that the goal can rest on: conclusions that are above it, and selectors that
/// are anywhere, in every proof that uses it. A list starts from one use, and other uses strike from it.
fn surroundings(
    formula: &Formula,
    dominators: &mut Dominators,
    meter: &mut Meter,
) -> Result<Vec<Option<Vec<Var>>>, Halt> {
    let definitions = formula.definitions();
    let mut lists: Vec<Option<Vec<Var>>> = vec![None; formula.vars];
    lists[formula.goal.index()] = Some(Vec::new());
    let (mut stale, mut is_stale) = (VecDeque::from([formula.goal]), vec![false; formula.vars]);
    let (mut around, mut is_around) = (Vec::new(), crate::collections::Stamps::new(formula.vars));
    while let Some(head) = stale.pop_front() {
        is_stale[head.index()] = false;
        for &clause in &definitions[head.index()] {
            let body = formula.body(clause);
            let work = dominators.gather(body);
            let selectors = dominators.needed().iter().filter(|&&it| formula.is_selector(it));
            let all =
                [&head].into_iter().chain(selectors).chain(lists[head.index()].iter().flatten());
            is_around.clear();
            around.clear();
            around.extend(all.filter(|it| is_around.insert(it.index())));
            for &premise in body.iter().filter(|&&it| !formula.is_selector(it)) {
                let before = lists[premise.index()].as_ref().map(Vec::len);
                let list = lists[premise.index()]
                    .get_or_insert_with(|| around[..around.len().min(MOST_DOMINATORS)].to_vec());
                list.retain(|it| is_around.contains(it.index()));
                if before != Some(list.len())
                    && !std::mem::replace(&mut is_stale[premise.index()], true)
                {
                    stale.push_back(premise);
                }
            }
            meter.spend(work + around.len() / 4)?;
        }
    }
    Ok(lists)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    fn without_detours(formula: &Formula) -> Formula {
        naive::unlimited(|meter| drop_detours(&formula.settled(&[]), u64::MAX, meter))
    }

    #[test]
    fn the_muses_stay() {
        naive::check(naive::formula(), |formula| {
            assert_eq!(naive::muses(&without_detours(&formula)), naive::muses(&formula));
        });
    }

    #[test]
    fn a_clause_goes_that_needs_a_conclusion_above_it() {
        let formula = naive::parsed("G:aX X:b X:cY Y:d Y:eX");
        assert_eq!(without_detours(&formula), formula.first_clauses(4));
    }

    #[test]
    fn a_clause_goes_that_its_surroundings_make_needless() {
        let formula = naive::parsed("G:aX G:ab X:c X:bd");
        assert_eq!(without_detours(&formula), formula.first_clauses(3));
    }

    impl Formula {
        fn first_clauses(&self, count: usize) -> Formula {
            let mut first = self.emptied();
            self.clauses()
                .take(count)
                .for_each(|(head, body)| first.add(head, body.iter().copied()));
            first
        }
    }
}
