//! snarkjs's `.zkey` file: numbered sections of little-endian numbers in Montgomery form.
//!
//! Every count is compared with the bytes that are really there before anything is allocated.

use ark_bn254::{Bn254, Fq, Fq2, Fr, G1Affine, G2Affine};
use ark_ec::AffineRepr;
use ark_ec::short_weierstrass::{Affine, SWCurveConfig};
use ark_ff::{BigInt, PrimeField, Zero};
use ark_groth16::VerifyingKey;
use rayon::prelude::*;

use crate::Error;

const DAMAGED: Error = Error::ProvingKey("it is cut short or damaged; fetch it again");

const PROTOCOL: usize = 1;
const HEADER: usize = 2;
const INPUT_POINTS: usize = 3;
const COEFFICIENTS: usize = 4;
const A_POINTS: usize = 5;
const B1_POINTS: usize = 6;
const B2_POINTS: usize = 7;
const PRIVATE_POINTS: usize = 8;
const H_POINTS: usize = 9;

const GROTH16: usize = 1;
const NUMBER_BYTES: usize = 32;
const COEFFICIENT_BYTES: usize = 3 * 4 + NUMBER_BYTES;

pub(super) struct ProvingKey {
    pub(super) vk: VerifyingKey<Bn254>,
    pub(super) beta_g1: G1Affine,
    pub(super) delta_g1: G1Affine,
    /// The matrices A and B. The file leaves out C, since a true witness has Cw = Aw * Bw.
    pub(super) coefficients: Vec<Coefficient>,
    /// One point for each wire, in these three.
    pub(super) a: Vec<G1Affine>,
    pub(super) b_g1: Vec<G1Affine>,
    pub(super) b_g2: Vec<G2Affine>,
    /// One point for each private wire.
    pub(super) private: Vec<G1Affine>,
    /// One point for each element of the domain.
    pub(super) h: Vec<G1Affine>,
}

pub(super) struct Coefficient {
    /// 0 for A, 1 for B.
    pub(super) matrix: usize,
    pub(super) row: usize,
    pub(super) wire: usize,
    pub(super) value: Fr,
}

impl ProvingKey {
    pub(super) fn read(bytes: &[u8]) -> Result<Self, Error> {
        let body = bytes.strip_prefix(b"zkey");
        let body = body.ok_or(Error::ProvingKey("it is not a snarkjs .zkey file"))?;
        let sections = sections(Cursor(body)).ok_or(DAMAGED)?;
        let (mut protocol, mut header) = (sections[PROTOCOL], sections[HEADER]);
        if protocol.u32() != Some(GROTH16) {
            return Err(Error::ProvingKey("it is not a Groth16 key"));
        }
        if [header.modulus(), header.modulus()] != [Some(Fq::MODULUS), Some(Fr::MODULUS)] {
            return Err(Error::ProvingKey("it is not for the curve BN254"));
        }
        Self::from_sections(header, &sections).ok_or(DAMAGED)
    }

    fn from_sections(mut header: Cursor, sections: &[Cursor]) -> Option<Self> {
        let (wires, public, domain) = (header.u32()?, header.u32()?.checked_add(1)?, header.u32()?);
        let (alpha_g1, beta_g1) = (header.g1()?, header.g1()?);
        let (beta_g2, gamma_g2) = (header.g2()?, header.g2()?);
        let (delta_g1, delta_g2) = (header.g1()?, header.g2()?);
        let g1s =
            |section: usize, count| sections[section].all(count, 2 * NUMBER_BYTES, Cursor::g1);

        let mut entries = sections[COEFFICIENTS];
        let count = entries.u32()?;
        let coefficients = entries.all(count, COEFFICIENT_BYTES, |entry| {
            entry.coefficient().filter(|c| c.matrix < 2 && c.row < domain && c.wire < wires)
        })?;
        let gamma_abc_g1 = g1s(INPUT_POINTS, public)?;
        // At infinity, delta would take the blinding out of a proof and an input would be unbound.
        let finite = !delta_g1.is_zero()
            && !delta_g2.is_zero()
            && !gamma_abc_g1.iter().any(AffineRepr::is_zero);
        (finite && domain.is_power_of_two()).then_some(Self {
            vk: VerifyingKey { alpha_g1, beta_g2, gamma_g2, delta_g2, gamma_abc_g1 },
            beta_g1,
            delta_g1,
            coefficients,
            a: g1s(A_POINTS, wires)?,
            b_g1: g1s(B1_POINTS, wires)?,
            b_g2: sections[B2_POINTS].all(wires, 4 * NUMBER_BYTES, Cursor::g2)?,
            private: g1s(PRIVATE_POINTS, wires.checked_sub(public)?)?,
            h: g1s(H_POINTS, domain)?,
        })
    }
}

