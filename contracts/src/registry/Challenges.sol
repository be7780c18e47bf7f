// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../Proofmark.sol";
import {IProofRegistry} from "../interfaces/IProofRegistry.sol";
import {Batches} from "./Batches.sol";
import {Groth16} from "./Groth16.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";

/// @title Bonds, answers and strikes
/// @dev A challenge names one statement in one batch, and only a proof or its deadline ends it. So nothing posted later
/// can restart it, and challenging one batch shields no other. Whoever loses, at least half of the loss is burnt, so
/// that it costs even when challenger and signers are one party.
abstract contract Challenges is Batches {
    /// @dev The gas of an answer, apart from inputs and for each of them.
    uint256 private constant ANSWER_GAS = 320_000;
    uint256 private constant ANSWER_GAS_PER_INPUT = 8000;
    /// @dev The most that is refunded above the base fee: a block's producer pays its tip to itself.
    uint256 private constant MAX_REFUNDED_TIP = 2 gwei;

    uint32 internal immutable CHALLENGE_PERIOD;
    uint32 internal immutable ANSWER_PERIOD;
    uint96 internal immutable BOND;

    mapping(bytes32 challengeId => Challenge) private _challenges;

    constructor(Terms memory fixedTerms) {
        CHALLENGE_PERIOD = fixedTerms.challengePeriod;
        ANSWER_PERIOD = fixedTerms.answerPeriod;
        BOND = fixedTerms.bond;
    }

    /// @inheritdoc IProofRegistry
    function challenge(Evidence calldata evidence) external payable returns (bytes32 challengeId) {
        bytes32 statementId = Proofmark.statementId(evidence.circuitId, evidence.inputsHash);
        (bytes32 batchId, uint48 postedAt) = _findBatch(evidence, statementId);
        challengeId = keccak256(abi.encode(batchId, statementId));

        if (block.timestamp > postedAt + CHALLENGE_PERIOD) revert TooLate(postedAt + CHALLENGE_PERIOD);
        if (_firstProvedAt(statementId) != 0) revert AlreadyProved(statementId);
        if (_challenges[challengeId].status != ChallengeStatus.None) revert AlreadyChallenged(challengeId);
        uint256 bond = bondFor(evidence.circuitId);
        if (msg.value != bond) revert WrongPayment(msg.value, bond);

        uint48 deadline = Time.timestamp() + ANSWER_PERIOD;
        _challenges[challengeId] = Challenge({
            status: ChallengeStatus.Open,
            deadline: deadline,
            challenger: msg.sender,
            epoch: evidence.epoch,
            bond: SafeCast.toUint128(bond),
            statementId: statementId,
            signers: evidence.signers
        });
        _holdStakes(evidence.signers);
        emit ChallengeOpened(
            challengeId, batchId, statementId, evidence.circuitId, evidence.inputsHash, msg.sender, bond, deadline
        );
    }

    /// @inheritdoc IProofRegistry
    function answer(bytes32 challengeId, bytes32 circuitId, uint256[8] calldata proof, uint256[] calldata inputs)
        external
    {
        Challenge storage open = _openChallenge(challengeId);
        if (block.timestamp > open.deadline) revert TooLate(open.deadline);
        bytes32 inputsHash = Proofmark.hashInputs(inputs);
        bytes32 statementId = Proofmark.statementId(circuitId, inputsHash);
        if (statementId != open.statementId) revert WrongStatement(statementId, open.statementId);
        Groth16.verify(keyOf(circuitId), proof, inputs);

        // An answer is not a way to post for a retired circuit, or to revive what the owner voided.
        _recordProof(circuitId, inputsHash, open.epoch == epoch() && !_isRetired(circuitId));
        _dismiss(challengeId, msg.sender, Math.min(_answerCost(inputs.length), open.bond / 2));
    }

    /// @inheritdoc IProofRegistry
    function resolve(bytes32 challengeId) external {
        Challenge storage open = _openChallenge(challengeId);
        uint48 provedAt = _firstProvedAt(open.statementId);
        if (provedAt != 0 && provedAt <= open.deadline) return _dismiss(challengeId, address(0), 0);
        if (block.timestamp <= open.deadline) revert TooEarly(open.deadline + 1);
        _uphold(challengeId);
    }

    /// @inheritdoc IProofRegistry
    function challengeOf(bytes32 challengeId) external view returns (Challenge memory) {
        return _challenges[challengeId];
    }

    /// @inheritdoc IProofRegistry
    function bondFor(bytes32 circuitId) public view returns (uint256) {
        return BOND * _answerGas(_checkable(circuitId).inputCount) / ANSWER_GAS;
    }

    function _dismiss(bytes32 challengeId, address answerer, uint256 reward) private {
        Challenge storage lost = _challenges[challengeId];
        lost.status = ChallengeStatus.Dismissed;
        _freeStakes(lost.signers);

        emit ChallengeDismissed(challengeId, lost.statementId, answerer, reward);
        if (answerer != address(0)) _credit(answerer, reward);
        _burn(lost.bond - reward);
    }

    function _uphold(bytes32 challengeId) private {
        Challenge storage won = _challenges[challengeId];
        address[] memory signers = won.signers;
        won.status = ChallengeStatus.Upheld;
        _freeStakes(signers);
        _strike(won.statementId);
        uint256 slashed = _slash(signers, challengeId);

        uint256 reward = slashed / 2;
        emit ChallengeUpheld(challengeId, won.statementId, reward);
        _credit(won.challenger, won.bond + reward);
        _burn(slashed - reward);
    }

    function _openChallenge(bytes32 challengeId) private view returns (Challenge storage open) {
        open = _challenges[challengeId];
        if (open.status != ChallengeStatus.Open) revert ChallengeNotOpen(challengeId);
    }

    /// @dev No more than its cost, so that withholding a proof to bait a challenge does not pay.
    function _answerCost(uint256 inputCount) private view returns (uint256) {
        // Nodes estimate gas at a price of zero. A reward of zero would make the estimate miss the cost of crediting it.
        uint256 price = Math.max(1, Math.min(tx.gasprice, block.basefee + MAX_REFUNDED_TIP));
        return _answerGas(inputCount) * price;
    }

    function _answerGas(uint256 inputCount) private pure returns (uint256) {
        return ANSWER_GAS + ANSWER_GAS_PER_INPUT * inputCount;
    }
}
