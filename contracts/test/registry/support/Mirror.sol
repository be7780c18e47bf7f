// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {VmSafe} from "@prb/test/Vm.sol";
import {IProofRegistry as I, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

/// @dev Rebuilds the registry's state from its logs alone, as an indexer does.
contract Mirror {
    uint64 public epoch;
    uint64 public committee;
    uint32 public threshold;
    uint32 public proposedThreshold;
    uint256 public burnt;
    mapping(address => uint256) public creditOf;
    mapping(bytes32 => bool) public retired;
    mapping(bytes32 => bytes32) public lastStored;
    mapping(bytes32 => I.ChallengeStatus) public statusOf;

    mapping(address => I.Member) private members;
    mapping(bytes32 => I.Statement) private statements;
    /// @dev By batch id, and by challenge id.
    mapping(bytes32 => address[]) private signersOf;

    function follow(VmSafe.Log[] calldata logs) external {
        for (uint256 i; i < logs.length; ++i) {
            bytes32[] calldata topics = logs[i].topics;
            bytes32 subject = topics.length > 1 ? topics[1] : bytes32(0);
            followCommittee(topics[0], address(uint160(uint256(subject))), logs[i].data);
            followStatements(topics, subject, logs[i].data);
            followChallenges(topics, subject, logs[i].data);
        }
    }

    function memberOf(address account) external view returns (I.Member memory) {
        return members[account];
    }

    function statementOf(bytes32 id) external view returns (I.Statement memory) {
        return statements[id];
    }

    function followCommittee(bytes32 kind, address account, bytes calldata data) private {
        I.Member storage member = members[account];
        if (kind == I.MemberProposed.selector) {
            member.joinableAt = abi.decode(data, (uint48));
        } else if (kind == I.MemberProposalCancelled.selector) {
            member.joinableAt = 0;
        } else if (kind == I.MemberJoined.selector) {
            (committee, member.stake) = abi.decode(data, (uint64, uint96));
            (member.active, member.joinableAt, member.releasableAt) = (true, 0, 0);
        } else if (kind == I.MemberRemoved.selector) {
            (committee, member.releasableAt) = abi.decode(data, (uint64, uint48));
            member.active = false;
        } else if (kind == I.MemberSlashed.selector) {
            (member.slashed, member.stake, member.joinableAt) = (true, 0, 0);
        } else if (kind == I.StakeReleased.selector) {
            member.stake = 0;
        } else if (kind == I.ThresholdProposed.selector) {
            proposedThreshold = abi.decode(data, (uint32));
        } else if (kind == I.ThresholdSet.selector) {
            (threshold, committee) = abi.decode(data, (uint32, uint64));
            proposedThreshold = 0;
        } else if (kind == I.Credited.selector) {
            creditOf[account] += abi.decode(data, (uint256));
        } else if (kind == I.Withdrawn.selector) {
            creditOf[account] = 0;
        }
    }

    function followStatements(bytes32[] calldata topics, bytes32 subject, bytes calldata data) private {
        if (topics[0] == I.EpochBumped.selector) {
            epoch = abi.decode(data, (uint64));
        } else if (topics[0] == I.CircuitRetired.selector) {
            retired[subject] = true;
        } else if (topics[0] == I.BatchPosted.selector) {
            followBatch(subject, data);
        } else if (topics[0] == I.StatementProved.selector) {
            proved(keccak256(abi.encode(subject, topics[2]))).provedEpoch = abi.decode(data, (uint64));
        } else if (topics[0] == I.StatementStruck.selector) {
            statements[subject].struck = true;
        } else if (topics[0] == I.StrikeLifted.selector) {
            proved(subject).struck = false;
        }
    }

    function followBatch(bytes32 batchId, bytes memory data) private {
        (,, uint8 route,,, address[] memory signers, I.Group[] memory groups) =
            abi.decode(data, (uint64, uint64, uint8, bytes32, uint48, address[], I.Group[]));
        signersOf[batchId] = signers;
        if (route != ROUTE_STORED) return;
        for (uint256 g; g < groups.length; ++g) {
            I.Group memory group = groups[g];
            for (uint256 i; i < group.inputsHashes.length; ++i) {
                I.Statement storage statement =
                    statements[keccak256(abi.encode(group.circuitId, group.inputsHashes[i]))];
                if (statement.storedEpoch != epoch) lastStored[group.circuitId] = group.inputsHashes[i];
                statement.storedEpoch = epoch;
            }
        }
    }

    function followChallenges(bytes32[] calldata topics, bytes32 id, bytes calldata data) private {
        if (topics[0] == I.ChallengeOpened.selector) {
            signersOf[id] = signersOf[topics[2]];
            setStatus(id, I.ChallengeStatus.Open);
        } else if (topics[0] == I.ChallengeDismissed.selector) {
            proved(topics[2]);
            setStatus(id, I.ChallengeStatus.Dismissed);
        } else if (topics[0] == I.ChallengeUpheld.selector) {
            setStatus(id, I.ChallengeStatus.Upheld);
        } else if (topics[0] == I.Burnt.selector) {
            burnt += abi.decode(data, (uint256));
        }
    }

    function setStatus(bytes32 id, I.ChallengeStatus status) private {
        statusOf[id] = status;
        for (uint256 i; i < signersOf[id].length; ++i) {
            if (status == I.ChallengeStatus.Open) ++members[signersOf[id][i]].openChallenges;
            else --members[signersOf[id][i]].openChallenges;
        }
    }

    function proved(bytes32 id) private returns (I.Statement storage statement) {
        statement = statements[id];
        if (statement.firstProvedAt == 0) statement.firstProvedAt = uint48(block.timestamp);
    }
}
