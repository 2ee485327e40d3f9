//! The datatypes of the map: their IRIs, value spaces and lexical spaces.

use num_bigint::BigInt;

use super::{DateTime, Floating, Value, binary, numbers, strings, xml};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Datatype {
    /// `rdfs:Literal`, which has every value.
    Literal,
    Real,
    Rational,
    Decimal,
    /// `xsd:integer` or a type derived from it. The bounds are inclusive.
    Integer {
        min: Option<i128>,
        max: Option<i128>,
    },
    Float,
    Double,
    /// Strings with and without a language.
    PlainLiteral,
    // Each of these is within the one before it.
    String,
    NormalizedString,
    Token,
    NmToken,
    Name,
    NcName,
    Language,
    Boolean,
    DateTime,
    /// The values of `xsd:dateTime` that have a zone.
    DateTimeStamp,
    AnyUri,
    HexBinary,
    Base64Binary,
    XmlLiteral,
}

impl Datatype {
    /// `None` for a datatype outside the map.
    pub fn from_iri(iri: &str) -> Option<Self> {
        let signed = |bits: u32| Self::Integer {
            min: Some(-(1 << (bits - 1))),
            max: Some((1 << (bits - 1)) - 1),
        };
        let unsigned = |bits: u32| Self::Integer { min: Some(0), max: Some((1 << bits) - 1) };
        Some(match iri.strip_prefix("http://www.w3.org/")? {
            "2000/01/rdf-schema#Literal" => Self::Literal,
            "2002/07/owl#real" => Self::Real,
            "2002/07/owl#rational" => Self::Rational,
            "1999/02/22-rdf-syntax-ns#PlainLiteral" => Self::PlainLiteral,
            "1999/02/22-rdf-syntax-ns#XMLLiteral" => Self::XmlLiteral,
            other => match other.strip_prefix("2001/XMLSchema#")? {
                "decimal" => Self::Decimal,
                "integer" => Self::Integer { min: None, max: None },
                "nonNegativeInteger" => Self::Integer { min: Some(0), max: None },
                "positiveInteger" => Self::Integer { min: Some(1), max: None },
                "nonPositiveInteger" => Self::Integer { min: None, max: Some(0) },
                "negativeInteger" => Self::Integer { min: None, max: Some(-1) },
                "long" => signed(64),
                "int" => signed(32),
                "short" => signed(16),
                "byte" => signed(8),
                "unsignedLong" => unsigned(64),
                "unsignedInt" => unsigned(32),
                "unsignedShort" => unsigned(16),
                "unsignedByte" => unsigned(8),
                "float" => Self::Float,
                "double" => Self::Double,
                "string" => Self::String,
                "normalizedString" => Self::NormalizedString,
                "token" => Self::Token,
                "NMTOKEN" => Self::NmToken,
                "Name" => Self::Name,
                "NCName" => Self::NcName,
                "language" => Self::Language,
                "boolean" => Self::Boolean,
                "dateTime" => Self::DateTime,
                "dateTimeStamp" => Self::DateTimeStamp,
                "anyURI" => Self::AnyUri,
                "hexBinary" => Self::HexBinary,
                "base64Binary" => Self::Base64Binary,
                _ => return None,
            },
        })
    }

    /// Whether the value is in its value space.
    pub fn contains(self, value: &Value) -> bool {
        match (self, value) {
            (Self::Decimal, Value::Number(number)) => numbers::is_decimal(number),
            (Self::Integer { min, max }, Value::Number(number)) => {
                number.is_integer()
                    && min.is_none_or(|min| *number.numer() >= BigInt::from(min))
                    && max.is_none_or(|max| *number.numer() <= BigInt::from(max))
            }
            (Self::NormalizedString, Value::String(text)) => strings::is_normalized(text),
            (Self::Token, Value::String(text)) => strings::is_token(text),
            (Self::NmToken, Value::String(text)) => strings::is_name_token(text),
            (Self::Name, Value::String(text)) => strings::is_name(text),
            (Self::NcName, Value::String(text)) => strings::is_name(text) && !text.contains(':'),
            (Self::Language, Value::String(text)) => strings::is_language(text),
            (Self::DateTimeStamp, Value::DateTime(time)) => time.offset.is_some(),
            (Self::Literal, _)
            | (Self::Real | Self::Rational, Value::Number(_))
            | (Self::Float, Value::Float(_))
            | (Self::Double, Value::Double(_))
            | (Self::PlainLiteral, Value::String(_) | Value::LangString { .. })
            | (Self::String, Value::String(_))
            | (Self::Boolean, Value::Boolean(_))
            | (Self::DateTime, Value::DateTime(_))
            | (Self::AnyUri, Value::AnyUri(_))
            | (Self::HexBinary, Value::HexBinary(_))
            | (Self::Base64Binary, Value::Base64Binary(_))
            | (Self::XmlLiteral, Value::XmlLiteral(_)) => true,
            _ => false,
        }
    }

    /// The value of a lexical form. As in RDF, blanks around it are not trimmed.
    pub(super) fn value(self, text: &str) -> Option<Value> {
        let value = match self {
            Self::Literal | Self::Real => return None,
            Self::Rational => Value::Number(numbers::rational(text)?),
            Self::Decimal => Value::Number(numbers::decimal(text)?),
            Self::Integer { .. } => Value::Number(numbers::integer(text)?.into()),
            Self::Float => Value::Float(Floating::of_f32(numbers::floating(text)?)),
            Self::Double => Value::Double(Floating::of_f64(numbers::floating(text)?)),
            // The store has already split a plain literal at its `@`.
            Self::PlainLiteral
            | Self::String
            | Self::NormalizedString
            | Self::Token
            | Self::NmToken
            | Self::Name
            | Self::NcName
            | Self::Language => Value::String(text.to_owned()),
            Self::Boolean => match text {
                "true" | "1" => Value::Boolean(true),
                "false" | "0" => Value::Boolean(false),
                _ => return None,
            },
            Self::DateTime | Self::DateTimeStamp => Value::DateTime(DateTime::parse(text)?),
            Self::AnyUri => Value::AnyUri(text.to_owned()),
            Self::HexBinary => Value::HexBinary(binary::hex(text)?),
            Self::Base64Binary => Value::Base64Binary(binary::base64(text)?),
            Self::XmlLiteral => Value::XmlLiteral(xml::canonical(text)?),
        };
        self.contains(&value).then_some(value)
    }
}
