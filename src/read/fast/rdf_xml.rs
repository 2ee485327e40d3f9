//! RDF/XML with its namespaces on the root element, and without property attributes.

use oxiri::Iri;

use super::cursor::{ByteSet, Cursor, alphanumeric_and};
use super::pieces::{self, Grammar, Piece};
use super::sieve::{Extract, Item, LeanGraph, Name, Sieve, Spelling, Tail, push_resolved};
use super::tags::{Escaped, InTag, Root};
use super::words::Words;
use super::{LEVELS, Setting};
use crate::collections::{HashMap, HashSet};
use crate::read::rdf::triples::read_xml;
use crate::read::rdf::vocabulary::*;
use crate::read::stream::Stream;

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const IN_IDS: ByteSet = alphanumeric_and(b"_-.");

type Node<'a> = Item<'a, Reference<'a>>;

struct RdfXml<'a> {
    root: Root,
    namespaces: HashMap<String, String>,
    base: Iri<String>,
    language: Option<String>,
    logical: &'a HashSet<String>,
}

pub(super) fn read(
    stream: &mut Stream,
    setting: &Setting,
    logical: &HashSet<String>,
) -> Option<LeanGraph> {
    let mut cursor = Cursor::new(stream.text());
    cursor.skip_prolog()?;
    let root = cursor.open_tag()?;
    let prefix = root.strip_suffix(":RDF")?;
    let (mut namespaces, mut base, mut language) = (HashMap::default(), None, None);
    while let InTag::Attribute(name, value) = cursor.in_tag()? {
        let is_plain = !value.has_references() && !may_hide_an_id(value);
        let value = is_plain.then(|| value.written.to_owned()).filter(|it| !it.is_empty())?;
        match name {
            "xml:base" => base = Some(value),
            "xml:lang" => language = Some(value),
            "xmlns" => drop(namespaces.insert(String::new(), value)),
            _ => {
                let prefix = name.strip_prefix("xmlns:").filter(|it| !it.is_empty())?;
                namespaces.insert(prefix.to_owned(), value);
            }
        }
    }
    // Attributes are told by this prefix alone.
    (prefix == "rdf" && namespaces.get(prefix)? == RDF).then_some(())?;
    // The general reader checks the header, and says what its prefixes are.
    let header = &cursor.text[..cursor.position];
    let probe = read_xml(&format!("{header}<rdf:Bag/></{root}>"), &setting.base).ok()?;
    let base = Iri::parse(base.unwrap_or_else(|| setting.base.clone())).ok()?;
    let grammar = RdfXml { root: Root::new(root, cursor), namespaces, base, language, logical };
    let (mut lean, start) = (LeanGraph::new(probe.prefixes), cursor.position);
    let merge = |extract, origin| lean.merge(extract, origin);
    grammar.root.ends_with(&pieces::read(stream, start, setting.piece_bytes, &grammar, merge)?)?;
    // The general reader knows no prefixes before the first triple.
    (!lean.graph.triples.is_empty()).then_some(lean)
}

/// The general reader mends ill-formed ids, even those that only look so inside a value.
fn may_hide_an_id(value: Escaped) -> bool {
    let text = value.written;
    memchr::memchr(b'=', text.as_bytes()).is_some() && text.contains("ID")
}

#[derive(Clone, Copy)]
enum Reference<'a> {
    Whole(Escaped<'a>),
    /// An `rdf:ID`.
    Fragment(&'a str),
}

impl Spelling for RdfXml<'_> {
    type Written<'a> = Reference<'a>;

    fn push_iri(&self, iri: Reference, out: &mut String) {
        match iri {
            Reference::Whole(iri) => push_resolved(&self.base, &iri.plain(), out),
            Reference::Fragment(id) => push_resolved(&self.base, &format!("#{id}"), out),
        }
    }

    fn push_text(&self, text: Reference, out: &mut String) {
        match text {
            Reference::Whole(text) => out.push_str(&text.plain()),
            Reference::Fragment(text) => out.push_str(text),
        }
    }

    fn as_str<'a>(written: Self::Written<'a>) -> &'a str {
        match written {
            Reference::Whole(text) => text.written,
            Reference::Fragment(id) => id,
        }
    }
}

