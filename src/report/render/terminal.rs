//! A line as a terminal shows it: in colour, with links, and within its width.

use unicode_width::UnicodeWidthChar;

use crate::report::inert;
use crate::report::line::{Line, Span};
use crate::report::links::local_address;

/// With less room than this beside the indent, a row would hold a word or two.
const LEAST_ROOM: usize = 20;
/// Deeper than any nested item starts, so that a continued row is not taken for one.
const HANGING_INDENT: usize = 4;

// The parameters of ECMA-48's SGR. Only its eight colours follow the user's theme.
const BOLD: &str = "1";
const SPARE: &str = "2";
const KEYWORD: &str = "36";
const CULPRIT: &str = "1;31";
const SOURCE: &str = "32";
const CAVEAT: &str = "33";

/// What text reports may use. The default is plain text with lines of any length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Terminal {
    /// Whether keywords, culprits and sources are in colour.
    pub has_color: bool,
    /// Whether sources are links to their files.
    pub has_links: bool,
    /// The columns that lines are wrapped to.
    pub width: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Tone {
    Plain,
    Heading,
    Caveat,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Look<'a> {
    style: &'static str,
    link: Option<(&'a str, Option<u32>)>,
}

type Cell<'a> = (char, Look<'a>);

impl Terminal {
    /// A line that starts in column `margin`, without the end of its last row.
    pub(super) fn rows(self, line: &Line, tone: Tone, margin: usize) -> String {
        if self == Self::default() {
            return line.to_string();
        }
        let style = match tone {
            Tone::Plain => "",
            Tone::Heading => BOLD,
            Tone::Caveat => CAVEAT,
        };
        let mut cells = Vec::new();
        self.lay_out(line, Look { style, link: None }, &mut cells);
        let indent = margin + HANGING_INDENT;
        let room = |start| self.width.map_or(usize::MAX, |it| it.saturating_sub(start));
        let (mut text, mut rest) = (String::new(), &cells[..]);
        while !rest.is_empty() {
            let start = if text.is_empty() { margin } else { indent };
            let (row, after) = rest.split_at(row_length(rest, room(start).max(LEAST_ROOM)));
            if !text.is_empty() {
                text += &format!("\n{:indent$}", "");
            }
            row.chunk_by(|a, b| a.1 == b.1).for_each(|stretch| paint(stretch, &mut text));
            rest = &after[after.iter().take_while(|cell| cell.0 == ' ').count()..];
        }
        text
    }

    fn lay_out<'a>(self, line: &'a Line, outer: Look<'a>, cells: &mut Vec<Cell<'a>>) {
        let styled = |style| {
            if [CULPRIT, SPARE].contains(&outer.style) { outer } else { Look { style, ..outer } }
        };
        let add = |text: &str, look: Look<'a>, cells: &mut Vec<Cell<'a>>| {
            let style = if self.has_color { look.style } else { "" };
            let look = Look { style, link: look.link.filter(|_| self.has_links) };
            cells.extend(crate::ontology::printable(text).chars().map(|letter| (letter, look)));
        };
        for span in &line.0 {
            match span {
                Span::Words(text) => add(text, outer, cells),
                Span::Quoted(text) | Span::Entity { name: text, .. } => add(text, outer, cells),
                Span::Strong(text) => add(text, styled(BOLD), cells),
                Span::Keyword(text) => add(text, styled(KEYWORD), cells),
                Span::Place { shown, file, line } => {
                    add(shown, Look { link: Some((file, *line)), ..outer }, cells);
                }
                Span::Source(places) => {
                    let look = Look { style: SOURCE, link: None };
                    add("  [", look, cells);
                    self.lay_out(places, look, cells);
                    add("]", look, cells);
                }
                Span::Axiom(inner) => self.lay_out(inner, outer, cells),
                Span::Spare(inner) => self.lay_out(inner, Look { style: SPARE, ..outer }, cells),
                Span::Culprit(inner) => self.lay_out(inner, styled(CULPRIT), cells),
            }
        }
    }
}

/// Up to the last end of a word that fits. A longer word, such as an IRI, stays whole to be copied.
fn row_length(cells: &[Cell], room: usize) -> usize {
    let (mut columns, mut last_end) = (0, None);
    for (at, &(letter, _)) in cells.iter().enumerate() {
        if letter == ' ' && at > 0 && cells[at - 1].0 != ' ' {
            last_end = Some(at);
        }
        columns += letter.width().unwrap_or(0);
        if let Some(end) = last_end.filter(|_| columns > room) {
            return end;
        }
    }
    cells.len()
}

/// Links are OSC 8, which a terminal that lacks them passes over.
fn paint(stretch: &[Cell], out: &mut String) {
    let look = stretch[0].1;
    let mut text = inert(&stretch.iter().map(|cell| cell.0).collect::<String>()).into_owned();
    if let Some(address) = look.link.and_then(|(file, line)| local_address(file, line)) {
        text = format!("\x1b]8;;{address}\x1b\\{text}\x1b]8;;\x1b\\");
    }
    *out +=
        &if look.style.is_empty() { text } else { format!("\x1b[{}m{text}\x1b[0m", look.style) };
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, width: usize) -> String {
        let terminal = Terminal { width: Some(width), ..Terminal::default() };
        terminal.rows(&Span::Quoted(text.into()).into(), Tone::Plain, 2)
    }

    #[test]
    fn rows_end_between_words_and_wide_letters_count_twice() {
        let ten = "0123456789";
        assert_eq!(wrapped(&[ten; 2].join(" "), 23), [ten; 2].join(" "));
        assert_eq!(wrapped(&[ten; 2].join(" "), 22), format!("{ten}\n      {ten}"));
        assert_eq!(wrapped("心臓心臓心 心臓心臓心", 22), "心臓心臓心\n      心臓心臓心");
        let long = ten.repeat(4);
        assert_eq!(wrapped(&format!("{long} a"), 22), format!("{long}\n      a"));
    }

    #[test]
    fn a_continued_row_is_inert_too() {
        let rows = wrapped("01234567890123456789 ::error::\u{1b}[2J", 22);
        assert_eq!(rows, "01234567890123456789\n      \\::error:: [2J");
    }

    #[test]
    fn only_a_file_that_is_there_is_linked() {
        let terminal = Terminal { has_links: true, ..Terminal::default() };
        let rows = |file: &str| {
            let place = Span::Place { shown: "a:3".into(), file: file.into(), line: Some(3) };
            terminal.rows(&place.into(), Tone::Plain, 0)
        };
        let linked = rows("Cargo.toml");
        assert!(linked.starts_with("\x1b]8;;file:///"), "{linked:?}");
        assert!(linked.ends_with("/Cargo.toml#3\x1b\\a:3\x1b]8;;\x1b\\"), "{linked:?}");
        assert_eq!(rows("HEAD:Cargo.toml"), "a:3");
    }
}
