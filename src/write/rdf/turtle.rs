//! The statements of Turtle and N-Triples: where they are, and new ones.

use std::ops::Range;

use super::description::{Description, Descriptions, Value};
use super::layout::{Kind, Layout};
use crate::write::functional::abbreviated;
use crate::write::restate::{after_blanks, after_closing, up_to};

/// Brackets within brackets. It keeps the stack small, and is far above what an ontology has.
const DEEPEST: usize = 256;

pub(super) fn layout(text: &str) -> Option<Layout<'_>> {
    let mut scanner = Scanner { text, end: 0, depth: 0, layout: Layout::default() };
    while scanner.start() < text.len() {
        scanner.statement()?;
    }
    Some(scanner.layout)
}

struct Scanner<'t> {
    text: &'t str,
    /// Of the last token.
    end: usize,
    depth: usize,
    layout: Layout<'t>,
}

impl<'t> Scanner<'t> {
    fn rest(&self) -> &'t str {
        after_blanks(&self.text[self.end..])
    }

    /// Of the next token.
    fn start(&self) -> usize {
        self.text.len() - self.rest().len()
    }

    fn take(&mut self, mark: &str) -> bool {
        let is_next = self.rest().starts_with(mark);
        if is_next {
            self.end = self.start() + mark.len();
        }
        is_next
    }

    /// An IRI, a string, or a run of letters such as a name, a number or a language.
    fn token(&mut self) -> Option<&'t str> {
        let rest = self.rest();
        let opener = ["\"\"\"", "'''", "\"", "'", "<"].into_iter().find(|it| rest.starts_with(it));
        let token = match opener {
            Some(it) => {
                up_to(rest, after_closing(&rest[it.len()..], if it == "<" { ">" } else { it })?)
            }
            None => word(rest),
        };
        self.end = self.start() + token.len();
        (!token.is_empty()).then_some(token)
    }

    fn statement(&mut self) -> Option<()> {
        let keyword = word(self.rest());
        let is = |name: &str| keyword.trim_start_matches('@').eq_ignore_ascii_case(name);
        if is("prefix") || is("base") {
            self.token()?;
            let name = if is("prefix") { self.token()?.strip_suffix(':') } else { None };
            let namespace = self.token()?.trim_matches(['<', '>']);
            self.layout.prefixes.extend(name.map(|name| (self.end, name, namespace)));
            return (!keyword.starts_with('@') || self.take(".")).then_some(());
        }
        let statement = self.layout.open(Kind::Statement, self.start(), None);
        self.layout.breaks.push((self.start(), statement, "\n"));
        let subject = self.layout.open(Kind::Inner, self.start(), Some(statement));
        self.value(subject)?;
        self.layout.units[subject].span.end = self.end;
        self.predicates(statement)?;
        self.take(".").then(|| self.layout.units[statement].span.end = self.end)
    }

    /// Tells whether there are any.
    fn predicates(&mut self, parent: usize) -> Option<bool> {
        let mut has_any = false;
        while !self.rest().starts_with([']', '.']) {
            let predicate = self.layout.open(Kind::Predicate, self.start(), Some(parent));
            let mut line_start = self.start();
            self.token()?;
            loop {
                let object = self.layout.open(Kind::Object, self.start(), Some(predicate));
                self.layout.breaks.push((line_start, object, "\n"));
                self.value(object)?;
                self.layout.units[object].span.end = self.end;
                self.layout.units[predicate].span.end = self.end;
                if !self.take(",") {
                    break;
                }
                line_start = self.start();
            }
            while self.take(";") {}
            has_any = true;
        }
        Some(has_any)
    }

    fn value(&mut self, unit: usize) -> Option<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return None;
        } else if self.take("[") {
            // A literal is known to have ended only at the next mark, which must be on its line.
            if self.predicates(unit)? {
                self.layout.breaks.push((self.start(), unit, " ;\n"));
            }
            self.take("]").then_some(())?;
        } else if self.take("(") {
            while !self.take(")") {
                self.value(unit)?;
            }
        } else if self.token()?.starts_with(['"', '\''])
            && (self.rest().starts_with('@') || self.take("^^"))
        {
            self.token()?;
        }
        self.depth -= 1;
        Some(())
    }
}

fn word(text: &str) -> &str {
    let mut is_escaped = false;
    let ends = |byte: u8| {
        let ends = !is_escaped && (byte <= b' ' || b"[](),;<\"'#".contains(&byte));
        is_escaped = !is_escaped && byte == b'\\';
        ends
    };
    let word = &text[..text.bytes().position(ends).unwrap_or(text.len())];
    // A name may have dots, but not at its end.
    let bare = word.trim_end_matches('.');
    &word[..word.len().min(bare.len() + usize::from(bare.ends_with('\\')))]
}

