// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "./Proofmark.sol";
import {Passes} from "./eligibility/Passes.sol";
import {PublicInputs} from "./eligibility/PublicInputs.sol";
import {IEligibility} from "./interfaces/IEligibility.sol";
import {IProofRegistry} from "./interfaces/IProofRegistry.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";

/// @title Private eligibility: from a verified statement to a pass
/// @notice `IEligibility` says what each function does. This file is enrolment; each part keeps its own state private:
///     Issuers         keys, revocation roots and approved panels
///     Policies        terms and epochs, and the check of the public inputs
///     SoulBoundToken  ERC-721 and ERC-5192
///     Passes          passes, the policy owner's rulings, and the verdict
/// @dev Every call that leaves the contract after its deployment is static, so none can re-enter it.
contract Eligibility is Passes, EIP712 {
    using PublicInputs for uint256[20];

    bytes32 private constant CONSENT_TYPEHASH =
        keccak256("Consent(uint256 policyId,address account,bytes32 statementId,uint256 nonce,uint256 deadline)");

    bytes32 private immutable CIRCUIT_ID;

    /// @param eligibilityCircuit The id of the eligibility circuit's key, which the registry must already have.
    constructor(IProofRegistry proofRegistry, bytes32 eligibilityCircuit)
        Passes(proofRegistry)
        EIP712("Eligibility", "1")
    {
        IProofRegistry.Circuit memory circuit = proofRegistry.circuitOf(eligibilityCircuit);
        // The registry knows the number of inputs only where it has the key.
        if (!circuit.registered || (circuit.keyStore != address(0) && circuit.inputCount != PublicInputs.COUNT)) {
            revert UnsuitableCircuit(eligibilityCircuit);
        }
        CIRCUIT_ID = eligibilityCircuit;
        emit Configured(address(proofRegistry), eligibilityCircuit);
    }

    /// @inheritdoc IEligibility
    function enroll(uint256 policyId, uint256[20] calldata inputs) external {
        inputs.expect(PublicInputs.WALLET, uint160(msg.sender));
        _enroll(policyId, inputs, keccak256(abi.encode(inputs)));
    }

    /// @inheritdoc IEligibility
    function enrollFor(uint256 policyId, uint256[20] calldata inputs, uint256 deadline, bytes calldata signature)
        external
    {
        if (block.timestamp > deadline) revert ConsentExpired(deadline);
        address account = inputs.wallet();
        bytes32 inputsHash = keccak256(abi.encode(inputs));
        bytes32 statementId = Proofmark.statementId(CIRCUIT_ID, inputsHash);
        bytes32 digest = hashConsent(policyId, account, statementId, nonces(account), deadline);
        if (!_isSignedBy(account, digest, signature)) revert InvalidConsent(account);
        _enroll(policyId, inputs, inputsHash);
    }

    /// @inheritdoc IEligibility
    function cancelConsent() external {
        emit ConsentCancelled(msg.sender, _raiseNonce(msg.sender));
    }

    /// @inheritdoc IEligibility
    function proofRequest(uint256 policyId, address account) external view returns (ProofRequest memory request) {
        request = _describeProof(policyId);
        request.circuitId = CIRCUIT_ID;
        request.nonce = nonces(account);
    }

    /// @inheritdoc IEligibility
    function registry() external view returns (IProofRegistry) {
        return REGISTRY;
    }

    /// @inheritdoc IEligibility
    function circuitId() external view returns (bytes32) {
        return CIRCUIT_ID;
    }

    /// @inheritdoc IEligibility
    function hashConsent(uint256 policyId, address account, bytes32 statementId, uint256 nonce, uint256 deadline)
        public
        view
        returns (bytes32)
    {
        return _hashTypedDataV4(
            keccak256(abi.encode(CONSENT_TYPEHASH, policyId, account, statementId, nonce, deadline))
        );
    }

    /// @dev The wallet that the inputs name must have consented.
    function _enroll(uint256 policyId, uint256[20] calldata inputs, bytes32 inputsHash) private {
        bool provedOnly = _checkInputs(policyId, inputs);
        _checkHolder(policyId, inputs[PublicInputs.NULLIFIER], inputs[PublicInputs.PROVED_AT]);
        // Last, so that a relayer can try all the rest before it pays to record the statement.
        if (provedOnly) {
            if (!REGISTRY.isProved(CIRCUIT_ID, inputsHash)) revert Proofmark.NotProved(CIRCUIT_ID, inputsHash);
        } else if (!REGISTRY.isVerified(CIRCUIT_ID, inputsHash)) {
            revert Proofmark.NotVerified(CIRCUIT_ID, inputsHash);
        }
        _issue(policyId, inputs.wallet(), inputs, Proofmark.statementId(CIRCUIT_ID, inputsHash));
    }

    /// @dev The key is tried first, so that it still speaks for an account that has delegated its code (EIP-7702).
    function _isSignedBy(address account, bytes32 digest, bytes calldata signature) private view returns (bool) {
        (address signer, ECDSA.RecoverError failure,) = ECDSA.tryRecoverCalldata(digest, signature);
        if (failure == ECDSA.RecoverError.NoError && signer == account) return true;
        // A precompile has no code, yet answers calls.
        return
            account.code.length != 0 && SignatureChecker.isValidERC1271SignatureNowCalldata(account, digest, signature);
    }
}
