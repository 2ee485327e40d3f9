//! Minimal sets of axioms whose removal ends unwanted entailments, all of them together.

mod diagnosis;
mod entailments;
mod exchange;
mod harm;
mod usage;

pub(crate) use diagnosis::{Thoroughness, Uncover, diagnose};
pub(crate) use harm::Harms;

use crate::budget::{Halt, Meter, Stop};
use crate::collections::HashSet;
use crate::explain::mina_of;
use crate::laconic::{self, Weakening};
use crate::ontology::{AxiomId, Query, query};
use crate::pinpoint::Extractor;
use crate::reason::forbidden::forbidden;
use crate::reason::losses::losses;
use crate::reason::{AllowedEquivalences, AxiomSet, Extent, Inquiry, LeftOut, Theory};

/// What [`Reasoner::repair`](crate::Reasoner::repair) must end and must spare.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RepairOptions {
    /// Entailments that must go.
    pub unwanted: Vec<Query>,
    /// Whether inconsistency, and the unsatisfiability of every class and property, must go too.
    pub unsatisfiable: bool,
    /// Which equivalences between named classes may stay; by default all.
    pub equivalences: AllowedEquivalences,
    /// The axioms that a baseline lacks, from [`Ontology::axioms_new_since`](crate::Ontology::axioms_new_since).
    /// Repairs of these alone come first, and unless `smallest` is set even before smaller ones.
    pub new_axioms: Vec<AxiomId>,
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
    /// Whether to find, for each repair, the parts of its axioms that can stay.
    pub weaken: bool,
}

impl Default for RepairOptions {
    fn default() -> Self {
        let (unwanted, keep, trusted, weights) = Default::default();
        Self {
            unwanted,
            unsatisfiable: false,
            equivalences: AllowedEquivalences::All,
            new_axioms: Vec::new(),
            keep,
            trusted,
            weights,
            smallest: false,
            limit: Some(5),
            losses: true,
            weaken: false,
        }
    }
}

/// The result of [`Reasoner::repair`](crate::Reasoner::repair).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Repairs {
    /// The unwanted entailments that do hold.
    pub unwanted: Vec<Query>,
    /// Of equally cheap ones, first those of new axioms, then those in the project's own files, then those
    /// that lose least. If nothing unwanted holds, this is the one empty repair.
    pub repairs: Vec<Repair>,
    /// The MinAs of unwanted entailments that were met on the way, without their trusted axioms.
    pub conflicts: Vec<Vec<AxiomId>>,
    /// Whether it is proven that `repairs` are the cheapest of all, in rising order.
    pub is_smallest_first: bool,
    /// A trusted axiom that would be blamed if it were not, as [`Cause::trusted_culprit`](crate::Cause::trusted_culprit).
    pub trusted_culprit: Option<AxiomId>,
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
    /// What can stay of the axioms, if that was asked for and there was time. `lost` then allows for it.
    pub weakening: Option<Weakening>,
    /// Those of the axioms that are guards.
    pub guards: Vec<Guard>,
}

/// A disjointness, a domain or a range: it is there to catch mistakes, so it is a loss even where no
/// subsumption goes with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guard {
    /// The axiom.
    pub axiom: AxiomId,
    /// The number of classes that it constrains, as far as the axioms tell without reasoning.
    pub classes: usize,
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

pub(crate) fn repair(theory: &Theory, options: &RepairOptions, meter: &mut Meter) -> Repairs {
    let mut result = Repairs::default();
    result.stopped = find(theory, options, &mut result, meter).err().map(Halt::stop);
    if options.weaken
        && let Err(halt) = add_weakenings(theory, options, &mut result, meter)
    {
        result.stopped = Some(halt.stop());
    }
    if options.losses
        && let Err(halt) = add_losses(theory, options, &mut result, meter)
    {
        result.stopped = Some(halt.stop());
    }
    result
}

fn find(
    theory: &Theory,
    options: &RepairOptions,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let (mut left_out, mut unwanted, mut lacking) = (LeftOut::nothing(), Vec::new(), Vec::new());
    let asked = [&options.unwanted[..], &options.keep].concat();
    for (position, holds) in theory.entails_each(&asked, meter)?.into_iter().enumerate() {
        let extent = if holds { Extent::EverySubset } else { Extent::Whole };
        left_out.join(&theory.left_out(Inquiry::Query(asked[position]), extent, meter)?);
        match (position < options.unwanted.len(), holds) {
            (true, true) => unwanted.push(asked[position]),
            (false, false) => lacking.push(asked[position]),
            _ => {}
        }
    }
    if options.unsatisfiable {
        let empty = all_that_is_empty(theory, meter)?;
        let extent = if empty.is_empty() { Extent::Whole } else { Extent::EverySubset };
        left_out.join(&theory.left_out(Inquiry::Satisfiability, extent, meter)?);
        unwanted.extend(empty);
    }
    let tests_equivalences = options.equivalences != AllowedEquivalences::All;
    if tests_equivalences {
        unwanted.extend(forbidden_equivalences(theory, options, meter)?);
        let extent = if unwanted.is_empty() { Extent::Whole } else { Extent::EverySubset };
        left_out.join(&theory.left_out(Inquiry::Hierarchy, extent, meter)?);
    }
    (result.unwanted, result.left_out) = (unwanted, left_out);
    result.obstacle = lacking.first().copied().map(Obstacle::KeptDoesNotHold);
    if result.obstacle.is_some() {
        return Ok(());
    }
    result.trusted_culprit = trusted_culprit(theory, options, &result.unwanted, meter)?;
    let uncover = |removed: &[AxiomId], meter: &mut Meter| {
        forbidden_equivalences(&theory.without(removed), options, meter)
    };
    let uncover =
        (tests_equivalences && !result.unwanted.is_empty()).then_some::<Uncover>(&uncover);
    diagnose(theory, options, Thoroughness::Full, uncover, result, meter)
}

