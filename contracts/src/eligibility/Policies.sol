// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility} from "../interfaces/IEligibility.sol";
import {Calendar} from "./Calendar.sol";
import {Countries} from "./Countries.sol";
import {Issuers} from "./Issuers.sol";
import {PublicInputs} from "./PublicInputs.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";

/// @title Policies: their terms, epochs and owners, and what they ask of a proof's public inputs
abstract contract Policies is Issuers {
    using PublicInputs for uint256[20];

    /// @dev A verdict and an enrolment read only the first slot.
    struct StoredPolicy {
        uint32 epoch;
        uint40 issuerId;
        uint32 lifetime;
        uint8 minAge;
        bool provedOnly;
        bool hasPanel;
        /// Of the allowed countries and the panel's point, in place of five more reads. To enrol with other values, a
        /// prover would need a second preimage of these 128 bits, which is more work than breaking BN254. The
        /// owner would need only a collision, 2^64 hashes, but is trusted with the countries and the panel anyway.
        bytes16 fixedInputsHash;
        address owner;
        uint32 keyVersion;
        bool denyList;
        address pendingOwner;
        uint256[3] countries;
        uint256[2] panel;
    }

    /// @dev Eight times the point whose y is sha256("Proofmark: no disclosure panel"): nobody knows its logarithm.
    uint256 private constant NO_PANEL_X = 0x0655bf60f8ead9b9fbf295ed191a6cc93318680b04a623cfddfdff9959326fae;
    uint256 private constant NO_PANEL_Y = 0x10aee27e510e0b2220655e4011efd3d8e0010b4082817e034845c396c9886ba3;
    uint256 private constant MAX_PROOF_AGE = 1 hours;

    /// @inheritdoc IEligibility
    uint256 public policyCount;

    mapping(uint256 policyId => StoredPolicy) private _policies;

    /// @inheritdoc IEligibility
    function createPolicy(Terms calldata terms) external returns (uint256 policyId) {
        policyId = ++policyCount;
        _policies[policyId].owner = msg.sender;
        emit PolicyCreated(policyId, msg.sender);
        _setTerms(policyId, terms);
    }

    /// @inheritdoc IEligibility
    function setTerms(uint256 policyId, Terms calldata terms) external {
        _requirePolicyOwner(policyId);
        _setTerms(policyId, terms);
    }

    /// @inheritdoc IEligibility
    function bumpEpoch(uint256 policyId) external {
        StoredPolicy storage policy = _knownPolicy(policyId);
        // The bump takes note of the new key, so a stranger gets one bump for each replacement and no more.
        if (policy.keyVersion == _knownIssuer(policy.issuerId).keyVersion) _requirePolicyOwner(policyId);
        _bumpEpoch(policyId);
    }

    /// @inheritdoc IEligibility
    function transferPolicy(uint256 policyId, address newOwner) external {
        _requirePolicyOwner(policyId);
        _policies[policyId].pendingOwner = newOwner;
        emit PolicyTransferStarted(policyId, newOwner);
    }

    /// @inheritdoc IEligibility
    function acceptPolicy(uint256 policyId) external {
        StoredPolicy storage policy = _knownPolicy(policyId);
        if (msg.sender != policy.pendingOwner) revert NotPendingOwner(msg.sender);
        (policy.owner, policy.pendingOwner) = (msg.sender, address(0));
        emit PolicyTransferred(policyId, msg.sender);
    }

    /// @inheritdoc IEligibility
    function policyOf(uint256 policyId) external view returns (Policy memory) {
        StoredPolicy storage policy = _knownPolicy(policyId);
        return Policy({
            owner: policy.owner,
            pendingOwner: policy.pendingOwner,
            epoch: policy.epoch,
            keyVersion: policy.keyVersion,
            terms: Terms({
                issuerId: policy.issuerId,
                minAge: policy.minAge,
                denyList: policy.denyList,
                provedOnly: policy.provedOnly,
                lifetime: policy.lifetime,
                countries: policy.countries,
                panel: policy.panel
            })
        });
    }

    /// @notice Reverts unless all 20 inputs are as the policy and its issuer demand at this moment.
    /// @return provedOnly Whether the statement must have taken the proved route.
    function _checkInputs(uint256 policyId, uint256[20] calldata inputs) internal view returns (bool provedOnly) {
        StoredPolicy storage policy = _knownPolicy(policyId);
        inputs.checkRanges();
        inputs.expect(PublicInputs.SCOPE, _scope(policyId));
        inputs.expect(PublicInputs.POLICY_EPOCH, policy.epoch);
        _checkIssuerInputs(policy.issuerId, inputs);
        _checkTimes(policy, inputs);
        _checkFixedInputs(policy, inputs);
        if (policy.hasPanel) {
            _requireApprovedPanel(policy.issuerId, [inputs[PublicInputs.PANEL_X], inputs[PublicInputs.PANEL_Y]]);
        }
        return policy.provedOnly;
    }

    /// @dev Leaves out the circuit and the nonce, which are not a policy's.
    function _describeProof(uint256 policyId) internal view returns (ProofRequest memory request) {
        StoredPolicy storage policy = _knownPolicy(policyId);
        Issuer memory issuer = issuerOf(policy.issuerId);
        request.issuerId = policy.issuerId;
        request.issuerKey = issuer.key;
        request.countryKind = issuer.countryKind;
        request.revocationRoot = issuer.revocationRoot;
        request.revokedCount = issuer.revokedCount;
        request.scope = _scope(policyId);
        request.policyEpoch = policy.epoch;
        request.minAge = policy.minAge;
        request.lifetime = policy.lifetime;
        request.provedOnly = policy.provedOnly;
        request.hasPanel = policy.hasPanel;
        (request.allowedCountries, request.panel) = _fixedInputs(policy);
        request.panelWithdrawn = request.hasPanel && !isPanelApproved(request.issuerId, request.panel);
    }

    /// @dev Zero for an unknown policy.
    function _policyEpoch(uint256 policyId) internal view returns (uint32) {
        return _policies[policyId].epoch;
    }

    function _requirePolicyOwner(uint256 policyId) internal view {
        if (msg.sender != _knownPolicy(policyId).owner) revert NotPolicyOwner(policyId, msg.sender);
    }

    function _setTerms(uint256 policyId, Terms calldata terms) private {
        _knownIssuer(terms.issuerId);
        if (terms.lifetime == 0) revert ZeroLifetime();
        bool hasPanel = terms.panel[0] != 0 || terms.panel[1] != 0;
        // Only a key of prime order can have been approved.
        if (hasPanel) _requireApprovedPanel(terms.issuerId, terms.panel);

        StoredPolicy storage policy = _policies[policyId];
        policy.issuerId = SafeCast.toUint40(terms.issuerId);
        policy.lifetime = terms.lifetime;
        policy.minAge = terms.minAge;
        policy.denyList = terms.denyList;
        policy.provedOnly = terms.provedOnly;
        policy.hasPanel = hasPanel;
        policy.countries = terms.countries;
        policy.panel = terms.panel;
        (uint256[3] memory allowed, uint256[2] memory panel) = _fixedInputs(policy);
        policy.fixedInputsHash = bytes16(keccak256(abi.encode(allowed, panel)));
        emit PolicyTermsSet(policyId, terms);
        _bumpEpoch(policyId);
    }

    function _bumpEpoch(uint256 policyId) private {
        StoredPolicy storage policy = _policies[policyId];
        (uint32 epoch, uint32 keyVersion) = (policy.epoch + 1, _knownIssuer(policy.issuerId).keyVersion);
        (policy.epoch, policy.keyVersion) = (epoch, keyVersion);
        emit PolicyEpochBumped(policyId, epoch, keyVersion);
    }

    function _checkTimes(StoredPolicy storage policy, uint256[20] calldata inputs) private view {
        (uint256 provedAt, uint256 expiresAt) = (inputs[PublicInputs.PROVED_AT], inputs[PublicInputs.EXPIRES_AT]);
        if (provedAt > block.timestamp) revert ProofFromFuture(provedAt, block.timestamp);
        if (block.timestamp - provedAt > MAX_PROOF_AGE) revert ProofTooOld(provedAt, block.timestamp);
        // Exactly this cut-off: an earlier one would be just as convincing, but would tell of the birth date.
        inputs.expect(PublicInputs.BORN_BY, Calendar.bornBy(provedAt, policy.minAge));

        uint256 latest = provedAt + policy.lifetime;
        if (expiresAt <= block.timestamp) revert AlreadyExpired(expiresAt);
        if (expiresAt > latest) revert ExpiryTooLate(expiresAt, latest);
    }

    function _checkFixedInputs(StoredPolicy storage policy, uint256[20] calldata inputs) private view {
        bytes memory given = abi.encode(
            inputs[PublicInputs.COUNTRIES_0],
            inputs[PublicInputs.COUNTRIES_1],
            inputs[PublicInputs.COUNTRIES_2],
            inputs[PublicInputs.PANEL_X],
            inputs[PublicInputs.PANEL_Y]
        );
        if (bytes16(keccak256(given)) == policy.fixedInputsHash) return;

        // One of the five differs. Only a refusal pays for finding out which.
        (uint256[3] memory allowed, uint256[2] memory panel) = _fixedInputs(policy);
        for (uint256 word; word < 3; ++word) {
            inputs.expect(PublicInputs.COUNTRIES_0 + word, allowed[word]);
        }
        inputs.expect(PublicInputs.PANEL_X, panel[0]);
        inputs.expect(PublicInputs.PANEL_Y, panel[1]);
    }

    function _fixedInputs(StoredPolicy storage policy)
        private
        view
        returns (uint256[3] memory allowed, uint256[2] memory panel)
    {
        allowed = Countries.allowed(policy.countries, policy.denyList);
        panel = policy.hasPanel ? policy.panel : [NO_PANEL_X, NO_PANEL_Y];
    }

    /// @dev The shift makes it a field element. It is not stored, so that the two sides of a fork differ.
    function _scope(uint256 policyId) private view returns (uint256) {
        return uint256(keccak256(abi.encode(block.chainid, address(this), policyId))) >> 8;
    }

    function _knownPolicy(uint256 policyId) private view returns (StoredPolicy storage policy) {
        policy = _policies[policyId];
        if (policy.epoch == 0) revert UnknownPolicy(policyId);
    }
}
