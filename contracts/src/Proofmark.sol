// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "./interfaces/IProofRegistry.sol";

/// @title A dapp's check of a statement, in one line
/// @notice `using Proofmark for IProofRegistry;` and then `registry.requireVerified(circuitId, inputs);`
/// @dev A statement is public, and anyone can present it again. Check that its inputs name the caller, and spend a
/// nullifier if it must count only once.
library Proofmark {
    error NotVerified(bytes32 circuitId, bytes32 inputsHash);
    error NotProved(bytes32 circuitId, bytes32 inputsHash);
    error NotIncluded(bytes32 circuitId, bytes32 inputsHash);

    /// @notice Reverts unless the committee stored the statement, or the registry checked its proof.
    function requireVerified(IProofRegistry registry, bytes32 circuitId, uint256[] memory inputs) internal view {
        bytes32 inputsHash = hashInputs(inputs);
        if (!registry.isVerified(circuitId, inputsHash)) revert NotVerified(circuitId, inputsHash);
    }

    /// @notice Reverts unless the registry itself checked the statement's proof.
    function requireProved(IProofRegistry registry, bytes32 circuitId, uint256[] memory inputs) internal view {
        bytes32 inputsHash = hashInputs(inputs);
        if (!registry.isProved(circuitId, inputsHash)) revert NotProved(circuitId, inputsHash);
    }

    /// @notice Reverts unless `path` leads from the statement to the root of a rooted batch.
    function requireIncluded(
        IProofRegistry registry,
        bytes32 circuitId,
        uint256[] memory inputs,
        bytes32[] calldata path
    ) internal view {
        bytes32 inputsHash = hashInputs(inputs);
        if (!registry.isIncluded(circuitId, inputsHash, path)) revert NotIncluded(circuitId, inputsHash);
    }

    function verified(IProofRegistry registry, bytes32 circuitId, uint256[] memory inputs)
        internal
        view
        returns (bool)
    {
        return registry.isVerified(circuitId, hashInputs(inputs));
    }

    function proved(IProofRegistry registry, bytes32 circuitId, uint256[] memory inputs) internal view returns (bool) {
        return registry.isProved(circuitId, hashInputs(inputs));
    }

    function included(IProofRegistry registry, bytes32 circuitId, uint256[] memory inputs, bytes32[] calldata path)
        internal
        view
        returns (bool)
    {
        return registry.isIncluded(circuitId, hashInputs(inputs), path);
    }

    /// @notice `keccak256(abi.encodePacked(inputs))`, without the copy.
    function hashInputs(uint256[] memory inputs) internal pure returns (bytes32 inputsHash) {
        assembly ("memory-safe") {
            // The words follow the length, and there are 32 bytes to each.
            inputsHash := keccak256(add(inputs, 0x20), shl(5, mload(inputs)))
        }
    }

    /// @notice `keccak256(abi.encode(circuitId, inputsHash))`, in scratch space.
    function statementId(bytes32 circuitId, bytes32 inputsHash) internal pure returns (bytes32 id) {
        assembly ("memory-safe") {
            mstore(0x00, circuitId)
            mstore(0x20, inputsHash)
            id := keccak256(0x00, 0x40)
        }
    }
}
