//! Whole numbers, read exactly and never reduced: `x + r` must not pass for `x`.

use alloy_primitives::U256;
use ark_ff::PrimeField;
use num_bigint::BigUint;

use super::{Json, strip_hex_prefix};
use crate::error::Parsed;

/// Far more than any field needs, and little enough that parsing stays quick.
const MAX_DIGITS: usize = 400;

impl Json<'_> {
    /// A number that is not negative: bare or quoted, in decimal or after `0x`.
    pub(crate) fn natural(&self) -> Parsed<BigUint> {
        let quoted = self.string().ok();
        let text = quoted.as_deref().unwrap_or(self.text()).trim();
        let (digits, radix) = strip_hex_prefix(text).map_or((text, 10), |digits| (digits, 16));
        if text.starts_with('-') {
            return Err(self.fault("is negative; write the field element that it stands for"));
        }
        if digits.len() > MAX_DIGITS {
            return Err(self.fault("is too long to be a field element"));
        }
        let number = digits
            .chars()
            .all(|digit| digit.is_digit(radix))
            .then(|| BigUint::parse_bytes(digits.as_bytes(), radix));
        number.flatten().ok_or_else(|| {
            self.fault("must be a whole number in decimal or 0x hex, with no point or exponent")
        })
    }

    pub(crate) fn size(&self) -> Parsed<usize> {
        self.natural()?.try_into().map_err(|_| self.fault("is too large"))
    }

    pub(crate) fn element<F: PrimeField>(&self) -> Parsed<F> {
        element(self.natural()?).ok_or_else(|| self.fault("is not below the field's order"))
    }
}

/// The field element of this value, if the value is below the field's order.
pub(crate) fn element<F: PrimeField>(value: BigUint) -> Option<F> {
    F::from_bigint(value.try_into().ok()?)
}

/// For fields of at most 256 bits.
pub(crate) fn to_word<F: PrimeField>(element: &F) -> U256 {
    U256::from_limbs_slice(element.into_bigint().as_ref())
}
