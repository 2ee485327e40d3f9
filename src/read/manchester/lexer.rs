//! The tokens of Manchester syntax.

use crate::ontology::names::concept_length;
use crate::read::error::{Fault, Parsed};
use crate::read::functional::lexer::{closing_quote, language_tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A keyword, a name, a number or a facet.
    Word,
    /// In angle brackets.
    Iri,
    /// A declared prefix alone, which is a name although it looks like a heading.
    Prefix,
    /// In single quotes.
    Label,
    /// In double quotes.
    Text,
    /// `@en`.
    Language,
    /// A bracket, a comma or `^^`.
    Mark,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    /// As written, with any quotes or angle brackets.
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Token<'a> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// Without the quotes or angle brackets.
    pub fn content(self) -> &'a str {
        match self.kind {
            Kind::Iri | Kind::Label | Kind::Text => &self.text[1..self.text.len() - 1],
            _ => self.text,
        }
    }

    /// A keyword that opens a frame or a section.
    pub fn is_heading(self) -> bool {
        self.kind == Kind::Word && self.text.ends_with(':')
    }
}

fn is_mark(byte: u8) -> bool {
    b"(){}[],".contains(&byte)
}

fn ends_word(byte: u8) -> bool {
    byte <= b' ' || is_mark(byte) || byte == b'"'
}

/// In a document `#` starts a comment; in a typed axiom it may be part of a label.
pub(super) fn tokenize(text: &str, is_document: bool) -> Parsed<Vec<Token<'_>>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut start = 0;
    while let Some(&first) = text.as_bytes().get(start) {
        let rest = &text[start..];
        let after_text = tokens.last().is_some_and(|last| last.kind == Kind::Text);
        let concept = if is_document { None } else { concept_length(rest) };
        let (kind, length) = match first {
            0..=b' ' => {
                start += 1;
                continue;
            }
            b'#' if is_document => {
                start += rest.find('\n').unwrap_or(rest.len());
                continue;
            }
            _ if is_mark(first) => (Kind::Mark, 1),
            b'^' if rest.starts_with("^^") => (Kind::Mark, 2),
            b'@' if after_text => (Kind::Language, 1 + language_tag(&rest[1..]).len()),
            b'"' => match closing_quote(&rest[1..], b'"') {
                Some(end) => (Kind::Text, end + 2),
                None if is_document => return Err(Fault::truncated(start, "this string")),
                None => (Kind::Word, 1),
            },
            b'\'' => {
                label_length(rest).map_or((Kind::Word, word_length(rest)), |it| (Kind::Label, it))
            }
            b'<' | b'>' => angled(rest),
            _ => (Kind::Word, concept.unwrap_or_else(|| word_length(rest))),
        };
        tokens.push(Token { kind, text: &rest[..length], start });
        start += length;
    }
    Ok(tokens)
}

fn word_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    // `Class:<iri>` and `?<iri>` need no space.
    let opens_iri = |at: usize| bytes[at] == b'<' && matches!(bytes[at - 1], b':' | b'?');
    (1..bytes.len()).find(|&at| ends_word(bytes[at]) || opens_iri(at)).unwrap_or(bytes.len())
}

/// A quote within a word, as in `'Crohn's disease'`, does not end the label.
fn label_length(text: &str) -> Option<usize> {
    /// Above the longest chemical names. It keeps a line full of lone quotes from taking long.
    const LONGEST_LABEL: usize = 1 << 14;
    let bytes = text.as_bytes();
    let mut at = 1;
    while at < LONGEST_LABEL {
        match *bytes.get(at)? {
            b'\\' => at += 1,
            b'\n' => break,
            b'\'' if bytes.get(at + 1).is_none_or(|&next| ends_word(next)) => return Some(at + 1),
            _ => {}
        }
        at += 1;
    }
    None
}

/// An IRI or a facet.
fn angled(text: &str) -> (Kind, usize) {
    match text.as_bytes() {
        [_, b'=', ..] => (Kind::Word, 2),
        [b'<', b'0'..=b'9' | b' ' | b'"' | b'-', ..] => (Kind::Word, 1),
        [b'<', rest @ ..] => match memchr::memchr3(b'>', b'<', b'\n', rest) {
            Some(end) if rest[end] == b'>' => (Kind::Iri, end + 2),
            _ => (Kind::Word, 1),
        },
        _ => (Kind::Word, 1),
    }
}
