// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";

/// @title The Merkle tree over a batch's statements
/// @dev `IProofRegistry` gives its shape. Building it is most of what a rooted statement costs, hence the assembly.
library BatchTree {
    /// @dev The root that `path` leads to from a statement.
    function climb(bytes32 statementId, bytes32[] calldata path) internal pure returns (bytes32) {
        return MerkleProof.processProofCalldata(path, keccak256(abi.encode(statementId)));
    }

    /// @dev Writes the leaves of one circuit's statements from `leaves[start]` on, and returns where they end.
    function writeLeaves(bytes32[] memory leaves, uint256 start, bytes32 circuitId, bytes32[] calldata inputsHashes)
        internal
        pure
        returns (uint256 end)
    {
        end = start + inputsHashes.length;
        assert(end <= leaves.length);
        assembly ("memory-safe") {
            let node := add(add(leaves, 0x20), shl(5, start))
            let size := shl(5, inputsHashes.length)
            calldatacopy(node, inputsHashes.offset, size)
            for { let limit := add(node, size) } lt(node, limit) { node := add(node, 0x20) } {
                // Replace each inputs' hash with the hash of its statement's id.
                mstore(0x00, circuitId)
                mstore(0x20, mload(node))
                mstore(0x00, keccak256(0x00, 0x40))
                mstore(node, keccak256(0x00, 0x20))
            }
        }
    }

    /// @dev Overwrites `nodes`, which must hold at least one leaf.
    function root(bytes32[] memory nodes) internal pure returns (bytes32) {
        assembly ("memory-safe") {
            let first := add(nodes, 0x20)
            // Each level is written over the start of the one below, until `last` points at the only node left.
            for { let last := add(nodes, shl(5, mload(nodes))) } gt(last, first) {} {
                let parent := first
                let child := first
                for {} lt(child, last) { child := add(child, 0x40) } {
                    let left := mload(child)
                    let right := mload(add(child, 0x20))
                    // The smaller goes to 0x00, and the other to 0x20.
                    let offset := shl(5, gt(left, right))
                    mstore(offset, left)
                    mstore(xor(offset, 0x20), right)
                    mstore(parent, keccak256(0x00, 0x40))
                    parent := add(parent, 0x20)
                }
                // An odd last node moves up unchanged.
                if eq(child, last) {
                    mstore(parent, mload(child))
                    parent := add(parent, 0x20)
                }
                last := sub(parent, 0x20)
            }
        }
        return nodes[0];
    }
}
