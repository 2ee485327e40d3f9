//! Minimal sets of axioms whose removal ends unwanted entailments, all of them together.

use crate::budget::{Budget, Halt, Meter, Stop};
use crate::explain::{self, Amount, ExplainOptions};
use crate::horn::{Observation, Var};
use crate::ontology::{AxiomId, Op, Query, Question};
use crate::pinpoint::dex::Diagnoser;
use crate::reason::{Encoded, Reasoner, Stance};

/// The work, besides some passes over the formula, that ranking may take before it would be noticed.
const RANKING_ALLOWANCE: u64 = 3_000_000;
const RANKING_PASSES: u64 = 10;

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
            let goals = [&result.unwanted[..], &options.keep].concat();
            self.saturate(&goals, meter)?;
            result.obstacle = options
                .keep
                .iter()
                .copied()
                .find(|&it| !self.holds(it))
                .map(Obstacle::KeptDoesNotHold);
            if result.obstacle.is_some() {
                return Ok(());
            }
            self.diagnose(
                &self.cone(&goals, &Stance::default(), meter)?,
                options,
                &mut result,
                meter,
            )
        });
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

    /// Adds repairs to `result`. The goals of `encoded` are `result.unwanted`, then `options.keep`.
    pub(crate) fn diagnose(
        &self,
        encoded: &Encoded,
        options: &RepairOptions,
        result: &mut Repairs,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let (unwanted, kept) = encoded.goals.split_at(result.unwanted.len());
        let observations = [Observation { facts: Vec::new(), goals: unwanted.to_vec() }];
        let (trusted, costs) =
            (encoded.selectors_of(&options.trusted), encoded.costs(&options.weights));
        let diagnoser =
            |kept| Diagnoser::new(&encoded.formula, &observations, kept, &trusted, &costs);
        let mut search = diagnoser(kept);
        let outcome = collect(&mut search, encoded, &costs, options, result, meter);
        result.conflicts =
            search.conflicts.iter().map(|conflict| encoded.axioms_of(conflict)).collect();
        outcome?;
        if !result.repairs.is_empty() {
            return Ok(());
        }
        result.obstacle = Some(match search.first_given(unwanted) {
            Some(position) => {
                let query = result.unwanted[position];
                let is_trusted = Stance::new(&options.trusted, &[]).trusted;
                let avoid = encoded
                    .axioms
                    .iter()
                    .copied()
                    .filter(|axiom| !is_trusted.contains(axiom.index()))
                    .collect();
                let within_trust =
                    ExplainOptions { amount: Amount::Limit(1), avoid, ..ExplainOptions::default() };
                Obstacle::Trusted(query, explain::first_mina(self, query, &within_trust, meter)?.0)
            }
            None => {
                let mut doomed = Vec::new();
                for (goal, &query) in kept.chunks(1).zip(&options.keep) {
                    if diagnoser(goal).next_minimal(meter)?.is_none() {
                        doomed.push(query);
                    }
                }
                Obstacle::LosesKept(doomed)
            }
        });
        Ok(())
    }
}

/// Takes the cheapest repairs first, for as long as that is required or goes unnoticed.
fn collect(
    search: &mut Diagnoser,
    encoded: &Encoded,
    costs: &[u64],
    options: &RepairOptions,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let cost = |set: &[Var]| set.iter().map(|selector| costs[selector.index()]).sum::<u64>();
    let add = |set: Vec<Var>, repairs: &mut Vec<Repair>| {
        if Some(repairs.len()) == options.limit {
            return Err(Halt::from(Stop::Limit));
        }
        repairs.push(Repair { axioms: encoded.axioms_of(&set), lost: None });
        Ok(())
    };
    let allowance = RANKING_ALLOWANCE + RANKING_PASSES * encoded.formula.size() as u64;
    result.is_smallest_first = true;
    let ranked = meter.attempt(if options.smallest { u64::MAX } else { allowance }, |meter| {
        let mut ceiling = u64::MAX;
        while let Some(set) = search.next_cheapest(ceiling, meter)? {
            if options.smallest {
                ceiling = cost(&set);
            }
            add(set, &mut result.repairs)?;
        }
        Ok(())
    })?;
    while ranked.is_none()
        && let Some(set) = search.next_minimal(meter)?
    {
        add(set, &mut result.repairs)?;
        result.is_smallest_first = false;
    }
    Ok(())
}
