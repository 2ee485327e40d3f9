//! Turtle and N-Triples with their directives at the top, and with names in ASCII.

use oxiri::Iri;
use oxrdf::vocab::xsd;

use super::cursor::{ByteSet, Cursor, alphanumeric_and};
use super::pieces::{self, Grammar, Piece};
use super::sieve::{Extract, Item, LeanGraph, Name, Sieve, Spelling, Tail, push_resolved};
use super::{LEVELS, Setting};
use crate::collections::{HashMap, HashSet};
use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::rdf::triples::read_turtle;
use crate::read::rdf::vocabulary::*;
use crate::read::stream::Stream;

const IN_WORDS: ByteSet = alphanumeric_and(b"_-.:+");
const IN_LANGUAGE_TAGS: ByteSet = alphanumeric_and(b"-");

/// An IRI has its angle brackets, and a text has neither its quotes nor its escapes undone.
type Node<'a> = Item<'a, &'a str>;

struct Turtle<'a> {
    namespaces: HashMap<String, String>,
    base: Iri<String>,
    logical: &'a HashSet<String>,
}

pub(super) fn read(
    stream: &mut Stream,
    setting: &Setting,
    logical: &HashSet<String>,
) -> Option<LeanGraph> {
    let is_header = |line: &&str| {
        let starts = ["#", "@prefix ", "@base ", "PREFIX ", "BASE "];
        let line = line.trim_ascii_start();
        line.is_empty() || starts.iter().any(|start| line.starts_with(start))
    };
    let start = stream.text().split_inclusive('\n').take_while(is_header).map(str::len).sum();
    // The general reader checks the header, and says what its prefixes and its base are.
    let header = &stream.text()[..start];
    let probe = read_turtle(&format!("{header}\n<> <> <> .\n"), &setting.base).ok()?;
    let [triple] = probe.triples[..] else { return None };
    let base = Iri::parse(probe.iri(triple.subject)?.to_owned()).ok()?;
    // After a namespace without a path, the general reader checks each name for a valid IRI.
    let takes_any_name = |namespace: &str| {
        !Iri::parse_unchecked(namespace).path().is_empty()
            || Iri::parse(namespace).is_ok_and(|iri| iri.fragment().is_some())
    };
    probe.prefixes.iter().all(|prefix| takes_any_name(&prefix.1)).then_some(())?;
    let standard = STANDARD_PREFIXES.iter().map(|&(name, iri)| (name.to_owned(), iri.to_owned()));
    let namespaces = standard.chain(probe.prefixes.iter().cloned()).collect();
    let (grammar, mut lean) =
        (Turtle { namespaces, base, logical }, LeanGraph::new(probe.prefixes));
    let merge = |extract, origin| lean.merge(extract, origin);
    let rest = pieces::read(stream, start, setting.piece_bytes, &grammar, merge)?;
    rest.is_empty().then_some(lean)
}

impl Spelling for Turtle<'_> {
    type Written<'a> = &'a str;

    fn push_iri(&self, iri: &str, out: &mut String) {
        if iri.starts_with('<') {
            push_resolved(&self.base, &iri[1..iri.len() - 1], out);
        } else if let Some((prefix, local)) = iri.split_once(':') {
            out.extend([&self.namespaces[prefix], local]);
        }
    }

    fn push_text(&self, mut text: &str, out: &mut String) {
        while let Some(at) = memchr::memchr(b'\\', text.as_bytes())
            && let Some((c, length)) = escape(&text.as_bytes()[at..])
        {
            out.push_str(&text[..at]);
            out.push(c);
            text = &text[at + length..];
        }
        out.push_str(text);
    }

    fn as_str<'a>(written: Self::Written<'a>) -> &'a str {
        written
    }
}

/// The character for the escape at the start of `bytes`, and the length of the escape.
fn escape(bytes: &[u8]) -> Option<(char, usize)> {
    let digits = match *bytes.get(1)? {
        b'u' => 4,
        b'U' => 8,
        letter => {
            let at = br#"tbnrf"'\"#.iter().position(|&it| it == letter)?;
            return Some((b"\t\x08\n\r\x0C\"'\\"[at].into(), 2));
        }
    };
    let push = |code: u32, &digit: &u8| Some(code << 4 | char::from(digit).to_digit(16)?);
    let code = bytes.get(2..2 + digits)?.iter().try_fold(0, push)?;
    Some((char::from_u32(code)?, 2 + digits))
}

