//! OBO flat files.
//!
//! What a `relationship` means depends on its `[Typedef]`, which usually comes last. So one pass
//! keeps the few lines that have a logical meaning, and `axioms` translates them afterwards.

mod axioms;
pub(super) mod ids;
pub(super) mod names;
mod slips;
pub(super) mod value;

use std::ops::Range;

use self::ids::{Ids, ontology_iri};
use self::names::Naming;
use self::slips::{Slip, is_annotation, likely_tag};
use self::value::{Pair, Value, first_word, free_text, unescape, unescaped, until};
use super::document::{Document, Import};
use super::error::{Fault, Parsed, ReadError, quoted};
use super::stream::Stream;
use super::{conflict, functional};
use crate::collections::{IndexMap, IndexSet};
use crate::ontology::{Builder, Extent, LabelRank, Op, Role, Symbol, Term};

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
pub(super) enum Tag {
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
    Naming(Naming),
    PropertyValue,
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
    /// What stands in for the value, in the commonest lines of a `[Term]`.
    plain: Option<Plain>,
    line: u32,
    extent: Range<usize>,
}

/// A class, or a relation and a class, without any qualifier that has a meaning.
#[derive(Clone, Copy)]
struct Plain {
    /// An index into `Reader::mentioned`.
    relation: Option<u32>,
    filler: Symbol,
}

pub(super) struct Reader<'d> {
    document: &'d mut Document,
    ids: Ids,
    section: Section,
    /// The ids of the `[Typedef]` stanzas.
    relations: IndexSet<String>,
    /// The ids of the relations in plain clauses.
    mentioned: IndexSet<String>,
    clauses: Vec<Clause>,
    /// The plain `is_a` lines, which need no translation.
    stated: Vec<(u32, Extent)>,
    values: String,
    slips: Vec<Slip>,
    /// The tags in stanzas that OBO does not have, each with its lines.
    unknown_tags: IndexMap<String, Vec<u32>>,
}

pub(super) fn read(stream: &mut Stream, document: &mut Document) -> Result<(), ReadError> {
    let mut reader = Reader::new(document);
    reader.read_until(stream, |_| false)?;
    reader.finish(stream)
}

/// Where each line is, without the blanks around it.
pub(super) fn lines(text: &str) -> impl Iterator<Item = Range<usize>> {
    let unterminated = (!text.is_empty() && !text.ends_with('\n')).then_some(text.len());
    let mut next = 0;
    memchr::memchr_iter(b'\n', text.as_bytes()).chain(unterminated).map(move |end| {
        let start = std::mem::replace(&mut next, end + 1);
        let content = text.as_bytes()[start..end].trim_ascii_end();
        start + content.len() - content.trim_ascii_start().len()..start + content.len()
    })
}

impl<'d> Reader<'d> {
    pub fn new(document: &'d mut Document) -> Self {
        Self {
            document,
            ids: Ids::default(),
            section: Section::Header,
            relations: IndexSet::default(),
            mentioned: IndexSet::default(),
            clauses: Vec::new(),
            stated: Vec::new(),
            values: String::new(),
            slips: Vec::new(),
            unknown_tags: IndexMap::default(),
        }
    }

    /// Reads from the start, and tells where in the window the first line is that `stops` it.
    pub fn read_until(
        &mut self,
        stream: &mut Stream,
        stops: impl Fn(&str) -> bool,
    ) -> Result<Option<usize>, ReadError> {
        let mut line = 0;
        loop {
            let (text, origin) = (stream.text(), stream.origin());
            for Range { start, end } in lines(text) {
                if stops(&text[start..end]) {
                    return Ok(Some(start));
                }
                line += 1;
                (self.line(&text[start..end], line, origin + start..origin + end))
                    .map_err(|fault| stream.error(fault.shifted(start)))?;
            }
            if stream.is_exhausted() {
                return Ok(None);
            }
            stream.slide(text.len())?;
        }
    }

    /// The stream has been read to its end.
    pub fn finish(mut self, stream: &Stream) -> Result<(), ReadError> {
        if let Section::Opened(_) = self.section {
            let end = stream.text().trim_end().len();
            return Err(stream.error(Fault::truncated(end, "a stanza, before its id")));
        }
        slips::report(self.take_slips(), stream.name(), &mut self.document.builder);
        axioms::translate(self);
        Ok(())
    }

