//! Lines of an OBO file.
//!
//! A line of a definition becomes an `is_a` or a `relationship`, with its qualifiers and its comment.
//! What OBO has no tag for goes to the header's `owl-axioms`, as the OWL API puts it there.

use super::functional::{annotations, statement};
use super::{Reader, Restater, after_closing, up_to};
use crate::collections::IndexMap;
use crate::ontology::vocabulary::OBO;
use crate::ontology::{Extent, Term};
use crate::write::cuts::{Cuts, Edit, lines_after};
use crate::write::functional::in_brackets;

const OWL_AXIOMS: &str = "owl-axioms:";
const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";
const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
/// The qualifiers that are a part of the axiom, and no annotations.
const LOGICAL_QUALIFIERS: [&str; 7] = [
    "cardinality",
    "minCardinality",
    "maxCardinality",
    "all_only",
    "all_some",
    "gci_relation",
    "gci_filler",
];

impl Restater<'_> {
    pub(super) fn obo(&mut self, extents: &[Extent], read: Reader) -> Option<()> {
        let (text, terms) = (&self.before.text, &self.remains.terms);
        let line_start =
            |extent: &Extent| text[..extent.bytes().start].rfind('\n').map_or(0, |it| it + 1);
        let (embedded, lines): (Vec<Extent>, Vec<Extent>) = extents
            .iter()
            .partition(|it| text[line_start(it)..].trim_start().starts_with(OWL_AXIOMS));
        embedded.into_iter().try_for_each(|extent| self.embedded(extent))?;

        // Only the reader knows what a line means, with the relations' shorthands and the id spaces.
        let as_inclusions: Vec<Edit> =
            lines.iter().map(|&it| (it.bytes(), as_inclusion(self.written(it)))).collect();
        let trial = Cuts::new(text, &[], as_inclusions.clone()).apply(text, 0..text.len());
        let trial = read(&trial)?.content;
        let mut unstated: IndexMap<Term, Vec<String>> = IndexMap::default();
        for &extent in &lines {
            for axiom in self.kept(extent) {
                let known = unstated.entry(axiom).or_default();
                let mut qualifiers = qualifiers(self.written(extent));
                qualifiers.retain(|it| !known.contains(it));
                known.extend(qualifiers);
            }
        }
        for (&extent, edit) in lines.iter().zip(as_inclusions) {
            let line = text[..extent.bytes().start].matches('\n').count() + 1;
            let is_meant = |&axiom: &Term| {
                let twin = trial.terms.find_twin(terms, axiom).and_then(|it| trial.find_axiom(it));
                twin.is_some_and(|it| {
                    trial.places(it).iter().any(|place| place.line as usize == line)
                })
            };
            let Some(axiom) = self.kept(extent).find(is_meant) else { continue };
            unstated.shift_remove(&axiom);
            if self.before.content.find_axiom(axiom).is_none() || !qualifiers(&edit.1).is_empty() {
                self.edits.push(edit);
            }
        }
        let restate = |(axiom, annotations): (Term, Vec<String>)| {
            escaped(&(statement(terms, axiom, &annotations.join(" "), &in_brackets) + "\n"))
        };
        let statements: String = unstated.into_iter().map(restate).collect();
        if !statements.is_empty() {
            self.edits.push(into_header(text, &statements)?);
        }
        Some(())
    }

    /// A statement within `owl-axioms`.
    fn embedded(&mut self, extent: Extent) -> Option<()> {
        let written = unescaped(self.written(extent));
        let annotations = annotations(&written)?;
        let restate = |axiom| statement(&self.remains.terms, axiom, annotations, &in_brackets);
        let statements = Vec::from_iter(self.kept(extent).map(restate)).join("\n");
        self.replace(extent, &[escaped(&(statements + &written[written.trim_end().len()..]))]);
        Some(())
    }
}

/// The line that says that the stanza's subject is under what this one names.
fn as_inclusion(line: &str) -> String {
    let Some((tag, value)) = line.split_once(':') else { return line.to_owned() };
    let words = value.split(['!', '{']).next().unwrap_or(value).split_whitespace().count();
    match (tag.trim_end(), words) {
        ("intersection_of", 2) => format!("relationship:{value}"),
        ("intersection_of" | "equivalent_to", _) => format!("is_a:{value}"),
        _ => line.to_owned(),
    }
}

/// The qualifiers of a line that annotate its axiom, in functional syntax.
fn qualifiers(line: &str) -> Vec<String> {
    let mut rest = line.find(['!', '{']).and_then(|at| line[at..].strip_prefix('{')).unwrap_or("");
    let mut annotations = Vec::new();
    while let Some((name, after)) = rest.split_once('=').filter(|it| !it.0.contains('}')) {
        let (name, after) = (name.trim_matches([' ', '\t', ',']), after.trim_start());
        let value = match after.strip_prefix('"') {
            Some(inside) => {
                rest = after_closing(inside, "\"").unwrap_or("");
                up_to(inside, rest).strip_suffix('"').unwrap_or(inside)
            }
            None => {
                rest = after.trim_start_matches(|c| !" ,}".contains(c));
                up_to(after, rest)
            }
        };
        let property = match name {
            _ if LOGICAL_QUALIFIERS.contains(&name) => continue,
            "comment" | "seeAlso" => [RDFS, name].concat(),
            "xref" => [OBO_IN_OWL, "hasDbXref"].concat(),
            _ if name.contains("://") => name.to_owned(),
            _ if name.contains(':') => [OBO, &name.replace(':', "_")].concat(),
            _ => [OBO_IN_OWL, name].concat(),
        };
        let value = unescaped(value).replace('\\', "\\\\").replace('"', "\\\"");
        annotations.push(format!("Annotation(<{property}> \"{value}\")"));
    }
    annotations
}

/// A document that also has some lines of functional syntax.
pub(in crate::write) fn with_owl_axioms(text: &str, lines: &str) -> String {
    let mut text = text.to_owned();
    if let Some((place, addition)) =
        into_header(&text, &escaped(lines)).filter(|_| !lines.is_empty())
    {
        text.replace_range(place, &addition);
    }
    text
}

/// Adds escaped statements to `owl-axioms`, or that tag to the end of the header.
fn into_header(text: &str, statements: &str) -> Option<Edit> {
    let (mut start, mut header_end) = (0, 0);
    for line in text.split_inclusive('\n').take_while(|it| !it.trim_start().starts_with('[')) {
        if line.trim_start().starts_with(OWL_AXIOMS)
            && let Some(at) = line.rfind(')')
        {
            return Some((start + at..start + at, statements.to_owned()));
        }
        start += line.len();
        if !line.trim().is_empty() {
            header_end = start;
        }
    }
    let line = format!("{OWL_AXIOMS} Ontology(\\n{statements})\n");
    Some(match header_end {
        0 => (0..0, line + "\n"),
        _ => lines_after(text, text[..header_end].trim_end().len(), &line),
    })
}

fn escaped(text: &str) -> String {
    let text = text.replace('\\', "\\\\").replace('\n', "\\n").replace('"', "\\\"");
    text.replace('!', "\\!").replace('{', "\\{").replace('}', "\\}")
}

fn unescaped(text: &str) -> String {
    let mut chars = text.chars();
    let next = || match chars.next()? {
        '\\' => chars.next().map(|c| match c {
            'n' => '\n',
            't' => '\t',
            'W' => ' ',
            c => c,
        }),
        c => Some(c),
    };
    std::iter::from_fn(next).collect()
}