impl Grammar for Turtle<'_> {
    type Extract = Extract;

    fn may_start(&self, before: &str, _: &str) -> bool {
        before.ends_with(".\n") || before.ends_with(".\r\n")
    }

    fn parse(&self, text: &str) -> Piece<Extract> {
        let mut parser = Parser {
            grammar: self,
            cursor: Cursor::new(text),
            sieve: Sieve::new(self, self.logical, text),
            line_start: 0,
            is_after_long_text: false,
            token: 0,
            last_yield: None,
        };
        parser.skip();
        loop {
            parser.sieve.commit(parser.cursor.position);
            if parser.statement().is_none() {
                return parser.sieve.finish();
            }
        }
    }
}

struct Parser<'a, 'g> {
    grammar: &'a Turtle<'g>,
    /// Between steps, it is at the start of a token.
    cursor: Cursor<'a>,
    sieve: Sieve<'a, Turtle<'g>>,
    /// As in the general reader, a line goes on through the line breaks in a text.
    line_start: usize,
    is_after_long_text: bool,
    /// Where the token that is being read starts.
    token: usize,
    /// The last token that completed a triple, and how many triples came before its own.
    last_yield: Option<(usize, usize)>,
}

impl<'a> Parser<'a, '_> {
    /// Skips blanks and comments.
    #[inline]
    fn skip(&mut self) {
        loop {
            self.cursor.skip_spaces();
            match self.cursor.peek() {
                Some(b'\n') => {
                    self.cursor.position += 1;
                    (self.line_start, self.is_after_long_text) = (self.cursor.position, false);
                }
                Some(b'\t' | b'\r') => self.cursor.position += 1,
                Some(b'#') => {
                    let rest = self.cursor.rest();
                    let end = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
                    if rest[end..].starts_with(b"\r") && !rest[end..].starts_with(b"\r\n") {
                        return;
                    }
                    self.cursor.position += end;
                }
                _ => break,
            }
        }
        self.token = self.cursor.position;
    }

    /// The general parser yields the triples that one token completes in reverse.
    #[inline]
    fn add(&mut self, subject: Node<'a>, predicate: Name, object: Node<'a>) {
        let same_token = self.last_yield.filter(|last| last.0 == self.token);
        let index = same_token.map_or(self.sieve.pending(), |last| last.1);
        self.last_yield = Some((self.token, index));
        self.sieve.insert(index, subject, predicate, object, self.line_start);
    }

    #[inline]
    fn take(&mut self, mark: &str) -> bool {
        let found = self.cursor.take(mark);
        if found {
            self.skip();
        }
        found
    }

    fn statement(&mut self) -> Option<()> {
        let subject = if self.take("[") {
            let subject = self.sieve.fresh();
            let is_described = !self.take("]");
            if is_described {
                self.properties(subject, LEVELS)?;
                self.take("]").then_some(())?;
            }
            (!is_described || self.cursor.peek()? != b'.').then_some(subject)
        } else {
            let subject = self.resource()?;
            self.skip();
            Some(subject)
        };
        if let Some(subject) = subject {
            self.properties(subject, LEVELS)?;
        }
        // A digit after the full stop would make a number of it.
        (!self.cursor.rest().get(1).is_some_and(u8::is_ascii_digit) && self.take("."))
            .then_some(())?;
        // The next piece would not know on which line this one is said to be.
        (!self.is_after_long_text).then_some(())
    }

    fn properties(&mut self, subject: Node<'a>, levels: usize) -> Option<()> {
        loop {
            let predicate = match self.cursor.rest() {
                [b'a', b' ' | b'\t' | b'\n', ..] => {
                    self.cursor.position += 1;
                    Name::logical(TYPE)
                }
                _ => (self.sieve.names.take(&mut self.cursor, b' ', b'\t'))
                    .or_else(|| self.iri().map(|iri| self.sieve.name(iri)))?,
            };
            self.skip();
            self.object(subject, predicate, levels)?;
            while self.take(",") {
                self.object(subject, predicate, levels)?;
            }
            if !self.take(";") {
                return Some(());
            }
            while self.take(";") {}
            if matches!(self.cursor.peek()?, b'.' | b']') {
                return Some(());
            }
        }
    }

    /// Yields triples in the order of the general parser, and on the same lines.
    fn object(&mut self, subject: Node<'a>, predicate: Name, levels: usize) -> Option<()> {
        let object = match self.cursor.peek()? {
            b'"' => self.literal()?,
            b'[' => {
                self.take("[");
                let object = self.sieve.fresh();
                if self.cursor.peek()? != b']' {
                    self.properties(object, levels.checked_sub(1)?)?;
                }
                self.cursor.expect("]").map(|()| object)?
            }
            b'(' => return self.collection(subject, predicate, levels.checked_sub(1)?),
            b'<' => Item::Iri(self.iri()?),
            _ => {
                let word = self.word();
                match bare_datatype(word) {
                    Some(datatype) => Item::Literal(word, Tail::BuiltIn(datatype)),
                    None => self.named_by(word)?,
                }
            }
        };
        self.add(subject, predicate, object);
        self.skip();
        Some(())
    }

    fn collection(&mut self, mut holder: Node<'a>, mut link: Name, levels: usize) -> Option<()> {
        self.take("(");
        while !self.cursor.take(")") {
            let cell = self.sieve.fresh();
            self.add(holder, link, cell);
            self.object(cell, Name::logical(FIRST), levels)?;
            (holder, link) = (cell, Name::logical(REST));
        }
        self.add(holder, link, Item::Known(NIL));
        self.skip();
        Some(())
    }

    fn literal(&mut self) -> Option<Node<'a>> {
        let is_long = self.cursor.rest().starts_with(br#"""""#);
        let quotes = if is_long { r#"""""# } else { r#"""# };
        self.cursor.position += quotes.len();
        let (rest, mut length) = (self.cursor.rest(), 0);
        loop {
            length += memchr::memchr3(b'"', b'\\', b'\n', &rest[length..])?;
            length += match rest[length] {
                b'\\' => escape(&rest[length..])?.1,
                b'"' if !is_long || rest[length..].starts_with(quotes.as_bytes()) => break,
                b'"' => 1,
                _ => {
                    self.is_after_long_text = true;
                    is_long.then_some(1)?
                }
            };
        }
        let text = self.cursor.advance(length);
        self.cursor.position += quotes.len();
        self.skip();
        let tail = if self.cursor.take("@") {
            let tag = self.cursor.take_all(&IN_LANGUAGE_TAGS);
            let mut parts = tag.split('-');
            let primary = parts.next().filter(|it| !it.is_empty())?;
            let is_valid = primary.bytes().all(|it| it.is_ascii_alphabetic())
                && parts.all(|it| !it.is_empty());
            is_valid.then_some(Tail::Language(tag))?
        } else if self.take("^^") {
            Tail::Datatype(self.iri()?)
        } else {
            Tail::None
        };
        Some(Item::Literal(text, tail))
    }

    fn resource(&mut self) -> Option<Node<'a>> {
        if self.cursor.peek()? == b'<' {
            return self.iri().map(Item::Iri);
        }
        let word = self.word();
        self.named_by(word)
    }

    fn named_by(&mut self, word: &'a str) -> Option<Node<'a>> {
        let Some(label) = word.strip_prefix("_:") else {
            return self.prefixed(word).map(Item::Iri);
        };
        let is_valid = !label.is_empty() && is_local_name(label) && !label.contains(':');
        is_valid.then_some(Item::Labelled(label))
    }

    #[inline]
    fn iri(&mut self) -> Option<&'a str> {
        let rest = self.cursor.rest();
        if *rest.first()? != b'<' {
            let word = self.word();
            return self.prefixed(word);
        }
        let end = memchr::memchr3(b'>', b'\\', b'\n', rest)?;
        (rest[end] == b'>' && rest[1] != b'<').then(|| self.cursor.advance(end + 1))
    }

    /// A name, a number or a keyword. It is empty if it has a character that is not read here.
    #[inline]
    fn word(&mut self) -> &'a str {
        let written = self.cursor.take_all(&IN_WORDS);
        if matches!(self.cursor.peek(), Some(b'%' | b'\\' | 128..)) {
            return "";
        }
        let word = written.trim_end_matches('.');
        self.cursor.position -= written.len() - word.len();
        word
    }

    fn prefixed(&mut self, word: &'a str) -> Option<&'a str> {
        let colon = word.bytes().position(|byte| byte == b':')?;
        let prefix = &word[..colon];
        self.grammar.namespaces.get(prefix)?;
        is_local_name(&word[colon + 1..]).then_some(word)
    }
}

fn is_local_name(part_of_word: &str) -> bool {
    !part_of_word.starts_with(['-', '.']) && !part_of_word.bytes().any(|byte| byte == b'+')
}

/// The datatype of a literal without quotes. Doubles are left to the general reader.
fn bare_datatype(word: &str) -> Option<&'static str> {
    if matches!(word, "true" | "false") {
        return Some(xsd::BOOLEAN.as_str());
    }
    let are_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    unsigned.starts_with(|c: char| c.is_ascii_digit()).then_some(())?;
    match unsigned.split_once('.') {
        None => are_digits(unsigned).then_some(xsd::INTEGER.as_str()),
        Some((whole, part)) => {
            (are_digits(whole) && are_digits(part)).then_some(xsd::DECIMAL.as_str())
        }
    }
}