    /// Only the header changes them.
    pub fn ids(&self) -> &Ids {
        &self.ids
    }

    pub fn builder(&mut self) -> &mut Builder {
        &mut self.document.builder
    }

    /// Takes the `id` of a `[Term]`.
    pub fn enter(&mut self, class: Term) {
        self.section = Section::Stanza(Subject::Class(class));
    }

    /// Takes the axiom of a plain `is_a` of a `[Term]`.
    pub fn is_a(&mut self, axiom: Term, line: u32, extent: Range<usize>) {
        self.stated.push((line, Extent::new(axiom, Role::Statement, extent)));
    }

    /// Takes a plain `relationship` or `intersection_of` of a `[Term]`.
    pub fn plain(
        &mut self,
        class: Term,
        tag: Tag,
        (relation, filler): (Option<&str>, Symbol),
        line: u32,
        extent: Range<usize>,
    ) {
        let relation = relation.map(|id| {
            let known = self.mentioned.get_index_of(id);
            known.unwrap_or_else(|| self.mentioned.insert_full(id.to_owned()).0) as u32
        });
        let (subject, plain) = (Subject::Class(class), Some(Plain { relation, filler }));
        self.clauses.push(Clause { subject, tag, value: 0..0, plain, line, extent });
    }

    pub fn line(&mut self, text: &str, line: u32, extent: Range<usize>) -> Parsed<()> {
        match text.as_bytes() {
            [] | [b'!' | b'#' | b'\x1A', ..] => return Ok(()),
            [b'[', ..] => return self.open_stanza(text, line),
            [b'>' | b'|', ..] if conflict::leftover(text, 0).is_some() => {
                return Err(conflict::fault(0));
            }
            _ => {}
        }
        let colon = text.bytes().position(|byte| byte == b':');
        let colon = colon.ok_or_else(|| {
            let likely = likely_tag(text, self.section == Section::Header);
            let hint = likely.map(|tag| format!("; did you mean '{tag}:'?")).unwrap_or_default();
            Fault::syntax(0, format!("expected a line of the form 'tag: value'{hint}"))
        })?;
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
                self.slips.push(Slip::inexpressible(line));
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
            "owl-axioms" if value.is_empty() => {}
            "owl-axioms" => self.owl_axioms(value, line, offset)?,
            "logical-definition-view-relation" => self.slips.push(Slip::unapplied(line, tag)),
            _ => self.slips.extend(likely_tag(tag, true).map(|it| Slip::mistyped(line, tag, it))),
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
        let known = self.document.builder.extents.len();
        functional::read_embedded(&text, line, self.document)
            .map_err(|fault| Fault { offset: written_at()[fault.offset], ..fault })?;
        if self.document.builder.extents.len() > known {
            let written_at = written_at();
            for extent in &mut self.document.builder.extents[known..] {
                let Range { start, end } = extent.bytes();
                let whole_line = text[..start].ends_with('\n') && text[end..].starts_with('\n');
                let bytes =
                    offset + written_at[start]..offset + written_at[end + usize::from(whole_line)];
                *extent = Extent::new(extent.axiom, extent.role, bytes);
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
            (_, "property_value") if Pair::may_matter(text) => (Tag::PropertyValue, 0, 0),
            (_, "property_value") => return Ok(()),
            (Subject::Class(_), "intersection_of") => (Tag::IntersectionOf, 1, 2),
            (Subject::Class(_), "union_of") => (Tag::UnionOf, 1, 2),
            (Subject::Class(_) | Subject::Individual(_), "relationship") => {
                (Tag::Relationship, 2, 2)
            }
            (Subject::Individual(_), "instance_of") => (Tag::InstanceOf, 1, 1),
            (Subject::Class(_) | Subject::Relation(_), "is_a") => (Tag::IsA, 1, 1),
            (Subject::Class(_) | Subject::Relation(_), "equivalent_to") => {
                (Tag::EquivalentTo, 1, 1)
            }
            (Subject::Class(_) | Subject::Relation(_), "disjoint_from") => {
                (Tag::DisjointFrom, 1, 1)
            }
            (Subject::Class(entity) | Subject::Individual(entity), _) => {
                match Naming::of(tag) {
                    Some(naming) => {
                        naming.keep(entity, text, &mut self.ids, &mut self.document.builder)
                    }
                    None => self.pass_over(tag, line),
                }
                return Ok(());
            }
            (_, "holds_over_chain" | "equivalent_to_chain") => (Tag::Chain, 2, 2),
            (_, "intersection_of" | "union_of") => {
                self.slips.push(Slip::inexpressible(line));
                return Ok(());
            }
            // Between relations, it is an annotation.
            (_, "relationship") => return Ok(()),
            _ => match relation_tag(tag) {
                Some(tag) => (tag, 1, 1),
                None => {
                    self.pass_over(tag, line);
                    return Ok(());
                }
            },
        };
        if !matches!(tag, Tag::Name | Tag::Naming(_) | Tag::PropertyValue | Tag::Xref) {
            let value = Value::parse(text, least, most)?;
            axioms::check(tag, &value).map_err(|message| Fault::syntax(0, message))?;
            match (subject, tag, value.plain()) {
                (Subject::Class(class), Tag::IsA, Some((_, parent))) => {
                    let parent = self.entity(Op::Class, parent);
                    let axiom = self.builder().terms.compound(Op::SubClassOf, &[class, parent]);
                    self.is_a(axiom, line, extent);
                    return Ok(());
                }
                (
                    Subject::Class(class),
                    Tag::Relationship | Tag::IntersectionOf,
                    Some((relation, filler)),
                ) => {
                    let filler = self.document.builder.terms.symbols.intern(self.ids.iri(filler));
                    self.plain(class, tag, (relation, filler), line, extent);
                    return Ok(());
                }
                _ => {}
            }
        }
        let start = self.values.len();
        self.values.push_str(text);
        let value = start..self.values.len();
        self.clauses.push(Clause { subject, tag, value, plain: None, line, extent });
        Ok(())
    }

    fn pass_over(&mut self, tag: &str, line: u32) {
        if !is_annotation(tag) {
            self.unknown_tags.entry(tag.to_owned()).or_default().push(line);
        }
    }

    /// Judges each unknown tag, now that all relations are known.
    fn take_slips(&mut self) -> Vec<Slip> {
        let mut slips = std::mem::take(&mut self.slips);
        for (tag, lines) in &self.unknown_tags {
            if let Some(likely) = likely_tag(tag, false) {
                slips.extend(lines.iter().map(|&line| Slip::mistyped(line, tag, likely)));
            } else if self.relations.contains(tag) {
                slips.extend(lines.iter().map(|&line| Slip::bare_relation(line, tag)));
            }
        }
        slips
    }
}

/// The tags of one word that only a `[Typedef]` has.
fn relation_tag(tag: &str) -> Option<Tag> {
    Some(match tag {
        "name" => Tag::Name,
        "xref" | "xref_analog" | "xref_unknown" => Tag::Xref,
        "inverse_of" | "inverse_of_on_instance_level" => Tag::InverseOf,
        "domain" => Tag::Domain,
        "range" => Tag::Range,
        "transitive_over" => Tag::TransitiveOver,
        "is_metadata_tag" | "is_metadata" => Tag::IsMetadata,
        "is_class_level" => Tag::IsClassLevel,
        "is_transitive" | "instance_level_is_transitive" => {
            Tag::Characteristic(Op::TransitiveObjectProperty)
        }
        "is_reflexive" => Tag::Characteristic(Op::ReflexiveObjectProperty),
        "is_symmetric" => Tag::Characteristic(Op::SymmetricObjectProperty),
        "is_asymmetric" => Tag::Characteristic(Op::AsymmetricObjectProperty),
        "is_functional" => Tag::Characteristic(Op::FunctionalObjectProperty),
        "is_inverse_functional" => Tag::Characteristic(Op::InverseFunctionalObjectProperty),
        _ => Tag::Naming(Naming::of(tag)?),
    })
}
