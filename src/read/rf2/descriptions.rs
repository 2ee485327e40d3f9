//! The labels in the description files of a release.

use super::CONCEPTS;
use super::release::Component;
use super::table::{Latest, Table};
use crate::ontology::{Batch, Builder, LabelRank};
use crate::read::error::ReadError;

const FULLY_SPECIFIED_NAME: &str = "900000000000003001";
/// So many stay in the cache between their look-ups and their use.
const LABELS_AT_ONCE: usize = 1024;

#[derive(Default)]
pub(super) struct Descriptions {
    /// The concept and the term of each active row, with a tab between and a line break after.
    text: String,
    /// Where a description starts in the text, or `None` if it is inactive.
    latest: Latest<Option<(usize, LabelRank)>>,
    warnings: Vec<String>,
}

impl Descriptions {
    /// Labels change no answer, so a file of them that cannot be read stops nothing.
    pub fn read<'a>(files: impl Iterator<Item = &'a Component>) -> Self {
        let mut descriptions = Self::default();
        for file in files {
            if let Err(error) = descriptions.add(file) {
                let error = error.to_string();
                let cause = error.lines().next().unwrap_or("");
                descriptions.warnings.push(format!("{cause}; went on without its labels"));
            }
        }
        descriptions
    }

    fn add(&mut self, file: &Component) -> Result<(), ReadError> {
        let mut stream = file.stream()?;
        let Self { text, latest, .. } = self;
        Table::new(["conceptId", "languageCode", "typeId", "term"]).scan(&mut stream, |row| {
            let [concept, language, kind, term] = row.cells;
            let keep = || {
                let (start, rank) = (text.len(), LabelRank::of_language(Some(language)));
                text.extend([concept, "\t", term, "\n"]);
                (start, if kind == FULLY_SPECIFIED_NAME { rank } else { rank.second_choice() })
            };
            latest.offer(&row, || row.is_active.then(keep));
        })?;
        self.warnings.extend(stream.encoding_warning());
        Ok(())
    }

    pub fn label(self, builder: &mut Builder) {
        let in_force: Vec<_> = self.latest.into_values().flatten().collect();
        for some in in_force.chunks(LABELS_AT_ONCE) {
            let (mut concepts, mut terms) = (Batch::default(), Vec::with_capacity(some.len()));
            for &(start, rank) in some {
                let rest = &self.text[start..];
                let mut ends = memchr::memchr2_iter(b'\t', b'\n', rest.as_bytes());
                let tab = ends.next().unwrap_or(0);
                let end = ends.find(|&at| rest.as_bytes()[at] == b'\n').unwrap_or(rest.len());
                concepts.name([CONCEPTS, &rest[..tab]]);
                terms.push((&rest[tab + 1..end], rank));
            }
            let mut concepts = concepts.hashed();
            let iris: Vec<_> = terms.iter().map(|_| concepts.symbol(&mut builder.terms)).collect();
            for (iri, (term, rank)) in iris.into_iter().zip(terms) {
                builder.label_symbol(iri, term, rank);
            }
        }
        self.warnings.into_iter().for_each(|warning| builder.warn(warning));
    }
}
