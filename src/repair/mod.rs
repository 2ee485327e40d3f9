//! Minimal sets of axioms whose removal ends unwanted entailments, all of them together.

mod entailments;

use entailments::Entailments;

use crate::budget::{Budget, Halt, Meter, Stop};
use crate::explain::mina_of;
use crate::ontology::{AxiomId, Op, Query, Question};
use crate::pinpoint::Extractor;
use crate::pinpoint::dex::{Diagnoser, Order};
use crate::reason::{LeftOut, Prover, Reasoner, Stance, axiom_set, costs};

/// What [`Reasoner::repair`] must end and must spare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RepairOptions {
    /// Entailments that must go.
    pub unwanted: Vec<Query>,
    /// Whether inconsistency, and the unsatisfiability of every class and property, must go too.
    pub unsatisfiable: bool,
    /// Entailments that must survive.
    pub keep: Vec<Query>,
    /// Axioms that no repair may remove.
    pub trusted: Vec<AxiomId>,
    /// Positive weights of axioms. The others weigh 1.
    pub weights: Vec<(AxiomId, f64)>,
    /// Only the repairs of least size, or with `weights` of least weight.
    pub smallest: bool,
    /// At most so many repairs; by default 5.
    pub limit: Option<usize>,
    /// Whether to find what each repair loses, which takes a classification each; by default yes.
    pub losses: bool,
}

impl Default for RepairOptions {
    fn default() -> Self {
        let (unwanted, keep, trusted, weights) = Default::default();
        Self {
            unwanted,
            unsatisfiable: false,
            keep,
            trusted,
            weights,
            smallest: false,
            limit: Some(5),
            losses: true,
        }
    }
}

/// The result of [`Reasoner::repair`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Repairs {
    /// The unwanted entailments that do hold.
    pub unwanted: Vec<Query>,
    /// If nothing unwanted holds, this is the one empty repair.
    pub repairs: Vec<Repair>,
    /// The MinAs of unwanted entailments that were met on the way, without their trusted axioms.
    pub conflicts: Vec<Vec<AxiomId>>,
    /// Whether it is proven that `repairs` are the cheapest of all, in rising order.
    pub is_smallest_first: bool,
    /// Why there is no repair, if there is none.
    pub obstacle: Option<Obstacle>,
    /// Why there are or may be more repairs than were found.
    pub stopped: Option<Stop>,
    /// What could change these repairs.
    pub left_out: LeftOut,
    /// Whether it is proven that each [`Repair::lost`] is exact too, which takes every class's subsumers to be.
    pub are_losses_exact: bool,
}

impl Repairs {
    /// Whether it is proven that OWL 2's Direct Semantics gives the same answer.
    pub fn is_exact(&self) -> bool {
        self.left_out.is_exact()
    }
}

/// A minimal set of axioms to remove.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// In the ontology's order.
    pub axioms: Vec<AxiomId>,
    /// The other subsumptions between named classes that go with them, unless those were not computed.
    pub lost: Option<Vec<Query>>,
}

/// Why no repair exists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// An entailment that must survive does not hold in the first place.
    KeptDoesNotHold(Query),
    /// An unwanted entailment follows from these trusted axioms alone, or from none at all.
    Trusted(Query, Vec<AxiomId>),
    /// Every repair loses some entailment that must survive. The list has those that any one must lose.
    LosesKept(Vec<Query>),
}

