//! A cursor on JSON (RFC 8259) that builds no values, and can tell a text that is cut short.

use std::borrow::Cow;

use crate::read::error::{Fault, Parsed, quoted};
use crate::read::limits;

pub(super) struct Json<'a> {
    text: &'a str,
    pub position: usize,
}

impl<'a> Json<'a> {
    pub fn new(text: &'a str, position: usize) -> Self {
        Self { text, position }
    }

    /// Moves to the next token, and gives its first byte.
    pub fn peek(&mut self) -> Parsed<u8> {
        let rest = self.text.as_bytes()[self.position..].trim_ascii_start();
        self.position = self.text.len() - rest.len();
        let end = || Fault::truncated(self.text.trim_end().len(), "an object or a list");
        rest.first().copied().ok_or_else(end)
    }

    pub fn take(&mut self, byte: u8) -> Parsed<bool> {
        let is_next = self.peek()? == byte;
        self.position += usize::from(is_next);
        Ok(is_next)
    }

    pub fn expect(&mut self, byte: u8, what: &str) -> Parsed<()> {
        if self.take(byte)? { Ok(()) } else { Err(self.unexpected(what)) }
    }

    pub fn unexpected(&self, what: &str) -> Fault {
        let found = quoted(self.text[self.position..].lines().next().unwrap_or(""));
        Fault::syntax(self.position, format!("expected {what}, found {found}"))
    }

    /// Whether the list or object that `close` ends has a further item.
    pub fn has_more(&mut self, close: u8, is_first: bool) -> Parsed<bool> {
        if self.take(close)? {
            return Ok(false);
        }
        if !is_first {
            self.expect(b',', if close == b']' { "',' or ']'" } else { "',' or '}'" })?;
        }
        self.peek().map(|_| true)
    }

    /// Passes over `null`, if that is next.
    pub fn is_null(&mut self) -> Parsed<bool> {
        if self.peek()? == b'n' { self.word().map(|_| true) } else { Ok(false) }
    }

    /// The name of an object's member, and its colon.
    pub fn key(&mut self) -> Parsed<Cow<'a, str>> {
        let key = self.string()?;
        self.expect(b':', "':'").map(|()| key)
    }

    /// Lets `member` read the value of each member that is not `null`.
    pub fn object(&mut self, mut member: impl FnMut(&mut Self, &str) -> Parsed<()>) -> Parsed<()> {
        self.expect(b'{', "an object")?;
        let mut is_first = true;
        while self.has_more(b'}', std::mem::take(&mut is_first))? {
            let key = self.key()?;
            if !self.is_null()? {
                member(self, &key)?;
            }
        }
        Ok(())
    }

    pub fn list(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<()>) -> Parsed<()> {
        self.expect(b'[', "a list")?;
        let mut is_first = true;
        while self.has_more(b']', std::mem::take(&mut is_first))? {
            item(self)?;
        }
        Ok(())
    }

    pub fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let (literal, has_escapes) = self.string_literal()?;
        if !has_escapes {
            return Ok(Cow::Borrowed(&literal[1..literal.len() - 1]));
        }
        let start = self.position - literal.len();
        let invalid = |_| Fault::syntax(start, "this string has an escape that JSON lacks");
        serde_json::from_str(literal).map(Cow::Owned).map_err(invalid)
    }

    /// With its quotes.
    fn string_literal(&mut self) -> Parsed<(&'a str, bool)> {
        self.expect(b'"', "a string")?;
        let (start, bytes, mut has_escapes) = (self.position - 1, self.text.as_bytes(), false);
        loop {
            let rest = bytes.get(self.position..).unwrap_or_default();
            let found = memchr::memchr3(b'"', b'\\', b'\n', rest);
            let at = self.position + found.ok_or_else(|| Fault::truncated(start, "a string"))?;
            match bytes[at] {
                b'\\' => (self.position, has_escapes) = (at + 2, true),
                b'\n' => return Err(Fault::syntax(start, "this string does not end on its line")),
                _ => {
                    self.position = at + 1;
                    return Ok((&self.text[start..=at], has_escapes));
                }
            }
        }
    }

    /// A number, `true`, `false` or `null`.
    fn word(&mut self) -> Parsed<&'a str> {
        let rest = &self.text[self.position..];
        let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
        let word = &rest[..length.ok_or_else(|| Fault::truncated(self.position, "a value"))?];
        let is_number = || serde_json::from_str::<serde_json::Number>(word).is_ok();
        if !matches!(word, "true" | "false" | "null") && !is_number() {
            return Err(self.unexpected("a value"));
        }
        self.position += word.len();
        Ok(word)
    }

    /// Passes over a value, and tells whether it says anything: `[]`, `""` and `false` do not.
    pub fn skip(&mut self) -> Parsed<bool> {
        self.skip_at(0)
    }

    fn skip_at(&mut self, depth: usize) -> Parsed<bool> {
        let mut says = false;
        let mut inner = |json: &mut Self| json.skip_at(depth + 1).map(|it| says |= it);
        match self.peek()? {
            _ if depth > limits::NESTING => return Err(Fault::too_deep(self.position)),
            b'{' => self.object(|json, _| inner(json))?,
            b'[' => self.list(inner)?,
            b'"' => says = self.string_literal()?.0 != "\"\"",
            _ => says = !matches!(self.word()?, "false" | "null"),
        }
        Ok(says)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_proper_beginning_of_a_value_is_truncated() {
        let text = r#"{"a": [1.5e3, true, null, "\"\\é"], "b": {"c": -2}}"#;
        assert!(Json::new(text, 0).skip().unwrap());
        for (end, _) in text.char_indices() {
            assert!(Json::new(&text[..end], 0).skip().unwrap_err().is_truncation(), "at {end}");
        }
    }

    #[test]
    fn what_is_no_json_is_refused() {
        for text in ["[1,]", "[1 2]", "{\"a\" 1}", "{\"a\": 1,}", "[01]", "[nil]", "['a']"] {
            assert!(!Json::new(text, 0).skip().unwrap_err().is_truncation(), "{text}");
        }
    }
}
