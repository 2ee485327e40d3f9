//! What can go wrong in reading, and where.

use std::fmt;

use super::limits;
use crate::ontology::{NameError, UnsupportedQuery, is_unprintable, printable};

/// An excerpt fits on one line of a terminal.
const EXCERPT_CHARS: usize = 100;

/// Input that cannot be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file cannot be opened, read or unpacked.
    #[error("cannot read {}: {cause}", printable(file))]
    #[non_exhaustive]
    Io {
        /// Its path.
        file: String,
        /// What the system or the decompressor said.
        cause: std::io::Error,
    },
    /// The file is something else than what was asked for: empty, binary or a web page, say.
    #[error("{} {}", printable(file), printable(description))]
    #[non_exhaustive]
    WrongContent {
        /// Its path.
        file: String,
        /// What it is, as the rest of a sentence.
        description: String,
    },
    /// The text breaks the rules of its syntax.
    #[error("{}", at.frame(message))]
    #[non_exhaustive]
    Syntax {
        /// Where.
        at: Box<Location>,
        /// What is wrong.
        message: String,
    },
    /// The input is past a limit on nesting, entity expansion or size.
    #[error("{}", at.frame(message))]
    #[non_exhaustive]
    Limit {
        /// Where.
        at: Box<Location>,
        /// Which limit.
        message: String,
    },
    /// A name in an axiom picks out no single entity.
    #[error("{}", at.frame(cause))]
    #[non_exhaustive]
    Name {
        /// Where.
        at: Box<Location>,
        /// The name, with the nearest matches or the candidates.
        cause: Box<NameError>,
    },
    /// An axiom that has to be one of the ontology's own is not.
    #[error("{}", at.frame("the ontology does not state this axiom"))]
    #[non_exhaustive]
    NotStated {
        /// Where.
        at: Box<Location>,
    },
    /// An axiom that is asked about has a construct that the reasoner does not support.
    #[error("{}", at.frame(cause))]
    #[non_exhaustive]
    Unsupported {
        /// Where.
        at: Box<Location>,
        /// The construct.
        cause: UnsupportedQuery,
    },
    /// No local file stands for an import.
    #[error("{}", missing_imports(at, iri, reason, others))]
    #[non_exhaustive]
    MissingImport {
        /// The import's declaration.
        at: Box<Location>,
        /// What is imported.
        iri: String,
        /// Where it was looked for.
        reason: String,
        /// The other imports that are missing, each as an error of this kind.
        others: Vec<ReadError>,
    },
    /// Git cannot give the ontology as it was at a revision.
    #[error("cannot read the baseline {}: {}", printable(revision), printable(message))]
    #[non_exhaustive]
    Revision {
        /// As it was given.
        revision: String,
        /// Why not, and what to do.
        message: String,
    },
    /// The files as they were at a revision of git cannot be read.
    #[error("in the baseline, as it was at {}: {cause}", printable(revision))]
    #[non_exhaustive]
    InRevision {
        /// As it was given.
        revision: String,
        /// What is wrong with them.
        cause: Box<ReadError>,
    },
}

fn missing_imports(at: &Location, iri: &str, reason: &str, others: &[ReadError]) -> String {
    let one = |at: &Location, iri: &str, reason: &str| {
        at.frame(printable(&format!("cannot find the import <{iri}>: {reason}")))
    };
    let mut message = one(at, iri, reason);
    for other in others {
        if let ReadError::MissingImport { at, iri, reason, .. } = other {
            message = message + "\n  " + &one(at, iri, reason);
        }
    }
    let (which, it) = if others.is_empty() { ("the", "it") } else { ("each", "them") };
    format!(
        "{message}\n  elpin never uses the network. Map {which} import to a local file in \
         catalog-v001.xml beside the ontology, name another catalog with --catalog, or go on \
         without {it} with --ignore-missing-imports"
    )
}

/// A place in the input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The path, or `None` for text that was passed as an argument.
    pub file: Option<String>,
    /// Counted from 1.
    pub line: Option<u32>,
    /// In characters, counted from 1.
    pub column: Option<u32>,
    /// The text around the place and, on a second line, a caret under it.
    pub excerpt: Option<String>,
}

impl ReadError {
    /// The place of the error, if it has one within a text.
    pub fn location(&self) -> Option<&Location> {
        match self {
            Self::Io { .. } | Self::WrongContent { .. } => None,
            // The place is not one in the files as they are.
            Self::Revision { .. } | Self::InRevision { .. } => None,
            Self::Syntax { at, .. }
            | Self::Limit { at, .. }
            | Self::Name { at, .. }
            | Self::NotStated { at }
            | Self::Unsupported { at, .. }
            | Self::MissingImport { at, .. } => Some(at),
        }
    }

    pub(super) fn revision(revision: &str, message: String) -> Self {
        Self::Revision { revision: revision.to_owned(), message }
    }

