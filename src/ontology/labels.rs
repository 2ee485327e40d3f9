//! The labels of entities, and which one is shown.

use super::symbols::Symbol;

#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    text: String,
    entries: Vec<Entry>,
    /// For each symbol, the entry and the rank of its best label.
    best: Vec<Option<(u32, LabelRank)>>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    iri: Symbol,
    end: usize,
    rank: LabelRank,
}

/// Of an entity's labels the best-ranked is shown; any of them finds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LabelRank {
    Preferred,
    SecondChoice,
    /// The short id of a relation in OBO, such as `part_of`.
    Shorthand,
    Foreign,
    /// An exact synonym. These are kept apart from the labels, and never shown.
    Synonym,
}

impl LabelRank {
    /// English and untagged labels are preferred.
    pub fn of_language(tag: Option<&str>) -> Self {
        let primary = tag.and_then(|tag| tag.split('-').next()).unwrap_or("");
        if primary.is_empty() || primary.eq_ignore_ascii_case("en") {
            Self::Preferred
        } else {
            Self::Foreign
        }
    }

    /// For a label that is shown only in want of a preferred one.
    pub fn second_choice(self) -> Self {
        self.max(Self::SecondChoice)
    }
}

impl Labels {
    pub fn add(&mut self, iri: Symbol, label: &str, rank: LabelRank) {
        let new = self.entries.len();
        self.text.push_str(label);
        self.entries.push(Entry { iri, end: self.text.len(), rank });
        if rank == LabelRank::Synonym {
            return;
        }
        if self.best.len() <= iri.index() {
            self.best.resize(iri.index() + 1, None);
        }
        // Ties go by spelling, so that the choice is the same in every syntax.
        let yields = |(old, old_rank): (u32, LabelRank)| {
            rank.cmp(&old_rank).then_with(|| label.cmp(self.label(old as usize))).is_lt()
        };
        if self.best[iri.index()].is_none_or(yields) {
            self.best[iri.index()] = Some((new as u32, rank));
        }
    }

    pub fn best(&self, iri: Symbol) -> Option<(&str, LabelRank)> {
        let (entry, rank) = (*self.best.get(iri.index())?)?;
        Some((self.label(entry as usize), rank))
    }

    pub fn iter(&self) -> impl Iterator<Item = (Symbol, &str, LabelRank)> {
        (self.entries.iter().enumerate()).map(|(at, entry)| (entry.iri, self.label(at), entry.rank))
    }

    fn label(&self, entry: usize) -> &str {
        let start = entry.checked_sub(1).map_or(0, |previous| self.entries[previous].end);
        &self.text[start..self.entries[entry].end]
    }
}