/// In an inconsistent ontology all classes are equivalent, which is the inconsistency's fault.
fn forbidden_equivalences(
    theory: &Theory,
    options: &RepairOptions,
    meter: &mut Meter,
) -> Result<Vec<Query>, Halt> {
    if options.equivalences == AllowedEquivalences::All {
        return Ok(Vec::new());
    }
    if !theory.is_consistent(meter)? {
        return Ok(vec![Query::INCONSISTENCY]);
    }
    let sets = forbidden(theory, options.equivalences, &[], meter)?;
    Ok(sets.into_iter().flat_map(|it| it.pairs).collect())
}

/// Goes by one MinA of each of the first unwanted entailments.
fn trusted_culprit(
    theory: &Theory,
    options: &RepairOptions,
    unwanted: &[Query],
    meter: &mut Meter,
) -> Result<Option<AxiomId>, Halt> {
    /// It is only a hint, which must not take longer than the repairs.
    const LOOKED_AT: usize = 10;
    if options.trusted.is_empty() || unwanted.is_empty() {
        return Ok(None);
    }
    let first = &unwanted[..unwanted.len().min(LOOKED_AT)];
    let (mut prover, trusted) = (theory.prover(first, meter)?, AxiomSet::of(&options.trusted));
    let mut harms = Harms::new(&theory.ontology, &options.new_axioms, unwanted);
    for query in 0..first.len() {
        let mina =
            mina_of(&mut *prover, query, &|_| true, &|_| false, Extractor::Insertion, meter)?;
        if let Some(culprit) = mina.and_then(|mina| harms.trusted_culprit(&mina, &trusted)) {
            return Ok(Some(culprit));
        }
    }
    Ok(None)
}

/// Classes and properties that are empty for a reason of their own count even in an inconsistent ontology.
fn all_that_is_empty(theory: &Theory, meter: &mut Meter) -> Result<Vec<Query>, Halt> {
    let mut classes = Vec::new();
    theory.calculus.unsatisfiable_classes(&theory.ontology, &mut classes, meter)?;
    let mut empty: Vec<Query> = classes.into_iter().map(Query::unsatisfiable).collect();
    empty.extend(theory.empty_properties(meter)?);
    empty.extend((!theory.is_consistent(meter)?).then_some(Query::INCONSISTENCY));
    Ok(empty)
}

fn add_weakenings(
    theory: &Theory,
    options: &RepairOptions,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let failures = |trial: &Theory, meter: &mut Meter| {
        let ask = |&it: &Query| query::ask_too(&trial.ontology, &theory.ontology, it);
        let asked: Vec<Query> = options.unwanted.iter().map(ask).collect();
        let verdicts = asked.iter().zip(trial.entails_each(&asked, meter)?);
        let mut failures: Vec<Query> = verdicts.filter(|it| it.1).map(|it| *it.0).collect();
        if options.unsatisfiable {
            failures.extend(all_that_is_empty(trial, meter)?);
        }
        failures.extend(forbidden_equivalences(trial, options, meter)?);
        Ok(failures)
    };
    for repair in &mut result.repairs {
        let weakening =
            laconic::weaken(theory, &repair.axioms, &result.conflicts, &failures, meter);
        repair.weakening = Some(weakening?);
    }
    Ok(())
}

fn add_losses(
    theory: &Theory,
    options: &RepairOptions,
    result: &mut Repairs,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let unwanted: HashSet<&Query> = options.unwanted.iter().collect();
    for repair in &mut result.repairs {
        let mut lost = Vec::new();
        if !repair.axioms.is_empty() {
            lost = losses(theory, &repair.axioms, meter)?;
        }
        lost.retain(|it| !unwanted.contains(it));
        if let Some(weakening) = repair.weakening.as_ref().filter(|it| !it.kept.is_empty()) {
            let after = weakening.applied_to(&theory.ontology);
            let mut survives = theory.of(&after).entails_each(&lost, meter)?.into_iter();
            lost.retain(|_| survives.next() == Some(false));
        }
        repair.lost = Some(lost);
    }
    result.are_losses_exact = result.repairs.iter().all(|it| it.axioms.is_empty())
        || theory.left_out(Inquiry::Hierarchy, Extent::EverySubset, meter)?.is_exact();
    Ok(())
}
