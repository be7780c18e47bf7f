use std::fmt;
use std::str::FromStr;

use chrono::{DateTime, Datelike, NaiveDate, NaiveTime};

use crate::Error;
use crate::file::serde_as_text;

const OUT_OF_RANGE: Error = Error::Date("the year must be from 1900 to 9999");

/// A UTC calendar date, from 1900 on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(NaiveDate);

impl Date {
    /// The date with these parts, if the calendar has it.
    pub fn new(year: i32, month: u32, day: u32) -> Result<Self, Error> {
        NaiveDate::from_ymd_opt(year, month, day)
            .ok_or(Error::Date("the calendar has no such day"))?
            .try_into()
    }

    /// The date in UTC at a Unix time.
    pub fn from_timestamp(seconds: u64) -> Result<Self, Error> {
        let time = i64::try_from(seconds).ok().and_then(|s| DateTime::from_timestamp(s, 0));
        time.ok_or(OUT_OF_RANGE)?.date_naive().try_into()
    }

    /// The Unix time at which the day begins in UTC; negative before 1970.
    pub fn timestamp(self) -> i64 {
        self.0.and_time(NaiveTime::MIN).and_utc().timestamp()
    }

    /// The date as the number YYYYMMDD, which is how the circuit compares dates.
    pub fn number(self) -> u32 {
        self.0.year().unsigned_abs() * 10_000 + self.0.month() * 100 + self.0.day()
    }

    /// The same date, for arithmetic with chrono.
    pub fn naive(self) -> NaiveDate {
        self.0
    }

    /// The latest last day of a month that is not after this date. A pass can reveal its
    /// credential's expiry, and a rounded one is shared with many other holders. January 1900 has
    /// no month before it and is left as it is.
    pub fn round_down_to_month_end(self) -> Self {
        let first = self.0.succ_opt().and_then(|next| next.with_day(1));
        first.and_then(|first| first.pred_opt()?.try_into().ok()).unwrap_or(self)
    }
}

/// The latest birth date, as YYYYMMDD, of someone who is `min_age` at the Unix time `proved_at`.
///
/// The result need not be in the calendar. That is what makes someone born on 29 February come of
/// age on 1 March, with no special case.
pub fn born_by(proved_at: u64, min_age: u8) -> Result<u32, Error> {
    Ok(Date::from_timestamp(proved_at)?.number() - u32::from(min_age) * 10_000)
}

impl TryFrom<NaiveDate> for Date {
    type Error = Error;

    fn try_from(date: NaiveDate) -> Result<Self, Error> {
        (1900..=9999).contains(&date.year()).then_some(Self(date)).ok_or(OUT_OF_RANGE)
    }
}

impl FromStr for Date {
    type Err = Error;

    /// Reads YYYY-MM-DD and nothing else: a wrong guess at a birth date could admit a minor.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let parts: Vec<&str> = text.split(['-', '/', '.']).collect();
        let number = |part: &&str| {
            part.bytes().all(|digit| digit.is_ascii_digit()).then(|| part.parse::<u16>().ok())?
        };
        let numbers: Option<Vec<u16>> = parts.iter().map(number).collect();
        let widths: Vec<usize> = parts.iter().map(|part| part.len()).collect();
        match (numbers.as_deref(), widths.as_slice()) {
            (Some(&[year, month, day]), [4, 2, 2]) if !text.contains(['/', '.']) => {
                Self::new(year.into(), month.into(), day.into())
            }
            (Some(_), [1 | 2, 1 | 2, 4]) => Err(Error::Date(
                "the date is ambiguous, since day and month can be in either order",
            )),
            (Some(_), [1 | 2, 1 | 2, 1 | 2] | [6]) => {
                Err(Error::Date("the date is ambiguous, since its year has two digits"))
            }
            _ => Err(Error::Date("the date is not in the expected form")),
        }
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

serde_as_text!(Date);