    pub(super) fn wrong_content(file: &str, description: impl Into<String>) -> Self {
        Self::WrongContent { file: file.to_owned(), description: description.into() }
    }
}

impl Location {
    pub(super) fn line(file: &str, line: Option<u32>) -> Box<Self> {
        Box::new(Self { file: Some(file.to_owned()), line, ..Self::default() })
    }

    /// The place of a byte of `text`, which starts on `first_line` of `file`.
    pub(super) fn of(file: Option<&str>, text: &str, first_line: u32, offset: usize) -> Box<Self> {
        let offset = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at));
        let (before, after) = text.split_at(offset.unwrap_or(0));
        let line = first_line.saturating_add(count_lines(before));
        let before = before.rsplit('\n').next().unwrap_or("");
        let column = before.chars().count();
        let skipped = column.saturating_sub(EXCERPT_CHARS * 2 / 3);
        let mut rest =
            before.chars().skip(skipped).chain(after.lines().next().unwrap_or("").chars());
        let shown: String = rest.by_ref().take(EXCERPT_CHARS).map(blanked).collect();
        let lead = if skipped > 0 { "..." } else { "" };
        let tail = if rest.next().is_some() { "..." } else { "" };
        let indent = " ".repeat(lead.len() + column - skipped);
        Box::new(Self {
            file: file.map(str::to_owned),
            line: (file.is_some() || line > 1).then_some(line),
            column: u32::try_from(column + 1).ok(),
            excerpt: (!shown.trim().is_empty()).then(|| format!("{lead}{shown}{tail}\n{indent}^")),
        })
    }

    fn frame(&self, message: impl fmt::Display) -> String {
        let excerpt = self.excerpt.iter().flat_map(|excerpt| excerpt.lines());
        excerpt.fold(format!("{self}: {message}"), |text, line| text + "\n  | " + line)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line, self.column.unwrap_or(1)) {
            (Some(file), _, _) => {
                f.write_str(&printable(file))?;
                self.line.iter().chain(&self.column).try_for_each(|number| write!(f, ":{number}"))
            }
            (None, Some(line), column) => write!(f, "line {line}, column {column}"),
            (None, None, column) => write!(f, "column {column}"),
        }
    }
}

pub(super) fn count_lines(text: &str) -> u32 {
    bytecount::count(text.as_bytes(), b'\n') as u32
}

/// An error at a byte offset, before it is known which file and line that is.
#[derive(Debug)]
pub(super) struct Fault {
    pub offset: usize,
    pub kind: Box<FaultKind>,
}

#[derive(Debug)]
pub(super) enum FaultKind {
    Syntax(String),
    /// The text ended inside the named construct.
    Truncated(&'static str),
    Limit(String),
    Name(NameError),
    NotStated,
    Unsupported(UnsupportedQuery),
}

pub(super) type Parsed<T> = Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(offset: usize, kind: FaultKind) -> Self {
        Self { offset, kind: Box::new(kind) }
    }

    #[cold]
    pub fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self::new(offset, FaultKind::Syntax(message.into()))
    }

    pub fn truncated(offset: usize, inside: &'static str) -> Self {
        Self::new(offset, FaultKind::Truncated(inside))
    }

    pub fn too_deep(offset: usize) -> Self {
        let message = format!("nested deeper than the limit of {} levels", limits::NESTING);
        Self::new(offset, FaultKind::Limit(message))
    }

    pub fn is_truncation(&self) -> bool {
        matches!(*self.kind, FaultKind::Truncated(_))
    }

    /// For a fault in a slice that starts at `start` of a longer text.
    pub fn shifted(self, start: usize) -> Self {
        Self { offset: start + self.offset, ..self }
    }

    pub fn at(self, at: Box<Location>) -> ReadError {
        match *self.kind {
            // A dependency's message may quote the input, line breaks and all.
            FaultKind::Syntax(message) => {
                ReadError::Syntax { at, message: printable(&message).into_owned() }
            }
            FaultKind::Truncated(inside) => {
                let message = format!("the text ends inside {inside}; is it truncated?");
                ReadError::Syntax { at, message }
            }
            FaultKind::Limit(message) => ReadError::Limit { at, message },
            FaultKind::Name(cause) => ReadError::Name { at, cause: Box::new(cause) },
            FaultKind::NotStated => ReadError::NotStated { at },
            FaultKind::Unsupported(cause) => ReadError::Unsupported { at, cause },
        }
    }
}

fn blanked(c: char) -> char {
    if is_unprintable(c) { ' ' } else { c }
}

/// A piece of the input, short enough for a message.
pub(super) fn quoted(text: &str) -> String {
    let mut chars = text.chars().map(blanked);
    let shown: String = chars.by_ref().take(EXCERPT_CHARS / 2).collect();
    format!("'{shown}{}'", if chars.next().is_some() { "..." } else { "" })
}
