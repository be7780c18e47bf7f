// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility} from "../interfaces/IEligibility.sol";
import {BabyJubjub} from "./BabyJubjub.sol";
import {PublicInputs} from "./PublicInputs.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";

/// @title Issuers: their keys, their revocation roots, and the panels that they approve
abstract contract Issuers is IEligibility {
    using PublicInputs for uint256[20];

    /// @dev The root of the depth-20 tree whose one gap spans every serial.
    uint256 private constant EMPTY_ROOT = 0x0cf3a00819c201eda9492e9ae77653e964a424bd6a67c1f3db316be1c5304955;
    /// @dev Long enough for a proof in flight to land, and short enough for a revocation to bite.
    uint64 private constant ROOT_GRACE = 15 minutes;
    uint64 private constant NEVER = type(uint64).max;

    /// @inheritdoc IEligibility
    uint256 public issuerCount;

    mapping(uint256 issuerId => Issuer) private _issuers;
    /// @dev Of the current key and root, which nearly every proof names: one read in place of three.
    mapping(uint256 issuerId => bytes32) private _currentInputsHash;
    mapping(uint256 issuerId => mapping(uint256 root => uint64)) private _rootLapsesAt;
    mapping(uint256 issuerId => mapping(uint256 y => bool)) private _usedKeys;
    mapping(uint256 issuerId => mapping(bytes32 keyHash => bool)) private _approvedPanels;

    /// @inheritdoc IEligibility
    function registerIssuer(uint256[2] calldata key, CountryKind countryKind) external returns (uint256 issuerId) {
        issuerId = ++issuerCount;
        Issuer storage issuer = _issuers[issuerId];
        _setKey(issuerId, key);
        issuer.owner = msg.sender;
        issuer.countryKind = countryKind;
        _setRoot(issuerId, EMPTY_ROOT);
        emit IssuerRegistered(issuerId, msg.sender, key, countryKind, EMPTY_ROOT);
    }

    /// @inheritdoc IEligibility
    function replaceIssuerKey(uint256 issuerId, uint256[2] calldata key) external {
        Issuer storage issuer = _ownedIssuer(issuerId);
        _setKey(issuerId, key);
        emit IssuerKeyReplaced(issuerId, key, issuer.keyVersion);
    }

    /// @inheritdoc IEligibility
    function revokeSerials(uint256 issuerId, uint256 previousRoot, uint256 root, uint128[] calldata serials) external {
        Issuer storage issuer = _ownedIssuer(issuerId);
        if (previousRoot != issuer.revocationRoot) revert WrongPreviousRoot(previousRoot, issuer.revocationRoot);
        if (root == previousRoot || root >= BabyJubjub.P) revert InvalidRoot(root);
        for (uint256 i; i < serials.length; ++i) {
            // These two are the outer ends of the tree's gaps.
            if (serials[i] == 0 || serials[i] == type(uint128).max) revert InvalidSerial(serials[i]);
        }

        uint64 lapsesAt = Time.timestamp() + ROOT_GRACE;
        _rootLapsesAt[issuerId][previousRoot] = lapsesAt;
        _setRoot(issuerId, root);
        issuer.revokedCount += SafeCast.toUint64(serials.length);
        emit SerialsRevoked(issuerId, root, lapsesAt, serials);
    }

    /// @inheritdoc IEligibility
    function setPanelApproval(uint256 issuerId, uint256[2] calldata panel, bool approved) external {
        _ownedIssuer(issuerId);
        if (!BabyJubjub.isOfPrimeOrder(panel)) revert NotOfPrimeOrder(panel);
        _approvedPanels[issuerId][_hashKey(panel)] = approved;
        emit PanelApprovalSet(issuerId, panel, approved);
    }

    /// @inheritdoc IEligibility
    function transferIssuer(uint256 issuerId, address newOwner) external {
        _ownedIssuer(issuerId).pendingOwner = newOwner;
        emit IssuerTransferStarted(issuerId, newOwner);
    }

    /// @inheritdoc IEligibility
    function acceptIssuer(uint256 issuerId) external {
        Issuer storage issuer = _knownIssuer(issuerId);
        if (msg.sender != issuer.pendingOwner) revert NotPendingOwner(msg.sender);
        (issuer.owner, issuer.pendingOwner) = (msg.sender, address(0));
        emit IssuerTransferred(issuerId, msg.sender);
    }

    /// @inheritdoc IEligibility
    function issuerOf(uint256 issuerId) public view returns (Issuer memory) {
        return _knownIssuer(issuerId);
    }

    /// @inheritdoc IEligibility
    function isRootAccepted(uint256 issuerId, uint256 root) public view returns (bool) {
        return block.timestamp < _rootLapsesAt[issuerId][root];
    }

    /// @inheritdoc IEligibility
    function isPanelApproved(uint256 issuerId, uint256[2] memory panel) public view returns (bool) {
        return _approvedPanels[issuerId][_hashKey(panel)];
    }

    /// @notice Reverts unless the inputs name the issuer's current key, and a root that has not lapsed.
    function _checkIssuerInputs(uint256 issuerId, uint256[20] calldata inputs) internal view {
        uint256 root = inputs[PublicInputs.REVOCATION_ROOT];
        bytes32 given = keccak256(abi.encode(inputs[PublicInputs.ISSUER_X], inputs[PublicInputs.ISSUER_Y], root));
        if (given == _currentInputsHash[issuerId]) return;

        uint256[2] storage key = _issuers[issuerId].key;
        inputs.expect(PublicInputs.ISSUER_X, key[0]);
        inputs.expect(PublicInputs.ISSUER_Y, key[1]);
        if (!isRootAccepted(issuerId, root)) revert RootNotAccepted(root);
    }

    function _requireApprovedPanel(uint256 issuerId, uint256[2] memory panel) internal view {
        if (!isPanelApproved(issuerId, panel)) revert PanelNotApproved(issuerId, panel);
    }

    function _knownIssuer(uint256 issuerId) internal view returns (Issuer storage issuer) {
        issuer = _issuers[issuerId];
        if (issuer.keyVersion == 0) revert UnknownIssuer(issuerId);
    }

    function _setKey(uint256 issuerId, uint256[2] calldata key) private {
        if (!BabyJubjub.isOfPrimeOrder(key)) revert NotOfPrimeOrder(key);
        // A key and its negative share their y, and whoever stole one has the other.
        if (_usedKeys[issuerId][key[1]]) revert KeyAlreadyUsed(key);
        _usedKeys[issuerId][key[1]] = true;
        _issuers[issuerId].key = key;
        ++_issuers[issuerId].keyVersion;
        _rehash(issuerId);
    }

    function _setRoot(uint256 issuerId, uint256 root) private {
        _issuers[issuerId].revocationRoot = root;
        _rootLapsesAt[issuerId][root] = NEVER;
        _rehash(issuerId);
    }

    function _rehash(uint256 issuerId) private {
        _currentInputsHash[issuerId] = keccak256(abi.encode(_issuers[issuerId].key, _issuers[issuerId].revocationRoot));
    }

    function _ownedIssuer(uint256 issuerId) private view returns (Issuer storage issuer) {
        issuer = _knownIssuer(issuerId);
        if (msg.sender != issuer.owner) revert NotIssuerOwner(issuerId, msg.sender);
    }

    function _hashKey(uint256[2] memory key) private pure returns (bytes32) {
        return keccak256(abi.encode(key));
    }
}