/// The sections by number, since they come in any order. One that is absent is empty.
fn sections(mut file: Cursor<'_>) -> Option<[Cursor<'_>; H_POINTS + 1]> {
    let mut sections = [Cursor(&[]); H_POINTS + 1];
    let (_version, count) = (file.u32()?, file.u32()?);
    for _ in 0..count {
        let (number, length) = (file.u32()?, file.u64()?);
        let body = file.0.split_off(..usize::try_from(length).ok()?)?;
        if let Some(section) = sections.get_mut(number) {
            *section = Cursor(body);
        }
    }
    Some(sections)
}

#[derive(Clone, Copy)]
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn u32(&mut self) -> Option<usize> {
        u32::from_le_bytes(self.take()?).try_into().ok()
    }

    fn u64(&mut self) -> Option<u64> {
        self.take().map(u64::from_le_bytes)
    }

    fn number(&mut self) -> Option<BigInt<4>> {
        Some(BigInt([self.u64()?, self.u64()?, self.u64()?, self.u64()?]))
    }

    fn modulus(&mut self) -> Option<BigInt<4>> {
        self.u32().filter(|width| *width == NUMBER_BYTES).and_then(|_| self.number())
    }

    /// arkworks keeps elements in the same Montgomery form, so no conversion is needed.
    fn fq(&mut self) -> Option<Fq> {
        self.number().filter(|number| *number < Fq::MODULUS).map(Fq::new_unchecked)
    }

    fn g1(&mut self) -> Option<G1Affine> {
        on_curve(self.fq()?, self.fq()?)
    }

    fn g2(&mut self) -> Option<G2Affine> {
        on_curve(Fq2::new(self.fq()?, self.fq()?), Fq2::new(self.fq()?, self.fq()?))
    }

    fn coefficient(&mut self) -> Option<Coefficient> {
        let (matrix, row, wire) = (self.u32()?, self.u32()?, self.u32()?);
        // Coefficients are put into Montgomery form twice.
        let twice = self.number().filter(|number| *number < Fr::MODULUS)?;
        let value = Fr::new_unchecked(Fr::new_unchecked(twice).into_bigint());
        Some(Coefficient { matrix, row, wire, value })
    }

    /// Reads all that is left as exactly `count` items of `size` bytes.
    fn all<T: Send>(
        self,
        count: usize,
        size: usize,
        read: impl Fn(&mut Self) -> Option<T> + Sync,
    ) -> Option<Vec<T>> {
        if count.checked_mul(size)? != self.0.len() {
            return None;
        }
        self.0.par_chunks_exact(size).map(|item| read(&mut Cursor(item))).collect()
    }
}

/// The file writes the point at infinity as (0, 0).
fn on_curve<C: SWCurveConfig>(x: C::BaseField, y: C::BaseField) -> Option<Affine<C>> {
    if x.is_zero() && y.is_zero() {
        return Some(Affine::identity());
    }
    Some(Affine::new_unchecked(x, y)).filter(Affine::is_on_curve)
}
