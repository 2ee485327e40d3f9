//! What the XML syntaxes share: entities, and a first look at the elements.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::Event;

use super::encoding::declared_encoding;
use super::error::{Fault, FaultKind, Parsed, quoted};
use super::limits;
use crate::collections::HashMap;

const PREDEFINED: [&str; 5] = ["amp", "lt", "gt", "quot", "apos"];

/// An entity's text, or `None` if it is kept in another file.
type Entities<'a> = HashMap<&'a str, Option<&'a str>>;

/// The text with a declaration that is true of it now that it is decoded, if that is another.
pub(super) fn declaring_utf8(text: &str) -> Option<String> {
    let label = declared_encoding(text.as_bytes())?;
    let is_true = text[label.clone()].eq_ignore_ascii_case("UTF-8");
    (!is_true).then(|| [&text[..label.start], "UTF-8", &text[label.end..]].concat())
}

/// Takes the DOCTYPE out and writes its entities in, so that every line keeps its number.
///
/// `None` if there is no DOCTYPE.
pub(super) fn expand_entities(text: &str) -> Parsed<Option<String>> {
    let Some(start) = doctype_start(text) else { return Ok(None) };
    let (entities, end) = declarations(text, start)?;
    let mut expander = Expander {
        entities,
        out: text[..start].to_owned(),
        budget: limits::entity_bytes(text.len()),
    };
    expander.out.extend(text[start..end].matches('\n'));
    expander.copy(&text[end..], 0).map_err(|fault| fault.shifted(end))?;
    Ok(Some(expander.out))
}

fn doctype_start(text: &str) -> Option<usize> {
    let mut rest = text.trim_start();
    while !rest.starts_with("<!DOCTYPE") {
        let end = if rest.starts_with("<?") {
            "?>"
        } else {
            rest.starts_with("<!--").then_some("-->")?
        };
        rest = rest.split_once(end)?.1.trim_start();
    }
    Some(text.len() - rest.len())
}

/// The entities of the DOCTYPE at `start`, and its end.
fn declarations(text: &str, start: usize) -> Parsed<(Entities<'_>, usize)> {
    let truncated = || Fault::truncated(start, "this DOCTYPE");
    let mut entities = Entities::default();
    let (mut rest, mut depth) = (&text[start..], 0);
    loop {
        rest = &rest[rest.find(['<', '>', '"', '\'']).ok_or_else(truncated)?..];
        let (mark, after) = rest.split_at(1);
        if let Some(declaration) = rest.strip_prefix("<!ENTITY")
            && let Some((name, value)) = declaration.trim_start().split_once(char::is_whitespace)
        {
            let value = value.trim_start();
            let quote = value.chars().next().filter(|c| matches!(c, '"' | '\''));
            let value = quote.and_then(|quote| value[1..].split(quote).next());
            entities.entry(name).or_insert(value);
        }
        rest = match mark {
            _ if rest.starts_with("<!--") => rest.split_once("-->").ok_or_else(truncated)?.1,
            "<" | ">" => {
                depth += if mark == "<" { 1 } else { -1 };
                after
            }
            quote => after.split_once(quote).ok_or_else(truncated)?.1,
        };
        if depth == 0 {
            return Ok((entities, text.len() - rest.len()));
        }
    }
}

struct Expander<'a> {
    entities: Entities<'a>,
    out: String,
    /// How many more bytes entities may add.
    budget: usize,
}

impl Expander<'_> {
    fn copy(&mut self, text: &str, depth: usize) -> Parsed<()> {
        let has_markup = depth == 0 || text.contains('<');
        let mut rest = text;
        while let Some(found) = memchr::memchr2(b'&', b'<', rest.as_bytes()) {
            self.push(&rest[..found], depth, has_markup);
            rest = &rest[found..];
            let name_length = rest[1..].find([';', '&', '<', ' ', '\n']).unwrap_or(0);
            let name = &rest[1..=name_length];
            let is_custom = !name.starts_with('#') && !PREDEFINED.contains(&name);
            if rest.starts_with('&') && rest[1 + name_length..].starts_with(';') && is_custom {
                let offset = text.len() - rest.len();
                self.insert(name, depth).map_err(|fault| Fault { offset, ..fault })?;
                rest = &rest[name_length + 2..];
                continue;
            }
            let literal = [("<!--", "-->"), ("<![CDATA[", "]]>")]
                .into_iter()
                .find(|it| rest.starts_with(it.0));
            let length = literal.map_or(1, |(_, close)| rest.find(close).unwrap_or(rest.len()));
            self.push(&rest[..length], depth, has_markup);
            rest = &rest[length..];
        }
        self.push(rest, depth, has_markup);
        Ok(())
    }

    fn insert(&mut self, name: &str, depth: usize) -> Parsed<()> {
        let problem = |what| Fault::syntax(0, format!("the entity {} {what}", quoted(name)));
        let value = self.entities.get(name).ok_or_else(|| problem("is not declared"))?;
        let value =
            value.ok_or_else(|| problem("is external, and elpin reads no external entities"))?;
        let limit = |message| Fault::new(0, FaultKind::Limit(message));
        if depth == limits::ENTITY_NESTING {
            return Err(limit(format!(
                "entities are nested deeper than the limit of {depth} levels"
            )));
        }
        self.budget = self.budget.checked_sub(value.len() + name.len()).ok_or_else(|| {
            limit(format!("entities expand past the limit of {}", limits::ENTITY_BYTES_IN_WORDS))
        })?;
        self.copy(value, depth + 1)
    }

    fn push(&mut self, text: &str, depth: usize, has_markup: bool) {
        if depth == 0 {
            return self.out.push_str(text);
        }
        for c in text.chars() {
            match c {
                '\n' => self.out.push(' '),
                '"' if !has_markup => self.out.push_str("&quot;"),
                '\'' if !has_markup => self.out.push_str("&apos;"),
                _ => self.out.push(c),
            }
        }
    }
}

/// Checks that the elements nest, and no deeper than `deepest`, and shows `visit` each event.
///
/// It gets the number of elements around the event, and its place: for an end tag, that of the
/// whole element.
pub(super) fn walk<'a>(
    text: &'a str,
    deepest: usize,
    mut visit: impl FnMut(Event<'a>, usize, Range<usize>) -> Parsed<()>,
) -> Parsed<()> {
    let mut reader = Reader::from_str(text);
    let mut open = Vec::new();
    loop {
        let mut start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            let offset = reader.error_position() as usize;
            match error {
                quick_xml::Error::Syntax(_) if !text[start..].contains('>') => {
                    Fault::truncated(offset, "this tag")
                }
                error => Fault::syntax(offset, error.to_string()),
            }
        })?;
        let mut depth = open.len();
        match event {
            Event::Start(_) if depth == deepest => {
                let message =
                    format!("elements are nested deeper than the limit of {deepest} levels");
                return Err(Fault::new(start, FaultKind::Limit(message)));
            }
            Event::Start(_) => open.push(start),
            Event::End(_) => (start, depth) = (open.pop().unwrap_or(start), open.len()),
            Event::Eof => {
                return open.pop().map_or(Ok(()), |at| Err(Fault::truncated(at, "this element")));
            }
            _ => {}
        }
        visit(event, depth, start..reader.buffer_position() as usize)?;
    }
}
