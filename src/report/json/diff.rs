//! A diff as JSON. One list has the axioms of both versions.

use std::io;

use serde_json::{Value, json};

use super::Object;
use super::parts::{coverage, exactness, spelled_axiom};
use crate::budget::Stop;
use crate::collections::IndexSet;
use crate::diff::{Change, ChangeGroup, ChangeKind, Direction};
use crate::ontology::AxiomId;
use crate::report::allowance::Allowance;
use crate::report::comparison::Comparison;

#[derive(Default)]
struct Axioms(IndexSet<(Direction, AxiomId)>);

impl Axioms {
    fn numbers(&mut self, version: Direction, axioms: &[AxiomId]) -> Value {
        axioms.iter().map(|&axiom| self.0.insert_full((version, axiom)).0).collect()
    }

    fn change(&mut self, direction: Direction, change: &Change) -> Value {
        let kind = match change.kind {
            ChangeKind::Inconsistency => "inconsistency",
            ChangeKind::Unsatisfiability => "unsatisfiability",
            ChangeKind::Equivalence => "equivalence",
            ChangeKind::Subsumption => "subsumption",
        };
        json!({
            "sub": change.sub,
            "super": change.sup,
            "mina": change.mina.as_ref().map(|mina| self.numbers(direction, mina)),
            "kind": kind,
            "stated": change.is_stated,
            "surprising": change.is_surprising,
            "summed_up": change.is_summed_up,
        })
    }

    fn group(&mut self, group: &ChangeGroup) -> Value {
        json!({
            "direction": name(group.direction),
            "edits": self.numbers(group.direction, &group.edits),
            "changes": group.changes,
            "classes": group.classes,
            "classes_below": group.classes_below,
        })
    }
}

fn name(direction: Direction) -> &'static str {
    if direction == Direction::Gained { "gained" } else { "lost" }
}

pub(in crate::report) fn fields(
    comparison: &Comparison,
    allowance: &Allowance,
    object: &mut Object,
) -> io::Result<()> {
    let (diff, mut axioms) = (comparison.diff, Axioms::default());
    for direction in [Direction::Gained, Direction::Lost] {
        let changes = allowance.within(diff.changes(direction));
        object.list(name(direction), changes.map(|it| axioms.change(direction, it)))?;
    }
    object.list("groups", allowance.within(&diff.groups).map(|it| axioms.group(it)))?;
    object.field("added", axioms.numbers(Direction::Gained, &diff.added))?;
    object.field("removed", axioms.numbers(Direction::Lost, &diff.removed))?;
    object.field("new_classes", &diff.new_classes[..])?;
    object.field("removed_classes", &diff.removed_classes[..])?;
    object.field("obsoleted_classes", &diff.obsoleted_classes[..])?;
    let entry = |&(version, axiom): &(Direction, AxiomId)| {
        let mut entry = spelled_axiom(comparison.reporter(version), axiom);
        entry["baseline"] = (version == Direction::Lost).into();
        entry["changed"] = diff.is_edit(version, axiom).into();
        entry
    };
    object.list("axioms", axioms.0.iter().map(entry))?;

    let (reporter, stopped) =
        (comparison.reporter(Direction::Gained), allowance.cut().or(diff.stopped));
    object.field("shared_imports", &reporter.shared_imports[..])?;
    object.fields(&json!({"complete": stopped.is_none(), "stopped": stopped.map(Stop::name)}))?;
    let mut left_out = diff.left_out.clone();
    left_out.in_baseline += diff.left_out_of_baseline.count();
    let mut exactness = exactness(reporter, &left_out);
    exactness["exact"] = diff.is_exact().into();
    object.fields(&exactness)?;
    object.fields(&coverage(reporter))
}
