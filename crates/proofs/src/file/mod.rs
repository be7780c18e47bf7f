//! From bytes as people save and send them to JSON or binary content, before any format is known.

mod cursor;
mod json;
mod number;
mod submission;

use std::borrow::Cow;

use alloy_primitives::hex;
use serde_json::value::RawValue;

pub(crate) use self::cursor::{Cursor, Layout, readings};
pub(crate) use self::json::{Json, Object};
pub(crate) use self::number::{element, to_word};
pub(crate) use self::submission::Submission;
use crate::error::{Fault, Parsed};

/// The most public inputs that a circuit may have.
pub(crate) const MAX_INPUTS: usize = 1 << 16;

/// The largest file that is read, in bytes.
pub const MAX_FILE_SIZE: usize = 32 << 20;

/// A JSON string of hex, of a file that is itself a JSON string of hex, is the most that honest
/// transport makes.
const MAX_WRAPPINGS: usize = 4;

/// A file with its text encoding, hex and quoting taken off.
pub(crate) enum File {
    Json(Box<RawValue>),
    Binary(Vec<u8>),
}

/// A file, or a member of one that stands for a file.
#[derive(Clone)]
pub(crate) enum Content<'a> {
    Json(Json<'a>),
    Binary(Cow<'a, [u8]>),
}

impl File {
    pub(crate) fn open(bytes: &[u8]) -> Parsed<Self> {
        if bytes.len() > MAX_FILE_SIZE {
            return Err(Fault::malformed(format!(
                "the file is larger than {} MiB; give the verification key, not the proving key",
                MAX_FILE_SIZE >> 20
            )));
        }
        let mut bytes = Cow::Borrowed(bytes);
        for _ in 0..=MAX_WRAPPINGS {
            let Some(text) = as_text(&bytes) else { return Ok(Self::Binary(bytes.into_owned())) };
            let text = text.trim();
            bytes = Cow::Owned(match text.as_bytes().first() {
                None => return Ok(Self::Binary(Vec::new())),
                Some(b'{' | b'[') => return parse_json(text).map(Self::Json),
                Some(b'"') => serde_json::from_str::<String>(text).map_err(not_json)?.into_bytes(),
                Some(_) => unhex_text(text)?,
            });
        }
        Err(Fault::malformed("the file is quoted or hex-encoded many times over; send it plain"))
    }

    pub(crate) fn content(&self) -> Content<'_> {
        match self {
            Self::Json(raw) => Content::Json(Json::root(raw)),
            Self::Binary(bytes) => Content::Binary(Cow::Borrowed(bytes)),
        }
    }
}

impl<'a> Content<'a> {
    /// A member of a JSON file, in which a string stands for bytes.
    pub(crate) fn of_member(member: Json<'a>) -> Parsed<Self> {
        if member.is_string() {
            return Ok(Self::Binary(Cow::Owned(member.bytes()?)));
        }
        Ok(Self::Json(member))
    }

    /// Its bytes, which Rust's serde writes as a list of numbers.
    pub(crate) fn bytes(&self) -> Parsed<Cow<'_, [u8]>> {
        match self {
            Self::Binary(bytes) => Ok(Cow::Borrowed(bytes)),
            Self::Json(json) => json.bytes().map(Cow::Owned),
        }
    }
}

/// Binary files can decode as text by chance, but hardly without control characters.
fn as_text(bytes: &[u8]) -> Option<String> {
    let text = proofmark_text::decode(bytes).ok()?;
    let is_printable = |c: char| !c.is_control() || c.is_ascii_whitespace();
    let starts_in_ascii = text.trim_start().chars().next().is_none_or(|c| c.is_ascii());
    (starts_in_ascii && text.chars().all(is_printable)).then_some(text)
}

fn parse_json(text: &str) -> Parsed<Box<RawValue>> {
    serde_json::from_str(text).or_else(|error| {
        // snarkjs prints calldata as four lists with nothing around them.
        let calldata = text.starts_with('[').then(|| serde_json::from_str(&format!("[{text}]")));
        calldata.and_then(Result::ok).ok_or_else(|| not_json(error))
    })
}

fn not_json(error: serde_json::Error) -> Fault {
    Fault::malformed(format!("the file is not valid JSON: {error}"))
}

fn unhex_text(text: &str) -> Parsed<Vec<u8>> {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Fault::ambiguous(
            "bare digits could be decimal or hex; put numbers in a JSON list, or 0x before bytes",
        ));
    }
    let digits: String = text.split_ascii_whitespace().collect();
    unhex(&digits).ok_or_else(|| {
        Fault::malformed("the file is text, but neither JSON nor whole bytes in hex; give it as the prover wrote it")
    })
}

fn unhex(text: &str) -> Option<Vec<u8>> {
    let digits = strip_hex_prefix(text).unwrap_or(text);
    // The decoder would strip a second prefix.
    digits.bytes().all(|byte| byte.is_ascii_hexdigit()).then(|| hex::decode(digits).ok())?
}

fn strip_hex_prefix(text: &str) -> Option<&str> {
    text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))
}
