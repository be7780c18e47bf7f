use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use alloy_primitives::U256;
use ark_bn254::Fr;
use ark_ec::{AffineRepr, CurveGroup};
use ark_ff::{Field, PrimeField};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sha2::{Digest, Sha256};
use taceo_ark_babyjubjub::EdwardsAffine;

use crate::{Error, field};

/// A number modulo the order of Baby Jubjub's prime subgroup.
pub(crate) type Scalar = taceo_ark_babyjubjub::Fr;

/// A Baby Jubjub point of prime order, in circomlib's coordinates: an issuer's or a panel's key.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Point(EdwardsAffine);

static NO_PANEL: LazyLock<Point> = LazyLock::new(|| {
    let mut y = Fr::from_be_bytes_mod_order(&Sha256::digest("Proofmark: no disclosure panel"));
    loop {
        let smaller_root = EdwardsAffine::get_point_from_y_unchecked(y, false);
        match smaller_root.and_then(|point| Point::new(point.mul_by_cofactor())) {
            Some(point) => return point,
            None => y += Fr::ONE,
        }
    }
});

impl Point {
    /// Refuses the identity, a point off the curve, and one with any component of small order.
    pub fn from_words([x, y]: [U256; 2]) -> Result<Self, Error> {
        let coordinates = field::element(x).zip(field::element(y));
        coordinates.and_then(|(x, y)| Self::new(EdwardsAffine::new_unchecked(x, y))).ok_or(
            Error::Value { what: "the point", expected: "on Baby Jubjub, and of prime order" },
        )
    }

    /// The coordinates x and y.
    pub fn words(self) -> [U256; 2] {
        self.coordinates().map(field::word)
    }

    /// The key that a policy without a panel encrypts to. It comes from the hash of a sentence, so
    /// nobody knows its logarithm.
    pub fn no_panel() -> Self {
        *NO_PANEL
    }

    pub(crate) fn new(point: EdwardsAffine) -> Option<Self> {
        let prime = point.is_on_curve() && point.is_in_correct_subgroup_assuming_on_curve();
        (prime && !point.is_zero()).then_some(Self(point))
    }

    /// circomlib's `Base8`.
    pub(crate) fn base() -> Self {
        Self(EdwardsAffine::generator())
    }

    /// The scalar must not be zero, or the result would not be of prime order.
    pub(crate) fn times(self, scalar: &Scalar) -> Self {
        Self((self.0 * scalar).into_affine())
    }

    pub(crate) fn affine(self) -> EdwardsAffine {
        self.0
    }

    pub(crate) fn coordinates(self) -> [Fr; 2] {
        [self.0.x, self.0.y]
    }
}

impl FromStr for Point {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let words =
            text.split_once(',').and_then(|(x, y)| field::parse_word(x).zip(field::parse_word(y)));
        let malformed = Error::Value { what: "the point", expected: "two numbers, written as x,y" };
        Self::from_words(words.ok_or(malformed)?.into())
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = self.words();
        write!(f, "{x},{y}")
    }
}

#[derive(Serialize, Deserialize)]
struct Coordinates {
    x: String,
    y: String,
}

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let [x, y] = self.coordinates().map(field::decimal);
        Coordinates { x, y }.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Point {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Coordinates { x, y } = Coordinates::deserialize(deserializer)?;
        format!("{x},{y}").parse().map_err(de::Error::custom)
    }
}