impl Grammar for RdfXml<'_> {
    type Extract = Extract;

    fn may_start(&self, _: &str, after: &str) -> bool {
        self.root.may_have_as_child(after)
    }

    fn parse(&self, text: &str) -> Piece<Extract> {
        let (cursor, sieve) = (Cursor::new(text), Sieve::new(self, self.logical, text));
        let mut parser = Parser { grammar: self, cursor, sieve, elements: Words::default() };
        loop {
            parser.cursor.skip_between_tags();
            parser.sieve.commit(parser.cursor.position);
            if parser.node(self.language.as_deref(), LEVELS).is_none() {
                return parser.sieve.finish();
            }
        }
    }
}

struct Parser<'a, 'g> {
    grammar: &'a RdfXml<'g>,
    cursor: Cursor<'a>,
    sieve: Sieve<'a, RdfXml<'g>>,
    /// `None` stands for `rdf:Description`.
    elements: Words<'a, Option<Name>>,
}

struct Tag<'a> {
    start: usize,
    written: &'a str,
    name: Option<Name>,
    /// Its one attribute besides a language.
    attribute: Option<(Key, Escaped<'a>)>,
    language: Option<&'a str>,
    is_empty: bool,
}

#[derive(Clone, Copy)]
enum Key {
    About,
    Id,
    NodeId,
    Resource,
    Datatype,
    ParseType,
}

