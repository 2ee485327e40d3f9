//! From RDF/XML, Turtle and N-Triples to a graph and back, through horned-owl's triple parsers.

use std::io;

use oxrdf::{BlankNode, NamedNode, NamedOrBlankNode, Term as Value};
use oxrdfxml::{RdfXmlParser, RdfXmlSerializer};
use oxttl::{NTriplesSerializer, TurtleParser, TurtleSerializer};
use quick_xml::events::Event;

use super::graph::{Graph, Triple};
use super::vocabulary::Node;
use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::error::{Fault, Parsed};
use crate::read::functional::lexer::closing_quote;
use crate::read::guard::guarded;
use crate::read::stream::LineCounter;
use crate::read::{limits, xml};

/// The OWL API takes an `rdf:ID` such as `1.0`, which is no XML name. This spells it as an IRI.
pub(in crate::read) fn with_valid_ids(text: &str) -> Option<String> {
    let is_name = |id: &str| {
        id.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && id.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-' | '.'))
    };
    let (mut valid, mut copied) = (String::new(), 0);
    for start in memchr::memmem::find_iter(text.as_bytes(), "rdf:ID=") {
        let value = &text[start + "rdf:ID=".len()..];
        let quote = value.chars().next().filter(|c| matches!(c, '"' | '\''));
        let is_in_tag = || {
            text[copied..start]
                .rfind(['<', '>'])
                .is_some_and(|at| text[copied + at..].starts_with('<'))
        };
        if let Some(quote) = quote
            && value[1..].split(quote).next().is_some_and(|id| !is_name(id))
            && is_in_tag()
        {
            valid.extend([&text[copied..start], "rdf:about=", &value[..1], "#"]);
            copied = text.len() - value.len() + 1;
        }
    }
    (copied > 0).then(|| valid + &text[copied..])
}

/// `text` has no entities left.
pub(super) fn read_xml(text: &str, base: &str) -> Parsed<Graph> {
    // The parser yields most triples at an end tag. People look for them at the start tag.
    let mut places: Vec<(usize, usize)> = Vec::new();
    xml::walk(text, limits::RDF_XML_NESTING, |event, _, span| {
        match event {
            Event::Start(_) | Event::Empty(_) | Event::End(_) => {
                places.push((span.end, span.start));
            }
            // Text yields no triple, but may be where none belongs.
            Event::Text(words) if !words.trim_ascii_start().is_empty() => {
                places.push((span.end, span.end - words.trim_ascii_start().len()));
            }
            _ => {}
        }
        Ok(())
    })?;
    guarded(|reached| {
        let parser = RdfXmlParser::new().lenient();
        let mut parser = parser.clone().with_base_iri(base).unwrap_or(parser).for_slice(text);
        let (mut graph, mut lines, mut places) =
            (Graph::new(), LineCounter::default(), places.iter().peekable());
        while let Some(triple) = parser.next() {
            while let Some(&(_, start)) =
                places.next_if(|place| place.0 as u64 <= parser.buffer_position())
            {
                reached.set(start);
            }
            let triple = triple.map_err(|error| Fault::syntax(reached.get(), error.to_string()))?;
            if graph.triples.is_empty() {
                graph.prefixes =
                    parser.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect();
            }
            graph.add(triple, lines.line(text, reached.get()));
        }
        Ok(graph)
    })
}

