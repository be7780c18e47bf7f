// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../Proofmark.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Circuits} from "./Circuits.sol";
import {Groth16} from "./Groth16.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";

/// @title The epoch, what is known of each statement, and the proved route
/// @dev Storing, proving and striking each write a field of their own, so that none can undo another by accident.
abstract contract Statements is Circuits {
    mapping(bytes32 statementId => Statement) private _statements;
    mapping(bytes32 circuitId => bytes32 inputsHash) private _lastStored;
    /// @dev Declared last, so that it shares a slot with the committee's number.
    uint64 private _epoch;

    /// @inheritdoc IProofRegistry
    function bumpEpoch() external onlyOwner {
        _bumpEpoch();
    }

    /// @inheritdoc IProofRegistry
    function prove(bytes32 circuitId, uint256[8] calldata proof, uint256[] calldata inputs) external {
        Groth16.verify(keyOf(circuitId), proof, inputs);
        _acceptProof(circuitId, inputs, _isRetired(circuitId));
    }

    /// @inheritdoc IProofRegistry
    function proveBatch(bytes32 circuitId, uint256[8][] calldata proofs, uint256[][] calldata inputs) external {
        // The calldata holds every proof and input, and the circuit's id, which is a hash of the key.
        Groth16.verifyBatch(keyOf(circuitId), proofs, inputs, keccak256(msg.data));
        bool retired = _isRetired(circuitId);
        for (uint256 i; i < inputs.length; ++i) {
            _acceptProof(circuitId, inputs[i], retired);
        }
    }

    /// @inheritdoc IProofRegistry
    function isVerified(bytes32 circuitId, bytes32 inputsHash) external view returns (bool) {
        Statement storage statement = _statements[Proofmark.statementId(circuitId, inputsHash)];
        (uint64 storedEpoch, uint64 provedEpoch, bool struck) =
            (statement.storedEpoch, statement.provedEpoch, statement.struck);
        uint64 current = _epoch;
        return !struck && (storedEpoch == current || provedEpoch == current);
    }

    /// @inheritdoc IProofRegistry
    function isProved(bytes32 circuitId, bytes32 inputsHash) external view returns (bool) {
        return _statements[Proofmark.statementId(circuitId, inputsHash)].provedEpoch == _epoch;
    }

    /// @inheritdoc IProofRegistry
    function get_pub_input(bytes32 circuitId) external view returns (bytes32) {
        bytes32 inputsHash = _lastStored[circuitId];
        Statement storage statement = _statements[Proofmark.statementId(circuitId, inputsHash)];
        return statement.storedEpoch == _epoch && !statement.struck ? inputsHash : bytes32(0);
    }

    /// @inheritdoc IProofRegistry
    function statementOf(bytes32 statementId) external view returns (Statement memory) {
        return _statements[statementId];
    }

    /// @inheritdoc IProofRegistry
    function isStruck(bytes32 statementId) public view returns (bool) {
        return _statements[statementId].struck;
    }

    /// @inheritdoc IProofRegistry
    function epoch() public view returns (uint64) {
        return _epoch;
    }

    function _bumpEpoch() internal {
        emit EpochBumped(++_epoch);
    }

    /// @dev Fills the slot with a hash that names no statement, so that a circuit's first batch costs no more than others.
    function _onRegistered(bytes32 circuitId) internal override {
        _lastStored[circuitId] = bytes32(uint256(1));
    }

    /// @dev Sets each statement's `storedEpoch`. In plain Solidity the loop would cost over 200 gas more for each.
    function _store(bytes32 circuitId, bytes32[] calldata inputsHashes) internal {
        uint256 current = _epoch;
        bool anyNew;
        bytes32 lastNew;
        assembly ("memory-safe") {
            let end := add(inputsHashes.offset, shl(5, inputsHashes.length))
            for { let next := inputsHashes.offset } lt(next, end) { next := add(next, 0x20) } {
                // Find `_statements[statementId]`. It is one word, whose low 64 bits are `storedEpoch`.
                mstore(0x00, circuitId)
                mstore(0x20, calldataload(next))
                mstore(0x00, keccak256(0x00, 0x40))
                mstore(0x20, _statements.slot)
                let slot := keccak256(0x00, 0x40)
                let word := sload(slot)
                let updated := or(shl(64, shr(64, word)), current)
                // Posting a statement again must not wind `get_pub_input` back to it.
                if xor(updated, word) {
                    sstore(slot, updated)
                    anyNew := 1
                    lastNew := calldataload(next)
                }
            }
        }
        if (anyNew) _lastStored[circuitId] = lastNew;
    }

    /// @dev Does nothing to a statement that has been proved, since it is true.
    function _strike(bytes32 statementId) internal {
        Statement storage statement = _statements[statementId];
        if (statement.struck || statement.firstProvedAt != 0) return;
        statement.struck = true;
        emit StatementStruck(statementId);
    }

    /// @dev The caller must have verified a proof of the statement. That always lifts a strike and bars challenges.
    /// @param posted Whether it is also to read as proved in this epoch.
    function _recordProof(bytes32 circuitId, bytes32 inputsHash, bool posted) internal {
        bytes32 statementId = Proofmark.statementId(circuitId, inputsHash);
        Statement storage statement = _statements[statementId];
        // Only a statement that was never proved can be struck.
        if (statement.firstProvedAt == 0) {
            bool struck = statement.struck;
            (statement.firstProvedAt, statement.struck) = (Time.timestamp(), false);
            if (struck) emit StrikeLifted(statementId);
        }
        if (posted) {
            uint64 current = _epoch;
            statement.provedEpoch = current;
            emit StatementProved(circuitId, inputsHash, current);
        }
    }

    function _firstProvedAt(bytes32 statementId) internal view returns (uint48) {
        return _statements[statementId].firstProvedAt;
    }

    function _acceptProof(bytes32 circuitId, uint256[] calldata inputs, bool retired) private {
        bytes32 inputsHash = Proofmark.hashInputs(inputs);
        // Retiring stops new posts, but must not make a strike permanent.
        if (retired && !isStruck(Proofmark.statementId(circuitId, inputsHash))) revert RetiredCircuit(circuitId);
        _recordProof(circuitId, inputsHash, !retired);
    }
}
