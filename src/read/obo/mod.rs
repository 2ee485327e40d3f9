//! OBO flat files.
//!
//! What a `relationship` means depends on its `[Typedef]`, which usually comes last. So one pass
//! keeps the few lines that have a logical meaning, and `axioms` translates them afterwards.

mod axioms;
mod ids;
mod value;

use std::ops::Range;

use self::ids::{Ids, ontology_iri};
use self::value::{Value, first_word, free_text, unescape, unescaped, until};
use super::document::{Document, Import};
use super::error::{Fault, Parsed, ReadError, quoted};
use super::functional;
use super::stream::Stream;
use crate::collections::IndexSet;
use crate::ontology::{LabelRank, Op, SkippedKind, Term};

/// The stanza that a line is in.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    Class(Term),
    Individual(Term),
    /// An index into `Reader::relations`.
    Relation(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Header,
    /// Before the stanza's `id`.
    Opened(Op),
    Stanza(Subject),
    /// A stanza of a kind that has no meaning in OWL.
    Foreign,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tag {
    IsA,
    Relationship,
    IntersectionOf,
    UnionOf,
    EquivalentTo,
    DisjointFrom,
    InstanceOf,
    InverseOf,
    Domain,
    Range,
    TransitiveOver,
    Chain,
    Characteristic(Op),
    Name,
    Xref,
    IsMetadata,
    IsClassLevel,
}

/// A line that is kept for translation. Its value is known to parse.
struct Clause {
    subject: Subject,
    tag: Tag,
    /// In `Reader::values`.
    value: Range<usize>,
    /// The class of a plain `is_a`, the commonest line, which needs no second look.
    parent: Option<Term>,
    line: u32,
    extent: Range<usize>,
}

struct Reader<'d> {
    document: &'d mut Document,
    ids: Ids,
    section: Section,
    /// The ids of the `[Typedef]` stanzas.
    relations: IndexSet<String>,
    clauses: Vec<Clause>,
    values: String,
    /// The lines that say something that OWL cannot.
    untranslatable: Vec<u32>,
}

pub(super) fn read(stream: &mut Stream, document: &mut Document) -> Result<(), ReadError> {
    let mut reader = Reader {
        document,
        ids: Ids::default(),
        section: Section::Header,
        relations: IndexSet::default(),
        clauses: Vec::new(),
        values: String::new(),
        untranslatable: Vec::new(),
    };
    let mut line = 0;
    loop {
        let text = stream.text();
        let unterminated = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain(unterminated) {
            line += 1;
            let content = text[start..end].trim_ascii_end();
            let extent =
                start + content.len() - content.trim_ascii_start().len()..start + content.len();
            (reader.line(&text[extent.clone()], line, extent.clone()))
                .map_err(|fault| stream.error(fault.shifted(extent.start)))?;
            start = end + 1;
        }
        if stream.is_exhausted() {
            break;
        }
        stream.slide(text.len())?;
    }
    if let Section::Opened(_) = reader.section {
        let end = stream.text().trim_end().len();
        return Err(stream.error(Fault::truncated(end, "a stanza, before its id")));
    }
    if let [first, others @ ..] = &reader.untranslatable[..] {
        reader.document.builder.warn(format!(
            "{}:{first}: passed over {} line(s) that OWL cannot express; this is the first",
            stream.name(),
            others.len() + 1
        ));
    }
    for &line in &reader.untranslatable {
        reader.document.builder.skip(
            SkippedKind::Line,
            Some(line),
            "a line that OWL cannot express",
        );
    }
    axioms::translate(reader);
    Ok(())
}

