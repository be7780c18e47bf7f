// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../src/Proofmark.sol";
import {IProofRegistry} from "../src/interfaces/IProofRegistry.sol";

/// @title A poll in which each member of a group votes once, without showing which member they are
/// @notice It consumes statements of its own circuit, whose public inputs are `[groupRoot, scope, nullifier, caller,
/// choice]`. The circuit must show that the prover's secret is under the root, and that the nullifier is the hash of
/// that secret and the scope. It must also bind the caller and the choice.
contract MembersPoll {
    using Proofmark for IProofRegistry;

    IProofRegistry public immutable REGISTRY;
    bytes32 public immutable CIRCUIT_ID;
    uint256 public immutable GROUP_ROOT;

    mapping(uint256 nullifier => bool) public voted;
    mapping(uint8 choice => uint256) public votes;

    event Voted(uint256 indexed nullifier, uint8 choice);

    error AlreadyVoted(uint256 nullifier);

    constructor(IProofRegistry registry, bytes32 circuitId, uint256 groupRoot) {
        REGISTRY = registry;
        CIRCUIT_ID = circuitId;
        GROUP_ROOT = groupRoot;
    }

    function vote(uint256 nullifier, uint8 choice) external {
        // A statement stays verified after it is used, so only this stops a second vote.
        if (voted[nullifier]) revert AlreadyVoted(nullifier);
        REGISTRY.requireVerified(CIRCUIT_ID, inputsFor(msg.sender, nullifier, choice));

        voted[nullifier] = true;
        ++votes[choice];
        emit Voted(nullifier, choice);
    }

    /// @dev The contract fills in all that it knows. Had the caller given the root, any group would do.
    function inputsFor(address caller, uint256 nullifier, uint8 choice) public view returns (uint256[] memory inputs) {
        inputs = new uint256[](5);
        inputs[0] = GROUP_ROOT;
        // The scope keeps a statement from serving in another poll or on another chain. The shift fits it in the field.
        inputs[1] = uint256(keccak256(abi.encode(block.chainid, address(this)))) >> 8;
        inputs[2] = nullifier;
        inputs[3] = uint160(caller);
        inputs[4] = choice;
    }
}
