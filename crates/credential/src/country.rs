use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use crate::Error;
use crate::file::serde_as_text;

/// Codes in use outside ISO 3166-1: those of passports (ICAO 9303, part 3) and of the EU.
const OTHER_CODES: [(&str, &str); 10] = [
    ("D", "DE"),
    ("EL", "GR"),
    ("UK", "GB"),
    ("GBD", "GB"),
    ("GBN", "GB"),
    ("GBO", "GB"),
    ("GBP", "GB"),
    ("GBS", "GB"),
    ("RKS", "XK"),
    ("XKK", "XK"),
];

/// Names that two countries share, in the form that [`fold`] gives.
const AMBIGUOUS_NAMES: [&str; 3] = ["congo", "korea", "virginislands"];

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Entry {
    alpha2: &'static str,
    alpha3: &'static str,
    numeric: Option<u16>,
    names: Vec<&'static str>,
}

static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entry = |line: &'static str| {
        let columns: Vec<&str> = line.split('|').collect();
        let (numeric, names) = (columns[2].parse().ok(), columns[3..].to_vec());
        Entry { alpha2: columns[0], alpha3: columns[1], numeric, names }
    };
    include_str!("countries.txt").lines().filter(|line| !line.starts_with('#')).map(entry).collect()
});

static BY_NAME: LazyLock<HashMap<String, Country>> = LazyLock::new(|| {
    let names = |country: Country| country.0.names.iter().map(move |name| (fold(name), country));
    Country::all().flat_map(names).collect()
});

/// One of the 249 countries of ISO 3166-1, or Kosovo (XK).
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Country(&'static Entry);

impl Country {
    /// Every known country, in the order of their alpha-2 codes.
    pub fn all() -> impl Iterator<Item = Self> {
        ENTRIES.iter().map(Self)
    }

    /// The two-letter code.
    pub fn alpha2(self) -> &'static str {
        self.0.alpha2
    }

    /// The three-letter code.
    pub fn alpha3(self) -> &'static str {
        self.0.alpha3
    }

    /// A short English name.
    pub fn name(self) -> &'static str {
        self.0.names[0]
    }

    /// The number that a credential signs: the alpha-2 code read in base 26. It does not change
    /// when ISO adds a country.
    pub fn index(self) -> u16 {
        self.0.alpha2.bytes().fold(0, |index, letter| index * 26 + u16::from(letter - b'A'))
    }

    fn from_code(text: &str) -> Option<Self> {
        if text.len() <= 3 && text.bytes().all(|digit| digit.is_ascii_digit()) {
            let numeric = text.parse().ok()?;
            return Self::all().find(|country| country.0.numeric == Some(numeric));
        }
        // A passport pads its code to three characters with `<`.
        let code = text.trim_end_matches('<').to_ascii_uppercase();
        let other = OTHER_CODES.iter().find(|(other, _)| *other == code);
        let code = other.map_or(code.as_str(), |(_, alpha2)| alpha2);
        Self::all().find(|country| country.alpha2() == code || country.alpha3() == code)
    }
}

/// Drops what varies between spellings of one name: case, accents, punctuation, "the" and "St".
fn fold(name: &str) -> String {
    let plain: String = name.nfd().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).collect();
    let plain = plain.to_lowercase().replace('&', " and ");
    let words = plain.split(|c: char| !c.is_alphanumeric()).filter(|word| *word != "the");
    words.map(|word| if word == "st" { "saint" } else { word }).collect()
}

impl FromStr for Country {
    type Err = Error;

    /// Reads an alpha-2, alpha-3 or numeric code, a passport's code, or an English name.
    ///
    /// Codes are matched exactly, so that `N/A` is not Namibia, and a name must start with a
    /// letter, so that `-Germany` in a list is not taken for its opposite.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        if let Some(country) = Self::from_code(text) {
            return Ok(country);
        }
        let name = fold(text);
        if AMBIGUOUS_NAMES.contains(&name.as_str()) {
            return Err(Error::Country("more than one country goes by that name"));
        }
        let country = BY_NAME.get(&name).filter(|_| text.starts_with(char::is_alphabetic));
        country.copied().ok_or(Error::Country("that is not a known country"))
    }
}

impl fmt::Display for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.alpha2())
    }
}

impl fmt::Debug for Country {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

serde_as_text!(Country);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_in_the_table_leads_to_its_own_country() {
        for country in Country::all() {
            let numeric = country.0.numeric.map(|numeric| format!("{numeric:03}"));
            let codes = [country.alpha2(), country.alpha3()].into_iter().chain(numeric.as_deref());
            for spelling in codes.chain(country.0.names.iter().copied()) {
                assert_eq!(spelling.parse(), Ok(country), "{spelling}");
            }
        }
    }
}
