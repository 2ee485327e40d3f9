//! Writes a JSON object field by field, so that its long lists are never in memory.

use std::io::{self, Write};

use serde_json::Value;

use crate::ontology::is_unprintable;

pub(in crate::report) struct Object<'a> {
    pub out: &'a mut dyn Write,
    is_empty: bool,
}

impl<'a> Object<'a> {
    pub fn begin(out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all(b"{")?;
        Ok(Self { out, is_empty: true })
    }

    /// The caller writes the value to the result.
    pub fn key(&mut self, name: &str) -> io::Result<&mut dyn Write> {
        let comma = if std::mem::take(&mut self.is_empty) { "" } else { "," };
        write!(self.out, "{comma}{}:", serialized(&name.into()))?;
        Ok(self.out)
    }

    pub fn field(&mut self, name: &str, value: impl Into<Value>) -> io::Result<()> {
        self.key(name)?.write_all(serialized(&value.into()).as_bytes())
    }

    /// Adds the fields of another object, which has some.
    pub fn fields(&mut self, object: &Value) -> io::Result<()> {
        let comma = if std::mem::take(&mut self.is_empty) { "" } else { "," };
        let text = serialized(object);
        write!(self.out, "{comma}{}", &text[1..text.len() - 1])
    }

    pub fn list(&mut self, name: &str, items: impl Iterator<Item = Value>) -> io::Result<()> {
        list(self.key(name)?, items, |out, item| out.write_all(serialized(&item).as_bytes()))
    }

    pub fn end(self) -> io::Result<()> {
        self.out.write_all(b"}")
    }

    /// Ends an object that is a whole line of the output.
    pub fn end_line(self) -> io::Result<()> {
        self.out.write_all(b"}\n")
    }
}

pub(in crate::report) fn list<T>(
    out: &mut dyn Write,
    items: impl Iterator<Item = T>,
    mut write: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (position, item) in items.enumerate() {
        out.write_all(if position > 0 { b"," } else { b"" })?;
        write(out, item)?;
    }
    out.write_all(b"]")
}

/// JSON that is as safe to show as an [`inert`](crate::report::inert) line, and still has every
/// character: those that could act occur only in strings, where they can be escaped.
pub(in crate::report) fn serialized(value: &Value) -> String {
    let mut text = value.to_string();
    if !text.is_ascii() || text.contains('\u{7f}') {
        let mut escaped = String::with_capacity(text.len());
        for letter in text.chars() {
            if is_unprintable(letter) {
                escaped += &format!(r"\u{:04x}", u32::from(letter));
            } else {
                escaped.push(letter);
            }
        }
        text = escaped;
    }
    if text.contains("##") { text.replace('#', r"\u0023") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_could_act_is_escaped_and_reads_back() {
        let value = Value::from("é\n\u{7f}\u{9b}\u{2028}\u{202e}\\###[error]");
        let text = serialized(&value);
        assert_eq!(crate::report::inert(&text), text);
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), value);
    }
}
