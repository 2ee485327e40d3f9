//! The values of literals under OWL 2's datatype map (Structural Specification, section 4).
//!
//! Two literals denote the same thing if their [`Value`]s are `==`. That is XML Schema's
//! *identity*, which OWL uses everywhere but in facets; those use [`Value::compare`].

mod binary;
mod datatype;
mod date_time;
mod numbers;
mod strings;
mod xml;

use std::cmp::Ordering;

pub(crate) use datatype::Datatype;
pub(crate) use date_time::{DateTime, WIDEST_OFFSET_MINUTES};
use num_rational::BigRational;
pub(crate) use numbers::Floating;

use super::{Term, Terms};

/// A data value. The variants are OWL 2's pairwise disjoint value spaces.
///
/// `Ord` sorts each space in its natural order where it has one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Value {
    /// Of `owl:rational`, `xsd:decimal`, `xsd:integer` or a type derived from it.
    Number(BigRational),
    Float(Floating),
    Double(Floating),
    /// Of `xsd:string` or a type derived from it.
    String(String),
    /// The language is in lower case.
    LangString {
        text: String,
        language: String,
    },
    Boolean(bool),
    DateTime(DateTime),
    AnyUri(String),
    HexBinary(Vec<u8>),
    Base64Binary(Vec<u8>),
    /// In exclusive canonical form.
    XmlLiteral(String),
}

/// Why a literal has no known value. Either puts its ontology outside OWL 2 DL.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NoValue {
    /// Its text is not in the lexical space of its datatype.
    IllTyped,
    /// Its datatype is not in the map, as `xsd:date` is not.
    UnknownDatatype,
}

/// The value of a term that is an `Op::Literal`.
pub(crate) fn value_of(terms: &Terms, literal: Term) -> Result<Value, NoValue> {
    let (text, language, datatype) = terms.literal_parts(literal);
    match (language, datatype) {
        (Some(language), _) => {
            Ok(Value::LangString { text: text.into_owned(), language: language.to_owned() })
        }
        (None, None) => Ok(Value::String(text.into_owned())),
        (None, Some(iri)) => {
            let datatype = Datatype::from_iri(iri).ok_or(NoValue::UnknownDatatype)?;
            datatype.value(&text).ok_or(NoValue::IllTyped)
        }
    }
}

