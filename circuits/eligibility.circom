pragma circom 2.2.0;

include "circomlib/circuits/poseidon.circom";
include "country.circom";
include "credential.circom";
include "disclosure.circom";
include "order.circom";
include "revocation.circom";

// Shows that a wallet's holder has a live credential that meets a policy, without showing the
// credential. A proof says nothing until a verifier has compared every public input with the
// policy, as the Eligibility contract does.
template Eligibility(revocationDepth) {
    // Public. The order of these declarations is the order of the statement's inputs.
    signal input nullifier;
    signal input cipherX;
    signal input cipherY;
    signal input cipherSerial;
    signal input issuerX;
    signal input issuerY;
    signal input revocationRoot;
    signal input scope;
    signal input wallet;
    signal input policyEpoch;
    signal input provedAt;
    signal input bornBy;
    signal input countries[3];
    signal input ageClaimed;
    signal input countryClaimed;
    signal input expiresAt;
    signal input panelX;
    signal input panelY;

    // Private.
    signal input secret;
    signal input born;
    signal input country;
    signal input credentialExpiresAt;
    signal input serial;
    signal input signatureX;
    signal input signatureY;
    signal input signatureS;
    signal input gapLow;
    signal input gapHigh;
    signal input gapIndex;
    signal input gapSiblings[revocationDepth];
    signal input randomness;

    // 1. The issuer signed these attributes for whoever knows `secret`.
    SignedCredential()(
        secret, born, country, credentialExpiresAt, serial,
        [issuerX, issuerY], [signatureX, signatureY], signatureS
    );

    // 2. The issuer has not revoked the credential.
    NotRevoked(revocationDepth)(serial, revocationRoot, gapLow, gapHigh, gapIndex, gapSiblings);

    // 3. Each flag that is claimed holds. Flags are bits, so that every reader of a statement
    // agrees on which were claimed.
    ageClaimed * (ageClaimed - 1) === 0;
    countryClaimed * (countryClaimed - 1) === 0;

    // Dates are YYYYMMDD, which sorts as the calendar does. The floor stops a date that an issuer
    // left blank, as zero, from passing every age limit.
    signal plausible <== AtMost(32)(19000101, born);
    plausible === 1;
    signal ofAge <== AtMost(32)(born, bornBy);
    ageClaimed * (1 - ofAge) === 0;

    signal allowed <== CountryInSet()(country, countries);
    countryClaimed * (1 - allowed) === 0;

    // 4. The pass does not outlast the credential.
    signal withinCredential <== AtMost(64)(expiresAt, credentialExpiresAt);
    withinCredential === 1;

    // 5. One holder has one nullifier in a scope. The secret is only ever hashed, as a whole field
    // element, so no second number stands for it, as `secret + order` would for a curve scalar.
    signal expectedNullifier <== Poseidon(2)([secret, scope]);
    nullifier === expectedNullifier;

    // 6. The panel can recover the very serial that was signed.
    EncryptedSerial()(serial, randomness, [panelX, panelY], [cipherX, cipherY], cipherSerial);

    // The contract judges these three; the circuit only ties the proof to them. Squaring puts each
    // in a constraint that no optimiser removes, so the tie holds whichever tool makes the key.
    signal walletSquared <== wallet * wallet;
    signal policyEpochSquared <== policyEpoch * policyEpoch;
    signal provedAtSquared <== provedAt * provedAt;
}

component main {
    public [
        nullifier, cipherX, cipherY, cipherSerial, issuerX, issuerY, revocationRoot, scope,
        wallet, policyEpoch, provedAt, bornBy, countries, ageClaimed, countryClaimed, expiresAt,
        panelX, panelY
    ]
} = Eligibility(20);