impl<'a> Parser<'a, '_> {
    #[inline(always)]
    fn tag(&mut self, inherited: Option<&'a str>) -> Option<Tag<'a>> {
        let start = self.cursor.position;
        self.cursor.expect("<")?;
        let name =
            self.elements.take(&mut self.cursor, b'>', b' ').or_else(|| self.element(start))?;
        let written = &self.cursor.text[start + 1..self.cursor.position];
        let (mut attribute, mut language) = (None, None);
        // The commonest attribute is quicker to compare with than to parse.
        if self.cursor.take(" rdf:resource=\"") {
            let value = self.cursor.value_until(b'"').filter(|&it| !may_hide_an_id(it))?;
            attribute = Some((Key::Resource, value));
        }
        loop {
            let (key, value) = match self.cursor.in_tag()? {
                InTag::Attribute(key, value) => (key, value),
                InTag::End { is_empty } => {
                    let language = language.or(inherited);
                    return Some(Tag { start, written, name, attribute, language, is_empty });
                }
            };
            (!may_hide_an_id(value)).then_some(())?;
            let key = match key {
                "rdf:resource" => Key::Resource,
                "rdf:datatype" => Key::Datatype,
                "rdf:about" => Key::About,
                "rdf:parseType" => Key::ParseType,
                "rdf:nodeID" => Key::NodeId,
                "rdf:ID" => Key::Id,
                "xml:lang" if language.is_none() && !value.has_references() => {
                    language = Some(value.written);
                    continue;
                }
                _ => return None,
            };
            attribute.replace((key, value)).is_none().then_some(())?;
        }
    }

    #[cold]
    fn element(&mut self, start: usize) -> Option<Option<Name>> {
        self.cursor.position = start;
        let written = self.cursor.open_tag()?;
        self.elements.get(written).or_else(|| self.new_element(written))
    }

    fn new_element(&mut self, written: &'a str) -> Option<Option<Name>> {
        let (prefix, local) = written.split_once(':').unwrap_or(("", written));
        (!written.starts_with(':') && !prefix.starts_with("xml")).then_some(())?;
        let iri = [self.grammar.namespaces.get(prefix)?, local].concat();
        let name = match iri.strip_prefix(RDF) {
            Some("Description") => None,
            None | Some("type" | "first" | "rest" | "List" | "Property" | "value") => {
                Some(self.sieve.name_of(&iri))
            }
            Some(_) => return None,
        };
        self.elements.insert(written, name);
        Some(name)
    }

    fn node(&mut self, language: Option<&'a str>, levels: usize) -> Option<Node<'a>> {
        let (tag, levels) = (self.tag(language)?, levels.checked_sub(1)?);
        let subject = match tag.attribute {
            None => self.sieve.fresh(),
            Some((Key::About, iri)) => Item::Iri(Reference::Whole(iri)),
            Some((Key::Id, id)) => Item::Iri(Reference::Fragment(valid_id(id)?)),
            Some((Key::NodeId, id)) => Item::Labelled(valid_id(id)?),
            Some(_) => return None,
        };
        if let Some(kind) = tag.name {
            self.sieve.add(subject, Name::logical(TYPE), Item::Known(kind.node), tag.start);
        }
        self.properties(subject, &tag, levels).map(|()| subject)
    }

    fn properties(&mut self, subject: Node<'a>, tag: &Tag<'a>, levels: usize) -> Option<()> {
        while self.has_more(tag)? {
            self.property(subject, tag.language, levels)?;
        }
        Some(())
    }

    /// Whether another child follows. If not, the element is closed.
    #[inline]
    fn has_more(&mut self, tag: &Tag) -> Option<bool> {
        if tag.is_empty {
            return Some(false);
        }
        self.cursor.skip_between_tags();
        if self.cursor.is_at_end_tag() {
            return self.cursor.end_tag(tag.written).map(|()| false);
        }
        Some(true)
    }

    /// Yields triples in the order of the general parser.
    fn property(
        &mut self,
        subject: Node<'a>,
        language: Option<&'a str>,
        levels: usize,
    ) -> Option<()> {
        let tag = self.tag(language)?;
        let predicate = tag.name?;
        let object = match tag.attribute {
            None => self.value(&tag, tag.language.map_or(Tail::None, Tail::Language), levels)?,
            Some((Key::Datatype, iri)) => {
                self.value(&tag, Tail::Datatype(Reference::Whole(iri)), levels)?
            }
            Some((Key::Resource, iri)) if !self.has_more(&tag)? => Item::Iri(Reference::Whole(iri)),
            Some((Key::NodeId, id)) if !self.has_more(&tag)? => Item::Labelled(valid_id(id)?),
            Some((Key::ParseType, kind)) if kind.written == "Collection" => {
                self.collection(&tag, levels)?
            }
            Some((Key::ParseType, kind)) if kind.written == "Resource" => {
                let object = self.sieve.fresh();
                self.sieve.add(subject, predicate, object, tag.start);
                return self.properties(object, &tag, levels.checked_sub(1)?);
            }
            Some(_) => return None,
        };
        self.sieve.add(subject, predicate, object, tag.start);
        Some(())
    }

    /// A literal, or a node element.
    #[inline(always)]
    fn value(
        &mut self,
        tag: &Tag<'a>,
        tail: Tail<'a, Reference<'a>>,
        levels: usize,
    ) -> Option<Node<'a>> {
        if tag.is_empty {
            return Some(Item::Literal(Reference::Whole(Escaped::default()), tail));
        }
        let start = self.cursor.position;
        let text = self.cursor.content()?;
        if self.cursor.is_at_end_tag() {
            self.cursor.end_tag(tag.written)?;
            return Some(Item::Literal(Reference::Whole(text), tail));
        }
        self.cursor.position = start;
        self.cursor.skip_between_tags();
        let object = self.node(tag.language, levels)?;
        (!self.has_more(tag)?).then_some(object)
    }

    fn collection(&mut self, tag: &Tag<'a>, levels: usize) -> Option<Node<'a>> {
        let mut members = Vec::new();
        while self.has_more(tag)? {
            members.push(self.node(tag.language, levels)?);
        }
        Some(members.into_iter().rfold(Item::Known(NIL), |rest, member| {
            let cell = self.sieve.fresh();
            self.sieve.add(cell, Name::logical(FIRST), member, tag.start);
            self.sieve.add(cell, Name::logical(REST), rest, tag.start);
            cell
        }))
    }
}

fn valid_id(id: Escaped<'_>) -> Option<&str> {
    let starts_well = id.written.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
    (starts_well && id.written.bytes().all(|byte| IN_IDS[byte as usize])).then_some(id.written)
}
