//! The lines that give an entity further names: synonyms, and identifiers of the past.

use std::borrow::Cow;

use super::ids::Ids;
use super::value::{first_word, quoted_text, unescape};
use crate::ontology::names::Succession;
use crate::ontology::{Builder, LabelRank, Term};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::read) enum Naming {
    /// Its scope follows its text.
    Synonym,
    /// The tag of OBO 1.0.
    ExactSynonym,
    Succession(Succession),
    Obsolete,
}

impl Naming {
    pub fn of(tag: &str) -> Option<Self> {
        Some(match tag {
            "synonym" => Self::Synonym,
            "exact_synonym" => Self::ExactSynonym,
            "alt_id" => Self::Succession(Succession::Merged),
            "replaced_by" => Self::Succession(Succession::Replaced),
            "consider" | "use_term" => Self::Succession(Succession::Suggested),
            "is_obsolete" => Self::Obsolete,
            _ => return None,
        })
    }

    /// A value that is malformed names nothing, and is no error.
    pub fn keep(self, entity: Term, value: &str, ids: &mut Ids, builder: &mut Builder) {
        if self == Self::Obsolete {
            if first_word(value) == "true" {
                let own = builder.terms.text(entity).to_owned();
                builder.deprecate(&own);
            }
            return;
        }
        let Self::Succession(kind) = self else {
            let text = match self {
                Self::ExactSynonym => quoted_text(value).map(|it| unescape(it.0)),
                _ => exact_synonym(value),
            };
            text.inspect(|text| builder.label(entity, text, LabelRank::Synonym));
            return;
        };
        if first_word(value).is_empty() {
            return;
        }
        let (own, other) = (builder.terms.text(entity).to_owned(), ids.iri(first_word(value)));
        if kind == Succession::Merged {
            // The OWL API declares it, as a deprecated entity.
            builder.terms.leaf(builder.terms.op(entity), other);
            builder.add_successor(other, &own, kind);
        } else {
            builder.add_successor(&own, other, kind);
        }
    }
}

/// The text of a `synonym` line whose scope is `EXACT`.
pub(in crate::read) fn exact_synonym(value: &str) -> Option<Cow<'_, str>> {
    quoted_text(value).filter(|it| it.1.starts_with("EXACT")).map(|it| unescape(it.0))
}
