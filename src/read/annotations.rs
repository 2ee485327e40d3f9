//! The few annotations that are kept: those by which a person names an entity, and deprecation.

use std::borrow::Cow;

use crate::ontology::names::Succession;
use crate::ontology::vocabulary::OBO;
use crate::ontology::{Builder, LabelRank};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kept {
    Label,
    PreferredLabel,
    Synonym,
    Succession(Succession),
    Deprecated,
}

impl Kept {
    /// A quick test on a property as it is written, which saves spelling out most of them.
    pub fn may_be(name: &str) -> bool {
        let name = name.trim_end_matches(['>', '\'']);
        let endings =
            ["abel", "ExactSynonym", "AlternativeId", "0100001", "consider", "deprecated"];
        endings.iter().any(|ending| name.ends_with(ending))
    }

    pub fn of(property: &str) -> Option<Self> {
        Some(match property {
            "http://www.w3.org/2000/01/rdf-schema#label" => Self::Label,
            "http://www.w3.org/2004/02/skos/core#prefLabel" => Self::PreferredLabel,
            "http://www.w3.org/2004/02/skos/core#altLabel"
            | "http://www.geneontology.org/formats/oboInOwl#hasExactSynonym" => Self::Synonym,
            "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId" => {
                Self::Succession(Succession::Merged)
            }
            "http://purl.obolibrary.org/obo/IAO_0100001" => Self::Succession(Succession::Replaced),
            "http://www.geneontology.org/formats/oboInOwl#consider" => {
                Self::Succession(Succession::Suggested)
            }
            "http://www.w3.org/2002/07/owl#deprecated" => Self::Deprecated,
            _ => return None,
        })
    }

    /// That of a text in some language, if it is a name.
    pub fn rank(self, language: Option<&str>) -> Option<LabelRank> {
        match self {
            Self::Label => Some(LabelRank::of_language(language)),
            Self::PreferredLabel => Some(LabelRank::of_language(language).second_choice()),
            Self::Synonym => Some(LabelRank::Synonym),
            Self::Succession(_) | Self::Deprecated => None,
        }
    }

    /// Keeps an annotation whose value is a literal.
    pub fn text(self, builder: &mut Builder, subject: &str, text: &str, language: Option<&str>) {
        match self.rank(language) {
            Some(rank) => builder.add_label(subject, text, rank),
            None if self != Self::Deprecated => self.iri(builder, subject, &expanded(text.trim())),
            None if matches!(text.trim(), "true" | "1") => builder.deprecate(subject),
            None => {}
        }
    }

    /// Keeps an annotation whose value is an IRI.
    pub fn iri(self, builder: &mut Builder, subject: &str, value: &str) {
        match self {
            Self::Succession(kind @ Succession::Merged) => {
                builder.add_successor(value, subject, kind)
            }
            Self::Succession(kind) => builder.add_successor(subject, value, kind),
            Self::Label | Self::PreferredLabel | Self::Synonym | Self::Deprecated => {}
        }
    }
}

/// The OWL API writes OBO's identifiers into literals as they are.
fn expanded(id: &str) -> Cow<'_, str> {
    match id.split_once(':') {
        Some((prefix, local)) if !local.starts_with("//") => {
            format!("{OBO}{prefix}_{local}").into()
        }
        _ => id.into(),
    }
}
