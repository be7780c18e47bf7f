use std::fmt;
use std::str::FromStr;

use alloy_primitives::U256;

use crate::{Country, Error};

/// The 676 pairs of letters, spread over three field elements.
const WORD_BITS: usize = 226;

const EU: &str = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK";
const EEA_BEYOND_EU: &str = "IS LI NO";

/// Any set of known countries, as the three words that the contract and the circuit hold.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct CountrySet([U256; 3]);

impl CountrySet {
    /// Every known country.
    pub fn known() -> Self {
        Country::all().collect()
    }

    /// The 27 members of the European Union.
    pub fn eu() -> Self {
        Self::listed(EU)
    }

    fn listed(codes: &str) -> Self {
        Country::all().filter(|country| codes.contains(country.alpha2())).collect()
    }

    /// Reads a policy's words. A bit that stands for no known country is refused.
    pub fn from_words(words: [U256; 3]) -> Result<Self, Error> {
        let set = Self(words);
        (set.iter().collect::<Self>() == set).then_some(set).ok_or(Error::Value {
            what: "every bit of a country set",
            expected: "that of a known country",
        })
    }

    /// The words: country `i` is bit `i % 226` of word `i / 226`.
    pub fn words(self) -> [U256; 3] {
        self.0
    }

    /// The known countries that are not in this set; that is, whom a deny list allows.
    pub fn complement(self) -> Self {
        Country::all().filter(|country| !self.contains(*country)).collect()
    }

    /// Whether the country is in the set.
    pub fn contains(self, country: Country) -> bool {
        let (word, bit) = position(country);
        self.0[word].bit(bit)
    }

    /// The members, in the order of their alpha-2 codes.
    pub fn iter(self) -> impl Iterator<Item = Country> {
        Country::all().filter(move |country| self.contains(*country))
    }

    /// How many countries are in the set.
    pub fn len(self) -> usize {
        self.0.iter().map(U256::count_ones).sum()
    }

    /// Whether the set has no country.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    fn from_entry(entry: &str) -> Result<Self, Error> {
        Ok(match entry.to_ascii_uppercase().as_str() {
            "EU" => Self::eu(),
            "EEA" => Self::eu().iter().chain(Self::listed(EEA_BEYOND_EU).iter()).collect(),
            "ALL" => Self::known(),
            _ => {
                let country = entry.parse().map_err(|_| Error::CountryList(entry.to_owned()))?;
                Self::from_iter([country])
            }
        })
    }
}

fn position(country: Country) -> (usize, usize) {
    let index = usize::from(country.index());
    (index / WORD_BITS, index % WORD_BITS)
}

impl FromIterator<Country> for CountrySet {
    fn from_iter<I: IntoIterator<Item = Country>>(countries: I) -> Self {
        let mut words = [U256::ZERO; 3];
        for (word, bit) in countries.into_iter().map(position) {
            words[word].set_bit(bit, true);
        }
        Self(words)
    }
}

impl FromStr for CountrySet {
    type Err = Error;

    /// Reads countries in any spelling, and the groups `EU`, `EEA` and `ALL`, separated by commas,
    /// semicolons or line ends. One unknown entry fails the list: skipping it would quietly
    /// weaken a deny list.
    fn from_str(text: &str) -> Result<Self, Error> {
        let entries = text.split([',', ';', '\n']).map(str::trim).filter(|entry| !entry.is_empty());
        let sets = entries.map(Self::from_entry).collect::<Result<Vec<_>, _>>()?;
        Ok(sets.into_iter().flat_map(Self::iter).collect())
    }
}

impl fmt::Display for CountrySet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.iter().map(Country::alpha2).collect::<Vec<_>>().join(","))
    }
}

impl fmt::Debug for CountrySet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
