//! An outline as GitHub-flavoured Markdown. No markup spans lines, so it can be cut after any.

use std::io::{self, Write};

use super::escape::escaped;
use crate::report::line::{Line, Span};
use crate::report::links::web_address;
use crate::report::outline::{Block, Outline, Role};
use crate::report::wording::grouped;

/// The first level is left to whatever the report is pasted into.
const TITLE_LEVEL: usize = 2;

pub(in crate::report) fn write(mut outline: Outline, out: &mut dyn Write) -> io::Result<()> {
    let head = blocks(outline.title.as_slice(), TITLE_LEVEL)
        + &blocks(&outline.conclusion, TITLE_LEVEL + 1);
    out.write_all(head.trim_start().as_bytes())?;
    outline.body.try_for_each(|block| out.write_all(section(block).as_bytes()))
}

/// A block of the body, after a blank line.
pub(super) fn section(block: Block) -> String {
    blocks(&[block], TITLE_LEVEL + 1)
}

/// Each but a further item of a list starts with a blank line.
fn blocks(all: &[Block], level: usize) -> String {
    let (mut text, mut is_in_list) = (String::new(), false);
    for block in all {
        let (line, body) = (spans(&block.line), blocks(&block.body, level + 1));
        let item = |marker: String, line: &str| {
            // A list that opens an item's body needs no blank line, and looks tighter without.
            let opens_list = block.body.first().is_some_and(|it| it.role == Role::Bullet);
            let body = if opens_list { &body[1..] } else { &body };
            format!("{marker}{line}\n{}", prefixed(body, &" ".repeat(marker.len())))
        };
        let is_item = matches!(block.role, Role::Bullet | Role::Numbered(_) | Role::Ranked(_));
        if !(std::mem::replace(&mut is_in_list, is_item) && is_item) {
            text.push('\n');
        }
        text += &match block.role {
            Role::Heading => {
                format!("{} {}\n{body}", "#".repeat(level), line.trim_end_matches(':'))
            }
            Role::Paragraph => format!("{line}\n{body}"),
            Role::Caveat => prefixed(&format!("{line}\n{body}"), "> "),
            Role::Bullet => item("- ".into(), &line),
            Role::Numbered(number) => item(format!("{number}. "), &line),
            Role::Ranked(score) => item("- ".into(), &format!("**{}**: {line}", grouped(score))),
        };
    }
    text
}

fn prefixed(lines: &str, prefix: &str) -> String {
    lines.lines().map(|line| format!("{prefix}{line}").trim_end().to_owned() + "\n").collect()
}

fn spans(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Words(text) => text.to_string(),
        Span::Keyword(text) => text.clone(),
        Span::Strong(text) => format!("**{text}**"),
        Span::Quoted(text) | Span::Place { shown: text, .. } => escaped(text),
        Span::Entity { iri, name } => match web_address(iri) {
            Some(address) => format!("[{}]({address})", escaped(name)),
            None => escaped(name),
        },
        Span::Source(places) => format!(" <sub>{}</sub>", escaped(&places.to_string())),
        Span::Axiom(inner) | Span::Spare(inner) => spans(inner),
        Span::Culprit(inner) => format!("**{}**", spans(inner)),
    };
    line.0.iter().map(span).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_nest() {
        let step = Block::new(Role::Numbered(10), "fact").with([Block::bullet("why")]);
        let caveat = Block::caveat("But:").with([Block::bullet("a"), Block::bullet("b")]);
        assert_eq!(
            section(Block::heading("Steps:").with([step, caveat, Block::heading("Inner")])),
            "\n### Steps\n\n10. fact\n    - why\n\n> But:\n>\n> - a\n> - b\n\n#### Inner\n"
        );
    }
}
