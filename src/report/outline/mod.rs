//! What a report for people says, and in which order. [`super::render`] gives it a look.

pub(super) mod check;
pub(super) mod coverage;
pub(super) mod diff;
pub(super) mod explanation;
mod parts;
pub(super) mod proof;
pub(super) mod repairs;

use super::line::Line;
use super::wording::grouped;

/// A whole report.
pub(super) struct Outline<'a> {
    pub title: Option<Block>,
    /// Made as it is written, since it may be longer than memory is.
    pub body: Box<dyn Iterator<Item = Block> + 'a>,
    /// The outcome and its caveats. They go where a reader looks first: last in a terminal, and under
    /// the title on a page.
    pub conclusion: Vec<Block>,
}

/// A line, and what belongs under it.
#[derive(Clone, Debug)]
pub(super) struct Block {
    pub role: Role,
    pub line: Line,
    pub body: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Heading,
    Paragraph,
    /// A limit of what the report claims.
    Caveat,
    Bullet,
    Numbered(usize),
    /// An item of a ranking, with its score.
    Ranked(usize),
}

impl Block {
    pub fn new(role: Role, line: impl Into<Line>) -> Self {
        Self { role, line: line.into(), body: Vec::new() }
    }

    pub fn heading(line: impl Into<Line>) -> Self {
        Self::new(Role::Heading, line)
    }

    pub fn paragraph(line: impl Into<Line>) -> Self {
        Self::new(Role::Paragraph, line)
    }

    pub fn caveat(line: impl Into<Line>) -> Self {
        Self::new(Role::Caveat, line)
    }

    pub fn bullet(line: impl Into<Line>) -> Self {
        Self::new(Role::Bullet, line)
    }

    pub fn with(mut self, body: impl IntoIterator<Item = Block>) -> Self {
        self.body.extend(body);
        self
    }
}

/// The first few items of a list, and how many more there are.
pub(super) fn abridged<T>(
    items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    shown: usize,
    block: impl FnMut(T) -> Block,
) -> Vec<Block> {
    let items = items.into_iter();
    let more = items.len().checked_sub(shown).filter(|&more| more > 0);
    let more = more.map(|more| Block::bullet(format!("and {} more", grouped(more))));
    items.take(shown).map(block).chain(more).collect()
}
