//! The data ranges that the others are Boolean combinations of.

use std::cmp::Ordering;

use num_traits::ToPrimitive;

use super::regions::Region;
use crate::ontology::values::{Datatype, Value, value_of};
use crate::ontology::{Term, Terms};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::dl) enum Range {
    Value(Value),
    Restriction(Datatype, Vec<Facet>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::dl) enum Facet {
    /// How a value may compare with the bound.
    Order(Value, [Ordering; 2]),
    /// How its length may.
    Length(u64, [Ordering; 2]),
}

impl Range {
    /// `facets` alternates between IRIs and literals. `None` if one is not understood, as a pattern.
    pub fn restricted(terms: &Terms, datatype: Term, facets: &[Term]) -> Option<Range> {
        use Ordering::*;
        let facet = |pair: &[Term]| {
            let bound = value_of(terms, pair[1]).ok()?;
            let length = |allowed| match &bound {
                Value::Number(number) if number.is_integer() => {
                    Some(Facet::Length(number.to_u32()?.into(), allowed))
                }
                _ => None,
            };
            match terms.text(pair[0]).strip_prefix("http://www.w3.org/2001/XMLSchema#")? {
                "minInclusive" => Some(Facet::Order(bound, [Equal, Greater])),
                "minExclusive" => Some(Facet::Order(bound, [Greater; 2])),
                "maxInclusive" => Some(Facet::Order(bound, [Equal, Less])),
                "maxExclusive" => Some(Facet::Order(bound, [Less; 2])),
                "length" => length([Equal; 2]),
                "minLength" => length([Equal, Greater]),
                "maxLength" => length([Equal, Less]),
                _ => None,
            }
        };
        let datatype = Datatype::from_iri(terms.text(datatype))?;
        // A facet that does not fit its datatype has no meaning, and so must not make the range empty.
        let fits = |facet: &Facet| match facet {
            Facet::Order(Value::Number(_), _) => {
                matches!(
                    datatype,
                    Datatype::Real
                        | Datatype::Rational
                        | Datatype::Decimal
                        | Datatype::Integer { .. }
                )
            }
            Facet::Order(Value::Float(_), _) => datatype == Datatype::Float,
            Facet::Order(Value::Double(_), _) => datatype == Datatype::Double,
            Facet::Order(Value::DateTime(_), _) => {
                matches!(datatype, Datatype::DateTime | Datatype::DateTimeStamp)
            }
            Facet::Order(..) => false,
            Facet::Length(..) => {
                (Datatype::PlainLiteral..=Datatype::Language).contains(&datatype)
                    || matches!(
                        datatype,
                        Datatype::AnyUri | Datatype::HexBinary | Datatype::Base64Binary
                    )
            }
        };
        let facets =
            facets.chunks_exact(2).map(|pair| facet(pair).filter(fits)).collect::<Option<_>>()?;
        Some(Range::Restriction(datatype, facets))
    }

    fn facets(&self) -> &[Facet] {
        match self {
            Range::Value(_) => &[],
            Range::Restriction(_, facets) => facets,
        }
    }

    /// The values at which it may start or end.
    pub(super) fn landmarks(&self) -> Vec<Value> {
        let integer = |bound: i128| Value::Number(num_bigint::BigInt::from(bound).into());
        let mut landmarks = match self {
            Range::Value(value) => vec![value.clone()],
            Range::Restriction(Datatype::Integer { min, max }, _) => {
                min.iter().chain(max).copied().map(integer).collect()
            }
            Range::Restriction(..) => Vec::new(),
        };
        landmarks.extend(self.facets().iter().filter_map(|facet| match facet {
            Facet::Order(bound, _) => Some(bound.clone()),
            Facet::Length(..) => None,
        }));
        landmarks
    }

    pub(super) fn lengths(&self) -> impl Iterator<Item = u64> {
        self.facets().iter().filter_map(|facet| match facet {
            Facet::Length(bound, _) => Some(*bound),
            Facet::Order(..) => None,
        })
    }

    /// Whether its datatype is one of those that restrict `xsd:string`.
    pub(super) fn is_kind_of_string(&self) -> bool {
        matches!(self, Range::Restriction(it, _) if (Datatype::NormalizedString..=Datatype::Language).contains(it))
    }

    /// Whether a restriction has the values of a region.
    pub(super) fn contains(&self, region: &Region) -> bool {
        let allows = |facet: &Facet| {
            let (order, allowed) = match facet {
                Facet::Order(bound, allowed) => (region.compare(bound), allowed),
                Facet::Length(bound, allowed) => {
                    (region.length().map(|length| length.cmp(bound)), allowed)
                }
            };
            order.is_some_and(|order| allowed.contains(&order))
        };
        matches!(self, Range::Restriction(datatype, facets) if region.is_in(*datatype) && facets.iter().all(allows))
    }
}
