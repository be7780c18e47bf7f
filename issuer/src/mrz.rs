//! The machine-readable zone of passports and identity cards (ICAO 9303, parts 3 to 6).
//!
//! Check digits catch misreadings. They say nothing of whether the document is genuine, and they
//! cover neither the name nor the nationality.

use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// An expiry's two-digit year is at most this many years ahead.
const LONGEST_VALIDITY_YEARS: i32 = 50;

/// The layout of the zone: 3 lines of 30, 2 of 36 or 2 of 44 characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum MrzFormat {
    Td1,
    Td2,
    Td3,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Mrz {
    pub(crate) format: MrzFormat,
    pub(crate) document_code: String,
    pub(crate) issuing_state: String,
    pub(crate) document_number: String,
    pub(crate) surname: String,
    pub(crate) given_names: String,
    /// The name fills its field, so the document's printed name may be longer.
    pub(crate) name_may_be_cut: bool,
    pub(crate) nationality: String,
    /// `None` when the document says that part of the date is unknown.
    pub(crate) born: Option<NaiveDate>,
    pub(crate) expires: NaiveDate,
}

/// Names the place, never the content.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum MrzError {
    #[error("a machine-readable zone has 3 lines of 30, 2 of 36 or 2 of 44 characters")]
    Layout,
    #[error("line {line}, character {column} is not a letter, a digit or <")]
    Character { line: usize, column: usize },
    #[error("only passports (P) and identity cards (A, C, I) are read; this code is neither")]
    DocumentCode,
    #[error("the {0} cannot be read; compare it with the document")]
    Field(&'static str),
    #[error("the check digit of the {0} does not fit; compare it with the document")]
    CheckDigit(&'static str),
}

/// Where each field lies. Dates and the number end in their check digit.
struct Fields<'a> {
    name: &'a str,
    number: &'a str,
    /// Where a number of more than nine characters continues.
    overflow: &'a str,
    nationality: &'a str,
    born: &'a str,
    expires: &'a str,
    composite: String,
}

impl Mrz {
    /// Reads a zone in either case, with or without line breaks. `today` settles the centuries.
    pub(crate) fn parse(text: &str, today: NaiveDate) -> Result<Self, MrzError> {
        let (format, zone) = join_lines(text)?;
        if !zone.starts_with(['P', 'A', 'C', 'I']) {
            return Err(MrzError::DocumentCode);
        }
        let fields = locate(format, &zone);
        let document_number = document_number(fields.number, fields.overflow)?;
        let born = checked(fields.born, "birth date")?;
        let expires = checked(fields.expires, "expiry date")?;
        // An unused personal number may have a filler in place of its check digit.
        if format == MrzFormat::Td3 && zone[72..87].bytes().any(|byte| byte != b'<') {
            checked(&zone[72..87], "personal number")?;
        }
        checked(&fields.composite, "whole zone")?;

        let (surname, given_names) = fields.name.split_once("<<").unwrap_or((fields.name, ""));
        if words(surname).is_empty() || fields.name.contains(|next: char| next.is_ascii_digit()) {
            return Err(MrzError::Field("name"));
        }
        Ok(Self {
            format,
            document_code: words(&zone[..2]),
            issuing_state: words(&zone[2..5]),
            document_number,
            surname: words(surname),
            given_names: words(given_names),
            name_may_be_cut: !fields.name.ends_with('<'),
            nationality: words(fields.nationality),
            born: (!born.contains('<'))
                .then(|| birth_date(born, today).ok_or(MrzError::Field("birth date")))
                .transpose()?,
            expires: date_up_to(expires, today.year() + LONGEST_VALIDITY_YEARS)
                .ok_or(MrzError::Field("expiry date"))?,
        })
    }
}

