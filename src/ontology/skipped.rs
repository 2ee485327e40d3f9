//! What the readers passed over that could have been an axiom.

use std::fmt;

use super::printable;

/// A piece of the input that gave no axiom but may have been meant to. Annotations are none.
///
/// An answer can change with it, so none is exact while there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped {
    /// What sort of thing it is.
    pub kind: SkippedKind,
    /// The path of the document that has it.
    pub file: String,
    /// Counted from 1, where the syntax gives one.
    pub line: Option<u32>,
    /// What it is and why it was passed over, as a phrase on one line.
    pub description: String,
}

/// The sorts of [`Skipped`] input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SkippedKind {
    /// An import that was not found, or not followed.
    Import,
    /// A triple of RDF that spells no axiom.
    Triple,
    /// A line of OBO that is mistyped, or says what OWL cannot.
    Line,
}

impl SkippedKind {
    /// `import`, `triple` or `line`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Import => "import",
            Self::Triple => "triple",
            Self::Line => "line",
        }
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.file))?;
        self.line.iter().try_for_each(|line| write!(f, ":{line}"))?;
        write!(f, ": {}", self.description)
    }
}