impl Value {
    /// The order that facets such as `xsd:minInclusive` test.
    ///
    /// Values may be equal in it without being identical: the two zeros, or one instant in two
    /// zones. `None` for NaN, for values of different spaces, and in a space without an order.
    pub fn compare(&self, other: &Value) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => Some(a.cmp(b)),
            (Self::Float(a), Self::Float(b)) | (Self::Double(a), Self::Double(b)) => a.compare(*b),
            (Self::DateTime(a), Self::DateTime(b)) => a.compare(b),
            _ => None,
        }
    }

    /// What `xsd:length` measures: characters or octets.
    pub fn length(&self) -> Option<usize> {
        match self {
            Self::String(text) | Self::LangString { text, .. } | Self::AnyUri(text) => {
                Some(text.chars().count())
            }
            Self::HexBinary(octets) | Self::Base64Binary(octets) => Some(octets.len()),
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ontology::vocabulary::STANDARD_PREFIXES;

    fn iri(name: &str) -> String {
        let (prefix, local) = name.split_once(':').unwrap_or(("xsd", name));
        let (_, namespace) = STANDARD_PREFIXES.iter().find(|it| it.0 == prefix).unwrap();
        format!("{namespace}{local}")
    }

    /// `literal` is `TEXT^^TYPE`.
    fn try_value(literal: &str) -> Result<Value, NoValue> {
        let (text, datatype) = literal.rsplit_once("^^").unwrap();
        let mut terms = Terms::default();
        let literal = terms.literal(text, None, Some(&iri(datatype)));
        value_of(&terms, literal)
    }

    fn value(literal: &str) -> Value {
        try_value(literal).unwrap_or_else(|why| panic!("{literal}: {why:?}"))
    }

    #[test]
    fn literals_are_identical_just_within_a_row() {
        let rows: &[&[&str]] = &[
            &["1^^int", "+01^^integer", "1.0^^decimal", "1.^^decimal", "3/3^^owl:rational"],
            &["2.50^^decimal", "2.5^^decimal", "5/2^^owl:rational"],
            &["-.5^^decimal", "-1/2^^owl:rational"],
            &["-0^^nonNegativeInteger", "0^^byte"],
            &["1^^float", "1.00000001^^float", "10E-1^^float"],
            &["1^^double"],
            &["1.00000001^^double"],
            &["0^^float"],
            &["-0^^float"],
            &["NaN^^float"],
            &["INF^^float", "+INF^^float", "1e60^^float"],
            &["1^^boolean", "true^^boolean"],
            &["1^^string", "1^^token", "1^^NMTOKEN", "1@^^rdf:PlainLiteral"],
            &["a\"\\b^^string", "a\"\\b^^token"],
            &["1@en^^rdf:PlainLiteral", "1@EN^^rdf:PlainLiteral"],
            &["1^^anyURI"],
            &["4d61^^hexBinary", "4D61^^hexBinary"],
            &["TWE=^^base64Binary", "T W E =^^base64Binary"],
            &[
                "2000-02-29T24:00:00Z^^dateTime",
                "2000-03-01T00:00:00.0+00:00^^dateTimeStamp",
                "2000-03-01T00:00:00-00:00^^dateTime",
            ],
            &["2000-03-01T01:00:00+01:00^^dateTime"],
            &["2000-03-01T00:00:00^^dateTime"],
            &[
                "<a y='&#65;' x=\"1\" xmlns:u='u:'/>^^rdf:XMLLiteral",
                "<a x=\"1\" y=\"A\"></a>^^rdf:XMLLiteral",
            ],
            &["<a x=\"1\" y=\"A\" xmlns='u:'></a>^^rdf:XMLLiteral"],
        ];
        let all =
            || rows.iter().enumerate().flat_map(|(at, row)| row.iter().map(move |it| (at, it)));
        for (row, one) in all() {
            for (other_row, other) in all() {
                assert_eq!(value(one) == value(other), row == other_row, "{one} and {other}");
            }
        }
    }

    #[test]
    fn a_text_outside_the_lexical_space_is_ill_typed() {
        for literal in [
            "128^^byte",
            "-1^^unsignedLong",
            "18446744073709551616^^unsignedLong",
            "0^^positiveInteger",
            "1.0^^integer",
            "1_0^^integer",
            "^^integer",
            ".^^decimal",
            "1e3^^decimal",
            "1/0^^owl:rational",
            "1^^owl:real",
            "inf^^float",
            "1e^^double",
            "yes^^boolean",
            "a  b^^token",
            "a:b^^NCName",
            "1a^^Name",
            "toolonglanguage^^language",
            "abc^^hexBinary",
            "TWF=^^base64Binary",
            "1900-02-29T00:00:00^^dateTime",
            "2000-01-01T24:00:01^^dateTime",
            "2000-01-01T00:00:00+14:01^^dateTime",
            "2000-01-01T00:00:00^^dateTimeStamp",
            "<a>^^rdf:XMLLiteral",
        ] {
            assert_eq!(try_value(literal), Err(NoValue::IllTyped), "{literal}");
        }
        assert_eq!(try_value("2000-01-01^^date"), Err(NoValue::UnknownDatatype));
    }

    #[test]
    fn facets_compare_by_equality() {
        use Ordering::*;
        for (one, other, order) in [
            ("-0^^double", "0^^double", Some(Equal)),
            ("-INF^^float", "-1^^float", Some(Less)),
            ("NaN^^float", "NaN^^float", None),
            ("1^^float", "1^^double", None),
            ("1/3^^owl:rational", "0.33^^decimal", Some(Greater)),
            ("2000-01-01T00:30:00+01:00^^dateTime", "1999-12-31T23:30:00Z^^dateTime", Some(Equal)),
            ("-0001-12-31T24:00:00Z^^dateTime", "0000-01-01T00:00:00Z^^dateTime", Some(Equal)),
            ("2000-01-01T14:00:00^^dateTime", "2000-01-01T00:00:00Z^^dateTime", None),
            ("2000-01-01T14:00:01^^dateTime", "2000-01-01T00:00:00Z^^dateTime", Some(Greater)),
        ] {
            assert_eq!(value(one).compare(&value(other)), order, "{one} and {other}");
        }
    }

    #[test]
    fn a_value_is_in_every_datatype_that_has_it() {
        let has = |name, literal| Datatype::from_iri(&iri(name)).unwrap().contains(&value(literal));
        assert!(has("byte", "4/2^^owl:rational") && has("decimal", "1/40^^owl:rational"));
        assert!(!has("decimal", "1/3^^owl:rational") && !has("owl:real", "1^^float"));
        assert!(has("language", "en-GB^^string") && !has("string", "a@en^^rdf:PlainLiteral"));
        assert_eq!(value("TWE=^^base64Binary").length(), Some(2));
    }
}