fn join_lines(text: &str) -> Result<(MrzFormat, String), MrzError> {
    let lines: Vec<String> = text
        .split(['\n', '\r'])
        .map(|line| line.split_whitespace().collect::<String>().to_ascii_uppercase())
        .filter(|line| !line.is_empty())
        .collect();
    for (index, line) in lines.iter().enumerate() {
        if let Some(at) = line.chars().position(|c| !c.is_ascii_alphanumeric() && c != '<') {
            return Err(MrzError::Character { line: index + 1, column: at + 1 });
        }
    }
    let format = match lines.iter().map(String::len).collect::<Vec<_>>()[..] {
        [30, 30, 30] | [90] => MrzFormat::Td1,
        [36, 36] | [72] => MrzFormat::Td2,
        [44, 44] | [88] => MrzFormat::Td3,
        _ => return Err(MrzError::Layout),
    };
    Ok((format, lines.concat()))
}

fn locate(format: MrzFormat, zone: &str) -> Fields<'_> {
    if format == MrzFormat::Td1 {
        let lower = &zone[30..60];
        return Fields {
            name: &zone[60..],
            number: &zone[5..15],
            overflow: &zone[15..30],
            nationality: &lower[15..18],
            born: &lower[..7],
            expires: &lower[8..15],
            composite: [&zone[5..30], &lower[..7], &lower[8..15], &lower[18..]].concat(),
        };
    }
    let (upper, lower) = zone.split_at(zone.len() / 2);
    Fields {
        name: &upper[5..],
        number: &lower[..10],
        overflow: if format == MrzFormat::Td2 { &lower[28..35] } else { "" },
        nationality: &lower[10..13],
        born: &lower[13..20],
        expires: &lower[21..28],
        composite: [&lower[..10], &lower[13..20], &lower[21..]].concat(),
    }
}

fn document_number(field: &str, overflow: &str) -> Result<String, MrzError> {
    const NAME: &str = "document number";
    let rest = overflow.split('<').next().unwrap_or_default();
    let number = match field.strip_suffix('<') {
        // States differ on whether the filler that marks a long number counts in its check digit.
        Some(start) if !rest.is_empty() => checked(&[start, rest].concat(), NAME)
            .map(str::to_owned)
            .or_else(|_| checked(&[field, rest].concat(), NAME).map(str::to_owned))?,
        _ => checked(field, NAME)?.to_owned(),
    };
    Some(number.replace('<', "")).filter(|number| !number.is_empty()).ok_or(MrzError::Field(NAME))
}

/// The field without its last character, if that is its check digit.
fn checked<'a>(field: &'a str, name: &'static str) -> Result<&'a str, MrzError> {
    let (value, digit) = field.split_at(field.len() - 1);
    let weighted = value.chars().zip([7, 3, 1].into_iter().cycle());
    let sum: u32 = weighted.map(|(next, weight)| next.to_digit(36).unwrap_or(0) * weight).sum();
    if digit.parse() == Ok(sum % 10) { Ok(value) } else { Err(MrzError::CheckDigit(name)) }
}

