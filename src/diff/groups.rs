//! Groups changes by the edits that cause them, and puts first what a reviewer would not expect.

use std::cmp::Reverse;

use super::changes::Found;
use super::{Change, ChangeGroup, Diff, Direction};
use crate::collections::{HashSet, IndexMap};
use crate::ontology::locality::signature;
use crate::ontology::{AxiomId, Ontology, Term};

/// Also marks the surprising changes. `found` and `changes` are in step.
pub(super) fn group(
    ontology: &Ontology,
    direction: Direction,
    edits: &[AxiomId],
    found: &[Found],
    changes: &mut [Change],
) -> Vec<ChangeGroup> {
    let mut by_cause: IndexMap<Vec<AxiomId>, Vec<usize>> = IndexMap::default();
    for (position, change) in changes.iter().enumerate() {
        let mut cause = change.mina.clone().unwrap_or_default();
        cause.retain(|it| edits.binary_search(it).is_ok());
        cause.sort_unstable();
        by_cause.entry(cause).or_default().push(position);
    }
    let mut groups = Vec::new();
    for (cause, mut members) in by_cause {
        // Without a MinA, any edit may be the cause.
        let named: HashSet<Term> = (if cause.is_empty() { edits } else { &cause }.iter())
            .flat_map(|&it| signature(&ontology.terms, ontology.term(it)))
            .collect();
        members.iter().for_each(|&it| changes[it].is_surprising = !named.contains(&found[it].sub));
        members.retain(|&it| !changes[it].is_summed_up);
        members.sort_by_key(|&it| {
            let length = changes[it].mina.as_ref().map(Vec::len);
            (interest(&changes[it]), Reverse(found[it].heirs.len()), length)
        });
        let classes: HashSet<Term> = members.iter().map(|&it| found[it].sub).collect();
        let heirs = members.iter().flat_map(|&it| &found[it].heirs);
        let below: HashSet<&Term> = heirs.filter(|it| !classes.contains(it)).collect();
        groups.extend((!members.is_empty()).then(|| ChangeGroup {
            direction,
            edits: cause,
            classes: classes.len(),
            classes_below: below.len(),
            surprising: members.iter().filter(|&&it| changes[it].is_surprising).count(),
            changes: members,
        }));
    }
    groups
}

pub(super) fn sort(diff: &mut Diff) {
    let mut groups = std::mem::take(&mut diff.groups);
    groups.sort_by_key(|group| {
        let lead = &diff.changes(group.direction)[group.changes[0]];
        let size = (group.surprising, group.classes + group.classes_below);
        (interest(lead), Reverse(size), group.direction)
    });
    diff.groups = groups;
}

fn interest(change: &Change) -> impl Ord + use<> {
    (change.kind, !change.is_surprising, change.is_stated)
}
