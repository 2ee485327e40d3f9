//! What two versions of an ontology infer differently, and which edits cause it.

mod changes;
mod edits;
mod groups;
mod proofs;

use changes::Found;
use edits::Turnover;

use crate::budget::{Halt, Meter, Stop};
use crate::collections::HashMap;
use crate::ontology::{AxiomId, Ontology, Query, Question, Term};
use crate::reason::{Extent, Inquiry, LeftOut, Theory, told};

/// In each direction, the first examples of so many groups get their smallest MinAs. A person reads no more.
const LEADING_GROUPS: usize = 10;

/// What [`Reasoner::diff`](crate::Reasoner::diff) finds besides the changes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DiffOptions {
    /// Whether each change gets a MinA, by which it is then grouped; by default yes.
    pub minas: bool,
}

impl Default for DiffOptions {
    fn default() -> Self {
        Self { minas: true }
    }
}

/// Which version has an entailment. Its [`Query`] and its [`AxiomId`]s belong to that version.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// The reasoner's ontology has it.
    Gained,
    /// The baseline has it.
    Lost,
}

/// What a changed subsumption amounts to, in the version that has it. The gravest is first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum ChangeKind {
    /// `owl:Thing` is under `owl:Nothing`. There is then no other change.
    Inconsistency,
    /// The class is under `owl:Nothing`. It then has no other change.
    Unsatisfiability,
    /// The two classes are equivalent. Each direction that the other version lacks is a change.
    Equivalence,
    /// The class is strictly under the other, with no class in between.
    Subsumption,
}

/// A direct subsumption of one version that the other does not entail at all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// What it amounts to.
    pub kind: ChangeKind,
    /// The subsumption, as a query of the version that has it.
    pub query: Query,
    /// The IRI of the subclass.
    pub sub: String,
    /// The IRI of the superclass.
    pub sup: String,
    /// A small MinA in the version that has it, unless none was asked for or there was no time.
    pub mina: Option<Vec<AxiomId>>,
    /// Whether an edited axiom says it outright. If not, it is only inferred.
    pub is_stated: bool,
    /// Whether the edits that cause it never name the subclass.
    pub is_surprising: bool,
    /// Whether it only places a new, removed or obsoleted class. It is then in no group.
    pub is_summed_up: bool,
}

/// The changes that the same edits cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChangeGroup {
    /// Whether they are gained by added axioms, or lost with removed ones.
    pub direction: Direction,
    /// The edited axioms in the MinA of each, in order. Changes without a MinA have none.
    pub edits: Vec<AxiomId>,
    /// Their positions in [`Diff::changes`], with the best examples first.
    pub changes: Vec<usize>,
    /// The number of their subclasses.
    pub classes: usize,
    /// The number of further classes, under those, that gain or lose the same superclass with them.
    pub classes_below: usize,
    /// The number of them that are surprising.
    pub surprising: usize,
}

/// The result of [`Reasoner::diff`](crate::Reasoner::diff).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Diff {
    /// What only the reasoner's ontology entails, by the IRIs.
    pub gained: Vec<Change>,
    /// What only the baseline entails, by the IRIs.
    pub lost: Vec<Change>,
    /// The changes by cause: the gravest kinds first, then the surprising, the inferred and the stated.
    pub groups: Vec<ChangeGroup>,
    /// The axioms that the baseline lacks, in order.
    pub added: Vec<AxiomId>,
    /// The baseline's axioms that are gone, by their numbers there and in order.
    pub removed: Vec<AxiomId>,
    /// The IRIs of the classes that the baseline lacks, sorted.
    pub new_classes: Vec<String>,
    /// The IRIs of the classes that only the baseline has, sorted.
    pub removed_classes: Vec<String>,
    /// The IRIs of the baseline's classes that have since been deprecated or merged, sorted.
    pub obsoleted_classes: Vec<String>,
    /// What in the reasoner's ontology could change this answer.
    pub left_out: LeftOut,
    /// What in the baseline could, by its numbers there.
    pub left_out_of_baseline: LeftOut,
    /// Whether `gained` and `lost` are whole. If the work stopped after that, only MinAs are lacking.
    pub has_all_changes: bool,
    /// Why the work was cut short.
    pub stopped: Option<Stop>,
}

impl Diff {
    /// Whether it is proven that OWL 2's Direct Semantics gives the same answer.
    pub fn is_exact(&self) -> bool {
        self.left_out.is_exact() && self.left_out_of_baseline.is_exact()
    }

    /// `gained` or `lost`.
    pub fn changes(&self, direction: Direction) -> &[Change] {
        match direction {
            Direction::Gained => &self.gained,
            Direction::Lost => &self.lost,
        }
    }

    /// Whether an axiom in the MinA of a gained change was added, or one of a lost change removed.
    pub fn is_edit(&self, direction: Direction, axiom: AxiomId) -> bool {
        let edits = if direction == Direction::Gained { &self.added } else { &self.removed };
        edits.binary_search(&axiom).is_ok()
    }
}

