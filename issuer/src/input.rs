//! Text and JSON from a caller, bounded at the edge so that a case cannot grow without limit.

use std::{borrow::Cow, ops::Deref};

use proofmark_service::ApiError;
use serde::{Deserialize, Deserializer, Serialize, de::Error};
use serde_json::{Map, Value};
use utoipa::{
    PartialSchema, ToSchema,
    openapi::{ObjectBuilder, RefOr, Schema, Type},
};

/// A JSON object of the caller's own design.
pub(crate) type Object = Map<String, Value>;

const MAX_OBJECT_BYTES: usize = 64 * 1024;
/// Far below the parser's limit, so that a case which holds the object can be read back.
const MAX_OBJECT_DEPTH: usize = 16;

macro_rules! bounded_text {
    ($(#[$doc:meta])* $name:ident, $schema:literal, $max:literal, $allowed:expr, $rule:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(try_from = "String")]
        pub(crate) struct $name(String);

        impl TryFrom<String> for $name {
            type Error = &'static str;

            fn try_from(text: String) -> Result<Self, &'static str> {
                let allowed: fn(&str) -> bool = $allowed;
                let text = text.trim();
                if (1..=$max).contains(&text.chars().count()) && allowed(text) {
                    Ok(Self(text.to_owned()))
                } else {
                    Err(concat!("must be 1 to ", $max, " ", $rule))
                }
            }
        }

        impl Deref for $name {
            type Target = str;

            fn deref(&self) -> &str {
                &self.0
            }
        }

        impl PartialSchema for $name {
            fn schema() -> RefOr<Schema> {
                ObjectBuilder::new()
                    .schema_type(Type::String)
                    .min_length(Some(1))
                    .max_length(Some($max))
                    .description(Some(concat!("1 to ", $max, " ", $rule)))
                    .into()
            }
        }

        impl ToSchema for $name {
            fn name() -> Cow<'static, str> {
                Cow::Borrowed($schema)
            }
        }
    };
}

bounded_text!(
    /// A name or a label.
    Line, "KycLine", 200, |text| !text.contains(char::is_control), "characters on one line"
);
bounded_text!(
    /// A rationale or a message.
    Prose, "KycProse", 4000, |text| !text.contains('\0'), "characters, not all blank"
);
bounded_text!(
    /// The id of a case. It is stored in clear and outlives erasure.
    CaseId, "KycCaseId", 64,
    |text| {
        text.starts_with(|first: char| first.is_ascii_alphanumeric())
            && text.chars().all(|next| next.is_ascii_alphanumeric() || "._:-".contains(next))
    },
    "letters, digits or ._:- starting with a letter or digit"
);

/// Forms send an empty string for an optional field that was left alone.
pub(crate) fn blank_as_none<'de, D, T>(deserializer: D) -> Result<Option<T>, D::Error>
where
    D: Deserializer<'de>,
    T: TryFrom<String, Error = &'static str>,
{
    let text = Option::<String>::deserialize(deserializer)?.filter(|text| !text.trim().is_empty());
    text.map(|text| T::try_from(text).map_err(D::Error::custom)).transpose()
}

pub(crate) fn invalid(field: &str, problem: impl std::fmt::Display) -> ApiError {
    ApiError::bad_request("invalid_field", format!("{field}: {problem}")).field(field)
}

pub(crate) fn check_object(field: &str, object: &Object) -> Result<(), ApiError> {
    fn depth(value: &Value) -> usize {
        match value {
            Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
            Value::Object(fields) => 1 + fields.values().map(depth).max().unwrap_or(0),
            _ => 0,
        }
    }
    if object.values().any(|value| depth(value) >= MAX_OBJECT_DEPTH) {
        return Err(invalid(field, format_args!("nest it at most {MAX_OBJECT_DEPTH} deep")));
    }
    if serde_json::to_vec(object).map_err(ApiError::internal)?.len() > MAX_OBJECT_BYTES {
        let message = format!("{field} may hold {MAX_OBJECT_BYTES} bytes; keep files elsewhere");
        return Err(ApiError::too_large("payload_too_large", message).field(field));
    }
    Ok(())
}

/// A page size between 1 and `max`.
pub(crate) fn page_size(asked: Option<u32>, default: u32, max: u32) -> Result<u32, ApiError> {
    Some(asked.unwrap_or(default))
        .filter(|size| (1..=max).contains(size))
        .ok_or_else(|| invalid("limit", format_args!("must be from 1 to {max}")))
}
