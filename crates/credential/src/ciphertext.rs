use alloy_primitives::U256;
use ark_bn254::Fr;
use zeroize::Zeroizing;

use crate::field::{self, poseidon};
use crate::point::Scalar;
use crate::{Error, Point, Serial};

/// The circuit takes no more, which keeps the randomness below the subgroup's order.
const RANDOMNESS_BITS: usize = 250;

/// A serial, encrypted to a panel's key by hashed ElGamal.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Ciphertext {
    pub(crate) ephemeral: Point,
    masked: Fr,
}

impl Ciphertext {
    /// Reads `cipherX`, `cipherY` and `cipherSerial`. The point must be of prime order: decrypting
    /// any other would reveal bits of a member's key share.
    pub fn from_words([x, y, masked]: [U256; 3]) -> Result<Self, Error> {
        let masked = field::element(masked)
            .ok_or(Error::Value { what: "a masked serial", expected: "below the field's order" })?;
        Ok(Self { ephemeral: Point::from_words([x, y])?, masked })
    }

    /// `cipherX`, `cipherY` and `cipherSerial`.
    pub fn words(&self) -> [U256; 3] {
        let [x, y] = self.ephemeral.words();
        [x, y, field::word(self.masked)]
    }

    /// Encrypts as an enrolment does, which lets a new panel rehearse a disclosure.
    pub fn encrypt(serial: Serial, panel: Point) -> Self {
        Self::encrypt_with(serial, panel, &fresh_randomness())
    }

    pub(crate) fn encrypt_with(serial: Serial, panel: Point, randomness: &Scalar) -> Self {
        let masked = Fr::from(serial.get()) + poseidon(panel.times(randomness).coordinates());
        Self { ephemeral: Point::base().times(randomness), masked }
    }

    /// A wrong shared point gives a random field element, which is too large to be a serial.
    pub(crate) fn unmask(&self, shared: Point) -> Option<Serial> {
        Serial::from_word(field::word(self.masked - poseidon(shared.coordinates()))).ok()
    }
}

pub(crate) fn fresh_randomness() -> Zeroizing<Scalar> {
    loop {
        let randomness = Zeroizing::new(field::random_nonzero::<Scalar>());
        if field::word(*randomness).bit_len() <= RANDOMNESS_BITS {
            return randomness;
        }
    }
}
