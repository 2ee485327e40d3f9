//! A diff together with the two versions in whose words it is told.

use super::Reporter;
use crate::diff::{Change, ChangeGroup, Diff, Direction};
use crate::ontology::Ontology;

pub(super) struct Comparison<'a> {
    pub diff: &'a Diff,
    current: &'a Reporter<'a>,
    baseline: Reporter<'a>,
}

impl<'a> Comparison<'a> {
    pub fn new(current: &'a Reporter<'a>, diff: &'a Diff, baseline: &'a Ontology) -> Self {
        let baseline = Reporter::new(baseline).with_logic(current.logic);
        Self { diff, current, baseline: Reporter { is_of_baseline: true, ..baseline } }
    }

    /// That of the version which has the changes of this direction.
    pub fn reporter(&self, direction: Direction) -> &Reporter<'a> {
        match direction {
            Direction::Gained => self.current,
            Direction::Lost => &self.baseline,
        }
    }

    pub fn changes_of(&self, group: &ChangeGroup) -> impl ExactSizeIterator<Item = &Change> {
        let changes = self.diff.changes(group.direction);
        group.changes.iter().map(move |&at| &changes[at])
    }
}
