//! The search for repairs, and for the reason why there is none.

use super::entailments::Entailments;
use super::{Obstacle, Repair, RepairOptions, Repairs};
use crate::budget::{Halt, Meter, Stop};
use crate::explain::mina_of;
use crate::ontology::{AxiomId, Query};
use crate::pinpoint::Extractor;
use crate::pinpoint::dex::{Diagnoser, Order};
use crate::reason::{AxiomSet, Theory, costs};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Thoroughness {
    Full,
    /// Leaves out repairs that are far larger than the first, and does not find out whether there are more.
    Brief,
}

/// Adds repairs of `result.unwanted` to it.
pub(crate) fn diagnose(
    theory: &Theory,
    options: &RepairOptions,
    thoroughness: Thoroughness,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let (queries, is_brief) =
        ([&result.unwanted[..], &options.keep].concat(), thoroughness == Thoroughness::Brief);
    let mut system = Entailments {
        prover: theory.prover(&queries, meter)?,
        unwanted: result.unwanted.len(),
        kept: (result.unwanted.len()..queries.len()).collect(),
        trusted: AxiomSet::of(&options.trusted),
        last_failure: 0,
        chains: <_>::default(),
    };
    let costs = costs(theory.ontology.axioms(), &options.weights);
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
        result.repairs.push(Repair { axioms, lost: None, guards: Vec::new() });
        result.is_smallest_first = diagnoser.order != Order::Any;
    };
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
