pragma circom 2.2.0;

include "circomlib/circuits/babyjub.circom";
include "circomlib/circuits/bitify.circom";
include "circomlib/circuits/comparators.circom";
include "circomlib/circuits/escalarmulany.circom";
include "circomlib/circuits/escalarmulfix.circom";
include "circomlib/circuits/poseidon.circom";

// Requires that (ephemeral, masked) is the hashed ElGamal encryption of `serial` to `panel`.
// That the panel's key is of prime order is for the verifier to check, once per key.
template EncryptedSerial() {
    // 2^250 is below the subgroup's order, so no two values of the randomness give one point, and
    // only zero gives the identity.
    var RANDOMNESS_BITS = 250;
    var BASE8[2] = [
        5299619240641551281634865583518297030282874472190772894086521144482721001553,
        16950150798460657717958625567821834550301663161624707787222815936182638968203
    ];

    signal input serial;
    signal input randomness;
    signal input panel[2];
    signal input ephemeral[2];
    signal input masked;

    // With zero randomness, or a key whose x is zero, the shared point would be the identity and
    // anybody could remove the mask.
    signal degenerate <== IsZero()(randomness * panel[0]);
    degenerate === 0;

    // The multiplication's formulas are only sound on the curve.
    BabyCheck()(panel[0], panel[1]);

    // Both products use the same bits. Otherwise a prover could publish a point from which the
    // panel derives another mask, and escape disclosure.
    signal bits[RANDOMNESS_BITS] <== Num2Bits(RANDOMNESS_BITS)(randomness);
    signal expectedEphemeral[2] <== EscalarMulFix(RANDOMNESS_BITS, BASE8)(bits);
    signal shared[2] <== EscalarMulAny(RANDOMNESS_BITS)(bits, panel);
    ephemeral === expectedEphemeral;

    signal mask <== Poseidon(2)(shared);
    masked === serial + mask;
}
