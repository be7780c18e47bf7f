// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {PublicInputs} from "contracts/src/eligibility/PublicInputs.sol";
import {IEligibility} from "contracts/src/interfaces/IEligibility.sol";
import {IProofRegistry} from "contracts/src/interfaces/IProofRegistry.sol";

uint256 constant POLICY = 1;

/// @dev A wallet that enrols as it is made.
contract Wallet {
    constructor(IEligibility eligibility, uint256[20] memory inputs) {
        eligibility.enroll(POLICY, inputs);
    }
}

/// @dev Makes many real events in one transaction. It owns the policy, so that it can rule on the holders.
contract Crowd {
    IProofRegistry private immutable REGISTRY;
    IEligibility private immutable ELIGIBILITY;

    constructor(IProofRegistry registry, IEligibility eligibility) {
        (REGISTRY, ELIGIBILITY) = (registry, eligibility);
    }

    function acceptPolicy() external {
        ELIGIBILITY.acceptPolicy(POLICY);
    }

    /// @dev Four events a holder, who ends up eligible.
    function enroll(IProofRegistry.Batch calldata batch, bytes[] calldata signatures, uint256[20][] calldata holders)
        external
    {
        REGISTRY.postBatch(batch, signatures);
        for (uint256 i; i < holders.length; ++i) {
            uint256 nullifier = holders[i][PublicInputs.NULLIFIER];
            new Wallet(ELIGIBILITY, holders[i]);
            ELIGIBILITY.revoke(POLICY, nullifier);
            ELIGIBILITY.reinstate(POLICY, nullifier);
            ELIGIBILITY.setOverride(POLICY, nullifier, IEligibility.Flag.Age, IEligibility.Override.Granted);
        }
    }
}
