//! Merges conclusions that have the same clauses, once their premises are merged too.
//!
//! The states of a role's automaton give a class several conclusions that often differ in name alone.
//! They lie on cycles, so all conclusions start as one class, which is split until it is consistent.

use super::policy::MOST_SPLITTING_ROUNDS;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, scramble};
use crate::horn::{Formula, Var};

/// `None` if no twins are found.
pub(super) fn merge_twins(formula: &Formula, meter: &mut Meter) -> Result<Option<Formula>, Halt> {
    let Some(leaders) = classes(formula, meter)? else { return Ok(None) };
    // Hashes have only proposed the classes. Each member must have the very clauses of its leader.
    let mut clauses: Vec<Vec<Vec<Var>>> = vec![Vec::new(); formula.vars];
    for (head, body) in formula.clauses() {
        let mut body: Vec<Var> = body.iter().map(|var| leaders[var.index()]).collect();
        body.sort_unstable();
        body.dedup();
        clauses[head.index()].push(body);
    }
    let mut merged = formula.emptied();
    for (var, bodies) in clauses.iter_mut().enumerate() {
        if leaders[var] == Var::at(var) {
            bodies.iter().for_each(|body| merged.add(Var::at(var), body.iter().copied()));
        }
        bodies.sort_unstable();
    }
    meter.spend(2 * formula.size())?;
    let is_exact =
        leaders.iter().zip(&clauses).all(|(leader, own)| *own == clauses[leader.index()]);
    Ok(is_exact.then(|| merged.settled(&[])))
}

/// For each variable, the first of its class. Selectors and the goal are alone in theirs.
fn classes(formula: &Formula, meter: &mut Meter) -> Result<Option<Vec<Var>>, Halt> {
    let is_alone = |var: Var| formula.is_selector(var) || var == formula.goal;
    let vars = (0..formula.vars).map(Var::at);
    let mut hashes: Vec<u64> = vars
        .clone()
        .map(|var| scramble(if is_alone(var) { var.0.into() } else { u64::MAX }))
        .collect();
    let (mut leaders, mut count) = (HashMap::default(), 0);
    for _ in 0..MOST_SPLITTING_ROUNDS {
        meter.spend(formula.vars / 2 + formula.size() / 8)?;
        let mut next = hashes.clone();
        for (head, body) in formula.clauses() {
            let sum = body.iter().fold(0u64, |sum, var| sum.wrapping_add(hashes[var.index()]));
            next[head.index()] = next[head.index()].wrapping_add(scramble(!sum));
        }
        hashes = next.into_iter().map(scramble).collect();
        leaders.clear();
        vars.clone().for_each(|var| _ = leaders.entry(hashes[var.index()]).or_insert(var));
        if leaders.len() == formula.vars {
            break;
        } else if leaders.len() == std::mem::replace(&mut count, leaders.len()) {
            return Ok(Some(
                vars.map(|var| if is_alone(var) { var } else { leaders[&hashes[var.index()]] })
                    .collect(),
            ));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    #[test]
    fn a_copy_of_each_conclusion_is_merged_and_the_muses_stay() {
        naive::check((naive::formula(), proptest::num::u64::ANY), |(formula, bits)| {
            let copies = formula.vars - formula.selectors;
            let mut doubled = Formula { vars: formula.vars + copies, ..formula.emptied() };
            let mut coin = fastrand::Rng::with_seed(bits);
            for (head, body) in formula.clauses() {
                for head in [head, Var::at(head.index() + copies)] {
                    let is_copied = |var: Var| {
                        !formula.is_selector(var) && (var == formula.goal || coin.bool())
                    };
                    let mut is_copied = is_copied;
                    doubled.add(
                        head,
                        body.iter().map(|&it| {
                            if is_copied(it) { Var::at(it.index() + copies) } else { it }
                        }),
                    );
                }
            }
            let merged = naive::unlimited(|meter| merge_twins(&doubled, meter)).unwrap_or(doubled);
            assert_eq!(naive::muses(&merged), naive::muses(&formula));
            assert!(merged.heads.iter().all(|head| head.index() <= formula.vars));
        });
    }
}
