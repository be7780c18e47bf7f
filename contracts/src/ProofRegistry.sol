// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "./interfaces/IProofRegistry.sol";
import {Challenges} from "./registry/Challenges.sol";
import {Committee} from "./registry/Committee.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";

/// @title The registry of verified statements
/// @notice `IProofRegistry` says what each function does. Each part keeps its own state private:
///     Circuits    which keys exist, and which are retired
///     Statements  the epoch, what is known of each statement, and the proved route
///     Credits     pulled payments and burnt funds
///     Committee   members, threshold and stakes
///     Batches     the stored and rooted routes
///     Challenges  bonds, answers and strikes
contract ProofRegistry is Challenges {
    /// @dev The value must be one stake for each first member, which then owns it and can sign at once.
    constructor(address initialOwner, address[] memory firstMembers, uint32 firstThreshold, Terms memory fixedTerms)
        payable
        Ownable(initialOwner)
        Committee(fixedTerms)
        Challenges(fixedTerms)
    {
        if (fixedTerms.challengePeriod == 0 || fixedTerms.answerPeriod == 0 || fixedTerms.bond == 0) {
            revert ZeroPeriodOrBond();
        }
        uint256 liability = uint256(fixedTerms.challengePeriod) + fixedTerms.answerPeriod;
        if (fixedTerms.unbondingPeriod <= liability) revert UnbondingTooShort(fixedTerms.unbondingPeriod, liability);

        emit TermsSet(fixedTerms);
        _bumpEpoch();
        _foundCommittee(firstMembers, firstThreshold);
    }

    /// @inheritdoc IProofRegistry
    function terms() external view returns (Terms memory) {
        return Terms({
            committeeDelay: COMMITTEE_DELAY,
            challengePeriod: CHALLENGE_PERIOD,
            answerPeriod: ANSWER_PERIOD,
            unbondingPeriod: UNBONDING_PERIOD,
            stake: STAKE,
            bond: BOND
        });
    }

    /// @inheritdoc IProofRegistry
    function quorum()
        external
        view
        returns (uint64 currentEpoch, uint64 currentCommittee, uint32 currentThreshold, address[] memory currentMembers)
    {
        return (epoch(), committee(), threshold(), members());
    }
}
