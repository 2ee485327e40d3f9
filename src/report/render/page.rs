//! An outline as a self-contained HTML page without scripts. Proofs open on a click.

use std::io::{self, Write};

use crate::report::inert;
use crate::report::line::{Line, Span};
use crate::report::links::web_address;
use crate::report::outline::{Block, Outline, Role};

const HEAD: &str = r#"<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
body { max-width: 62rem; margin: 0 auto; padding: 1rem; overflow-wrap: anywhere; }
h1 { font-size: 1.3rem; }
h2 { font-size: 1.05rem; margin: 1.5rem 0 0.25rem; padding-top: 1rem; border-top: 1px solid #8886; }
p, ul { margin: 0.25rem 0; }
ul { padding-left: 1.25rem; }
a { color: inherit; text-decoration-color: #8888; }
summary { cursor: pointer; }
small, i { opacity: 0.7; font-weight: normal; }
mark { background: #f905; color: inherit; }
aside { border-left: 4px solid #d90; padding-left: 0.75rem; margin: 0.5rem 0; }
</style>"#;

pub(in crate::report) fn write(mut outline: Outline, out: &mut dyn Write) -> io::Result<()> {
    let title = outline.title.map(|it| it.line).unwrap_or_default();
    writeln!(out, "{HEAD}\n<title>{}</title></head><body>", escaped(&title.to_string()))?;
    writeln!(out, "<h1>{}</h1>\n{}", spans(&title), blocks(&outline.conclusion, false))?;
    outline.body.try_for_each(|block| writeln!(out, "{}", blocks(&[block], false)))?;
    writeln!(out, "</body></html>")
}

fn blocks(all: &[Block], is_in_list: bool) -> String {
    let is_item = |it: &Block| !matches!(it.role, Role::Heading | Role::Paragraph | Role::Caveat);
    let mut html = String::new();
    for siblings in all.chunk_by(|a, b| is_item(a) && is_item(b)) {
        let block = |(position, block): (usize, &Block)| {
            let (line, body) = (spans(&block.line), blocks(&block.body, is_item(block)));
            match block.role {
                Role::Heading => format!("<h2>{line}</h2>{body}"),
                Role::Paragraph => format!("<p>{line}</p>{body}"),
                Role::Caveat => format!("<aside>{line}{body}</aside>"),
                _ if is_in_list || body.is_empty() => format!("<li>{line}{body}</li>"),
                _ => {
                    let open = if position == 0 { " open" } else { "" };
                    format!("<li><details{open}><summary>{line}</summary>{body}</details></li>")
                }
            }
        };
        let inner: String = siblings.iter().enumerate().map(block).collect();
        html += &if is_item(&siblings[0]) { format!("<ul>{inner}</ul>") } else { inner };
    }
    html
}

fn spans(line: &Line) -> String {
    let span = |span: &Span| match span {
        Span::Words(text) => escaped(text),
        Span::Quoted(text) | Span::Place { shown: text, .. } => escaped(text),
        Span::Strong(text) => format!("<b>{text}</b>"),
        Span::Keyword(text) => format!("<i>{text}</i>"),
        Span::Entity { iri, name } => match web_address(iri) {
            Some(address) => format!(r#"<a href="{}">{}</a>"#, escaped(&address), escaped(name)),
            None => escaped(name),
        },
        Span::Source(places) => format!(" <small>{}</small>", spans(places)),
        Span::Axiom(inner) | Span::Spare(inner) => spans(inner),
        Span::Culprit(inner) => format!("<mark>{}</mark>", spans(inner)),
    };
    line.0.iter().map(span).collect()
}

fn escaped(text: &str) -> String {
    quick_xml::escape::escape(inert(text)).into_owned()
}
