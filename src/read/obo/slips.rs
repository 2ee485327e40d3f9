//! Lines with a tag that elpin does not know there, and which of them were meant to be logical.
//!
//! OBO lets a file have tags of its own, so an unknown one is no error.

use crate::ontology::{Builder, SkippedKind};
use crate::read::error::quoted;

/// More would hide the rest of the output. All of them are recorded as skipped.
const WARNINGS: usize = 10;
/// From this length on, two wrong letters still leave no doubt about the tag.
const LONG_TAG: usize = 10;

const IN_HEADER: [&str; 4] = ["import", "owl-axioms", "idspace", "ontology"];
const IN_STANZAS: [&str; 22] = [
    "is_a",
    "relationship",
    "intersection_of",
    "union_of",
    "equivalent_to",
    "disjoint_from",
    "instance_of",
    "property_value",
    "inverse_of",
    "domain",
    "range",
    "transitive_over",
    "holds_over_chain",
    "equivalent_to_chain",
    "is_transitive",
    "is_reflexive",
    "is_symmetric",
    "is_asymmetric",
    "is_functional",
    "is_inverse_functional",
    "is_metadata_tag",
    "is_class_level",
];

/// Whether OBO has the tag, and the OWL API makes an annotation of it.
pub(super) fn is_annotation(tag: &str) -> bool {
    matches!(
        tag,
        "def"
            | "xref"
            | "namespace"
            | "subset"
            | "comment"
            | "created_by"
            | "creation_date"
            | "is_obsolete"
            | "is_anonymous"
            | "builtin"
            | "xref_analog"
            | "xref_unknown"
            | "related_synonym"
            | "narrow_synonym"
            | "broad_synonym"
            | "is_cyclic"
            | "is_anti_symmetric"
            | "disjoint_over"
            | "expand_assertion_to"
            | "expand_expression_to"
    )
}

/// The logical tag that `written` is a slip for. It is all that precedes the line's first colon.
pub(super) fn likely_tag(written: &str, in_header: bool) -> Option<&'static str> {
    let letters = |text: &str| text.to_ascii_lowercase().replace(['_', '-', ' '], "");
    // Without its colon, the tag runs into the identifier: `is_a GO`, `is_a;GO` or `is_aGO`.
    let lost_colon = |tag: &&str| {
        let rest = written.strip_prefix(tag);
        rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_lowercase() || "_-".contains(c)))
    };
    let first_word = written.split_whitespace().next().unwrap_or("");
    let spellings = [written, first_word].map(letters);
    let distance = |tag: &str| {
        let distances = spellings.iter().map(|it| strsim::osa_distance(it, &letters(tag)));
        distances.min().filter(|&distance| distance <= 1 + usize::from(tag.len() >= LONG_TAG))
    };
    let tags: &[&str] = if in_header { &IN_HEADER } else { &IN_STANZAS };
    let nearest = || tags.iter().filter_map(|&tag| Some((distance(tag)?, tag))).min();
    let from_owl = || match &*spellings[0] {
        "subclassof" | "subpropertyof" => Some("is_a"),
        "disjointwith" => Some("disjoint_from"),
        "equivalentclass" => Some("equivalent_to"),
        _ => None,
    };
    (tags.iter().copied().find(lost_colon))
        .or_else(|| nearest().map(|it| it.1).filter(|_| !is_annotation(first_word)))
        .or_else(from_owl)
}

/// A line that gave no axiom although it may have been meant to.
pub(super) struct Slip {
    line: u32,
    /// Follows "a line".
    why: String,
}

impl Slip {
    pub fn inexpressible(line: u32) -> Self {
        Self { line, why: INEXPRESSIBLE.to_owned() }
    }

    pub fn unapplied(line: u32, tag: &str) -> Self {
        Self { line, why: format!("with the tag '{tag}', which elpin does not apply") }
    }

    pub fn mistyped(line: u32, written: &str, likely: &str) -> Self {
        let why = if written == likely {
            format!("with the tag '{likely}', which this kind of stanza does not have")
        } else {
            format!("with the unknown tag {}; did you mean '{likely}:'?", quoted(written))
        };
        Self { line, why }
    }

    /// The tag is the id of a `[Typedef]`.
    pub fn bare_relation(line: u32, relation: &str) -> Self {
        let likely = quoted(&format!("relationship: {relation}"));
        Self {
            line,
            why: format!("with the unknown tag {}; did you mean {likely}?", quoted(relation)),
        }
    }
}

const INEXPRESSIBLE: &str = "that OWL cannot express";

pub(super) fn report(mut slips: Vec<Slip>, file: &str, builder: &mut Builder) {
    slips.sort_by_key(|slip| slip.line);
    for Slip { line, why } in &slips {
        builder.skip(SkippedKind::Line, Some(*line), &format!("a line {why}"));
    }
    let (inexpressible, others): (Vec<_>, Vec<_>) =
        slips.iter().partition(|it| it.why == INEXPRESSIBLE);
    let (shown, rest) = others.split_at(others.len().min(WARNINGS));
    for Slip { line, why } in shown {
        builder.warn(format!("{file}:{line}: passed over a line {why}"));
    }
    for (slips, what) in [(rest, "more with such tags"), (&inexpressible, INEXPRESSIBLE)] {
        if let [Slip { line, .. }, ..] = slips {
            let count = slips.len();
            builder.warn(format!(
                "{file}:{line}: passed over {count} line(s) {what}; this is the first"
            ));
        }
    }
}
