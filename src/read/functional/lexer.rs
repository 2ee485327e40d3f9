//! The tokens of functional syntax.

use std::borrow::Cow;

use crate::read::error::{Fault, Parsed, quoted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Open,
    Close,
    Equals,
    /// A word and the parenthesis after it.
    Call(&'a str),
    /// Without its angle brackets.
    Iri(&'a str),
    /// A prefixed name, a node id or a number.
    Word(&'a str),
    /// Without its quotes, still escaped.
    Text(&'a str),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    /// Where the last token began.
    pub start: usize,
    pub position: usize,
}

const ENDS_WORD: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] =
            matches!(byte as u8, 0..=b' ' | b'(' | b')' | b'<' | b'>' | b'"' | b'=' | b'\\');
        byte += 1;
    }
    table
};

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, position: usize) -> Self {
        Self { text, start: position, position }
    }

    pub fn next(&mut self) -> Parsed<Token<'a>> {
        let first = self.peek();
        self.start = self.position;
        let token = match first {
            None => return Ok(Token::End),
            Some(b'(') => Token::Open,
            Some(b')') => Token::Close,
            Some(b'=') => Token::Equals,
            Some(b'<') => return self.iri(),
            Some(b'"') => return self.string(),
            Some(_) => return self.word(),
        };
        self.position += 1;
        Ok(token)
    }

    /// Skips blanks and comments, and returns the byte after them.
    pub fn peek(&mut self) -> Option<u8> {
        let bytes = self.text.as_bytes();
        loop {
            match *bytes.get(self.position)? {
                b' ' | b'\t' | b'\n' | b'\r' | b'\x0C' | b'\x1A' => self.position += 1,
                b'#' => {
                    let rest = &bytes[self.position..];
                    self.position += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
                }
                byte => return Some(byte),
            }
        }
    }

    /// Takes `mark` if it comes next.
    pub fn take(&mut self, mark: &str) -> bool {
        self.peek();
        let found = self.text[self.position..].starts_with(mark);
        self.position += if found { mark.len() } else { 0 };
        found
    }

    /// The last token, as it is written.
    pub fn written(&self) -> &'a str {
        &self.text[self.start..self.position]
    }

    pub fn language_tag(&mut self) -> &'a str {
        let tag = language_tag(&self.text[self.position..]);
        self.position += tag.len();
        tag
    }

    fn iri(&mut self) -> Parsed<Token<'a>> {
        let rest = &self.text[self.start + 1..];
        match memchr::memchr3(b'>', b'\n', b'<', rest.as_bytes()) {
            Some(end) if rest.as_bytes()[end] == b'>' => {
                self.position += end + 2;
                Ok(Token::Iri(&rest[..end]))
            }
            Some(_) => Err(Fault::syntax(self.start, "this IRI lacks its closing '>'")),
            None => Err(Fault::truncated(self.start, "this IRI")),
        }
    }

    fn string(&mut self) -> Parsed<Token<'a>> {
        let rest = &self.text[self.start + 1..];
        let end =
            closing_quote(rest, b'"').ok_or_else(|| Fault::truncated(self.start, "this string"))?;
        self.position += end + 2;
        Ok(Token::Text(&rest[..end]))
    }

    fn word(&mut self) -> Parsed<Token<'a>> {
        let bytes = self.text.as_bytes();
        let letters =
            bytes[self.start..].iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
        let mut end = self.start + letters;
        loop {
            let rest = &bytes[end..];
            end += rest.iter().position(|&byte| ENDS_WORD[byte as usize]).unwrap_or(rest.len());
            match bytes[end..] {
                [b'\\', escaped, ..] if escaped.is_ascii_punctuation() => end += 2,
                _ => break,
            }
        }
        if end == self.start {
            let found = bytes[end].escape_ascii();
            return Err(Fault::syntax(end, format!("unexpected character '{found}'")));
        }
        self.position = end;
        let word = &self.text[self.start..end];
        if word.len() == letters {
            match self.peek() {
                Some(b'(') => {
                    self.position += 1;
                    return Ok(Token::Call(word));
                }
                None => return Ok(Token::End),
                Some(_) => self.position = end,
            }
        }
        Ok(Token::Word(word))
    }

    pub fn unexpected(&self, token: Token, expected: &str) -> Fault {
        if token == Token::End {
            return Fault::truncated(self.start, "this statement");
        }
        let found = quoted(self.written());
        Fault::syntax(self.start, format!("expected {expected}, found {found}"))
    }
}

/// The offset of the first `quote` that no backslash escapes.
pub(in crate::read) fn closing_quote(text: &str, quote: u8) -> Option<usize> {
    let mut offset = 0;
    loop {
        offset += memchr::memchr2(quote, b'\\', text.as_bytes().get(offset..)?)?;
        if text.as_bytes()[offset] == quote {
            return Some(offset);
        }
        offset += 2;
    }
}

/// Only quotes and backslashes are escaped. A line break means the same with a carriage return.
pub(in crate::read) fn unescape(text: &str) -> Cow<'_, str> {
    if memchr::memchr2(b'\\', b'\r', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let second =
            chars.next_if(|&next| matches!((c, next), ('\\', '"' | '\'' | '\\') | ('\r', '\n')));
        plain.push(second.unwrap_or(c));
    }
    plain.into()
}

/// The language tag at the start of `text`.
pub(in crate::read) fn language_tag(text: &str) -> &str {
    let is_part = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_');
    &text[..text.bytes().take_while(is_part).count()]
}
