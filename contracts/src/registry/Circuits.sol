// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {GROTH16_BN254, IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Groth16} from "./Groth16.sol";
import {KeyStore} from "./KeyStore.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";

/// @title Which circuits exist, and which are retired
/// @dev A key is public, so whoever registers it first need not be its author. Registering therefore grants nothing:
/// the id follows from the key alone, and only the registry's owner can retire it.
abstract contract Circuits is IProofRegistry, Ownable2Step {
    mapping(bytes32 circuitId => Circuit) private _circuits;

    /// @inheritdoc IProofRegistry
    function registerCircuit(bytes32 system, bytes32 keyHash) external returns (bytes32 circuitId) {
        // Without its key the circuit could not be challenged, though its id would promise that it can.
        if (system == GROTH16_BN254) revert WholeKeyRequired();
        circuitId = keccak256(abi.encode(system, keyHash));
        if (_circuits[circuitId].registered) return circuitId;

        _circuits[circuitId].registered = true;
        _onRegistered(circuitId);
        emit CircuitRegistered(circuitId, system, keyHash, new uint256[](0));
    }

    /// @inheritdoc IProofRegistry
    function registerGroth16(uint256[] calldata key) external returns (bytes32 circuitId) {
        bytes32 keyHash = keccak256(abi.encodePacked(key));
        circuitId = keccak256(abi.encode(GROTH16_BN254, keyHash));
        if (_circuits[circuitId].registered) return circuitId;
        uint16 inputCount = Groth16.checkKey(key);

        _circuits[circuitId] =
            Circuit({registered: true, retired: false, inputCount: inputCount, keyStore: KeyStore.write(key)});
        _onRegistered(circuitId);
        emit CircuitRegistered(circuitId, GROTH16_BN254, keyHash, key);
    }

    /// @inheritdoc IProofRegistry
    function retireCircuit(bytes32 circuitId) external onlyOwner {
        _requireOpen(circuitId);
        _circuits[circuitId].retired = true;
        emit CircuitRetired(circuitId);
    }

    /// @inheritdoc IProofRegistry
    function circuitOf(bytes32 circuitId) external view returns (Circuit memory) {
        return _circuits[circuitId];
    }

    /// @inheritdoc IProofRegistry
    function keyOf(bytes32 circuitId) public view returns (uint256[] memory) {
        return KeyStore.read(_checkable(circuitId).keyStore);
    }

    function _onRegistered(bytes32 circuitId) internal virtual;

    function _requireOpen(bytes32 circuitId) internal view {
        if (!_circuits[circuitId].registered) revert UnknownCircuit(circuitId);
        if (_isRetired(circuitId)) revert RetiredCircuit(circuitId);
    }

    function _isRetired(bytes32 circuitId) internal view returns (bool) {
        return _circuits[circuitId].retired;
    }

    function _checkable(bytes32 circuitId) internal view returns (Circuit memory circuit) {
        circuit = _circuits[circuitId];
        if (!circuit.registered) revert UnknownCircuit(circuitId);
        if (circuit.keyStore == address(0)) revert UncheckableCircuit(circuitId);
    }
}
