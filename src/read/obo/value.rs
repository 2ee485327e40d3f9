//! The value of a tag: its words, qualifiers and escapes.

use std::borrow::Cow;

use crate::read::annotations::Kept;
use crate::read::error::{Fault, Parsed, quoted};
use crate::read::functional::lexer::closing_quote;

/// Chemical names have a few braces. Trying each of very many would take quadratic time.
const MOST_BRACES: usize = 16;

/// A value of the form `ID ID {name="value", ...} ! comment`.
#[derive(Default)]
pub(in crate::read) struct Value<'a> {
    words: [&'a str; 2],
    qualifiers: Vec<(&'a str, &'a str)>,
}

impl<'a> Value<'a> {
    /// Parses a value of `least` to `most` words, at most two.
    pub fn parse(text: &'a str, least: usize, most: usize) -> Parsed<Self> {
        let mut value = Self::default();
        let mut rest = text.trim_ascii_start();
        for count in 0..most {
            let word = first_word(rest);
            if word.is_empty() && count < least {
                let expected = if count == 0 { "an identifier" } else { "a second identifier" };
                return Err(Fault::syntax(text.len() - rest.len(), format!("expected {expected}")));
            }
            value.words[count] = word;
            rest = rest[word.len()..].trim_ascii_start();
        }
        if let Some(block) = rest.strip_prefix('{') {
            rest = value.qualifiers(block).ok_or_else(|| {
                let message = "expected qualifiers of the form {name=\"value\", ...}";
                Fault::syntax(text.len() - rest.len(), message)
            })?;
        }
        if !rest.is_empty() && !rest.starts_with('!') {
            let message = format!("expected '!' or the end of the line, found {}", quoted(rest));
            return Err(Fault::syntax(text.len() - rest.len(), message));
        }
        Ok(value)
    }

    /// Returns what follows the block.
    fn qualifiers(&mut self, mut rest: &'a str) -> Option<&'a str> {
        loop {
            rest = rest.trim_start_matches([' ', '\t', ',']);
            if let Some(after) = rest.strip_prefix('}') {
                return Some(after.trim_ascii_start());
            }
            let (name, after) = rest.split_once('=')?;
            let after = after.trim_ascii_start();
            let value;
            (value, rest) = match after.strip_prefix('"') {
                Some(text) => {
                    closing_quote(text, b'"').map(|end| (&text[..end], &text[end + 1..]))?
                }
                None => after.split_at(after.find([' ', ',', '}'])?),
            };
            self.qualifiers.push((name.trim_ascii(), value));
        }
    }

    pub fn first(&self) -> &'a str {
        self.words[0]
    }

    pub fn second(&self) -> Option<&'a str> {
        Some(self.words[1]).filter(|word| !word.is_empty())
    }

    /// The word before the last, and the last, unless a qualifier may bear on their meaning.
    pub fn plain(&self) -> Option<(Option<&'a str>, &'a str)> {
        let is_note = |name: &str| matches!(name, "source" | "is_inferred" | "comment");
        let words = self.second().map_or((None, self.first()), |last| (Some(self.first()), last));
        self.qualifiers.iter().all(|it| is_note(it.0)).then_some(words)
    }

    pub fn qualifier(&self, name: &str) -> Option<&'a str> {
        self.qualifiers.iter().find(|pair| pair.0 == name).map(|pair| pair.1)
    }
}

/// The text between the quotes that `value` starts with, still escaped, and what follows them.
pub(super) fn quoted_text(value: &str) -> Option<(&str, &str)> {
    let inside = value.strip_prefix('"')?;
    let end = closing_quote(inside, b'"')?;
    Some((&inside[..end], inside[end + 1..].trim_ascii_start()))
}

/// The value of a `property_value` line.
pub(in crate::read) struct Pair<'a> {
    pub property: &'a str,
    pub value: &'a str,
    /// Only a datatype after it makes it one: to the OWL API, `"X:1"` alone is an identifier.
    pub is_literal: bool,
}

impl<'a> Pair<'a> {
    /// Whether the value may give an assertion or a name.
    pub fn may_matter(text: &'a str) -> bool {
        Self::parse(text).is_some_and(|pair| !pair.is_literal || Kept::may_be(pair.property))
    }

    pub fn parse(text: &'a str) -> Option<Self> {
        let next = |text: &'a str| {
            let word = first_word(text);
            let plain =
                || (!word.is_empty()).then(|| (word, text[word.len()..].trim_ascii_start()));
            quoted_text(text).or_else(plain)
        };
        let (property, rest) = next(text)?;
        let (value, rest) = next(rest)?;
        Some(Self { property, value, is_literal: next(rest).is_some() })
    }
}

pub(super) fn first_word(text: &str) -> &str {
    until(text, |byte| matches!(byte, b' ' | b'\t' | b'!' | b'{'))
}

/// The text before the first unescaped byte that `ends` it.
pub(super) fn until(text: &str, ends: impl Fn(u8) -> bool) -> &str {
    let mut escaped = false;
    let end = text.bytes().position(|byte| {
        let found = !escaped && ends(byte);
        escaped = !escaped && byte == b'\\';
        found
    });
    &text[..end.unwrap_or(text.len())]
}

/// Free text without its comment and qualifiers. Braces that hold no qualifiers are text.
pub(in crate::read) fn free_text(text: &str) -> Cow<'_, str> {
    if memchr::memchr3(b'!', b'{', b'\\', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut end = 0;
    for _ in 0..MOST_BRACES {
        end += until(&text[end..], |byte| matches!(byte, b'!' | b'{')).len();
        if Value::parse(&text[end..], 0, 0).is_ok() {
            return unescape(text[..end].trim_ascii_end());
        }
        end += 1;
    }
    unescape(until(text, |byte| byte == b'!').trim_ascii_end())
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if text.contains('\\') { unescaped(text).map(|(_, c)| c).collect() } else { text.into() }
}

/// The characters that a text stands for, each with the offset at which it is written.
pub(super) fn unescaped(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut chars = text.char_indices();
    std::iter::from_fn(move || match chars.next()? {
        (offset, '\\') => match chars.next()?.1 {
            'n' => Some((offset, '\n')),
            't' => Some((offset, '\t')),
            'W' => Some((offset, ' ')),
            c => Some((offset, c)),
        },
        plain => Some(plain),
    })
}
