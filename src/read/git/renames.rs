//! Finds the name that a file had in a commit.

use std::path::{Path, PathBuf};

use super::commit::Commit;
use crate::read::document::Document;
use crate::read::part::Part;
use crate::read::tree::Content;

/// Git knows a rename once it is staged, and if half of the text is left. Otherwise it is the one
/// deleted file with the same bytes or the same ontology IRI, as after a change of syntax.
pub(super) fn former_place(commit: &Commit, place: &Path) -> Option<PathBuf> {
    let departures = commit.repository.departures(&commit.id);
    if let Some(renamed) = departures.iter().find(|it| it.to.as_deref() == Some(place)) {
        return Some(renamed.from.clone());
    }
    let is_alike = |old: &PathBuf| {
        old.extension() == place.extension() || old.file_stem() == place.file_stem()
    };
    let deleted = departures.into_iter().filter(|it| it.to.is_none()).map(|it| it.from);
    let (new, new_iri) = (Content::File(place.to_owned()), std::cell::OnceCell::new());
    let is_same = |old: &PathBuf| {
        let entry = commit.entry(old).ok().flatten();
        entry.and_then(|entry| entry.content(old, "").ok()).is_some_and(|old| {
            let iri = || new_iri.get_or_init(|| ontology_iri(&new));
            old.equals(&new) || iri().is_some() && *iri() == ontology_iri(&old)
        })
    };
    let mut same = deleted.filter(is_alike).filter(is_same);
    same.next().filter(|_| same.next().is_none())
}

fn ontology_iri(content: &Content) -> Option<String> {
    let part = Part::read(&mut content.stream("").ok()?, None, Document::new("", 0)).ok()?;
    part.document.iris.into_iter().next()
}
