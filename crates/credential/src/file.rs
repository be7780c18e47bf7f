//! The versioned JSON that every file of this crate is written in.
//!
//! Files are walked by hand, for two reasons. serde's errors quote the value they refuse, which
//! here may be a secret; and a bare number of 77 digits has to be read exactly.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::str::FromStr;

use alloy_primitives::{U256, hex};
use serde::{Deserialize, Deserializer, de};
use serde_json::value::RawValue;
use serde_json::{Value, json};
use zeroize::{Zeroize, Zeroizing};

use crate::field::{self, WordField};
use crate::{Error, Point};

const VERSION: u8 = 1;

/// A kind of file: its `format` field, and what messages call it.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    tag: &'static str,
    kind: &'static str,
}

impl Format {
    pub(crate) const HOLDER: Self = Self::new("proofmark-holder", "holder");
    pub(crate) const CREDENTIAL: Self = Self::new("proofmark-credential", "credential");
    pub(crate) const ISSUER_KEY: Self = Self::new("proofmark-issuer-key", "issuer key");
    pub(crate) const PANEL: Self = Self::new("proofmark-panel", "panel");
    pub(crate) const MEMBER_STATE: Self = Self::new("proofmark-panel-state", "member state");
    pub(crate) const ANNOUNCEMENT: Self = Self::new("proofmark-panel-announcement", "announcement");
    pub(crate) const DEALING: Self = Self::new("proofmark-panel-dealing", "dealing");
    pub(crate) const KEY_SHARE: Self = Self::new("proofmark-panel-share", "key share");
    pub(crate) const PARTIAL: Self = Self::new("proofmark-panel-partial", "partial decryption");
    const ALL: [Self; 9] = [
        Self::HOLDER,
        Self::CREDENTIAL,
        Self::ISSUER_KEY,
        Self::PANEL,
        Self::MEMBER_STATE,
        Self::ANNOUNCEMENT,
        Self::DEALING,
        Self::KEY_SHARE,
        Self::PARTIAL,
    ];

    const fn new(tag: &'static str, kind: &'static str) -> Self {
        Self { tag, kind }
    }

    pub(crate) fn error(self, problem: impl Display) -> Error {
        Error::File { kind: self.kind, problem: problem.to_string() }
    }

    /// Puts the format and version before the fields of `body`.
    pub(crate) fn label(self, body: Value) -> Value {
        let mut document = json!({ "format": self.tag, "version": VERSION });
        if let (Value::Object(document), Value::Object(body)) = (&mut document, body) {
            document.extend(body);
        }
        document
    }

    /// Checks the encoding, syntax, format and version, and hands the document to `read`.
    pub(crate) fn read<T>(
        self,
        bytes: &[u8],
        read: impl FnOnce(&Node) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let text = Zeroizing::new(proofmark_text::decode(bytes).map_err(|why| self.error(why))?);
        if text.trim().is_empty() {
            return Err(self.error("it is empty"));
        }
        let raw = serde_json::from_str(&text).map_err(|why| {
            let (line, column) = (why.line(), why.column());
            self.error(format_args!("it is not valid JSON at line {line}, column {column}"))
        })?;
        let root = Node { format: self, path: String::new(), raw };
        self.check_label(&root)?;
        read(&root)
    }

    fn check_label(self, root: &Node) -> Result<(), Error> {
        let tag = root.get("format").map(|tag| tag.text()).unwrap_or_default();
        if *tag != self.tag {
            return Err(match Self::ALL.iter().find(|other| other.tag == *tag) {
                Some(other) => self.error(format_args!(
                    "the {} file was given in its place; check the order of the arguments",
                    other.kind
                )),
                None => self.error(format_args!("it lacks \"format\": \"{}\"", self.tag)),
            });
        }
        match root.get("version")?.byte()? {
            VERSION => Ok(()),
            other => Err(self.error(format_args!(
                "it has version {other}, and this program reads version {VERSION}; upgrade Proofmark"
            ))),
        }
    }
}

/// A value inside a file, which knows its place so that an error can name it.
pub(crate) struct Node<'a> {
    format: Format,
    path: String,
    raw: &'a RawValue,
}

impl<'a> Node<'a> {
    pub(crate) fn error(&self, problem: impl Display) -> Error {
        self.format.error(format_args!("`{}`: {problem}", self.path))
    }

