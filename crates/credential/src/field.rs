//! Field elements: strict conversion from words and text, and the hash that the circuit uses.

use std::cell::RefCell;

use alloy_primitives::U256;
use ark_bn254::Fr;
use ark_ff::{BigInt, PrimeField, UniformRand};
use light_poseidon::{Poseidon, PoseidonHasher};
use rand::rngs::OsRng;

/// A prime field whose elements fit an EVM word.
pub(crate) trait WordField: PrimeField<BigInt = BigInt<4>> {}
impl<F: PrimeField<BigInt = BigInt<4>>> WordField for F {}

pub(crate) fn word(element: impl WordField) -> U256 {
    U256::from_limbs(element.into_bigint().0)
}

pub(crate) fn decimal(element: impl WordField) -> String {
    word(element).to_string()
}

/// Never reduces: two words that stood for one element would be two names for one holder.
pub(crate) fn element<F: WordField>(word: U256) -> Option<F> {
    F::from_bigint(BigInt(word.into_limbs()))
}

/// Reads decimal or `0x` hex, with no sign, separator or exponent.
pub(crate) fn parse_word(text: &str) -> Option<U256> {
    let text = text.trim();
    let hex = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
    let (digits, radix) = hex.map_or((text, 10), |digits| (digits, 16));
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        return None;
    }
    U256::from_str_radix(digits, radix.into()).ok()
}

pub(crate) fn parse_nonzero<F: WordField>(text: &str) -> Option<F> {
    element(parse_word(text).filter(|word| !word.is_zero())?)
}

pub(crate) fn random_nonzero<F: UniformRand + PrimeField>() -> F {
    loop {
        let element = F::rand(&mut OsRng);
        if !element.is_zero() {
            return element;
        }
    }
}

const MOST_INPUTS: usize = 5;

thread_local! {
    // Setting up the round constants costs more than a hash does.
    static HASHERS: RefCell<[Option<Poseidon<Fr>>; MOST_INPUTS]> = RefCell::default();
}

/// circomlib's Poseidon.
pub(crate) fn poseidon<const N: usize>(inputs: [Fr; N]) -> Fr {
    const { assert!(N >= 1 && N <= MOST_INPUTS) };
    HASHERS.with_borrow_mut(|hashers| {
        hashers[N - 1]
            .get_or_insert_with(|| Poseidon::<Fr>::new_circom(N).expect("a supported width"))
            .hash(&inputs)
            .expect("the hasher was made for this many inputs")
    })
}