fn words(field: &str) -> String {
    field.split('<').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// The latest reading that is not in the future, so that an error makes nobody older.
fn birth_date(digits: &str, today: NaiveDate) -> Option<NaiveDate> {
    let this_century = date_up_to(digits, today.year())?;
    if this_century <= today { Some(this_century) } else { date_up_to(digits, today.year() - 1) }
}

fn date_up_to(digits: &str, last_year: i32) -> Option<NaiveDate> {
    let year = last_year - (last_year - digits[..2].parse::<i32>().ok()?).rem_euclid(100);
    NaiveDate::from_ymd_opt(year, digits[2..4].parse().ok()?, digits[4..].parse().ok()?)
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng, rngs::StdRng};

    use super::*;

    // The specimens of ICAO 9303.
    const TD1: &str = "I<UTOD231458907<<<<<<<<<<<<<<<\n7408122F1204159UTO<<<<<<<<<<<6\nERIKSSON<<ANNA<MARIA<<<<<<<<<<";
    const TD2: &str = "I<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<\nD231458907UTO7408122F1204159<<<<<<<6";
    const TD3: &str = "P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10";

    fn date(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    fn parse(text: &str) -> Result<Mrz, MrzError> {
        Mrz::parse(text, date("2026-06-20"))
    }

    #[test]
    fn the_three_specimens_are_read() {
        for (text, format, number) in [
            (TD1, MrzFormat::Td1, "D23145890"),
            (TD2, MrzFormat::Td2, "D23145890"),
            (TD3, MrzFormat::Td3, "L898902C3"),
        ] {
            let mrz = parse(text).unwrap();
            assert_eq!((mrz.format, &*mrz.document_number), (format, number));
            assert_eq!((&*mrz.surname, &*mrz.given_names), ("ERIKSSON", "ANNA MARIA"));
            assert_eq!((mrz.born, mrz.expires), (Some(date("1974-08-12")), date("2012-04-15")));
            assert_eq!((&*mrz.issuing_state, &*mrz.nationality), ("UTO", "UTO"));
        }
    }

    #[test]
    fn case_spaces_and_line_endings_do_not_matter() {
        for text in [TD3.to_lowercase(), TD3.replace('\n', " \r\n "), TD3.replace('\n', "")] {
            assert_eq!(parse(&text), parse(TD3));
        }
    }

    #[test]
    fn a_long_number_continues_in_the_optional_data() {
        let text = "I<UTOD23145890<7349<<<<<<<<<<<\n3407127M9507122UTO<<<<<<<<<<<2\nSTEVENSON<<PETER<JOHN<<<<<<<<<";
        assert_eq!(parse(text).unwrap().document_number, "D23145890734");
    }

    #[test]
    fn every_misread_digit_is_caught() {
        for text in [TD1, TD2, TD3] {
            for (at, digit) in text.match_indices(|next: char| next.is_ascii_digit()) {
                let other = (digit.parse::<u8>().unwrap() + 1) % 10;
                let misread = format!("{}{other}{}", &text[..at], &text[at + 1..]);
                assert!(matches!(parse(&misread), Err(MrzError::CheckDigit(_))), "{misread}");
            }
        }
    }

    #[test]
    fn a_birth_date_is_never_in_the_future() {
        let today = date("2026-06-20");
        assert_eq!(birth_date("260620", today), Some(today));
        assert_eq!(birth_date("260621", today), Some(date("1926-06-21")));
        assert_eq!(birth_date("000229", today), Some(date("2000-02-29")));
        assert_eq!(birth_date("250101", today), Some(date("2025-01-01")));
        assert_eq!(birth_date("010229", today), None);
    }

    #[test]
    fn an_expiry_is_at_most_fifty_years_ahead() {
        assert_eq!(date_up_to("760101", 2076), Some(date("2076-01-01")));
        assert_eq!(date_up_to("770101", 2076), Some(date("1977-01-01")));
    }

    #[test]
    fn other_text_is_refused_by_name() {
        assert_eq!(parse(""), Err(MrzError::Layout));
        assert_eq!(parse(&TD3.replacen('P', "V", 1)), Err(MrzError::DocumentCode));
        assert_eq!(
            parse(&TD3.replacen('<', "«", 1)),
            Err(MrzError::Character { line: 1, column: 2 })
        );
        assert_eq!(parse(&TD3.replace("ERIKSSON", "ERIKSS0N")), Err(MrzError::Field("name")));
    }

    #[test]
    fn no_damage_to_a_zone_panics_or_changes_its_dates_unnoticed() {
        let mut rng = StdRng::seed_from_u64(9303);
        for text in [TD1, TD2, TD3].repeat(1000) {
            let mut damaged: Vec<char> = text.chars().collect();
            let at = rng.gen_range(0..damaged.len());
            damaged[at] = ['<', 'A', '0', '9', 'é', '\n', ' '][rng.gen_range(0..7)];
            if let Ok(mrz) = parse(&damaged.into_iter().collect::<String>()) {
                assert!(mrz.born.is_none_or(|born| born == date("1974-08-12")));
                assert_eq!(mrz.expires, date("2012-04-15"));
            }
        }
    }
}
