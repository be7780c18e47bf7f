// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Attestation, IEAS} from "bench/node_modules/@ethereum-attestation-service/eas-contracts/contracts/IEAS.sol";

interface ISnarkjsVerifier {
    function verifyProof(uint256[2] calldata a, uint256[2][2] calldata b, uint256[2] calldata c, uint256[8] calldata x)
        external
        view
        returns (bool);
}

/// @dev The least that a dapp can safely do with each peer, as `GasProbe` is for Proofmark.
contract PeerProbe {
    ISnarkjsVerifier private immutable VERIFIER;
    IEAS private immutable EAS;
    bytes32 private immutable SCHEMA;
    address private immutable ATTESTER = msg.sender;

    error Refused();

    constructor(ISnarkjsVerifier verifier, IEAS eas, bytes32 schema) {
        (VERIFIER, EAS, SCHEMA) = (verifier, eas, schema);
    }

    function needProof(uint256[2] calldata a, uint256[2][2] calldata b, uint256[2] calldata c, uint256[8] calldata x)
        external
        view
    {
        if (!VERIFIER.verifyProof(a, b, c, x)) revert Refused();
    }

    /// @dev `isAttestationValid` is cheaper, but says only that the id exists.
    function needAttested(bytes32 id) external view {
        Attestation memory found = EAS.getAttestation(id);
        if (found.schema != SCHEMA || found.attester != ATTESTER || found.recipient != msg.sender) revert Refused();
        if (found.revocationTime != 0 || found.expirationTime <= block.timestamp) revert Refused();
    }
}