pub(super) fn read_turtle(text: &str, base: &str) -> Parsed<Graph> {
    guarded(|reached| {
        let mut parser = TurtleParser::new().lenient();
        parser = parser.clone().with_base_iri(base).unwrap_or(parser);
        for (name, namespace) in STANDARD_PREFIXES {
            parser = parser.clone().with_prefix(name, namespace).unwrap_or(parser);
        }
        let (mut parser, mut graph, mut lines) =
            (parser.low_level(), Graph::new(), LineCounter::default());
        let mut start = 0;
        // Fed a line at a time, the parser yields each triple while its line is known.
        while !parser.is_end() {
            reached.set(start);
            let piece = first_lines(&text[start..]);
            if piece.is_empty() {
                parser.end()
            } else {
                parser.extend_from_slice(piece.as_bytes())
            }
            while let Some(triple) = parser.parse_next() {
                let triple =
                    triple.map_err(|error| match error.location().start.offset as usize {
                        offset if piece.is_empty() && error.message().contains("end") => {
                            Fault::truncated(offset.min(text.trim_end().len()), "a statement")
                        }
                        offset => Fault::syntax(offset, error.message()),
                    })?;
                graph.add(triple, lines.line(text, start));
            }
            start += piece.len();
        }
        let declared = parser.prefixes().filter(|prefix| !STANDARD_PREFIXES.contains(prefix));
        graph.prefixes = declared.map(|(name, iri)| (name.into(), iri.into())).collect();
        graph.prefixes.sort();
        Ok(graph)
    })
}

/// One line, or all those of a long string, which the parser would scan anew for each.
fn first_lines(text: &str) -> &str {
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |at| from + at + 1);
    let (mut position, mut end) = (0, line_end(0));
    if memchr::memchr2(b'"', b'\'', &text.as_bytes()[..end]).is_none() {
        return &text[..end];
    }
    while let Some(found) = text[position..end].find(['"', '\'', '<', '#', '\\']) {
        position += found;
        let rest = &text[position..];
        let within_line = &text[position + 1..end];
        let length = match rest.as_bytes() {
            [b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', ..] => Some(long_string_length(rest)),
            [quote @ (b'"' | b'\''), ..] => closing_quote(within_line, *quote).map(|at| at + 2),
            [b'<', ..] => within_line.find('>').map(|at| at + 2),
            [b'\\', b'!'..=b'~', ..] => Some(2),
            _ => None,
        };
        let Some(length) = length else { break };
        position += length;
        if position > end {
            end = line_end(position);
        }
    }
    &text[..end]
}

/// A string that is never closed runs to the end.
fn long_string_length(text: &str) -> usize {
    let mut position = 3;
    while let Some(found) = closing_quote(&text[position..], text.as_bytes()[0]) {
        position += found;
        if text[position..].starts_with(&text[..3]) {
            return position + 3;
        }
        position += 1;
    }
    text.len()
}

/// A graph that was read from Turtle without prefixes is written as N-Triples.
pub(super) fn write(graph: &Graph, triples: &[Triple], as_xml: bool) -> io::Result<Vec<u8>> {
    // The parsers name blank nodes at random.
    let blank = |node: Node| BlankNode::new_unchecked(format!("b{}", node.index()));
    let named = |node| graph.iri(node).map(NamedNode::new_unchecked);
    let triples = triples.iter().filter_map(|&Triple { subject, predicate, object, .. }| {
        let subject = named(subject).map_or_else(|| blank(subject).into(), NamedOrBlankNode::from);
        let object: Value =
            if graph.is_blank(object) { blank(object).into() } else { graph.value(object).clone() };
        Some(oxrdf::Triple::new(subject, named(predicate)?, object))
    });
    let declared = graph.prefixes.iter().map(|(name, iri)| (name.as_str(), iri.as_str()));
    let prefixes = STANDARD_PREFIXES.into_iter().filter(|prefix| prefix.0 != "xml").chain(declared);
    macro_rules! serialize {
        ($serializer:expr) => {{
            let serializer = prefixes.fold($serializer, |it, (name, iri)| {
                it.clone().with_prefix(name, iri).unwrap_or(it)
            });
            let mut writer = serializer.for_writer(Vec::new());
            triples.into_iter().try_for_each(|triple| writer.serialize_triple(&triple))?;
            writer.finish()
        }};
    }
    if as_xml {
        serialize!(RdfXmlSerializer::new())
    } else if !graph.prefixes.is_empty() {
        serialize!(TurtleSerializer::new())
    } else {
        let mut writer = NTriplesSerializer::new().for_writer(Vec::new());
        triples.into_iter().try_for_each(|triple| writer.serialize_triple(&triple))?;
        Ok(writer.finish())
    }
}
