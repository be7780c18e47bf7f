//! Decodes text files however people saved them.
//!
//! Every reader of a user's file starts with [`decode`], so that a byte-order mark or PowerShell's
//! UTF-16 redirection gives the same result as clean UTF-8.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// The bytes are not text in an encoding that can be told from the bytes themselves.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("the text is not valid {encoding}; save it as UTF-8")]
pub struct TextError {
    encoding: &'static str,
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Legacy code pages are refused, since
/// nothing in the bytes says which one is meant.
pub fn decode(bytes: &[u8]) -> Result<String, TextError> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked(bytes), 0));
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .ok_or(TextError { encoding: encoding.name() })?;
    // Tools that add a mark rarely look whether there is one already.
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

/// Our formats begin with an ASCII character, which UTF-16 pairs with a zero byte.
fn unmarked(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=0x7f, 0, ..] => UTF_16LE,
        [0, 1..=0x7f, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "{\"name\": \"Zoë\"}\r\n";

    #[test]
    fn every_unicode_form_reads_the_same() {
        for mark in ["", "\u{feff}", "\u{feff}\u{feff}"] {
            let text = format!("{mark}{TEXT}");
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [text.as_bytes(), &little, &big] {
                assert_eq!(decode(bytes).unwrap(), TEXT);
            }
        }
    }

    #[test]
    fn a_legacy_code_page_is_refused_not_guessed() {
        assert_eq!(decode(b"Zo\xeb").unwrap_err(), TextError { encoding: "UTF-8" });
    }

    #[test]
    fn cut_off_utf16_is_refused() {
        assert_eq!(decode(b"\xff\xfea\0b").unwrap_err(), TextError { encoding: "UTF-16LE" });
    }
}
