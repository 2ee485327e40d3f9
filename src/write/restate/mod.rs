//! Puts what is kept of an axiom in the place of each of its statements, in the syntaxes of text.

mod functional;
mod krss;
mod manchester;
mod obo;
mod owl_xml;
mod rf2;

pub(super) use obo::with_owl_axioms;

use super::cuts::{Cuts, Edit, indentation, line_ending, lines_after, stretches};
use super::functional::abbreviated;
use super::remains::Remains;
use crate::ontology::{Extent, FileId, Role, Term};
use crate::read::Syntax;
use crate::read::again::Reading;

/// Reads another text as if it stood in the document's place.
pub(super) type Reader<'r> = &'r dyn Fn(&str) -> Option<Reading>;

struct Restater<'a> {
    before: &'a Reading,
    remains: &'a Remains,
    /// The extents that get a new text. The others of the unwanted axioms are cut.
    edits: Vec<Edit>,
}

/// `None` if the syntax cannot say what is kept.
pub(super) fn cuts(before: &Reading, remains: &Remains, read: Reader) -> Option<Cuts> {
    let (text, extents) = (&before.text, before.content.extents(FileId::ROOT));
    let mut it = Restater { before, remains, edits: Vec::new() };
    let (mut heading, mut weakened) = ("", Vec::new());
    for &extent in extents {
        if extent.role == Role::Heading {
            heading = &text[extent.bytes()];
        } else if remains.of.get(&extent.axiom).is_some_and(|kept| !kept.is_empty()) {
            weakened.push((extent, heading));
        }
    }
    match before.syntax {
        _ if weakened.is_empty() => {}
        Syntax::Obo => it.obo(&Vec::from_iter(weakened.iter().map(|it| it.0)), read)?,
        syntax => weakened.into_iter().try_for_each(|(extent, heading)| match syntax {
            Syntax::Functional => it.functional(extent),
            Syntax::OwlXml => it.owl_xml(extent),
            Syntax::Manchester => it.manchester(extent, heading),
            Syntax::Krss => it.krss(extent),
            Syntax::Rf2 => it.rf2(extent),
            _ => None,
        })?,
    }
    let is_cut = |extent: &Extent| {
        remains.of.contains_key(&extent.axiom)
            && it.edits.iter().all(|edit| edit.0 != extent.bytes())
    };
    Some(Cuts::new(text, &stretches(extents, is_cut), it.edits))
}

impl<'a> Restater<'a> {
    fn written(&self, extent: Extent) -> &'a str {
        &self.before.text[extent.bytes()]
    }

    fn kept(&self, extent: Extent) -> impl Iterator<Item = Term> + use<'a> {
        self.remains.of[&extent.axiom].iter().copied()
    }

    /// An IRI with the document's prefixes.
    fn name(&self, iri: &str) -> String {
        abbreviated(iri, self.before.content.all_prefixes())
    }

    /// Each new statement gets a line, which is indented as the old one is.
    fn replace(&mut self, extent: Extent, statements: &[String]) {
        let text = &self.before.text;
        let separator = [line_ending(text), indentation(text, extent.bytes().start)].concat();
        self.edits.push((extent.bytes(), statements.join(&separator)));
    }

    fn append(&mut self, lines: &str) {
        let text = &self.before.text;
        self.edits.push(lines_after(text, text.len(), &lines.replace("\r\n", "\n")));
    }
}

/// The text after blanks and `#` comments.
pub(super) fn after_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_ascii_start();
        if !text.starts_with('#') {
            return text;
        }
        text = text.split_once('\n').map_or("", |it| it.1);
    }
}

/// The text after the first `closer` that no backslash escapes.
pub(super) fn after_closing<'t>(text: &'t str, closer: &str) -> Option<&'t str> {
    let mut chars = text.chars();
    loop {
        if let Some(rest) = chars.as_str().strip_prefix(closer) {
            return Some(rest);
        }
        if chars.next()? == '\\' {
            chars.next();
        }
    }
}

/// The start of a text, up to a rest of it.
pub(super) fn up_to<'t>(text: &'t str, rest: &str) -> &'t str {
    &text[..text.len() - rest.len()]
}
