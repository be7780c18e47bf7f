// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {
    AGE_DENIED,
    AGE_NOT_PROVED,
    COUNTRY_DENIED,
    COUNTRY_NOT_PROVED,
    EXPIRED,
    IEligibility,
    NO_PASS,
    REVOKED,
    STALE_EPOCH
} from "../interfaces/IEligibility.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Policies} from "./Policies.sol";
import {PublicInputs} from "./PublicInputs.sol";
import {SoulBoundToken} from "./SoulBoundToken.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";

/// @title Passes, the policy owner's rulings on them, and the verdict
/// @dev Under one policy, wallets and nullifiers pair one to one: `pass.nullifier` and `holder.account` always point at
/// each other. Rulings belong to the nullifier, which is why no burn, move or renewal sheds one.
abstract contract Passes is Policies, SoulBoundToken {
    /// @dev A verdict reads only the first slot.
    struct StoredPass {
        /// Zero if there is no pass.
        uint40 expiresAt;
        uint32 policyEpoch;
        uint32 registryEpoch;
        /// The reasons against it that neither time nor an epoch changes: what its flags and the rulings come to.
        uint8 objections;
        bool ageProved;
        bool countryProved;
        /// Half of the id. To end another's pass, one would need a struck statement with the same 128 bits.
        bytes16 statement;
        uint256 nullifier;
    }

    /// @dev One slot.
    struct Holder {
        address account;
        uint40 provedAt;
        bool revoked;
        Override ageOverride;
        Override countryOverride;
        /// The policy's epoch when an override was last set. A grant is a judgement under those terms and no others.
        uint32 overriddenIn;
    }

    uint256 private constant NOT_LIVE = NO_PASS | EXPIRED | REVOKED | STALE_EPOCH;

    IProofRegistry internal immutable REGISTRY;

    mapping(uint256 policyId => mapping(address account => StoredPass)) private _passes;
    mapping(uint256 policyId => mapping(uint256 nullifier => Holder)) private _holders;

    constructor(IProofRegistry proofRegistry) {
        REGISTRY = proofRegistry;
    }

    /// @inheritdoc IEligibility
    function burn(uint256 policyId) external {
        if (!_hasPass(policyId, msg.sender)) revert NoPass(policyId, msg.sender);
        _raiseNonce(msg.sender);
        _end(policyId, msg.sender, EndCause.Burned);
    }

    /// @inheritdoc IEligibility
    function endStruckPass(uint256 policyId, address account, bytes32 statementId) external {
        if (!_hasPass(policyId, account)) revert NoPass(policyId, account);
        if (_passes[policyId][account].statement != _half(statementId)) revert NotThePassStatement(statementId);
        if (!REGISTRY.isStruck(statementId)) revert NotStruck(statementId);
        _end(policyId, account, EndCause.Struck);
    }

    /// @inheritdoc IEligibility
    function revoke(uint256 policyId, uint256 nullifier) external {
        Holder storage holder = _holderToRuleOn(policyId, nullifier);
        if (holder.revoked) revert NullifierRevoked(policyId, nullifier);
        holder.revoked = true;
        _applyRulings(policyId, holder);
        emit PassRevoked(policyId, nullifier);
    }

    /// @inheritdoc IEligibility
    function reinstate(uint256 policyId, uint256 nullifier) external {
        Holder storage holder = _holderToRuleOn(policyId, nullifier);
        if (!holder.revoked) revert NullifierNotRevoked(policyId, nullifier);
        holder.revoked = false;
        _applyRulings(policyId, holder);
        emit PassReinstated(policyId, nullifier);
    }

    /// @inheritdoc IEligibility
    function setOverride(uint256 policyId, uint256 nullifier, Flag flag, Override value) external {
        Holder storage holder = _holderToRuleOn(policyId, nullifier);
        uint32 epoch = _policyEpoch(policyId);
        // Both flags share one date, so a lapsed grant on the other must go before that date moves.
        (Override age, Override country) = _overrides(holder, epoch);
        (holder.ageOverride, holder.countryOverride) = flag == Flag.Age ? (value, country) : (age, value);
        holder.overriddenIn = epoch;
        _applyRulings(policyId, holder);
        emit OverrideSet(policyId, nullifier, flag, value, epoch);
    }

    /// @inheritdoc IEligibility
    function isEligible(uint256 policyId, address account) external view returns (bool) {
        return _reasons(policyId, account) == 0;
    }

    /// @inheritdoc IEligibility
    function isOfAge(uint256 policyId, address account) external view returns (bool) {
        return _isOfAge(_reasons(policyId, account));
    }

    /// @inheritdoc IEligibility
    function isInCountry(uint256 policyId, address account) external view returns (bool) {
        return _isInCountry(_reasons(policyId, account));
    }

    /// @inheritdoc IEligibility
    function nullifierOf(uint256 policyId, address account) external view returns (uint256) {
        return _passes[policyId][account].nullifier;
    }

    /// @inheritdoc IEligibility
    function passOf(uint256 policyId, address account) external view returns (Pass memory pass) {
        pass.reasons = _reasons(policyId, account);
        if (pass.reasons == NO_PASS) return pass;

        StoredPass storage stored = _passes[policyId][account];
        Holder storage holder = _holders[policyId][stored.nullifier];
        uint32 epoch = _policyEpoch(policyId);
        // The stored objections of a stale pass may still count a grant that has lapsed with it.
        pass.reasons |= _objections(holder, epoch, stored.ageProved, stored.countryProved);
        pass.eligible = pass.reasons == 0;
        pass.ageOk = _isOfAge(pass.reasons);
        pass.countryOk = _isInCountry(pass.reasons);
        pass.nullifier = stored.nullifier;
        pass.provedAt = holder.provedAt;
        pass.expiresAt = stored.expiresAt;
        pass.policyEpoch = stored.policyEpoch;
        pass.registryEpoch = stored.registryEpoch;
        pass.ageProved = stored.ageProved;
        pass.countryProved = stored.countryProved;
        (pass.ageOverride, pass.countryOverride) = _overrides(holder, epoch);
    }

    /// @inheritdoc IEligibility
    function standingOf(uint256 policyId, uint256 nullifier) external view returns (Standing memory standing) {
        Holder storage holder = _holders[policyId][nullifier];
        standing.account = holder.account;
        standing.provedAt = holder.provedAt;
        standing.revoked = holder.revoked;
        (standing.ageOverride, standing.countryOverride) = _overrides(holder, _policyEpoch(policyId));
    }

    /// @notice Reverts if the nullifier is barred, or has enrolled with a proof as late as this.
    function _checkHolder(uint256 policyId, uint256 nullifier, uint256 provedAt) internal view {
        Holder storage holder = _holders[policyId][nullifier];
        (bool revoked, uint40 lastProvedAt) = (holder.revoked, holder.provedAt);
        if (revoked) revert NullifierRevoked(policyId, nullifier);
        if (provedAt <= lastProvedAt) revert ProofNotNewer(provedAt, lastProvedAt);
    }

    /// @notice Gives `account` the pass that the inputs describe. The caller must have checked them in full.
    function _issue(uint256 policyId, address account, uint256[20] calldata inputs, bytes32 statementId) internal {
        StoredPass memory pass;
        pass.nullifier = inputs[PublicInputs.NULLIFIER];
        pass.expiresAt = SafeCast.toUint40(inputs[PublicInputs.EXPIRES_AT]);
        pass.policyEpoch = SafeCast.toUint32(inputs[PublicInputs.POLICY_EPOCH]);
        pass.registryEpoch = SafeCast.toUint32(REGISTRY.epoch());
        pass.ageProved = inputs[PublicInputs.AGE_CLAIMED] == 1;
        pass.countryProved = inputs[PublicInputs.COUNTRY_CLAIMED] == 1;
        pass.statement = _half(statementId);

        Holder storage holder = _pair(policyId, account, pass.nullifier);
        holder.provedAt = SafeCast.toUint40(inputs[PublicInputs.PROVED_AT]);
        pass.objections = _objections(holder, pass.policyEpoch, pass.ageProved, pass.countryProved);
        _passes[policyId][account] = pass;
        _raiseNonce(account);

        uint256[3] memory ciphertext =
            [inputs[PublicInputs.CIPHER_X], inputs[PublicInputs.CIPHER_Y], inputs[PublicInputs.CIPHER_SERIAL]];
        _logEnrolment(policyId, account, statementId, holder.provedAt, ciphertext, pass);
    }

    function _hasPass(uint256 policyId, address account) internal view override returns (bool) {
        return _passes[policyId][account].expiresAt != 0;
    }

    /// @dev Ends whatever pass either of the two has with another, and mints a token unless this is a renewal.
    function _pair(uint256 policyId, address account, uint256 nullifier) private returns (Holder storage holder) {
        holder = _holders[policyId][nullifier];
        address previous = holder.account;
        if (previous == account) return holder;

        if (previous != address(0)) _end(policyId, previous, EndCause.Moved);
        if (_hasPass(policyId, account)) _end(policyId, account, EndCause.Replaced);
        holder.account = account;
        _mint(policyId, account);
    }

    function _end(uint256 policyId, address account, EndCause cause) private {
        uint256 nullifier = _passes[policyId][account].nullifier;
        delete _passes[policyId][account];
        _holders[policyId][nullifier].account = address(0);
        _burn(policyId, account);
        emit PassEnded(policyId, account, nullifier, cause);
    }

    /// @dev Carries a ruling over to the holder's pass, since a verdict cannot afford to read the holder too.
    function _applyRulings(uint256 policyId, Holder storage holder) private {
        if (holder.account == address(0)) return;
        StoredPass storage pass = _passes[policyId][holder.account];
        pass.objections = _objections(holder, _policyEpoch(policyId), pass.ageProved, pass.countryProved);
    }

    /// @dev Apart from `_issue` only because the stack cannot hold both.
    function _logEnrolment(
        uint256 policyId,
        address account,
        bytes32 statementId,
        uint64 provedAt,
        uint256[3] memory ciphertext,
        StoredPass memory pass
    ) private {
        emit Enrolled(
            policyId,
            account,
            statementId,
            pass.nullifier,
            pass.ageProved,
            pass.countryProved,
            provedAt,
            pass.expiresAt,
            pass.policyEpoch,
            pass.registryEpoch,
            ciphertext
        );
    }

    function _reasons(uint256 policyId, address account) private view returns (uint256 reasons) {
        StoredPass storage pass = _passes[policyId][account];
        (uint256 expiresAt, uint256 policyEpoch, uint256 registryEpoch, uint256 objections) =
            (pass.expiresAt, pass.policyEpoch, pass.registryEpoch, pass.objections);
        if (expiresAt == 0) return NO_PASS;

        reasons = objections;
        if (block.timestamp >= expiresAt) reasons |= EXPIRED;
        if (policyEpoch != _policyEpoch(policyId) || registryEpoch != REGISTRY.epoch()) reasons |= STALE_EPOCH;
    }

    function _objections(Holder storage holder, uint32 epoch, bool ageProved, bool countryProved)
        private
        view
        returns (uint8)
    {
        (Override age, Override country) = _overrides(holder, epoch);
        uint256 reasons = holder.revoked ? REVOKED : 0;
        if (!ageProved && age != Override.Granted) reasons |= AGE_NOT_PROVED;
        if (!countryProved && country != Override.Granted) reasons |= COUNTRY_NOT_PROVED;
        if (age == Override.Denied) reasons |= AGE_DENIED;
        if (country == Override.Denied) reasons |= COUNTRY_DENIED;
        return SafeCast.toUint8(reasons);
    }

    /// @dev The overrides that count in `epoch`.
    function _overrides(Holder storage holder, uint32 epoch) private view returns (Override age, Override country) {
        (age, country) = (holder.ageOverride, holder.countryOverride);
        if (holder.overriddenIn == epoch) return (age, country);
        if (age == Override.Granted) age = Override.None;
        if (country == Override.Granted) country = Override.None;
    }

    function _holderToRuleOn(uint256 policyId, uint256 nullifier) private view returns (Holder storage) {
        _requirePolicyOwner(policyId);
        // A ruling on a number that can never enrol would look done, and do nothing.
        PublicInputs.checkNullifier(nullifier);
        return _holders[policyId][nullifier];
    }

    function _isOfAge(uint256 reasons) private pure returns (bool) {
        return reasons & (NOT_LIVE | AGE_NOT_PROVED | AGE_DENIED) == 0;
    }

    function _isInCountry(uint256 reasons) private pure returns (bool) {
        return reasons & (NOT_LIVE | COUNTRY_NOT_PROVED | COUNTRY_DENIED) == 0;
    }

    function _half(bytes32 statementId) private pure returns (bytes16) {
        // forge-lint: disable-next-line(unsafe-typecast)
        return bytes16(statementId); // See `StoredPass.statement`.
    }
}
