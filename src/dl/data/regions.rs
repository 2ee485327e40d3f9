//! Cuts the space of all data values at the landmarks of some ranges. No range divides a region.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::Range;
use crate::ontology::values::{Datatype, DateTime, Floating, Value, WIDEST_OFFSET_MINUTES};

/// The size of a region with more values than any model could use up.
pub(super) const MANY: u32 = u32::MAX;
const WIDEST_OFFSET_SECONDS: i32 = 60 * WIDEST_OFFSET_MINUTES as i32;
/// There is a zone for each minute either way.
const ZONES: u32 = 2 * WIDEST_OFFSET_MINUTES as u32 + 1;

#[derive(Clone, Debug)]
enum Kind {
    /// Just this value.
    Landmark(Value),
    /// Values that no range can tell from this one.
    Like(Value),
    /// The numbers around this one that are of the datatype, and of no narrower one.
    Fractions(BigRational, Datatype),
    /// Values of the same datatypes as this one, and of this length.
    OfLength(Value, u64),
    /// Values of no datatype that elpin knows.
    Foreign,
}

#[derive(Clone, Debug)]
pub(super) struct Region {
    kind: Kind,
    pub size: u32,
}

impl Region {
    pub fn value(&self) -> Option<&Value> {
        if let Kind::Landmark(value) = &self.kind { Some(value) } else { None }
    }

    pub fn is_in(&self, datatype: Datatype) -> bool {
        match &self.kind {
            Kind::Landmark(value) | Kind::Like(value) | Kind::OfLength(value, _) => {
                datatype.contains(value)
            }
            Kind::Fractions(_, narrowest) => datatype <= *narrowest,
            Kind::Foreign => datatype == Datatype::Literal,
        }
    }

    pub fn compare(&self, bound: &Value) -> Option<Ordering> {
        match &self.kind {
            Kind::Landmark(value) | Kind::Like(value) => value.compare(bound),
            Kind::Fractions(number, _) => Value::Number(number.clone()).compare(bound),
            Kind::OfLength(..) | Kind::Foreign => None,
        }
    }

    pub fn length(&self) -> Option<u64> {
        match &self.kind {
            Kind::Landmark(value) => value.length().map(|length| length as u64),
            Kind::OfLength(_, length) => Some(*length),
            _ => None,
        }
    }
}

pub(super) fn between<'r>(ranges: impl Iterator<Item = &'r Range> + Clone) -> Vec<Region> {
    let mut landmarks: BTreeSet<Value> = ranges.clone().flat_map(Range::landmarks).collect();
    for special in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -0.0] {
        landmarks.extend([
            Value::Float(Floating::of_f32(special as f32)),
            Value::Double(Floating::of_f64(special)),
        ]);
    }
    landmarks.extend([false, true].map(Value::Boolean));
    landmarks.extend([Value::String, Value::AnyUri].map(|empty| empty(String::new())));
    landmarks.extend([Value::HexBinary, Value::Base64Binary].map(|empty| empty(Vec::new())));

    let mut regions = vec![
        Region { kind: Kind::Foreign, size: MANY },
        Region { kind: Kind::Like(Value::XmlLiteral(String::new())), size: MANY },
    ];
    add_numbers(&landmarks, &mut regions);
    add_floats(&landmarks, &mut regions);
    add_times(&landmarks, &mut regions);
    add_sequences(&landmarks, ranges.flat_map(Range::lengths).collect(), &mut regions);
    regions
        .extend(landmarks.into_iter().map(|value| Region { kind: Kind::Landmark(value), size: 1 }));
    regions.retain(|region| region.size > 0);
    regions
}

/// The open intervals that some points leave, each with its ends and a number within it.
fn gaps(
    points: &[BigRational],
) -> impl Iterator<Item = (Option<&BigRational>, BigRational, Option<&BigRational>)> {
    let (lows, highs) =
        ([None].into_iter().chain(points.iter().map(Some)), points.iter().map(Some).chain([None]));
    lows.zip(highs).map(|(low, high)| {
        let within = match (low, high) {
            (Some(low), Some(high)) => (low + high) / BigInt::from(2),
            (Some(low), None) => low + BigInt::one(),
            (None, Some(high)) => high - BigInt::one(),
            (None, None) => BigRational::one(),
        };
        (low, within, high)
    })
}

