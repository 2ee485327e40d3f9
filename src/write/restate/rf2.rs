//! Rows of an OWL reference set.

use super::Restater;
use super::functional::{annotations, statement};
use crate::collections::{mixed_hash, scramble};
use crate::ontology::Extent;
use crate::write::functional::abbreviated;

const CONCEPTS: (&str, &str) = ("", "http://snomed.info/id/");

impl Restater<'_> {
    /// The row that is in force keeps its id, and gets the first of the new axioms. Its other versions
    /// are cut, as they are when it goes.
    pub(super) fn rf2(&mut self, extent: Extent) -> Option<()> {
        let (text, content) = (&self.before.text, &self.before.content);
        let line = text[..extent.bytes().start].matches('\n').count() + 1;
        let places = content.places(content.find_axiom(extent.axiom)?);
        if places.iter().all(|place| place.line as usize != line) {
            return Some(());
        }
        let header = text.lines().find(|it| it.contains('\t') && !it.starts_with('#'))?;
        let column = |name| header.split('\t').position(|it| it.trim().eq_ignore_ascii_case(name));
        let (id, expression) = (column("id")?, column("owlExpression")?);
        let cells: Vec<&str> =
            self.written(extent).splitn(header.split('\t').count(), '\t').collect();
        let annotations = annotations(cells.get(expression)?)?;
        let name = |iri: &str| abbreviated(iri, [CONCEPTS].into_iter());
        let row = |(position, axiom)| {
            let mut row: Vec<String> = cells.iter().map(|&cell| cell.to_owned()).collect();
            row[expression] = statement(&self.remains.terms, axiom, annotations, &name);
            if position > 0 {
                row[id] = uuid(mixed_hash(&row));
            }
            row.join("\t")
        };
        self.replace(extent, &Vec::from_iter(self.kept(extent).enumerate().map(row)));
        Some(())
    }
}

/// In the form of version 4. It comes of the row, so that the same repair gives the same file.
fn uuid(seed: u64) -> String {
    let hex = format!("{seed:016x}{:016x}", scramble(seed));
    format!("{}-{}-4{}-8{}-{}", &hex[..8], &hex[8..12], &hex[13..16], &hex[17..20], &hex[20..])
}
