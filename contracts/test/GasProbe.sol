// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "proofmark/Proofmark.sol";
import {IEligibility} from "proofmark/interfaces/IEligibility.sol";
import {IProofRegistry} from "proofmark/interfaces/IProofRegistry.sol";

/// @dev The least that a dapp can do with each check. The revm tests measure its calls.
contract GasProbe {
    using Proofmark for IProofRegistry;

    IProofRegistry private immutable REGISTRY;
    bytes32 private immutable CIRCUIT;
    IEligibility private immutable ELIGIBILITY;
    uint256 private immutable POLICY;

    error NotEligible();

    constructor(IProofRegistry registry, bytes32 circuit, IEligibility eligibility, uint256 policy) {
        (REGISTRY, CIRCUIT, ELIGIBILITY, POLICY) = (registry, circuit, eligibility, policy);
    }

    function needVerified(uint256[] calldata inputs) external view {
        REGISTRY.requireVerified(CIRCUIT, inputs);
    }

    function needProved(uint256[] calldata inputs) external view {
        REGISTRY.requireProved(CIRCUIT, inputs);
    }

    function needIncluded(uint256[] calldata inputs, bytes32[] calldata path) external view {
        REGISTRY.requireIncluded(CIRCUIT, inputs, path);
    }

    function needEligible() external view {
        if (!ELIGIBILITY.isEligible(POLICY, msg.sender)) revert NotEligible();
    }
}