pub(crate) fn diff(
    theory: &Theory,
    baseline: &Ontology,
    options: &DiffOptions,
    meter: &mut Meter,
) -> Diff {
    let ontology = &*theory.ontology;
    let turnover = Turnover::between(baseline, ontology);
    let mut diff = Diff {
        added: ontology.axioms_new_since(baseline),
        removed: baseline.axioms_new_since(ontology),
        ..Diff::default()
    };
    if diff.added.is_empty() && diff.removed.is_empty() {
        // The same axioms have the same consequences, whatever the calculus makes of them.
        (diff.left_out, diff.left_out_of_baseline) = (unread(ontology), unread(baseline));
        diff.has_all_changes = true;
    } else {
        let outcome = compare(theory, &theory.of(baseline), options, &turnover, &mut diff, meter);
        diff.stopped = outcome.err().map(Halt::stop);
    }
    let Turnover { new, removed, obsoleted } = turnover;
    Diff { new_classes: new, removed_classes: removed, obsoleted_classes: obsoleted, ..diff }
}

fn unread(version: &Ontology) -> LeftOut {
    LeftOut { skipped: (0..version.skipped().len()).collect(), ..LeftOut::nothing() }
}

/// One version, with what only it entails. After a halt it holds what was found.
struct Side<'a> {
    direction: Direction,
    theory: &'a Theory<'a>,
    edits: &'a [AxiomId],
    found: Vec<Found>,
    /// In step with `found`.
    changes: Vec<Change>,
}

fn compare(
    current: &Theory,
    baseline: &Theory,
    options: &DiffOptions,
    turnover: &Turnover,
    diff: &mut Diff,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let side = |direction, theory, edits| Side {
        direction,
        theory,
        edits,
        found: vec![],
        changes: vec![],
    };
    let mut gained = side(Direction::Gained, current, &diff.added);
    let mut lost = side(Direction::Lost, baseline, &diff.removed);
    let mut work = || {
        gained.find(baseline, options, turnover, meter)?;
        lost.find(current, options, turnover, meter)?;
        diff.has_all_changes = true;
        let mut all = gained.changes.iter().chain(&lost.changes);
        let is_inconsistent = all.any(|it| it.kind == ChangeKind::Inconsistency);
        let inquiry =
            if is_inconsistent { Inquiry::Query(Query::INCONSISTENCY) } else { Inquiry::Hierarchy };
        diff.left_out = gained.left_out(inquiry, options, meter)?;
        diff.left_out_of_baseline = lost.left_out(inquiry, options, meter)?;
        if options.minas {
            gained.explain(meter)?;
            lost.explain(meter)?;
        }
        Ok(())
    };
    let outcome = work();
    diff.groups = [gained.groups(), lost.groups()].concat();
    (diff.gained, diff.lost) = (gained.changes, lost.changes);
    groups::sort(diff);
    outcome
}

impl Side<'_> {
    fn find(
        &mut self,
        other: &Theory,
        options: &DiffOptions,
        turnover: &Turnover,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let ontology = &*self.theory.ontology;
        let iri = |class: Term| ontology.terms.text(class);
        self.found = changes::find(self.theory, other, self.edits, meter)?;
        self.found.sort_unstable_by_key(|it| (iri(it.sub), iri(it.sup)));
        let statements =
            |&edit: &AxiomId| told(ontology, edit).into_iter().map(move |it| (it, edit));
        let stated: HashMap<(Term, Term), AxiomId> =
            self.edits.iter().flat_map(statements).collect();
        let change = |&Found { kind, sub, sup, .. }: &Found| {
            let statement = stated.get(&(sub, sup));
            Change {
                kind,
                query: match kind {
                    ChangeKind::Inconsistency => Query::INCONSISTENCY,
                    _ => Query(Question::Subsumption(sub, sup)),
                },
                sub: iri(sub).to_owned(),
                sup: iri(sup).to_owned(),
                mina: statement.filter(|_| options.minas).map(|&it| vec![it]),
                is_stated: statement.is_some(),
                is_surprising: false,
                is_summed_up: kind == ChangeKind::Subsumption && turnover.has(iri(sub)),
            }
        };
        self.changes = self.found.iter().map(change).collect();
        Ok(())
    }

    fn left_out(
        &self,
        inquiry: Inquiry,
        options: &DiffOptions,
        meter: &mut Meter,
    ) -> Result<LeftOut, Halt> {
        // That a MinA of several axioms is minimal speaks of subsets.
        let has_minas = options.minas && self.changes.iter().any(|it| !it.is_stated);
        let extent = if has_minas { Extent::EverySubset } else { Extent::Whole };
        self.theory.left_out(inquiry, extent, meter)
    }

    fn explain(&mut self, meter: &mut Meter) -> Result<(), Halt> {
        proofs::prove(self.theory, &mut self.changes, meter)?;
        let mut groups = self.groups();
        groups.sort_by_key(|it| std::cmp::Reverse((it.surprising, it.classes)));
        let mut examples = groups.iter().take(LEADING_GROUPS).map(|it| it.changes[0]);
        examples.try_for_each(|it| proofs::polish(self.theory, &mut self.changes[it], meter))
    }

    fn groups(&mut self) -> Vec<ChangeGroup> {
        let ontology = &self.theory.ontology;
        groups::group(ontology, self.direction, self.edits, &self.found, &mut self.changes)
    }
}