/// A predicate or an object goes with one of the marks beside it.
pub(super) fn stretches(text: &str, layout: &Layout, is_cut: &[bool]) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    for at in layout.outermost(is_cut) {
        let unit = &layout.units[at];
        let Some(parent) = unit.parent else {
            stretches.push(unit.span.clone());
            continue;
        };
        let is_sibling = |&it: &usize| {
            (layout.units[it].parent, layout.units[it].kind) == (unit.parent, unit.kind)
        };
        let within = |&it: &usize| layout.units[it].span.start < layout.units[parent].span.end;
        let mut later = (at + 1..is_cut.len()).take_while(within).filter(is_sibling);
        let gap = match (later.clone().next(), (parent..at).rfind(is_sibling)) {
            (Some(next), _) if later.any(|it| !is_cut[it]) => {
                unit.span.end..layout.units[next].span.start
            }
            (_, Some(previous)) => layout.units[previous].span.end..unit.span.start,
            _ => unit.span.end..unit.span.end,
        };
        if !text[gap.clone()].contains('#') {
            let mut cut = gap.start.min(unit.span.start)..gap.end.max(unit.span.end);
            // An item with lines of its own goes with those, and leaves the next line as it is.
            if text[..cut.start].trim_end_matches([' ', '\t']).ends_with('\n') {
                cut.end = text[..cut.end].trim_end().len();
            }
            stretches.push(cut);
            continue;
        }
        // Comments stay.
        stretches.push(unit.span.clone());
        let mut rest = &text[gap.clone()];
        while let Some(after) = after_blanks(rest).strip_prefix([',', ';']) {
            stretches.push(gap.end - after.len() - 1..gap.end - after.len());
            rest = after;
        }
    }
    stretches
}

/// Whole lines, to follow a statement. A document without prefixes may be N-Triples, and stays so.
pub(super) fn write(
    layout: &Layout,
    after: usize,
    descriptions: &[Description],
    new: &mut Descriptions,
) -> String {
    let end = layout.units[after].span.end;
    let declared = || layout.prefixes.iter().filter(|it| it.0 < end);
    let in_force =
        declared().filter(|it| declared().all(|other| other.1 != it.1 || other.0 <= it.0));
    let writer = Writer { prefixes: in_force.map(|it| (it.1, it.2)).collect() };
    let (mut out, mut waiting) =
        (String::new(), Vec::from_iter(descriptions.iter().rev().cloned()));
    while let Some(Description { subject, properties }) = waiting.pop() {
        if layout.prefixes.is_empty() {
            let subject = writer.value(&subject.unwrap_or_else(|| new.label()), 0);
            for (predicate, value) in properties {
                let object = writer.value(&new.shared(value, &mut waiting), 0);
                out += &format!("{subject} <{predicate}> {object} .\n");
            }
        } else if let Some(subject) = subject {
            out +=
                &format!("{} {} .\n", writer.value(&subject, 0), writer.properties(&properties, 1));
        } else {
            out += &format!("{} .\n", writer.value(&Value::Blank(properties), 0));
        }
    }
    out
}

struct Writer<'a> {
    prefixes: Vec<(&'a str, &'a str)>,
}

impl Writer<'_> {
    fn name(&self, iri: &str) -> String {
        abbreviated(iri, self.prefixes.iter().copied())
    }

    fn properties(&self, properties: &[(String, Value)], depth: usize) -> String {
        let pair = |(predicate, value): &(String, Value)| {
            format!("{} {}", self.name(predicate), self.value(value, depth))
        };
        Vec::from_iter(properties.iter().map(pair)).join(&format!(" ;\n{}", "    ".repeat(depth)))
    }

    fn value(&self, value: &Value, depth: usize) -> String {
        match value {
            Value::Iri(iri) => self.name(iri),
            Value::Label(label) => format!("_:{label}"),
            Value::Literal { text, language, datatype } => {
                let text = text.replace('\\', "\\\\").replace('"', "\\\"");
                let language = language.as_ref().map(|it| format!("@{it}"));
                let suffix =
                    language.or(datatype.as_ref().map(|it| format!("^^{}", self.name(it))));
                format!(
                    "\"{}\"{}",
                    text.replace('\n', "\\n").replace('\r', "\\r"),
                    suffix.unwrap_or_default()
                )
            }
            Value::Blank(properties) => format!("[ {} ]", self.properties(properties, depth + 1)),
            Value::List(members) => {
                format!(
                    "( {} )",
                    Vec::from_iter(members.iter().map(|it| self.value(it, depth))).join(" ")
                )
            }
        }
    }
}
