use alloy_primitives::{U256, uint};
use proofmark_credential::{Country, CountrySet, Error};

fn set(text: &str) -> CountrySet {
    text.parse().expect("a list of countries")
}

#[test]
fn every_usual_spelling_gives_one_country() {
    for (code, spellings) in [
        ("DE", &["de", "DEU", "276", "Germany", " GERMANY\n", "D", "D<<"][..]),
        ("GB", &["UK", "GBR", "GBD", "826", "the United Kingdom", "U.K."]),
        ("XK", &["xk", "Kosovo", "RKS", "XKX"]),
        ("AT", &["040", "40"]),
        ("CI", &["Côte d’Ivoire", "cote d'ivoire", "Ivory Coast"]),
        ("KN", &["St. Kitts & Nevis"]),
        ("ST", &["st"]),
        ("NA", &["NA", "Namibia"]),
        ("KR", &["Korea, Republic of", "South Korea"]),
    ] {
        for spelling in spellings {
            assert_eq!(spelling.parse::<Country>().map(Country::alpha2), Ok(code), "{spelling}");
        }
    }
}

#[test]
fn unknown_and_shared_names_are_errors() {
    for text in ["", "ZZ", "XXA", "UTO", "EU", "000", "N/A", "-DE", "-Germany", "Germ", "Korea"] {
        assert!(text.parse::<Country>().is_err(), "{text}");
    }
    assert!("Congo".parse::<Country>().unwrap_err().to_string().contains("more than one"));
}

#[test]
fn known_countries_are_the_words_that_the_contract_holds() {
    let words = uint!([
        0x37818068d0015fb9fb0095c000e00d48015843f27deddbdefeedf5978_U256,
        0x1000000054e3cf1000400212c975ffff3f53e0507d0ac74000d01003_U256,
        0x1004004080010000100004002004085570410419a9fbb3ae7fdf1510_U256,
    ]);
    assert_eq!(CountrySet::known().words(), words);
    assert_eq!(CountrySet::from_words(words).map(CountrySet::len), Ok(250));
}

#[test]
fn lists_mix_groups_and_spellings() {
    assert_eq!([set("eu").len(), set("EEA").len(), set("ALL").len()], [27, 30, 250]);
    assert_eq!(set("EU, ch; United Kingdom\r\nDE,").len(), 29);
    assert_eq!(set("fr, Germany").to_string(), "DE,FR");
    assert!(set(" ").is_empty());
}

#[test]
fn unknown_country_never_passes_a_deny_list() {
    assert_eq!("KP, Atlantis".parse::<CountrySet>(), Err(Error::CountryList("Atlantis".into())));

    let allowed = set("KP,IR").complement();
    assert_eq!(allowed.len(), 248);
    assert!(!allowed.contains("KP".parse().unwrap()) && allowed.contains("XK".parse().unwrap()));
    // Bit 0 would be AA, and bit 226 is beyond a word.
    for bit in [0, 226] {
        assert!(CountrySet::from_words([U256::ONE << bit, U256::ZERO, U256::ZERO]).is_err());
    }
}