    pub(crate) fn get(&self, name: &str) -> Result<Self, Error> {
        let fields: BTreeMap<String, &'a RawValue> =
            serde_json::from_str(self.raw.get()).map_err(|_| self.error("expected an object"))?;
        let path = if self.path.is_empty() { name.into() } else { format!("{}.{name}", self.path) };
        match fields.get(name) {
            Some(raw) => Ok(Self { format: self.format, path, raw }),
            None => Err(self.format.error(format_args!("`{path}` is missing"))),
        }
    }

    /// Reads a list of exactly `length` items.
    pub(crate) fn list<T>(
        &self,
        length: usize,
        read: impl Fn(&Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let items = serde_json::from_str::<Vec<&'a RawValue>>(self.raw.get()).ok();
        let items = items
            .filter(|items| items.len() == length)
            .ok_or_else(|| self.error(format_args!("expected a list of {length}")))?;
        let read_item = |(index, raw)| {
            read(&Self { format: self.format, path: format!("{}[{index}]", self.path), raw })
        };
        items.into_iter().enumerate().map(read_item).collect()
    }

    /// A string's contents, or any other value as it was written.
    pub(crate) fn text(&self) -> Zeroizing<String> {
        let written = self.raw.get();
        Zeroizing::new(serde_json::from_str(written).unwrap_or_else(|_| written.to_owned()))
    }

    pub(crate) fn parse<T: FromStr<Err = Error>>(&self) -> Result<T, Error> {
        self.text().parse().map_err(|why| self.error(why))
    }

    pub(crate) fn word(&self) -> Result<U256, Error> {
        field::parse_word(&self.text()).ok_or_else(|| {
            self.error("expected a whole number of up to 256 bits, in decimal or 0x hex")
        })
    }

    pub(crate) fn byte(&self) -> Result<u8, Error> {
        u8::try_from(self.word()?).map_err(|_| self.error("expected a number up to 255"))
    }

    pub(crate) fn element<F: WordField>(&self) -> Result<F, Error> {
        field::element(self.word()?).ok_or_else(|| self.error("the number is too large"))
    }

    pub(crate) fn bytes<const N: usize>(&self) -> Result<[u8; N], Error> {
        hex::decode_to_array(self.text().trim())
            .map_err(|_| self.error(format_args!("expected {N} bytes in hex")))
    }

    pub(crate) fn point(&self) -> Result<Point, Error> {
        Point::from_words([self.get("x")?.word()?, self.get("y")?.word()?])
            .map_err(|why| self.error(why))
    }
}

pub(crate) fn render(document: &Value) -> String {
    format!("{document:#}\n")
}

/// Renders a document and wipes the copies of its values that were made on the way.
pub(crate) fn render_secret(mut document: Value) -> Zeroizing<String> {
    use std::fmt::Write;

    // Large enough for every secret file, because growing would leave a copy behind.
    let mut text = Zeroizing::new(String::with_capacity(32 * 1024));
    writeln!(text, "{document:#}").expect("a string accepts all that is written to it");
    wipe(&mut document);
    text
}

fn wipe(value: &mut Value) {
    match value {
        Value::String(text) => text.zeroize(),
        Value::Array(items) => items.iter_mut().for_each(wipe),
        Value::Object(fields) => fields.values_mut().for_each(wipe),
        _ => {}
    }
}

/// Reads a file's JSON where it is embedded in a larger document.
pub(crate) fn deserialize<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    from_file: fn(&[u8]) -> Result<T, Error>,
) -> Result<T, D::Error> {
    from_file(Value::deserialize(deserializer)?.to_string().as_bytes()).map_err(de::Error::custom)
}

/// Gives a type that has `to_json` and `from_file` the same JSON through serde.
macro_rules! serde_as_file {
    ($type:ty) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serde::Serialize::serialize(&self.to_json(), serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $crate::file::deserialize(deserializer, Self::from_file)
            }
        }
    };
}

/// Makes serde use a type's `Display` and `FromStr`.
macro_rules! serde_as_text {
    ($type:ty) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                // By way of a `Value`, so that a value of the wrong type is not quoted.
                let value: serde_json::Value = serde::Deserialize::deserialize(deserializer)?;
                let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
                text.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}

pub(crate) use {serde_as_file, serde_as_text};
