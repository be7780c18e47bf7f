// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Credits} from "./Credits.sol";
import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";

/// @title Members, threshold and stakes
/// @dev Whatever makes a quorum easier to reach waits out the delay, and whatever makes it harder acts at once. So the
/// threshold never follows the membership down: otherwise dropping members would lower it with no delay.
abstract contract Committee is Credits, Ownable2Step {
    /// @dev Bounds the gas of slashing the signers of a batch.
    uint256 private constant MAX_MEMBERS = 32;

    uint32 internal immutable COMMITTEE_DELAY;
    uint32 internal immutable UNBONDING_PERIOD;
    uint96 internal immutable STAKE;

    uint64 private _committee;
    uint32 private _threshold;
    uint32 private _proposedThreshold;
    uint48 private _thresholdApplicableAt;
    address[] private _active;
    mapping(address account => Member) private _members;

    constructor(Terms memory fixedTerms) {
        COMMITTEE_DELAY = fixedTerms.committeeDelay;
        UNBONDING_PERIOD = fixedTerms.unbondingPeriod;
        STAKE = fixedTerms.stake;
    }

    /// @inheritdoc IProofRegistry
    function proposeMember(address member) external onlyOwner {
        _requireCandidate(member);
        uint48 joinableAt = Time.timestamp() + COMMITTEE_DELAY;
        _members[member].joinableAt = joinableAt;
        emit MemberProposed(member, joinableAt);
    }

    /// @inheritdoc IProofRegistry
    /// @dev Only the member can do this, or an owner could lock a stake up for ever by seating it again and again.
    function join() external payable {
        Member storage member = _members[msg.sender];
        if (member.joinableAt == 0) revert NotProposed(msg.sender);
        if (block.timestamp < member.joinableAt) revert TooEarly(member.joinableAt);
        if (msg.value != STAKE - member.stake) revert WrongPayment(msg.value, STAKE - member.stake);
        _seat(msg.sender);
    }

    /// @inheritdoc IProofRegistry
    function dropMember(address member) external onlyOwner {
        if (_members[member].joinableAt == 0) return _unseat(member);
        _members[member].joinableAt = 0;
        emit MemberProposalCancelled(member);
    }

    /// @inheritdoc IProofRegistry
    function resign() external {
        _unseat(msg.sender);
    }

    /// @inheritdoc IProofRegistry
    function releaseStake() external {
        Member storage member = _members[msg.sender];
        uint256 amount = member.stake;
        if (member.active) revert AlreadyMember(msg.sender);
        if (amount == 0) revert NoStake(msg.sender);
        if (block.timestamp < member.releasableAt) revert TooEarly(member.releasableAt);
        // Time alone is not enough: a lost challenge can lie unresolved for any length of it.
        if (member.openChallenges != 0) revert ChallengesOpen(member.openChallenges);

        member.stake = 0;
        emit StakeReleased(msg.sender, amount);
        _credit(msg.sender, amount);
    }

    /// @inheritdoc IProofRegistry
    function setThreshold(uint32 newThreshold) external onlyOwner {
        // Restating the threshold is how a proposal is cancelled, so it is allowed also when members are too few.
        bool outOfReach = newThreshold > _threshold && newThreshold > _active.length;
        if (newThreshold == 0 || outOfReach) revert InvalidThreshold(newThreshold, _active.length);
        if (newThreshold >= _threshold) return _setThreshold(newThreshold);

        _proposedThreshold = newThreshold;
        _thresholdApplicableAt = Time.timestamp() + COMMITTEE_DELAY;
        emit ThresholdProposed(newThreshold, _thresholdApplicableAt);
    }

    /// @inheritdoc IProofRegistry
    function applyThreshold() external {
        if (_proposedThreshold == 0) revert NoThresholdProposed();
        if (block.timestamp < _thresholdApplicableAt) revert TooEarly(_thresholdApplicableAt);
        _setThreshold(_proposedThreshold);
    }

    /// @inheritdoc IProofRegistry
    function proposedThreshold() external view returns (uint32 value, uint48 applicableAt) {
        return (_proposedThreshold, _thresholdApplicableAt);
    }

    /// @inheritdoc IProofRegistry
    function memberOf(address account) external view returns (Member memory) {
        return _members[account];
    }

    /// @inheritdoc IProofRegistry
    function committee() public view returns (uint64) {
        return _committee;
    }

    /// @inheritdoc IProofRegistry
    function threshold() public view returns (uint32) {
        return _threshold;
    }

    /// @inheritdoc IProofRegistry
    function members() public view returns (address[] memory) {
        return _active;
    }

    /// @dev For the constructor alone.
    function _foundCommittee(address[] memory firstMembers, uint32 firstThreshold) internal {
        uint256 count = firstMembers.length;
        if (firstThreshold == 0 || firstThreshold > count) revert InvalidThreshold(firstThreshold, count);
        if (msg.value != count * STAKE) revert WrongPayment(msg.value, count * STAKE);

        for (uint256 i; i < count; ++i) {
            _requireCandidate(firstMembers[i]);
            _seat(firstMembers[i]);
        }
        _setThreshold(firstThreshold);
    }

    /// @dev Reverts unless enough members signed `digest`. Ascending order keeps one from counting twice.
    function _recoverQuorum(bytes32 digest, bytes[] calldata signatures)
        internal
        view
        returns (address[] memory signers)
    {
        if (signatures.length < _threshold) revert TooFewSignatures(signatures.length, _threshold);
        signers = new address[](signatures.length);
        address previous;
        for (uint256 i; i < signatures.length; ++i) {
            address signer = ECDSA.recoverCalldata(digest, signatures[i]);
            if (!_members[signer].active) revert NotMember(signer);
            if (signer <= previous) revert SignersNotAscending(signer);
            signers[i] = previous = signer;
        }
    }

    function _holdStakes(address[] calldata signers) internal {
        for (uint256 i; i < signers.length; ++i) {
            ++_members[signers[i]].openChallenges;
        }
    }

    function _freeStakes(address[] memory signers) internal {
        for (uint256 i; i < signers.length; ++i) {
            --_members[signers[i]].openChallenges;
        }
    }

    /// @dev Ejects the signers, and takes their stakes, which the caller must credit or burn.
    function _slash(address[] memory signers, bytes32 challengeId) internal returns (uint256 total) {
        for (uint256 i; i < signers.length; ++i) {
            Member storage member = _members[signers[i]];
            if (member.slashed) continue;
            if (member.active) _unseat(signers[i]);

            uint256 amount = member.stake;
            (member.slashed, member.stake, member.joinableAt) = (true, 0, 0);
            total += amount;
            emit MemberSlashed(signers[i], challengeId, amount);
        }
    }

    function _seat(address account) private {
        if (_active.length == MAX_MEMBERS) revert TooManyMembers(MAX_MEMBERS);
        Member storage member = _members[account];
        (member.active, member.stake, member.joinableAt, member.releasableAt) = (true, STAKE, 0, 0);
        _active.push(account);
        emit MemberJoined(account, ++_committee, STAKE);
    }

    function _unseat(address account) private {
        Member storage member = _members[account];
        if (!member.active) revert NotMember(account);
        (member.active, member.releasableAt) = (false, Time.timestamp() + UNBONDING_PERIOD);

        uint256 index;
        while (_active[index] != account) ++index;
        _active[index] = _active[_active.length - 1];
        _active.pop();
        emit MemberRemoved(account, ++_committee, member.releasableAt);
    }

    function _setThreshold(uint32 newThreshold) private {
        (_threshold, _proposedThreshold, _thresholdApplicableAt) = (newThreshold, 0, 0);
        emit ThresholdSet(newThreshold, ++_committee);
    }

    function _requireCandidate(address account) private view {
        if (account == address(0)) revert ZeroAddress();
        if (_members[account].active) revert AlreadyMember(account);
        if (_members[account].slashed) revert SlashedMember(account);
    }
}
