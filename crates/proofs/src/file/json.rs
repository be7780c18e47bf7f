//! A view of JSON that opens one level at a time.
//!
//! `serde_json::Value` would round big bare numbers and keep the last of two equal names. Here
//! numbers stay text, a repeated name is an error, and nesting that no reader asks for costs no
//! stack.

use std::collections::HashSet;
use std::fmt::{self, Display};

use serde::Deserializer;
use serde::de::{Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use super::{MAX_INPUTS, unhex};
use crate::error::{Fault, Parsed};

const MAX_ITEMS: usize = MAX_INPUTS + 1;

/// A value, and the path that names it in errors.
#[derive(Clone)]
pub(crate) struct Json<'a> {
    raw: &'a RawValue,
    path: String,
}

/// An object's members, in the order of the file.
pub(crate) struct Object<'a> {
    whole: Json<'a>,
    members: Vec<(String, &'a RawValue)>,
}

impl<'a> Json<'a> {
    pub(super) fn root(raw: &'a RawValue) -> Self {
        Self { raw, path: String::new() }
    }

    /// The value as it is written.
    pub(crate) fn text(&self) -> &'a str {
        self.raw.get()
    }

    pub(crate) fn path(&self) -> &str {
        &self.path
    }

    pub(crate) fn is_object(&self) -> bool {
        self.text().starts_with('{')
    }

    pub(crate) fn is_list(&self) -> bool {
        self.text().starts_with('[')
    }

    pub(crate) fn is_string(&self) -> bool {
        self.text().starts_with('"')
    }

    /// A fault that names this value; `problem` continues the sentence.
    pub(crate) fn fault(&self, problem: impl Display) -> Fault {
        let name = if self.path.is_empty() { "the file" } else { &self.path };
        Fault::malformed(format!("{name} {problem}"))
    }

    pub(crate) fn string(&self) -> Parsed<String> {
        serde_json::from_str(self.text()).map_err(|_| self.fault("must be a string"))
    }

    /// Bytes, written in hex or as a list of numbers.
    pub(crate) fn bytes(&self) -> Parsed<Vec<u8>> {
        let bytes = match self.string() {
            Ok(text) => unhex(text.trim()),
            Err(_) => serde_json::from_str(self.text()).ok(),
        };
        bytes.ok_or_else(|| self.fault("must be whole bytes in hex"))
    }

    pub(crate) fn list(&self) -> Parsed<Vec<Self>> {
        if !self.is_list() {
            return Err(self.fault("must be a list"));
        }
        let items = serde_json::Deserializer::from_str(self.text())
            .deserialize_seq(Items)
            .map_err(|_| self.fault(format_args!("has more than {MAX_ITEMS} entries")))?;
        let child = |(index, raw)| Self { raw, path: format!("{}[{index}]", self.path) };
        Ok(items.into_iter().enumerate().map(child).collect())
    }

    /// A list of exactly `N` entries.
    pub(crate) fn tuple<const N: usize>(&self) -> Parsed<[Self; N]> {
        self.list()?.try_into().map_err(|items: Vec<Self>| {
            self.fault(format_args!("must have {N} entries, but has {}", items.len()))
        })
    }

    pub(crate) fn object(&self) -> Parsed<Object<'a>> {
        if !self.is_object() {
            return Err(self.fault("must be an object"));
        }
        let members = serde_json::Deserializer::from_str(self.text())
            .deserialize_map(Members)
            .map_err(|error| self.fault(format_args!("cannot be read: {error}")))?;
        let mut seen = HashSet::new();
        if let Some((name, _)) = members.iter().find(|(name, _)| !seen.insert(name)) {
            return Err(self.fault(format_args!("has the member {} twice; keep one", shown(name))));
        }
        Ok(Object { whole: self.clone(), members })
    }
}

impl<'a> Object<'a> {
    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn values(&self) -> Vec<Json<'a>> {
        self.members.iter().map(|(name, raw)| self.child(name, raw)).collect()
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// A member that is null counts as absent, as Go writes an empty list so.
    pub(crate) fn get(&self, name: &str) -> Option<Json<'a>> {
        let (_, raw) = self.members.iter().find(|(it, raw)| it == name && raw.get() != "null")?;
        Some(self.child(name, raw))
    }

    /// The member that has one of these spellings. Two of them are a repeated member.
    pub(crate) fn any(&self, names: &[&str]) -> Parsed<Option<Json<'a>>> {
        let mut found = names.iter().filter_map(|name| self.get(name));
        match (found.next(), found.next()) {
            (Some(one), Some(other)) => Err(Fault::ambiguous(format!(
                "both {} and {} are given; keep one",
                one.path, other.path
            ))),
            (one, _) => Ok(one),
        }
    }

    pub(crate) fn need(&self, name: &str) -> Parsed<Json<'a>> {
        self.need_any(&[name])
    }

    pub(crate) fn need_any(&self, names: &[&str]) -> Parsed<Json<'a>> {
        let missing = || self.whole.fault(format_args!("lacks the member {}", names.join(" or ")));
        self.any(names)?.ok_or_else(missing)
    }

    fn child(&self, name: &str, raw: &'a RawValue) -> Json<'a> {
        let dot = if self.whole.path.is_empty() { "" } else { "." };
        Json { raw, path: format!("{}{dot}{}", self.whole.path, shown(name)) }
    }
}

/// A stranger's name, made short and plain enough for a message.
fn shown(name: &str) -> String {
    name.chars().take(40).flat_map(char::escape_default).collect()
}

struct Items;

impl<'de> Visitor<'de> for Items {
    type Value = Vec<&'de RawValue>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element()? {
            if items.len() == MAX_ITEMS {
                return Err(A::Error::custom("too many entries"));
            }
            items.push(item);
        }
        Ok(items)
    }
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
        let mut members = Vec::new();
        while let Some(member) = object.next_entry()? {
            if members.len() == MAX_ITEMS {
                return Err(A::Error::custom("too many members"));
            }
            members.push(member);
        }
        Ok(members)
    }
}
