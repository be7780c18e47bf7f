pragma circom 2.2.0;

include "circomlib/circuits/babyjub.circom";
include "circomlib/circuits/eddsaposeidon.circom";
include "circomlib/circuits/poseidon.circom";

// Requires the issuer's EdDSA-Poseidon signature over the attributes and the hash of `secret`.
template SignedCredential() {
    signal input secret;
    signal input born;
    signal input country;
    signal input expiresAt;
    signal input serial;
    signal input issuer[2];
    signal input signaturePoint[2];
    signal input signatureS;

    // The commitment is computed and not given, so a copied credential is of no use without the secret.
    signal holder <== Poseidon(1)([secret]);
    signal message <== Poseidon(5)([holder, born, country, expiresAt, serial]);

    // circomlib's verifier takes both points on trust, and off the curve its addition formulas can
    // divide zero by zero, which leaves their result to the prover.
    BabyCheck()(issuer[0], issuer[1]);
    BabyCheck()(signaturePoint[0], signaturePoint[1]);

    // The verifier itself refuses a key of small order, and an S that is not reduced.
    EdDSAPoseidonVerifier()(
        enabled <== 1,
        Ax <== issuer[0],
        Ay <== issuer[1],
        S <== signatureS,
        R8x <== signaturePoint[0],
        R8y <== signaturePoint[1],
        M <== message
    );
}
