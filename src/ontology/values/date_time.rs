//! Instants, as XML Schema 1.1 has them: Gregorian, with a year 0 and without leap seconds.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::numbers::{decimal, integer, is_digits};

/// No zone is further from UTC.
pub(crate) const WIDEST_OFFSET_MINUTES: i16 = 14 * 60;

/// One instant in two zones is two values, which are equal but not identical.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct DateTime {
    /// Seconds since the start of the year 0 in UTC. A time without a zone counts as UTC here.
    pub instant: BigRational,
    /// The zone, in minutes east of UTC.
    pub offset: Option<i16>,
}

impl DateTime {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (date, time) = text.split_once('T')?;
        let (time, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
        let offset = if zone.is_empty() { None } else { Some(offset(zone)?) };
        let midnight = days(date)? * 86_400 - 60 * i32::from(offset.unwrap_or(0));
        Some(Self { instant: seconds(time)? + BigRational::from(midnight), offset })
    }

    /// A time without a zone is before or after one with a zone only if it is so in every zone.
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        let doubt = BigRational::from(BigInt::from(60 * i32::from(WIDEST_OFFSET_MINUTES)));
        let is_clear = self.offset.is_some() == other.offset.is_some()
            || (&self.instant - &other.instant).abs() > doubt;
        is_clear.then(|| self.instant.cmp(&other.instant))
    }
}

fn two_digits(text: &str) -> Option<i32> {
    (text.len() == 2 && is_digits(text)).then(|| text.parse().ok())?
}

/// The days from the start of the year 0 to `YYYY-MM-DD`.
fn days(date: &str) -> Option<BigInt> {
    let (rest, day) = date.rsplit_once('-')?;
    let (year, month) = rest.rsplit_once('-')?;
    let digits = year.strip_prefix('-').unwrap_or(year);
    let is_year = digits.len() == 4 || digits.len() > 4 && !digits.starts_with('0');
    let year = integer(year).filter(|_| is_year && is_digits(digits))?;
    // The calendar repeats every 400 years, which have 146,097 days.
    let in_cycle = (&year % 400i32).to_i32()?.rem_euclid(400);
    let cycles = (year - in_cycle) / 400;
    let is_leap = |year: i32| year % 4 == 0 && (year % 100 != 0 || year == 0);
    let lengths = [31, 28 + i32::from(is_leap(in_cycle)), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let month = usize::try_from(two_digits(month)? - 1).ok()?;
    let length = *lengths.get(month)?;
    let day = two_digits(day).filter(|day| (1..=length).contains(day))?;
    let years: i32 = (0..in_cycle).map(|year| 365 + i32::from(is_leap(year))).sum();
    Some(cycles * 146_097 + years + lengths[..month].iter().sum::<i32>() + day - 1)
}

/// The seconds from midnight to `hh:mm:ss.s`. `24:00:00` is the next midnight.
fn seconds(time: &str) -> Option<BigRational> {
    let (hours, rest) = time.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':')?;
    let (whole, fraction) = seconds.split_once('.').unwrap_or((seconds, "0"));
    let (hours, minutes, seconds) = (two_digits(hours)?, two_digits(minutes)?, decimal(seconds)?);
    let is_valid = two_digits(whole)? < 60
        && is_digits(fraction)
        && (hours < 24 && minutes < 60 || hours == 24 && minutes == 0 && seconds.is_zero());
    is_valid.then(|| seconds + BigInt::from(3600 * hours + 60 * minutes))
}

fn offset(zone: &str) -> Option<i16> {
    if zone == "Z" {
        return Some(0);
    }
    let (hours, minutes) = zone.strip_prefix(['+', '-'])?.split_once(':')?;
    let size = (60 * two_digits(hours)? + two_digits(minutes).filter(|&it| it < 60)?) as i16;
    (size <= WIDEST_OFFSET_MINUTES).then_some(if zone.starts_with('-') { -size } else { size })
}