impl Reasoner<'_> {
    /// Finds repairs by implicit hitting sets, on one formula for all the unwanted entailments.
    pub fn repair(&self, options: &RepairOptions, budget: &Budget) -> Repairs {
        let (mut result, meter) = (Repairs::default(), &mut budget.start());
        let outcome = self.unwanted(options, meter).and_then(|unwanted| {
            result.unwanted = unwanted;
            self.saturate(&options.keep, meter)?;
            result.obstacle = options
                .keep
                .iter()
                .copied()
                .find(|&it| !self.holds(it))
                .map(Obstacle::KeptDoesNotHold);
            if result.obstacle.is_some() {
                return Ok(());
            }
            self.diagnose(options, false, &mut result, meter)
        });
        result.left_out = self.left_out();
        result.are_losses_exact = result.is_exact();
        result.stopped = outcome.err().map(Halt::stop);
        for repair in result.repairs.iter_mut().filter(|_| options.losses) {
            let losses = if repair.axioms.is_empty() {
                Ok(Vec::new())
            } else {
                self.losses(&repair.axioms, meter)
            };
            let Ok(losses) = losses.inspect_err(|halt| result.stopped = Some(halt.stop())) else {
                break;
            };
            let lost = losses.into_iter().map(|(sub, sup)| Query(Question::Subsumption(sub, sup)));
            repair.lost = Some(lost.filter(|it| !options.unwanted.contains(it)).collect());
        }
        result
    }

    fn unwanted(&self, options: &RepairOptions, meter: &mut Meter) -> Result<Vec<Query>, Halt> {
        let mut unwanted = options.unwanted.clone();
        self.saturate(&unwanted, meter)?;
        if options.unsatisfiable {
            // Classes that are empty for a reason of their own count even in an inconsistent ontology.
            unwanted
                .extend(self.unsatisfiable_classes(meter)?.into_iter().map(Query::unsatisfiable));
            unwanted.extend(self.empty_properties(meter)?);
            unwanted.push(Query::INCONSISTENCY);
        }
        unwanted.retain(|&query| self.holds(query));
        Ok(unwanted)
    }

    /// The properties that nothing can have.
    pub(crate) fn empty_properties(&self, meter: &mut Meter) -> Result<Vec<Query>, Halt> {
        let properties =
            self.ontology.entities(Op::ObjectProperty).filter(|&it| !self.ontology.is_built_in(it));
        let mut queries: Vec<Query> =
            properties.map(|property| Query(Question::EmptyProperty(property))).collect();
        self.saturate(&queries, meter)?;
        queries.retain(|&query| self.holds_anyway(query));
        Ok(queries)
    }

    /// Adds repairs of `result.unwanted` to it. If it `is_brief`, it leaves out those that are far larger
    /// than the first, and does not find out whether there are more.
    pub(crate) fn diagnose(
        &self,
        options: &RepairOptions,
        is_brief: bool,
        result: &mut Repairs,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let (queries, stance) = ([&result.unwanted[..], &options.keep].concat(), Stance::default());
        let mut system = Entailments {
            prover: Prover::new(self.tracer(&queries, &stance)),
            unwanted: result.unwanted.len(),
            kept: (result.unwanted.len()..queries.len()).collect(),
            trusted: axiom_set(&options.trusted),
            last_failure: 0,
            chains: <_>::default(),
        };
        let costs = costs(self.ontology.axioms(), &options.weights);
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
                ceiling =
                    ceiling.min((2 * set.len() as u64 + 2) * costs.iter().max().unwrap_or(&1));
            }
            let mut axioms: Vec<AxiomId> =
                set.iter().map(|selector| AxiomId::at(selector.index())).collect();
            axioms.sort_unstable();
            result.repairs.push(Repair { axioms, lost: None });
            result.is_smallest_first = diagnoser.order != Order::Any;
        };
        result.conflicts = system.chains.values().cloned().collect();
        outcome?;
        if result.repairs.is_empty() {
            result.obstacle = Some(obstacle(system, &queries, &costs, meter)?);
        }
        Ok(())
    }
}

fn obstacle(
    mut system: Entailments,
    queries: &[Query],
    costs: &[u64],
    meter: &mut Meter,
) -> Result<Obstacle, Halt> {
    for (position, &query) in queries
        .iter()
        .enumerate()
        .take(system.unwanted)
        .cycle()
        .skip(system.last_failure)
        .take(system.unwanted)
    {
        let is_trusted = |axiom: AxiomId| system.trusted.contains(axiom.index());
        if let Some(mina) = mina_of(
            &mut system.prover,
            position,
            is_trusted,
            |_| false,
            Extractor::Insertion,
            meter,
        )? {
            return Ok(Obstacle::Trusted(query, mina));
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
