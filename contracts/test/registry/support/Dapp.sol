// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "proofmark/Proofmark.sol";
import {IProofRegistry} from "proofmark/interfaces/IProofRegistry.sol";

/// @dev The least that a dapp can do with each check of the library.
contract Dapp {
    using Proofmark for IProofRegistry;

    IProofRegistry private immutable REGISTRY;
    bytes32 private immutable CIRCUIT;

    constructor(IProofRegistry registry, bytes32 circuit) {
        (REGISTRY, CIRCUIT) = (registry, circuit);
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

    function ask(uint256[] calldata inputs, bytes32[] calldata path) external view returns (bool, bool, bool) {
        uint256[] memory words = inputs;
        return
            (
                REGISTRY.verified(CIRCUIT, words),
                REGISTRY.proved(CIRCUIT, words),
                REGISTRY.included(CIRCUIT, words, path)
            );
    }
}
