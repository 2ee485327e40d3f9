//! Files of axioms that must, or must not, follow.

use std::path::Path;

use super::axiom::{self, Askable};
use super::conflict;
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
pub fn read_el_rules(path: impl AsRef<Path>, ontology: &Ontology) -> Result<Vec<Rule>, ReadError> {
    read(path.as_ref(), ontology, Askable::El)
}

/// As [`read_el_rules`], but takes every axiom of OWL 2, as [`Ontology::parse_any_axiom`] does.
pub fn read_any_rules(path: impl AsRef<Path>, ontology: &Ontology) -> Result<Vec<Rule>, ReadError> {
    read(path.as_ref(), ontology, Askable::Any)
}

fn read(path: &Path, ontology: &Ontology, askable: Askable) -> Result<Vec<Rule>, ReadError> {
    let mut stream = Stream::open(path)?;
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
        let query = axiom::ask(ontology, text, askable).map_err(|fault| {
            let offset = content.len() - text.len() + fault.offset;
            let fault = conflict::leftover(whole, 0).map_or(fault, conflict::fault);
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
        let rest = &line[offset + c.len_utf8()..];
        let ends_word =
            rest.chars().next().is_none_or(|it| it.is_whitespace() || "(),}".contains(it));
        match (quote, c) {
            (None, '\'' | '"') if previous.is_whitespace() || "({".contains(previous) => {
                quote = Some(c)
            }
            (None, '#')
                if previous.is_whitespace()
                    && (rest.is_empty()
                        || rest.starts_with(|it: char| it.is_whitespace() || it == ')')) =>
            {
                return &line[..offset];
            }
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