impl Reader<'_> {
    fn line(&mut self, text: &str, line: u32, extent: Range<usize>) -> Parsed<()> {
        match text.as_bytes() {
            [] | [b'!' | b'#' | b'\x1A', ..] => return Ok(()),
            [b'[', ..] => return self.open_stanza(text, line),
            _ => {}
        }
        let colon = text.bytes().position(|byte| byte == b':');
        let colon =
            colon.ok_or_else(|| Fault::syntax(0, "expected a line of the form 'tag: value'"))?;
        let (tag, value) = (text[..colon].trim_ascii_end(), text[colon + 1..].trim_ascii_start());
        let value_start = text.len() - value.len();
        match self.section {
            Section::Stanza(_) if tag == "id" => {
                return Err(Fault::syntax(
                    0,
                    "a second id in one stanza; is a [Term] line missing?",
                ));
            }
            Section::Stanza(subject) => self.clause(subject, tag, value, line, extent),
            Section::Opened(kind) if tag == "id" => self.identify(kind, value),
            Section::Opened(_) => return Err(Fault::syntax(0, "a stanza must start with its id")),
            Section::Header if matches!(tag, "id" | "is_a" | "relationship") => {
                return Err(Fault::syntax(0, "expected [Term] or [Typedef] before this line"));
            }
            Section::Header => self.header(tag, value, line, extent.start + value_start),
            Section::Foreign => Ok(()),
        }
        .map_err(|fault| fault.shifted(value_start))
    }

    fn open_stanza(&mut self, text: &str, line: u32) -> Parsed<()> {
        if let Section::Opened(_) = self.section {
            return Err(Fault::syntax(0, "the stanza before this one has no id"));
        }
        let kind = until(text, |byte| byte == b'!').trim_ascii_end();
        self.section = match kind {
            "[Term]" => Section::Opened(Op::Class),
            "[Typedef]" => Section::Opened(Op::ObjectProperty),
            "[Instance]" => Section::Opened(Op::NamedIndividual),
            "[Annotation]" | "[Formula]" => {
                self.untranslatable.push(line);
                Section::Foreign
            }
            _ => {
                let found = quoted(kind);
                let message = format!("expected [Term], [Typedef] or [Instance], found {found}");
                return Err(Fault::syntax(0, message));
            }
        };
        Ok(())
    }

    fn identify(&mut self, kind: Op, value: &str) -> Parsed<()> {
        let id = Value::parse(value, 1, 1)?.first();
        self.section = Section::Stanza(match kind {
            Op::Class => Subject::Class(self.entity(kind, id)),
            Op::NamedIndividual => Subject::Individual(self.entity(kind, id)),
            _ => Subject::Relation(self.relations.insert_full(id.to_owned()).0),
        });
        Ok(())
    }

    fn entity(&mut self, kind: Op, id: &str) -> Term {
        self.document.builder.terms.leaf(kind, self.ids.iri(id))
    }

    fn header(&mut self, tag: &str, value: &str, line: u32, offset: usize) -> Parsed<()> {
        match tag {
            "ontology" => {
                self.ids.ontology = free_text(value).into_owned();
                self.document.iris.push(ontology_iri(&self.ids.ontology));
            }
            "import" => {
                let iri = free_text(value).into_owned();
                self.document.imports.push(Import { iri, line: Some(line) });
            }
            "idspace" => {
                let name = first_word(value);
                let namespace = unescape(first_word(value[name.len()..].trim_ascii_start()));
                if namespace.is_empty() {
                    return Err(Fault::syntax(0, "expected a prefix and an IRI"));
                }
                self.document.builder.add_prefix(name, &namespace);
                self.ids.idspaces.insert(name.to_owned(), namespace.into_owned());
            }
            "owl-axioms" if !value.is_empty() => self.owl_axioms(value, line, offset)?,
            _ => {}
        }
        Ok(())
    }

    /// Reads the escaped document in functional syntax that starts at `offset`.
    fn owl_axioms(&mut self, escaped: &str, line: u32, offset: usize) -> Parsed<()> {
        let written_at = || -> Vec<usize> {
            let bytes =
                unescaped(escaped).flat_map(|(at, c)| std::iter::repeat_n(at, c.len_utf8()));
            bytes.chain([escaped.len()]).collect()
        };
        let text = unescape(escaped);
        let known = self.document.cuts.len();
        functional::read_embedded(&text, line, self.document)
            .map_err(|fault| Fault { offset: written_at()[fault.offset], ..fault })?;
        if self.document.cuts.len() > known {
            let written_at = written_at();
            for extent in &mut self.document.cuts[known..] {
                let whole_line =
                    text[..extent.start].ends_with('\n') && text[extent.end..].starts_with('\n');
                let end = extent.end + usize::from(whole_line);
                *extent = offset + written_at[extent.start]..offset + written_at[end];
            }
        }
        Ok(())
    }

    fn clause(
        &mut self,
        subject: Subject,
        tag: &str,
        text: &str,
        line: u32,
        extent: Range<usize>,
    ) -> Parsed<()> {
        let (tag, least, most) = match (subject, tag) {
            (Subject::Class(entity) | Subject::Individual(entity), "name") => {
                self.document.builder.label(entity, &free_text(text), LabelRank::Preferred);
                return Ok(());
            }
            (Subject::Class(_), "alt_id") => {
                if !first_word(text).is_empty() {
                    self.entity(Op::Class, first_word(text));
                }
                return Ok(());
            }
            (Subject::Class(_), "intersection_of") => (Tag::IntersectionOf, 1, 2),
            (Subject::Class(_), "union_of") => (Tag::UnionOf, 1, 2),
            (Subject::Class(_) | Subject::Individual(_), "relationship") => {
                (Tag::Relationship, 2, 2)
            }
            (Subject::Individual(_), "instance_of") => (Tag::InstanceOf, 1, 1),
            (Subject::Individual(_), _) => return Ok(()),
            (_, "is_a") => (Tag::IsA, 1, 1),
            (_, "equivalent_to") => (Tag::EquivalentTo, 1, 1),
            (_, "disjoint_from") => (Tag::DisjointFrom, 1, 1),
            (Subject::Class(_), _) => return Ok(()),
            (_, "holds_over_chain" | "equivalent_to_chain") => (Tag::Chain, 2, 2),
            (_, "intersection_of" | "union_of") => {
                self.untranslatable.push(line);
                return Ok(());
            }
            _ => match relation_tag(tag) {
                Some(tag) => (tag, 1, 1),
                None => return Ok(()),
            },
        };
        let mut parent = None;
        if !matches!(tag, Tag::Name | Tag::Xref) {
            let value = Value::parse(text, least, most)?;
            axioms::check(tag, &value).map_err(|message| Fault::syntax(0, message))?;
            if let (Subject::Class(_), Tag::IsA, None) =
                (subject, tag, value.qualifier("gci_relation"))
            {
                parent = Some(self.entity(Op::Class, value.first()));
            }
        }
        let start = self.values.len();
        if parent.is_none() {
            self.values.push_str(text);
        }
        let value = start..self.values.len();
        self.clauses.push(Clause { subject, tag, value, parent, line, extent });
        Ok(())
    }
}

/// The tags of one word that only a `[Typedef]` has.
fn relation_tag(tag: &str) -> Option<Tag> {
    Some(match tag {
        "name" => Tag::Name,
        "xref" | "xref_analog" | "xref_unknown" => Tag::Xref,
        "inverse_of" => Tag::InverseOf,
        "domain" => Tag::Domain,
        "range" => Tag::Range,
        "transitive_over" => Tag::TransitiveOver,
        "is_metadata_tag" | "is_metadata" => Tag::IsMetadata,
        "is_class_level" => Tag::IsClassLevel,
        "is_transitive" => Tag::Characteristic(Op::TransitiveObjectProperty),
        "is_reflexive" => Tag::Characteristic(Op::ReflexiveObjectProperty),
        "is_symmetric" => Tag::Characteristic(Op::SymmetricObjectProperty),
        "is_asymmetric" => Tag::Characteristic(Op::AsymmetricObjectProperty),
        "is_functional" => Tag::Characteristic(Op::FunctionalObjectProperty),
        "is_inverse_functional" => Tag::Characteristic(Op::InverseFunctionalObjectProperty),
        _ => return None,
    })
}
