//! The search for repairs, and for the reason why there is none.

use super::entailments::Entailments;
use super::{Harms, Obstacle, Repair, RepairOptions, Repairs};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{HashMap, IndexSet};
use crate::explain::mina_of;
use crate::ontology::{AxiomId, Query};
use crate::pinpoint::Extractor;
use crate::pinpoint::dex::{Diagnoser, Order};
use crate::reason::{AxiomSet, Theory, costs};

/// What a new axiom weighs against an old one: a repair takes any likely number of them first.
const NEW_AXIOM_WEIGHT: f64 = 1e-4;

/// Finds what is unwanted once some axioms are gone, and was hidden before. An inconsistency hides all
/// else, an unsatisfiable class its equivalences, and a set of equivalent classes its subsets.
pub(crate) type Uncover<'a> = &'a dyn Fn(&[AxiomId], &mut Meter) -> Result<Vec<Query>, Halt>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Thoroughness {
    Full,
    /// Leaves out repairs that are far larger than the first, and does not find out whether there are more.
    Brief,
}

/// Adds repairs of `result.unwanted` to it. With `uncover`, it tries each, and starts again with whatever
/// still fails after one.
pub(crate) fn diagnose(
    theory: &Theory,
    options: &RepairOptions,
    thoroughness: Thoroughness,
    uncover: Option<Uncover>,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let Some(uncover) = uncover else {
        return enumerate(theory, options, thoroughness, result, meter);
    };
    let mut unwanted: IndexSet<Query> = result.unwanted.iter().copied().collect();
    loop {
        result.unwanted = unwanted.iter().copied().collect();
        let outcome = enumerate(theory, options, thoroughness, result, meter);
        for repair in std::mem::take(&mut result.repairs) {
            let uncovered = uncover(&repair.axioms, meter)?;
            if uncovered.is_empty() {
                result.repairs.push(repair);
            }
            unwanted.extend(uncovered);
        }
        let is_halted = outcome.is_err_and(|it| it != Stop::Limit.into());
        if is_halted || unwanted.len() == result.unwanted.len() {
            return outcome;
        }
        result.repairs.clear();
    }
}

fn enumerate(
    theory: &Theory,
    options: &RepairOptions,
    thoroughness: Thoroughness,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let (queries, is_brief) =
        ([&result.unwanted[..], &options.keep].concat(), thoroughness == Thoroughness::Brief);
    // A check promises its smallest repairs.
    let puts_new_first = !options.new_axioms.is_empty() && !options.smallest && !is_brief;
    let mut weights: HashMap<AxiomId, f64> = options.weights.iter().copied().collect();
    for &axiom in options.new_axioms.iter().filter(|_| puts_new_first) {
        *weights.entry(axiom).or_insert(1.0) *= NEW_AXIOM_WEIGHT;
    }
    let costs = costs(theory.ontology.axioms(), &Vec::from_iter(weights));
    let mut system = Entailments {
        prover: theory.prover(&queries, meter)?,
        unwanted: result.unwanted.len(),
        kept: (result.unwanted.len()..queries.len()).collect(),
        trusted: AxiomSet::of(&options.trusted),
        last_failure: 0,
        chains: <_>::default(),
        costs: &costs,
        harms: Harms::new(&theory.ontology, &options.new_axioms, &result.unwanted),
    };
    let mut diagnoser = Diagnoser::new(
        &costs,
        if options.smallest { Order::Cheapest } else { Order::CheapestWhileQuick },
    );
    let mut ceiling = u64::MAX;
    let outcome = loop {
        let is_full = Some(result.repairs.len()) == options.limit;
        let next = if is_brief
            && (is_full || diagnoser.order == Order::Any && !result.repairs.is_empty())
        {
            Err(Stop::Limit.into())
        } else {
            diagnoser.next(&mut system, ceiling, meter)
        };
        let set = match next {
            Ok(Some(_)) if is_full => break Err(Stop::Limit.into()),
            Ok(Some(set)) => set,
            Ok(None) if is_brief && !result.repairs.is_empty() => break Err(Stop::Limit.into()),
            end => break end.map(drop),
        };
        let cost: u64 = set.iter().map(|selector| costs[selector.index()]).sum();
        if options.smallest {
            ceiling = cost;
        } else if is_brief {
            ceiling = ceiling.min((2 * set.len() as u64 + 2) * costs.iter().max().unwrap_or(&1));
        }
        let mut axioms: Vec<AxiomId> =
            set.iter().map(|selector| AxiomId::at(selector.index())).collect();
        axioms.sort_unstable();
        let guards = axioms.iter().filter_map(|&it| system.harms.guard(it)).collect();
        result.repairs.push(Repair { axioms, lost: None, weakening: None, guards });
        result.is_smallest_first = diagnoser.order != Order::Any;
    };
    result.repairs.sort_by_cached_key(|Repair { axioms, .. }| {
        (axioms.iter().map(|it| costs[it.index()]).sum::<u64>(), system.harms.of_all(axioms))
    });
    if puts_new_first {
        let are_single = result.repairs.iter().all(|it| it.axioms.len() <= 1);
        result.is_smallest_first &= are_single && options.weights.is_empty();
    }
    result.conflicts = system.chains.values().cloned().collect();
    outcome?;
    if result.repairs.is_empty() {
        result.obstacle = Some(obstacle(system, &queries, &costs, meter)?);
    }
    Ok(())
}

fn obstacle(
    mut system: Entailments,
    queries: &[Query],
    costs: &[u64],
    meter: &mut Meter,
) -> Result<Obstacle, Halt> {
    for position in (system.last_failure..system.unwanted).chain(0..system.last_failure) {
        let is_trusted = |axiom| system.trusted.contains(axiom);
        let mina = mina_of(
            &mut *system.prover,
            position,
            &is_trusted,
            &|_| false,
            Extractor::Insertion,
            meter,
        )?;
        if let Some(mina) = mina {
            return Ok(Obstacle::Trusted(queries[position], mina));
        }
    }
    let mut doomed = Vec::new();
    for position in std::mem::take(&mut system.kept) {
        system.kept = vec![position];
        if Diagnoser::new(costs, Order::Any).next(&mut system, u64::MAX, meter)?.is_none() {
            doomed.push(queries[position]);
        }
    }
    Ok(Obstacle::LosesKept(doomed))
}
