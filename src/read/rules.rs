//! Files of axioms that must, or must not, follow.

use std::path::Path;

use super::axiom;
use super::error::{Location, ReadError};
use super::stream::Stream;
use crate::ontology::{Ontology, Query};

/// An expectation about what an ontology entails.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rule {
    /// Its line in the file, counted from 1.
    pub line: u32,
    /// The axiom as written, without the marker.
    pub text: String,
    /// The axiom.
    pub query: Query,
    /// Whether it must follow; otherwise it must not.
    pub must_follow: bool,
}

/// Reads a file with one axiom a line, after `must` or `must not`, and with `#` comments.
pub fn read_rules(path: impl AsRef<Path>, ontology: &mut Ontology) -> Result<Vec<Rule>, ReadError> {
    let mut stream = Stream::open(path.as_ref())?;
    stream.fill()?;
    if stream.text().trim().is_empty() {
        return Err(ReadError::wrong_content(stream.name(), "is empty"));
    }
    let mut rules = Vec::new();
    for (whole, line) in stream.text().lines().zip(1..) {
        let content = without_comment(whole).trim_end();
        if content.is_empty() {
            continue;
        }
        let (must_follow, text) = split_marker(content.trim_start());
        let query = axiom::ask(ontology, text).map_err(|fault| {
            let offset = content.len() - text.len() + fault.offset;
            fault.at(Location::of(Some(stream.name()), whole, line, offset))
        })?;
        rules.push(Rule { line, text: text.to_owned(), query, must_follow });
    }
    Ok(rules)
}

/// After an axiom, a comment needs a space on both sides of its `#`: IRIs and labels have them too.
fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with('#') {
        return "";
    }
    let mut quote = None;
    let mut previous = ' ';
    for (offset, c) in line.char_indices() {
        let ends_word = line[offset + c.len_utf8()..]
            .chars()
            .next()
            .is_none_or(|it| it.is_whitespace() || it == ')');
        match (quote, c) {
            (None, '\'' | '"') if previous.is_whitespace() || previous == '(' => quote = Some(c),
            (None, '#') if previous.is_whitespace() && ends_word => return &line[..offset],
            (Some(open), _) if c == open && previous != '\\' && (ends_word || c == '"') => {
                quote = None
            }
            _ => {}
        }
        previous = c;
    }
    line
}

fn split_marker(line: &str) -> (bool, &str) {
    fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
        let (first, rest) = text.split_at_checked(word.len())?;
        let is_word =
            first.eq_ignore_ascii_case(word) && rest.starts_with([' ', '\t', ':', '-', '_']);
        is_word.then_some(rest)
    }
    let (must_follow, rest) = match after(line, "must") {
        Some(rest) => match after(rest.trim_start_matches([' ', '\t', '-', '_']), "not") {
            Some(rest) => (false, rest),
            None => (true, rest),
        },
        None => match line.strip_prefix(['+', '-']) {
            Some(rest) => (line.starts_with('+'), rest),
            None => return (true, line),
        },
    };
    (must_follow, rest.strip_prefix(':').unwrap_or(rest).trim_start())
}
