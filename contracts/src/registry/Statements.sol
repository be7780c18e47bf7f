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
    uint64 private _epoch;
    mapping(bytes32 statementId => Statement) private _statements;
    mapping(bytes32 circuitId => bytes32 inputsHash) private _lastStored;

    /// @inheritdoc IProofRegistry
    function bumpEpoch() external onlyOwner {
        _bumpEpoch();
    }

    /// @inheritdoc IProofRegistry
    function prove(bytes32 circuitId, uint256[8] calldata proof, uint256[] calldata inputs) external {
        _verify(circuitId, proof, inputs);
        _acceptProof(circuitId, Proofmark.hashInputs(inputs));
    }

    /// @inheritdoc IProofRegistry
    function proveBatch(bytes32 circuitId, uint256[8][] memory proofs, uint256[][] memory inputs) external {
        Groth16.verify(keyOf(circuitId), proofs, inputs);
        for (uint256 i; i < inputs.length; ++i) {
            _acceptProof(circuitId, Proofmark.hashInputs(inputs[i]));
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

    function _store(bytes32 circuitId, bytes32[] calldata inputsHashes) internal {
        uint64 current = _epoch;
        uint256 lastNew = type(uint256).max;
        for (uint256 i; i < inputsHashes.length; ++i) {
            Statement storage statement = _statements[Proofmark.statementId(circuitId, inputsHashes[i])];
            // Posting a statement again must not wind `get_pub_input` back to it.
            if (statement.storedEpoch == current) continue;
            statement.storedEpoch = current;
            lastNew = i;
        }
        if (lastNew < inputsHashes.length) _lastStored[circuitId] = inputsHashes[lastNew];
    }

    /// @dev Does nothing to a statement that has been proved, since it is true.
    function _strike(bytes32 statementId) internal {
        Statement storage statement = _statements[statementId];
        if (statement.struck || statement.firstProvedAt != 0) return;
        statement.struck = true;
        emit StatementStruck(statementId);
    }

    /// @dev Records that the statement is true, which clears its name but does not yet make it read as proved.
    /// The caller must have verified a proof of it.
    function _vindicate(bytes32 statementId) internal {
        Statement storage statement = _statements[statementId];
        if (statement.firstProvedAt == 0) statement.firstProvedAt = Time.timestamp();
        if (statement.struck) {
            statement.struck = false;
            emit StrikeLifted(statementId);
        }
    }

    /// @dev The caller must have vindicated the statement.
    function _markProved(bytes32 circuitId, bytes32 inputsHash) internal {
        _statements[Proofmark.statementId(circuitId, inputsHash)].provedEpoch = _epoch;
        emit StatementProved(circuitId, inputsHash, _epoch);
    }

    function _verify(bytes32 circuitId, uint256[8] calldata proof, uint256[] calldata inputs) internal view {
        uint256[8][] memory proofs = new uint256[8][](1);
        uint256[][] memory allInputs = new uint256[][](1);
        (proofs[0], allInputs[0]) = (proof, inputs);
        Groth16.verify(keyOf(circuitId), proofs, allInputs);
    }

    function _firstProvedAt(bytes32 statementId) internal view returns (uint48) {
        return _statements[statementId].firstProvedAt;
    }

    function _acceptProof(bytes32 circuitId, bytes32 inputsHash) private {
        bytes32 statementId = Proofmark.statementId(circuitId, inputsHash);
        bool retired = _isRetired(circuitId);
        // Retiring stops new posts, but must not make a strike permanent.
        if (retired && !isStruck(statementId)) revert RetiredCircuit(circuitId);

        _vindicate(statementId);
        if (!retired) _markProved(circuitId, inputsHash);
    }
}
