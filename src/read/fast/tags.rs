//! The XML that ontology editors write: elements, attributes, text and comments.
//!
//! All that passes here is well-formed to the general reader too.

use std::borrow::Cow;

use quick_xml::escape::unescape;

use super::cursor::{ByteSet, Cursor, wide_alphanumeric_and};

const IN_NAMES: ByteSet = wide_alphanumeric_and(b"_-.:");

/// Text or an attribute's value, as it is written. Its references are known to be valid.
///
/// It has no flag for them: the parsers copy it often, and a byte among words stalls each copy.
#[derive(Clone, Copy, Default)]
pub(super) struct Escaped<'a> {
    pub written: &'a str,
}

impl<'a> Escaped<'a> {
    pub fn has_references(self) -> bool {
        memchr::memchr(b'&', self.written.as_bytes()).is_some()
    }

    pub fn plain(self) -> Cow<'a, str> {
        let plain = self.has_references().then(|| unescape(self.written).ok()).flatten();
        plain.unwrap_or(self.written.into())
    }
}

/// What comes next in a start tag.
pub(super) enum InTag<'a> {
    Attribute(&'a str, Escaped<'a>),
    End { is_empty: bool },
}

impl<'a> Cursor<'a> {
    /// Skips blanks and whole comments.
    #[inline]
    pub fn skip_between_tags(&mut self) {
        self.skip_blanks();
        while let Some(comment) = self.rest().strip_prefix(b"<!--") {
            let mut ends = memchr::memchr_iter(b'>', comment);
            let Some(end) = ends.find(|&end| comment[..end].ends_with(b"--")) else { return };
            self.position += "<!--".len() + end + 1;
            self.skip_blanks();
        }
    }

    /// Skips all before the root element.
    pub fn skip_prolog(&mut self) -> Option<()> {
        if self.take("<?xml ") {
            let end = memchr::memchr(b'>', self.rest())?;
            self.advance(end + 1).ends_with("?>").then_some(())?;
        }
        self.skip_between_tags();
        Some(())
    }

    /// Takes the start of a start tag, and returns its name.
    #[inline]
    pub fn open_tag(&mut self) -> Option<&'a str> {
        self.expect("<")?;
        Some(self.take_all(&IN_NAMES)).filter(|name| !name.is_empty())
    }

    #[inline(always)]
    pub fn in_tag(&mut self) -> Option<InTag<'a>> {
        if self.take(">") {
            return Some(InTag::End { is_empty: false });
        }
        if self.take("/>") {
            return Some(InTag::End { is_empty: true });
        }
        self.after_blanks_in_tag()
    }

    fn after_blanks_in_tag(&mut self) -> Option<InTag<'a>> {
        let start = self.position;
        self.skip_blanks();
        (self.position > start).then_some(())?;
        let name = self.take_all(&IN_NAMES);
        if name.is_empty() {
            let is_empty = self.take("/");
            return self.expect(">").map(|()| InTag::End { is_empty });
        }
        if !self.take("=") {
            self.skip_blanks();
            self.expect("=")?;
        }
        if !matches!(self.peek()?, b'"' | b'\'') {
            self.skip_blanks();
        }
        let quote = self.peek().filter(|byte| matches!(byte, b'"' | b'\''))?;
        self.position += 1;
        Some(InTag::Attribute(name, self.value_until(quote)?))
    }

    /// Takes the rest of an attribute, after its opening quote.
    #[inline]
    pub fn value_until(&mut self, quote: u8) -> Option<Escaped<'a>> {
        self.escaped_until(quote).inspect(|_| self.position += 1)
    }

    /// The text before the next tag.
    #[inline]
    pub fn content(&mut self) -> Option<Escaped<'a>> {
        self.escaped_until(b'<')
    }

    #[inline]
    fn escaped_until(&mut self, end: u8) -> Option<Escaped<'a>> {
        let rest = self.rest();
        let mut length = memchr::memchr2(end, b'&', rest)?;
        let has_references = rest[length] == b'&';
        if has_references {
            length += memchr::memchr(end, &rest[length..])?;
        }
        let written = self.advance(length);
        (!has_references || unescape(written).is_ok()).then_some(Escaped { written })
    }

    #[inline]
    pub fn is_at_end_tag(&self) -> bool {
        self.rest().starts_with(b"</")
    }

    #[inline]
    pub fn end_tag(&mut self, name: &str) -> Option<()> {
        self.expect("</")?;
        self.expect(name)?;
        if !self.take(">") {
            self.skip_blanks();
            self.expect(">")?;
        }
        Some(())
    }

    /// Passes over the element that starts here, if it has no more than `levels` levels.
    pub fn skip_element(&mut self, levels: usize) -> Option<()> {
        let (name, levels) = (self.open_tag()?, levels.checked_sub(1)?);
        loop {
            match self.in_tag()? {
                InTag::Attribute(..) => {}
                InTag::End { is_empty: true } => return Some(()),
                InTag::End { is_empty: false } => break,
            }
        }
        loop {
            self.skip_between_tags();
            if self.peek()? != b'<' {
                self.content()?;
            } else if self.is_at_end_tag() {
                return self.end_tag(name);
            } else {
                self.skip_element(levels)?;
            }
        }
    }
}

/// The root element of a document.
pub(super) struct Root {
    name: String,
    /// The blanks before its first child, and the `<`.
    child_opening: String,
}

impl Root {
    /// `cursor` is after its start tag, or after one of its children.
    pub fn new(name: &str, mut cursor: Cursor) -> Self {
        cursor.skip_between_tags();
        let before = &cursor.text[..cursor.position];
        let indentation = &before[before.trim_end_matches([' ', '\t']).len()..];
        Self { name: name.to_owned(), child_opening: format!("{indentation}<") }
    }

    pub fn may_have_as_child(&self, line: &str) -> bool {
        line.strip_prefix(&self.child_opening).is_some_and(|rest| !rest.starts_with('/'))
    }

    /// Checks the text after its last child.
    pub fn ends_with(&self, rest: &str) -> Option<()> {
        let mut cursor = Cursor::new(rest);
        cursor.end_tag(&self.name)?;
        cursor.skip_between_tags();
        cursor.is_at_end().then_some(())
    }
}
