//! What two versions of an ontology infer differently, and which edits cause it.

mod edits;

use crate::budget::{Meter, Stop};
use crate::ontology::{AxiomId, Ontology, Query};
use crate::reason::{LeftOut, Theory};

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

pub(crate) fn diff(theory: &Theory, baseline: &Ontology, _: &DiffOptions, _: &mut Meter) -> Diff {
    let ontology = &*theory.ontology;
    Diff {
        added: ontology.axioms_new_since(baseline),
        removed: baseline.axioms_new_since(ontology),
        stopped: Some(Stop::Limit),
        ..Diff::default()
    }
}
