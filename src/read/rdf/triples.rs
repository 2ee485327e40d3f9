//! From RDF/XML, Turtle and N-Triples to a graph, through Oxigraph's parsers.

use oxrdfxml::RdfXmlParser;
use oxttl::TurtleParser;
use quick_xml::events::Event;

use super::graph::Graph;
use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::error::{Fault, Parsed};
use crate::read::functional::lexer::closing_quote;
use crate::read::guard::guarded;
use crate::read::stream::LineCounter;
use crate::read::{limits, xml};

/// `text` has no entities left.
pub(in crate::read) fn read_xml(text: &str, base: &str) -> Parsed<Graph> {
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

pub(in crate::read) fn read_turtle(text: &str, base: &str) -> Parsed<Graph> {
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