fn add_numbers(landmarks: &BTreeSet<Value>, regions: &mut Vec<Region>) {
    let number =
        |value: &Value| if let Value::Number(number) = value { Some(number.clone()) } else { None };
    let points: Vec<BigRational> = landmarks.iter().filter_map(number).collect();
    for (low, within, high) in gaps(&points) {
        let first = low.map(|low| low.floor().to_integer() + 1);
        let last = high.map(|high| high.ceil().to_integer() - 1);
        let size = match (&first, &last) {
            (Some(first), Some(last)) => BigInt::to_u32(&(last - first + 1)).unwrap_or(MANY),
            _ => MANY,
        };
        let integer: BigInt = first.or(last).unwrap_or_default();
        regions.push(Region { kind: Kind::Like(Value::Number(integer.into())), size });
        for datatype in [Datatype::Real, Datatype::Rational, Datatype::Decimal] {
            regions.push(Region { kind: Kind::Fractions(within.clone(), datatype), size: MANY });
        }
    }
}

fn add_floats(landmarks: &BTreeSet<Value>, regions: &mut Vec<Region>) {
    for (low, high) in landmarks.iter().zip(landmarks.iter().skip(1)) {
        let (make, low, high): (fn(Floating) -> Value, _, _) = match (low, high) {
            (Value::Float(low), Value::Float(high)) => (Value::Float, low, high),
            (Value::Double(low), Value::Double(high)) => (Value::Double, low, high),
            _ => continue,
        };
        if *high != Floating::NAN {
            let size = u32::try_from(high.0 - low.0 - 1).unwrap_or(MANY);
            regions.push(Region { kind: Kind::Like(make(Floating(low.0 + 1))), size });
        }
    }
}

/// Times with and without a zone compare only if they are further apart than any zone is from UTC.
fn add_times(landmarks: &BTreeSet<Value>, regions: &mut Vec<Region>) {
    let times: Vec<&DateTime> = landmarks
        .iter()
        .filter_map(|value| if let Value::DateTime(time) = value { Some(time) } else { None })
        .collect();
    let shifts = [-WIDEST_OFFSET_SECONDS, 0, WIDEST_OFFSET_SECONDS].map(BigInt::from);
    let points: BTreeSet<BigRational> =
        times.iter().flat_map(|time| shifts.iter().map(|shift| &time.instant + shift)).collect();
    let points: Vec<BigRational> = points.into_iter().collect();
    let mut add = |instant: &BigRational, offset, size| {
        regions.push(Region {
            kind: Kind::Like(Value::DateTime(DateTime { instant: instant.clone(), offset })),
            size,
        });
    };
    for (_, within, point) in gaps(&points) {
        for (offset, values) in [(None, 1), (Some(0), ZONES)] {
            add(&within, offset, MANY);
            if let Some(point) = point {
                let from = times.partition_point(|time| time.instant < *point);
                let there = times[from..].iter().take_while(|time| time.instant == *point);
                add(
                    point,
                    offset,
                    values
                        - there.filter(|time| time.offset.is_some() == offset.is_some()).count()
                            as u32,
                );
            }
        }
    }
}

/// Strings, IRIs and binary data, by their lengths.
fn add_sequences(
    landmarks: &BTreeSet<Value>,
    mut lengths: BTreeSet<u64>,
    regions: &mut Vec<Region>,
) {
    lengths.extend([0, 1]);
    lengths.extend(lengths.clone().into_iter().map(|length| length + 1));
    // One string for each of the datatypes that restrict xsd:string, from the widest on.
    let strings = ["\n", " ", "!", "1", ":", "_", "a"].map(|text| Value::String(text.to_owned()));
    let tagged = Value::LangString { text: String::new(), language: "en".to_owned() };
    let others = [
        tagged,
        Value::AnyUri(String::new()),
        Value::HexBinary(Vec::new()),
        Value::Base64Binary(Vec::new()),
    ];
    for specimen in strings.iter().chain(&others) {
        for &length in &lengths {
            let is_alike = |value: &&Value| {
                std::mem::discriminant(*value) == std::mem::discriminant(specimen)
                    && value.length() == Some(1)
            };
            let size = match (specimen, length) {
                (Value::LangString { .. }, _) => MANY,
                (_, 0) => 0,
                (Value::HexBinary(_) | Value::Base64Binary(_), 1) => {
                    256 - landmarks.iter().filter(is_alike).count() as u32
                }
                _ => MANY,
            };
            regions.push(Region { kind: Kind::OfLength(specimen.clone(), length), size });
        }
    }
}
