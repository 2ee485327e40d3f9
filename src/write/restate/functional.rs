//! Statements in functional syntax, which OBO and RF2 have too.

use super::{Restater, after_blanks, after_closing, up_to};
use crate::ontology::{Extent, Term, Terms};
use crate::write::functional::{Naming, with_names};

impl Restater<'_> {
    pub(super) fn functional(&mut self, extent: Extent) -> Option<()> {
        let annotations = annotations(self.written(extent))?;
        let restate =
            |axiom| statement(&self.remains.terms, axiom, annotations, &|it| self.name(it));
        self.replace(extent, &Vec::from_iter(self.kept(extent).map(restate)));
        Some(())
    }
}

pub(super) fn statement(terms: &Terms, axiom: Term, annotations: &str, name: Naming) -> String {
    let bare = with_names(terms, axiom, name);
    if annotations.is_empty() { bare } else { bare.replacen('(', &format!("({annotations} "), 1) }
}

/// Those of a statement, as they are written.
pub(super) fn annotations(statement: &str) -> Option<&str> {
    let inside = after_blanks(statement.split_once('(')?.1);
    let mut rest = inside;
    while let Some(after) = after_blanks(rest).strip_prefix("Annotation")
        && let Some(operands) = after_blanks(after).strip_prefix('(')
    {
        rest = after_operands(operands)?;
    }
    Some(up_to(inside, rest))
}

/// The text after the parenthesis that closes the one before it.
fn after_operands(mut text: &str) -> Option<&str> {
    let mut depth = 1;
    while depth > 0 {
        let (mark, rest) = text[text.find(['(', ')', '"', '<', '#'])?..].split_at(1);
        depth += i32::from(mark == "(") - i32::from(mark == ")");
        text = match mark {
            "\"" => after_closing(rest, "\"")?,
            "<" => rest.split_once('>')?.1,
            "#" => rest.split_once('\n')?.1,
            _ => rest,
        };
    }
    Some(text)
}
