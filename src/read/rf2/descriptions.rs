//! The labels in the description files of a release.

use super::CONCEPTS;
use super::release::Component;
use super::table::{Latest, Table};
use crate::ontology::{Builder, LabelRank};
use crate::read::error::ReadError;

const FULLY_SPECIFIED_NAME: &str = "900000000000003001";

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
        let mut iri = CONCEPTS.to_owned();
        for (start, rank) in self.latest.into_values().flatten() {
            let line = self.text[start..].split('\n').next().unwrap_or("");
            let (concept, term) = line.split_once('\t').unwrap_or_default();
            iri.truncate(CONCEPTS.len());
            iri.push_str(concept);
            builder.add_label(&iri, term, rank);
        }
        self.warnings.into_iter().for_each(|warning| builder.warn(warning));
    }
}
