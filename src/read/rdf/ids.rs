//! The OWL API takes an `rdf:ID` or an `rdf:nodeID` such as `1.0`, although it is no XML name.

use crate::ontology::values::{Datatype, Value};

/// Starts the name that a node gets in place of one that is not valid.
const RENAMED: &str = "renamed.node.";

/// The text with such an `ID` spelled as an IRI and such a `nodeID` renamed, if it has any.
pub(in crate::read) fn with_valid_ids(text: &str) -> Option<String> {
    let (mut valid, mut copied) = (String::new(), 0);
    let mut ends: Vec<usize> = Vec::new();
    for name in [":ID", ":nodeID"] {
        ends.extend(memchr::memmem::find_iter(text.as_bytes(), name).map(|at| at + name.len()));
    }
    ends.sort_unstable();
    // Whether the text up to `scanned` ends inside a tag.
    let (mut scanned, mut is_in_tag) = (0, false);
    for end in ends {
        if let Some(at) = memchr::memrchr2(b'<', b'>', &text.as_bytes()[scanned..end]) {
            is_in_tag = text.as_bytes()[scanned + at] == b'<';
        }
        scanned = end;
        let Some((start, id)) = value_after(text, end).filter(|_| is_in_tag && end > copied) else {
            continue;
        };
        if Datatype::NcName.contains(&Value::String(id.to_owned())) {
            continue;
        }
        if text[..end].ends_with(":nodeID") {
            valid.extend([&text[copied..start], RENAMED]);
            valid.extend(id.bytes().map(|byte| format!("{byte:02x}")));
            copied = start + id.len();
        } else if text[..end].ends_with("rdf:ID") {
            valid.extend([&text[copied..end - "ID".len()], "about", &text[end..start], "#"]);
            copied = start;
        }
    }
    (copied > 0).then(|| valid + &text[copied..])
}

/// The value of the attribute whose name ends at `end`, and where it starts.
fn value_after(text: &str, end: usize) -> Option<(usize, &str)> {
    let quoted = text[end..].trim_ascii_start().strip_prefix('=')?.trim_ascii_start();
    let quote = quoted.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let (value, _) = quoted[1..].split_once(quote).filter(|it| !it.0.contains('\n'))?;
    Some((text.len() - quoted.len() + 1, value))
}
