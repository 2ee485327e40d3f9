//! A line of a report, as stretches that say what they are. A renderer decides how each looks.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, AddAssign};

use super::inert;
use crate::write::manchester::Piece;

#[derive(Clone, Debug)]
pub(super) enum Span {
    /// elpin's own words, which need no escaping in any format.
    Words(Cow<'static, str>),
    /// elpin's own words, which must not be overlooked.
    Strong(Cow<'static, str>),
    /// A word of Manchester syntax.
    Keyword(String),
    /// The user's text, or punctuation that markup could mistake.
    Quoted(String),
    Entity {
        iri: String,
        name: String,
    },
    /// Where something is stated.
    Source(Line),
    /// A file, or a line of it.
    Place {
        shown: String,
        file: String,
        line: Option<u32>,
    },
    /// An axiom or a class expression.
    Axiom(Line),
    /// The axiom of a cause that is likeliest to be wrong.
    Culprit(Line),
    /// A stretch of an axiom that its cause does not need.
    Spare(Line),
}

/// Lines are built with `+`. A bare string is taken for elpin's own words.
#[derive(Clone, Debug, Default)]
pub(super) struct Line(pub Vec<Span>);

impl Line {
    pub fn of(start: impl Into<Line>) -> Self {
        start.into()
    }

    pub fn of_pieces(pieces: Vec<Piece>) -> Self {
        let is_word = |text: &str| text.trim().bytes().all(|it| it.is_ascii_alphabetic());
        let span = |piece| match piece {
            Piece::Entity { iri, name } => Span::Entity { iri: iri.into(), name },
            Piece::Syntax(Cow::Borrowed(text)) if is_word(text) => Span::Keyword(text.into()),
            Piece::Syntax(text) => Span::Quoted(text.into()),
        };
        Self(pieces.into_iter().map(span).collect())
    }

    pub fn joined(parts: impl IntoIterator<Item = Line>, separator: &'static str) -> Self {
        parts.into_iter().reduce(|line, part| line + separator + part).unwrap_or_default()
    }

    fn spell(&self, out: &mut String) {
        for span in &self.0 {
            match span {
                Span::Words(text) | Span::Strong(text) => out.push_str(text),
                Span::Keyword(text) | Span::Quoted(text) | Span::Entity { name: text, .. } => {
                    out.push_str(text)
                }
                Span::Place { shown, .. } => out.push_str(shown),
                Span::Source(places) => {
                    out.push_str("  [");
                    places.spell(out);
                    out.push(']');
                }
                Span::Axiom(inner) | Span::Spare(inner) | Span::Culprit(inner) => inner.spell(out),
            }
        }
    }
}

/// As plain text.
impl fmt::Display for Line {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        self.spell(&mut text);
        formatter.write_str(&inert(&text))
    }
}

impl From<Span> for Line {
    fn from(span: Span) -> Self {
        Self(vec![span])
    }
}

impl From<&'static str> for Line {
    fn from(words: &'static str) -> Self {
        Span::Words(words.into()).into()
    }
}

impl From<String> for Line {
    fn from(words: String) -> Self {
        Span::Words(words.into()).into()
    }
}

impl<T: Into<Line>> AddAssign<T> for Line {
    fn add_assign(&mut self, more: T) {
        self.0.extend(more.into().0);
    }
}

impl<T: Into<Line>> Add<T> for Line {
    type Output = Line;

    fn add(mut self, more: T) -> Line {
        self += more;
        self
    }
}
