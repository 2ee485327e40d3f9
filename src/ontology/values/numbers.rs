//! Exact numbers and floating-point ones.

use std::cmp::Ordering;
use std::str::FromStr;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};

/// A value of `xsd:float` or `xsd:double`, as its position among the values of that type.
///
/// Neighbours differ by one, so a range can be counted: +0 is 0 and -0 is -1. The one NaN is apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Floating(pub i64);

impl Floating {
    pub const NAN: Floating = Floating(i64::MAX);

    pub fn of_f32(number: f32) -> Self {
        let size = i64::from(number.abs().to_bits());
        if number.is_nan() { Self::NAN } else { Self::signed(size, number.is_sign_negative()) }
    }

    pub fn of_f64(number: f64) -> Self {
        let size = number.abs().to_bits() as i64;
        if number.is_nan() { Self::NAN } else { Self::signed(size, number.is_sign_negative()) }
    }

    /// IEEE 754 orders the magnitudes as it orders their bits.
    fn signed(size: i64, is_negative: bool) -> Self {
        Self(if is_negative { -1 - size } else { size })
    }

    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        let with_one_zero = |it: Self| if it.0 == -1 { 0 } else { it.0 };
        (self != Self::NAN && other != Self::NAN)
            .then(|| with_one_zero(self).cmp(&with_one_zero(other)))
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

pub(super) fn integer(text: &str) -> Option<BigInt> {
    is_digits(unsigned(text)).then(|| text.parse().ok())?
}

pub(super) fn decimal(text: &str) -> Option<BigRational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits = integer(&[whole, fraction].concat()).filter(|_| unsigned(fraction) == fraction)?;
    Some(BigRational::new(digits, Pow::pow(BigInt::from(10), fraction.len())))
}

pub(super) fn rational(text: &str) -> Option<BigRational> {
    let (numerator, denominator) = text.split_once('/').filter(|parts| is_digits(parts.1))?;
    Some(BigRational::new(integer(numerator)?, integer(denominator).filter(|it| !it.is_zero())?))
}

/// Rust also reads `inf`, `infinity` and `nan` in any case, which XML Schema does not.
pub(super) fn floating<F: FromStr>(text: &str) -> Option<F> {
    let is_numeral = unsigned(text).starts_with(|c: char| c.is_ascii_digit() || c == '.');
    (is_numeral || unsigned(text) == "INF" || text == "NaN").then(|| text.parse().ok())?
}

/// Whether it has finitely many decimal digits.
pub(super) fn is_decimal(number: &BigRational) -> bool {
    let mut rest = number.denom() >> number.denom().trailing_zeros().unwrap_or(0);
    while (&rest % 5u32).is_zero() {
        rest /= 5u32;
    }
    rest.is_one()
}
