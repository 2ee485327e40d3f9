//! Step-wise explanation: again and again, the cheapest derivation of one new fact.
//!
//! This is the Split form of OCUS: each fact has a hitting-set solver of its own, the facts wait in a
//! queue by the cost of their last hitting set, and only the cheapest advances. Correction sets are
//! grown over all facts, known or not, so they stay valid from step to step.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::hitting_sets::HittingSets;
use super::ocus::correct;
use crate::budget::{Halt, Meter};
use crate::horn::{Formula, Ltur, Var};

/// A fact is a selector, which asserts it, and a conclusion, which says that it follows.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fact {
    pub asserted: Var,
    pub derived: Var,
}

#[derive(Clone, Debug)]
pub(crate) struct Derivation {
    /// Its position among the facts.
    pub fact: usize,
    /// Selectors of axioms and of earlier facts.
    pub premises: Vec<Var>,
}

struct Target<'a> {
    corrections: Vec<Vec<Var>>,
    solver: HittingSets<'a>,
    bound: u64,
}

/// Derives facts until the one at position `goal` is among them. The selectors that assert no fact
/// are axioms, and together derive every fact.
pub(crate) fn derive(
    formula: &Formula,
    facts: &[Fact],
    goal: usize,
    costs: &[u64],
    meter: &mut Meter,
) -> Result<Vec<Derivation>, Halt> {
    let mut ltur = Ltur::new(formula);
    ltur.exhaust();
    let mut is_known = vec![true; formula.selectors];
    facts.iter().for_each(|fact| is_known[fact.asserted.index()] = false);
    let new_target =
        |_| Some(Target { corrections: Vec::new(), solver: HittingSets::new(costs), bound: 0 });
    meter.spend(facts.len() * formula.selectors / 8)?;
    meter.reserve(16 * facts.len() * formula.selectors)?;
    let mut targets: Vec<Option<Target>> = facts.iter().map(new_target).collect();
    let mut queue: BinaryHeap<Reverse<(u64, usize)>> =
        (0..facts.len()).map(|fact| Reverse((0, fact))).collect();
    let mut derivations = Vec::new();
    let growth_order = |is_known: &[bool]| {
        let mut order: Vec<Var> = formula.all_selectors().collect();
        order.sort_by_key(|selector| (!is_known[selector.index()], costs[selector.index()]));
        order
    };
    let mut order = growth_order(&is_known);

    while let Some(Reverse((bound, fact))) = queue.pop() {
        let Some(target) = targets[fact].as_mut().filter(|target| target.bound == bound) else {
            continue;
        };
        let Some((cost, premises)) = target.solver.cheapest(meter)? else { continue };
        ltur.goal = facts[fact].derived;
        if cost > bound || !ltur.entails(premises.iter().copied()) {
            if cost == bound {
                correct(&mut ltur, &premises, &order, meter, &mut |correction| {
                    target.corrections.push(correction.clone());
                    correction.retain(|it| is_known[it.index()]);
                    target.solver.must_hit(correction.iter().copied());
                })?;
            }
            target.bound = cost;
            queue.push(Reverse((cost, fact)));
            continue;
        }

        derivations.push(Derivation { fact, premises });
        if fact == goal {
            break;
        }
        targets[fact] = None;
        let new = facts[fact].asserted;
        is_known[new.index()] = true;
        order = growth_order(&is_known);
        // Only a fact with the new one in a correction set can have become cheaper.
        for (other, target) in targets.iter_mut().enumerate() {
            let Some(target) =
                target.as_mut().filter(|it| it.corrections.iter().any(|set| set.contains(&new)))
            else {
                continue;
            };
            target.solver = HittingSets::new(costs);
            for correction in &target.corrections {
                target
                    .solver
                    .must_hit(correction.iter().copied().filter(|it| is_known[it.index()]));
            }
            target.bound = 0;
            queue.push(Reverse((0, other)));
        }
    }
    Ok(derivations)
}
