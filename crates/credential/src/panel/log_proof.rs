//! The one kind of proof that a panel uses, and the hash that binds it to its purpose.

use ark_ec::CurveGroup;
use ark_ff::PrimeField;
use serde_json::{Value, json};
use sha2::{Digest, Sha512};
use taceo_ark_babyjubjub::EdwardsAffine;
use zeroize::Zeroizing;

use crate::file::Node;
use crate::point::Scalar;
use crate::{Error, Point, field};

/// A hash of a sequence of values. Each has its length before it, so that no two sequences collide.
pub(super) struct Transcript(Sha512);

impl Transcript {
    pub(super) fn new(purpose: &str) -> Self {
        Self(Sha512::new()).bytes(b"proofmark panel 1").bytes(purpose.as_bytes())
    }

    pub(super) fn bytes(self, bytes: &[u8]) -> Self {
        Self(self.0.chain_update((bytes.len() as u64).to_be_bytes()).chain_update(bytes))
    }

    pub(super) fn points(self, points: &[Point]) -> Self {
        points.iter().fold(self, |transcript, point| transcript.affine(point.affine()))
    }

    fn affine(self, point: EdwardsAffine) -> Self {
        let coordinates = [point.x, point.y].map(|value| field::word(value).to_be_bytes::<32>());
        self.bytes(coordinates.as_flattened())
    }

    pub(super) fn digest(self) -> [u8; 32] {
        let hash = self.0.finalize();
        std::array::from_fn(|index| hash[index])
    }

    fn scalar(self) -> Scalar {
        Scalar::from_be_bytes_mod_order(&self.0.finalize())
    }
}

/// Shows that the prover knows one `x` with `image = x * base` for every `[base, image]` given.
/// For one pair this is Schnorr's signature on the transcript; for two, Chaum and Pedersen's proof.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct LogProof {
    challenge: Scalar,
    response: Scalar,
}

impl LogProof {
    pub(super) fn new(transcript: Transcript, pairs: &[[Point; 2]], secret: &Scalar) -> Self {
        let nonce = Zeroizing::new(field::random_nonzero::<Scalar>());
        let challenge = challenge(transcript, pairs, |[base, _]| base.times(&nonce).affine());
        Self { challenge, response: *nonce + challenge * secret }
    }

    pub(super) fn holds(&self, transcript: Transcript, pairs: &[[Point; 2]]) -> bool {
        let commitment = |[base, image]: &[Point; 2]| {
            (base.affine() * self.response - image.affine() * self.challenge).into_affine()
        };
        self.challenge == challenge(transcript, pairs, commitment)
    }

    pub(super) fn read(node: &Node) -> Result<Self, Error> {
        let challenge = node.get("challenge")?.element()?;
        Ok(Self { challenge, response: node.get("response")?.element()? })
    }

    pub(super) fn to_json(self) -> Value {
        let [challenge, response] = [self.challenge, self.response].map(field::decimal);
        json!({ "challenge": challenge, "response": response })
    }
}

fn challenge(
    transcript: Transcript,
    pairs: &[[Point; 2]],
    commitment: impl Fn(&[Point; 2]) -> EdwardsAffine,
) -> Scalar {
    let absorb = |hash: Transcript, pair: &[Point; 2]| hash.points(pair).affine(commitment(pair));
    pairs.iter().fold(transcript, absorb).scalar()
}
