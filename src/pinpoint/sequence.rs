//! Step-wise explanation: again and again, the cheapest derivation of one new fact.
//!
//! This is the Split form of OCUS: each fact has a hitting-set solver of its own, the facts wait in a
//! queue by the cost of their last hitting set, and only the cheapest advances. Correction sets are
//! grown over all facts, known or not, so they stay valid from step to step.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::hitting_sets::{HittingSet, HittingSets};
use super::ocus::correct;
use crate::budget::{Halt, Meter};
use crate::collections::{HashMap, Stamps};
use crate::horn::{Formula, Ltur, Var};

/// The work that cheapest steps may take: a few tenths of a second, and many times what a MinA of 30
/// axioms needs. It grows with the fourth power of the size.
const ALLOWANCE: u64 = 30_000_000;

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
    let mut derivations = Vec::new();
    let cheapest =
        |meter: &mut Meter| take_cheapest(formula, facts, goal, costs, &mut derivations, meter);
    if meter.attempt(ALLOWANCE, cheapest)?.is_none() {
        follow_one_proof(formula, facts, goal, &mut derivations, meter)?;
    }
    Ok(derivations)
}

fn take_cheapest(
    formula: &Formula,
    facts: &[Fact],
    goal: usize,
    costs: &[u64],
    derivations: &mut Vec<Derivation>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let mut ltur = Ltur::new(formula);
    ltur.exhaust();
    let mut is_known = vec![true; formula.selectors];
    facts.iter().for_each(|fact| is_known[fact.asserted.index()] = false);
    let new_target =
        |_| Some(Target { corrections: Vec::new(), solver: HittingSets::new(costs), bound: 0 });
    // Each solver has tables by selector. Paying for them first keeps a huge MinA from making any.
    meter.spend(facts.len().saturating_mul(8 * formula.selectors))?;
    let mut targets: Vec<Option<Target>> = facts.iter().map(new_target).collect();
    let mut queue: BinaryHeap<Reverse<(u64, usize)>> =
        (0..facts.len()).map(|fact| Reverse((0, fact))).collect();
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
        let Some(HittingSet { cost, selectors: premises }) = target.solver.cheapest(meter)? else {
            continue;
        };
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
    Ok(())
}

/// Derives the remaining facts as unit resolution does, each from the nearest facts in its proof.
fn follow_one_proof(
    formula: &Formula,
    facts: &[Fact],
    goal: usize,
    derivations: &mut Vec<Derivation>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let mut is_known = vec![true; formula.selectors];
    facts.iter().for_each(|fact| is_known[fact.asserted.index()] = false);
    derivations.iter().for_each(|it| is_known[facts[it.fact].asserted.index()] = true);
    let mut ltur = Ltur::new(formula);
    ltur.assume_all(formula.all_selectors().filter(|selector| is_known[selector.index()]));
    ltur.exhaust();

    let positions: HashMap<Var, usize> = facts.iter().map(|it| it.derived).zip(0..).collect();
    let mut asserted_by = vec![None; formula.vars];
    for fact in facts {
        for &clause in &ltur.occurrences[fact.asserted.index()] {
            asserted_by[formula.head(clause).index()] = Some(fact.asserted);
        }
    }
    let mut seen = Stamps::new(formula.vars);
    for &fact in ltur.trail().iter().filter_map(|var| positions.get(var)) {
        if is_known[facts[fact].asserted.index()] {
            continue;
        }
        seen.clear();
        let (mut premises, mut open) = (Vec::new(), vec![facts[fact].derived]);
        while let Some(var) = open.pop() {
            meter.spend(2)?;
            let var = asserted_by[var.index()].filter(|it| is_known[it.index()]).unwrap_or(var);
            match ltur.reason(var) {
                _ if !seen.insert(var.index()) => {}
                Some(clause) => open.extend(formula.body(clause)),
                None => premises.push(var),
            }
        }
        derivations.push(Derivation { fact, premises });
        is_known[facts[fact].asserted.index()] = true;
        if fact == goal {
            break;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive;

    /// Makes a fact of each conclusion that follows, with a new selector that asserts it. The goal, which
    /// must follow, is the first.
    fn with_facts(formula: &Formula) -> (Formula, Vec<Fact>) {
        let holds = naive::closure(formula, &Vec::from_iter(formula.all_selectors()));
        let derived: Vec<Var> = (formula.selectors..formula.vars)
            .filter(|&it| holds[it])
            .take(4)
            .map(Var::at)
            .collect();
        let moved = |var: Var| {
            if formula.is_selector(var) { var } else { Var::at(var.index() + derived.len()) }
        };
        let mut whole = Formula::new(
            formula.selectors + derived.len(),
            formula.vars + derived.len(),
            moved(formula.goal),
        );
        formula
            .clauses()
            .for_each(|(head, body)| whole.add(moved(head), body.iter().copied().map(moved)));
        let fact = |(at, &var)| Fact { asserted: Var::at(at), derived: moved(var) };
        let facts: Vec<Fact> = (formula.selectors..).zip(&derived).map(fact).collect();
        facts.iter().for_each(|fact| whole.add(fact.derived, [fact.asserted]));
        (whole, facts)
    }

    #[test]
    fn each_step_derives_a_new_fact_from_known_ones_and_is_the_cheapest_unless_it_follows_one_proof()
     {
        naive::check(
            (naive::formula(), naive::costs(), proptest::bool::ANY),
            |(axioms, mut costs, is_cheapest)| {
                let mut known: Vec<Var> = axioms.all_selectors().collect();
                if !naive::derives(&axioms, &known) {
                    return;
                }
                let (formula, facts) = with_facts(&axioms);
                costs.resize(formula.selectors, 1);
                let mut steps = Vec::new();
                naive::unlimited(|meter| {
                    if is_cheapest {
                        take_cheapest(&formula, &facts, 0, &costs, &mut steps, meter)
                    } else {
                        follow_one_proof(&formula, &facts, 0, &mut steps, meter)
                    }
                });
                assert_eq!(steps.last().map(|step| step.fact), Some(0));
                for Derivation { fact, premises } in steps {
                    assert!(
                        naive::is_subset(&premises, &known)
                            && !known.contains(&facts[fact].asserted)
                    );
                    assert!(naive::closure(&formula, &premises)[facts[fact].derived.index()]);
                    let derives_news = |set: &[Var]| {
                        let holds = naive::closure(&formula, set);
                        facts
                            .iter()
                            .any(|it| holds[it.derived.index()] && !known.contains(&it.asserted))
                    };
                    let mut cheaper = naive::subsets(&known)
                        .filter(|set| naive::cost(set, &costs) < naive::cost(&premises, &costs));
                    assert!(!is_cheapest || !cheaper.any(|set| derives_news(&set)));
                    drop(cheaper);
                    known.push(facts[fact].asserted);
                }
            },
        );
    }
}
