//! Statements in Manchester syntax.

use super::{Restater, after_blanks, after_closing, up_to};
use crate::ontology::{Extent, Op, Role, Term, Terms};
use crate::write::manchester::with_names;

/// Where a document states an axiom.
#[derive(PartialEq)]
struct Section {
    /// The heading of its frame and the subject, unless the axiom is a frame by itself.
    frame: Option<(&'static str, Term)>,
    heading: &'static str,
}

impl Restater<'_> {
    /// What fits the old item's section takes its place. Anything else gets a frame at the end.
    pub(super) fn manchester(&mut self, extent: Extent, heading: &str) -> Option<()> {
        let (terms, mut written) = (&self.remains.terms, self.written(extent));
        if extent.role == Role::Statement {
            written = after_blanks(written.split_once(':')?.1);
        }
        let annotations = up_to(written, after_annotations(written)?);
        let old = section(terms, extent.axiom).map(|it| it.0);
        let old = old
            .filter(|it| extent.role == Role::Item && it.frame.is_some() && it.heading == heading);
        let spell = |term| with_names(&self.before.content, terms, term, &|iri| self.name(iri));
        let (mut items, mut frames) = (Vec::new(), String::new());
        for axiom in self.kept(extent) {
            let (section, operands) = section(terms, axiom)?;
            let operands = Vec::from_iter(operands.into_iter().map(spell)).join(", ");
            let item =
                [annotations, if annotations.is_empty() { "" } else { " " }, &operands].concat();
            match section.frame {
                _ if Some(&section) == old.as_ref() => items.push(item),
                Some((kind, subject)) => {
                    frames +=
                        &format!("\n{kind} {}\n    {} {item}\n", spell(subject), section.heading);
                }
                None => frames += &format!("\n{} {item}\n", section.heading),
            }
        }
        if !items.is_empty() {
            self.replace(extent, &[items.join(", ")]);
        }
        if !frames.is_empty() {
            self.append(&frames);
        }
        Some(())
    }
}

/// With the operands that follow its heading.
fn section(terms: &Terms, axiom: Term) -> Option<(Section, Vec<Term>)> {
    use Op::*;
    let mut operands = terms.in_reading_order(axiom);
    let (kind, heading) = match terms.op(axiom) {
        SubClassOf => (Some("Class:"), "SubClassOf:"),
        SubObjectPropertyOf => (Some("ObjectProperty:"), "SubPropertyOf:"),
        ObjectPropertyDomain => (Some("ObjectProperty:"), "Domain:"),
        ObjectPropertyRange => (Some("ObjectProperty:"), "Range:"),
        SubDataPropertyOf => (Some("DataProperty:"), "SubPropertyOf:"),
        DataPropertyDomain => (Some("DataProperty:"), "Domain:"),
        DataPropertyRange => (Some("DataProperty:"), "Range:"),
        ClassAssertion => {
            operands.reverse();
            (Some("Individual:"), "Types:")
        }
        HasKey => {
            operands =
                [&operands[..1], terms.operands(operands[1]), terms.operands(operands[2])].concat();
            (Some("Class:"), "HasKey:")
        }
        EquivalentClasses => (None, "EquivalentClasses:"),
        DisjointClasses => (None, "DisjointClasses:"),
        EquivalentObjectProperties | EquivalentDataProperties => (None, "EquivalentProperties:"),
        DisjointObjectProperties | DisjointDataProperties => (None, "DisjointProperties:"),
        SameIndividual => (None, "SameIndividual:"),
        DifferentIndividuals => (None, "DifferentIndividuals:"),
        _ => return None,
    };
    Some((Section { frame: kind.map(|kind| (kind, operands.remove(0))), heading }, operands))
}

/// The text after a section of annotations, if it starts with one.
fn after_annotations(text: &str) -> Option<&str> {
    let Some(mut rest) = after_blanks(text).strip_prefix("Annotations:") else { return Some(text) };
    loop {
        let property = after_annotations(rest)?;
        rest = after_word(after_word(property)?)?;
        if rest.starts_with('@') {
            rest = after_word(rest)?;
        } else if let Some(datatype) = after_blanks(rest).strip_prefix("^^") {
            rest = after_word(datatype)?;
        }
        match after_blanks(rest).strip_prefix(',') {
            Some(next) => rest = next,
            None => return Some(rest),
        }
    }
}

fn after_word(text: &str) -> Option<&str> {
    let text = after_blanks(text);
    match text.split_at_checked(1) {
        Some((quote @ ("\"" | "'"), rest)) => after_closing(rest, quote),
        Some(("<", rest)) => after_closing(rest, ">"),
        _ => Some(text.trim_start_matches(|c: char| !c.is_whitespace() && !",\"({".contains(c))),
    }
}
