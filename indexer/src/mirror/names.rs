//! The words for what the contracts log as numbers and bits. `None` is a number that has no word.

use alloy::primitives::{B256, U256, keccak256};

const COUNTRIES_PER_WORD: usize = 226;

fn nth(names: &[&'static str], number: u8) -> Option<&'static str> {
    names.get(usize::from(number)).copied()
}

pub(crate) fn route(number: u8) -> Option<&'static str> {
    nth(&["stored", "rooted"], number)
}

pub(crate) fn challenge_status(number: u8) -> Option<&'static str> {
    nth(&["none", "open", "dismissed", "upheld"], number)
}

pub(crate) fn country_kind(number: u8) -> Option<&'static str> {
    nth(&["nationality", "residence"], number)
}

pub(crate) fn flag(number: u8) -> Option<&'static str> {
    nth(&["age", "country"], number)
}

/// The inner `None` is the absence of an override.
pub(crate) fn override_value(number: u8) -> Option<Option<&'static str>> {
    [None, Some("granted"), Some("denied")].get(usize::from(number)).copied()
}

pub(crate) fn end_cause(number: u8) -> Option<&'static str> {
    nth(&["burned", "moved", "replaced", "struck"], number)
}

/// A proof system's name. Anyone can register any 32 bytes, so what is not plain ASCII is shown as hex.
pub(crate) fn system(word: B256) -> String {
    let length = word.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1);
    match str::from_utf8(&word[..length]) {
        Ok(name) if name.bytes().all(|byte| byte.is_ascii_graphic()) => name.to_owned(),
        _ => word.to_string(),
    }
}

/// The two-letter codes in a policy's set, in alphabetical order.
pub(crate) fn countries(words: &[U256; 3]) -> Vec<String> {
    let codes = ('A'..='Z').flat_map(|first| ('A'..='Z').map(move |second| [first, second]));
    codes
        .enumerate()
        .filter(|(index, _)| words[index / COUNTRIES_PER_WORD].bit(index % COUNTRIES_PER_WORD))
        .map(|(_, letters)| String::from_iter(letters))
        .collect()
}

pub(crate) fn statement_id(circuit_id: B256, inputs_hash: B256) -> B256 {
    keccak256(circuit_id.concat_const::<32, 64>(inputs_hash))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn countries_are_read_from_all_three_words() {
        let bit = |index: usize| U256::ONE << index;
        assert_eq!(countries(&[bit(82), bit(17), bit(220)]), ["DE", "JJ", "ZW"]);
    }

    #[test]
    fn a_system_that_is_not_plain_text_is_shown_as_hex() {
        assert_eq!(system(B256::right_padding_from(b"groth16-bn254")), "groth16-bn254");
        for bytes in [&b"a\0b"[..], b"\xff", b"a\nb"] {
            let word = B256::right_padding_from(bytes);
            assert_eq!(system(word), word.to_string());
        }
    }
}
