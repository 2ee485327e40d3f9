//! An outline as text for a terminal.

use std::io::{self, Write};

use super::terminal::{Terminal, Tone};
use crate::collections::HashMap;
use crate::explain::Explanation;
use crate::ontology::{AxiomId, Query};
use crate::report::Reporter;
use crate::report::outline::coverage::List;
use crate::report::outline::{Block, Outline, Role, explanation};
use crate::report::wording::grouped;

const INDENT: usize = 2;

/// Writes the parts of an outline as they come.
pub(in crate::report) struct Text<'a> {
    pub out: &'a mut dyn Write,
    terminal: Terminal,
    is_empty: bool,
    has_body: bool,
}

impl<'a> Text<'a> {
    pub fn new(
        title: Option<Block>,
        terminal: Terminal,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        out.write_all(lines(title.as_slice(), 0, terminal).as_bytes())?;
        Ok(Self { out, terminal, is_empty: title.is_none(), has_body: false })
    }

    pub fn section(&mut self, block: Block) -> io::Result<()> {
        let gap = if std::mem::take(&mut self.is_empty) { "" } else { "\n" };
        self.has_body = true;
        write!(self.out, "{gap}{}", lines(&[block], 0, self.terminal))
    }

    pub fn conclude(self, conclusion: &[Block]) -> io::Result<()> {
        let gap = if self.has_body && !conclusion.is_empty() { "\n" } else { "" };
        write!(self.out, "{gap}{}", lines(conclusion, 0, self.terminal))
    }
}

pub(in crate::report) fn write(
    mut outline: Outline,
    terminal: Terminal,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut text = Text::new(outline.title, terminal, out)?;
    outline.body.try_for_each(|block| text.section(block))?;
    text.conclude(&outline.conclusion)
}

pub(in crate::report) fn write_lists(
    lists: Vec<List>,
    terminal: Terminal,
    out: &mut dyn Write,
) -> io::Result<()> {
    for (heading, mut items) in lists {
        out.write_all(lines(&[heading], 0, terminal).as_bytes())?;
        items.try_for_each(|item| out.write_all(lines(&[item], INDENT, terminal).as_bytes()))?;
    }
    Ok(())
}

/// Blocks for another format to quote, without the end of the last line.
pub(in crate::report) fn quoted(blocks: &[Block]) -> String {
    lines(blocks, 0, Terminal::default()).trim_end().into()
}

fn lines(blocks: &[Block], indent: usize, terminal: Terminal) -> String {
    let marker = |block: &Block| match block.role {
        Role::Numbered(number) => format!("{number}. "),
        Role::Ranked(score) => format!("{}  ", grouped(score)),
        Role::Heading | Role::Paragraph | Role::Caveat | Role::Bullet => String::new(),
    };
    let widest = blocks.iter().map(|block| marker(block).len()).max().unwrap_or(0);
    let mut text = String::new();
    for block in blocks {
        let marker = marker(block);
        let margin = indent + if marker.is_empty() { 0 } else { widest };
        let tone = match block.role {
            Role::Heading => Tone::Heading,
            Role::Caveat => Tone::Caveat,
            _ => Tone::Plain,
        };
        text += &format!("{marker:>margin$}{}\n", terminal.rows(&block.line, tone, margin));
        text += &lines(&block.body, margin + INDENT, terminal);
    }
    text
}

/// An explanation whose MinAs are written as they are found.
pub(in crate::report) struct Stream<'a> {
    reporter: &'a Reporter<'a>,
    pub text: Text<'a>,
    written: u64,
    /// Millions of MinAs share a few hundred axioms, so each is spelled once, and no block is built.
    axioms: HashMap<AxiomId, String>,
}

impl<'a> Stream<'a> {
    pub fn new(
        reporter: &'a Reporter<'a>,
        query: Query,
        out: &'a mut dyn Write,
    ) -> io::Result<Self> {
        let text = Text::new(Some(explanation::title(reporter, query)), reporter.terminal, out)?;
        Ok(Self { reporter, text, written: 0, axioms: HashMap::default() })
    }

    pub fn mina(&mut self, mina: &[AxiomId]) -> io::Result<()> {
        self.written += 1;
        if mina.is_empty() {
            return self.text.section(explanation::mina(self.written, mina));
        }
        self.text.has_body = true;
        let (terminal, mut heading) =
            (self.text.terminal, explanation::mina_heading(self.written, mina));
        if terminal.has_color {
            heading = terminal.rows(&heading.into(), Tone::Heading, 0);
        }
        writeln!(self.text.out, "\n{heading}")?;
        mina.iter().try_for_each(|&axiom| {
            let spell =
                || lines(&[Block::bullet(self.reporter.axiom_line(axiom))], INDENT, terminal);
            self.text.out.write_all(self.axioms.entry(axiom).or_insert_with(spell).as_bytes())
        })
    }

    pub fn finish(mut self, explanation: &Explanation) -> io::Result<()> {
        for block in explanation::after_minas(self.reporter, explanation) {
            self.text.section(block)?;
        }
        self.text.conclude(&explanation::conclusion(self.reporter, explanation))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_nest_and_numbers_line_up() {
        let step = |number| Block::new(Role::Numbered(number), "fact").with([Block::bullet("why")]);
        let blocks = [Block::heading("Steps").with([step(9), step(10), Block::bullet("more")])];
        assert_eq!(
            quoted(&blocks),
            "Steps\n   9. fact\n        why\n  10. fact\n        why\n  more"
        );
    }
}
