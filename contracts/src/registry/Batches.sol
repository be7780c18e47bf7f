// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Proofmark} from "../Proofmark.sol";
import {IProofRegistry, ROUTE_ROOTED, ROUTE_STORED} from "../interfaces/IProofRegistry.sol";
import {BatchTree} from "./BatchTree.sol";
import {Committee} from "./Committee.sol";
import {Credits} from "./Credits.sol";
import {Statements} from "./Statements.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";

/// @title The stored and rooted routes
/// @dev A stored batch has a root too. That holds the signers of every batch to each statement in it, whether or not
/// they were the first to post that statement, and whatever was posted since.
abstract contract Batches is Credits, Statements, Committee {
    struct Posting {
        uint48 postedAt;
        bytes26 signersHash;
    }

    bytes32 private constant DOMAIN_TYPEHASH =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant GROUP_TYPEHASH = keccak256("Group(bytes32 circuitId,bytes32[] inputsHashes)");
    bytes32 private constant BATCH_TYPEHASH = keccak256(
        "Batch(uint64 epoch,uint64 committee,uint8 route,address sender,Group[] groups)"
        "Group(bytes32 circuitId,bytes32[] inputsHashes)"
    );

    mapping(bytes32 batchId => Posting) private _postings;

    /// @inheritdoc IProofRegistry
    function postBatch(Batch calldata batch, bytes[] calldata signatures) external returns (bytes32 batchId) {
        if (batch.epoch != epoch()) revert WrongEpoch(batch.epoch, epoch());
        if (batch.committee != committee()) revert WrongCommittee(batch.committee, committee());
        if (batch.route != ROUTE_STORED && batch.route != ROUTE_ROOTED) revert UnknownRoute(batch.route);
        if (batch.sender != msg.sender) revert WrongSender(msg.sender, batch.sender);
        address[] memory signers = _recoverQuorum(hashBatch(batch), signatures);

        bytes32 root = BatchTree.root(_leaves(batch.groups));
        batchId = _batchId(batch.epoch, batch.route, root);
        // The id leaves out committee and sender, so a batch that was signed again is still not paid for twice.
        if (_postings[batchId].postedAt != 0) revert BatchAlreadyPosted(batchId);

        _postings[batchId] = Posting({postedAt: Time.timestamp(), signersHash: _hashSigners(signers)});
        if (batch.route == ROUTE_STORED) {
            for (uint256 i; i < batch.groups.length; ++i) {
                Group calldata group = batch.groups[i];
                _store(group.circuitId, group.inputsHashes);
            }
        }
        _logBatch(batchId, batch, root, signers);
    }

    /// @inheritdoc IProofRegistry
    function isIncluded(bytes32 circuitId, bytes32 inputsHash, bytes32[] calldata path) external view returns (bool) {
        bytes32 statementId = Proofmark.statementId(circuitId, inputsHash);
        bytes32 batchId = _batchId(epoch(), ROUTE_ROOTED, BatchTree.climb(statementId, path));
        return _postings[batchId].postedAt != 0 && !isStruck(statementId);
    }

    /// @inheritdoc IProofRegistry
    function batchOf(bytes32 batchId) external view returns (uint48 postedAt, bytes26 signersHash) {
        return (_postings[batchId].postedAt, _postings[batchId].signersHash);
    }

    /// @inheritdoc IProofRegistry
    function hashBatch(Batch calldata batch) public view returns (bytes32) {
        bytes32[] memory groupHashes = new bytes32[](batch.groups.length);
        for (uint256 i; i < groupHashes.length; ++i) {
            Group calldata group = batch.groups[i];
            groupHashes[i] =
                keccak256(abi.encode(GROUP_TYPEHASH, group.circuitId, keccak256(abi.encodePacked(group.inputsHashes))));
        }
        bytes32 groupsHash = keccak256(abi.encodePacked(groupHashes));
        return MessageHashUtils.toTypedDataHash(
            keccak256(abi.encode(DOMAIN_TYPEHASH, keccak256("ProofRegistry"), keccak256("1"), block.chainid, this)),
            keccak256(abi.encode(BATCH_TYPEHASH, batch.epoch, batch.committee, batch.route, batch.sender, groupsHash))
        );
    }

    /// @dev Reverts unless the evidence leads to a batch, and names exactly those who signed it.
    function _findBatch(Evidence calldata evidence, bytes32 statementId)
        internal
        view
        returns (bytes32 batchId, uint48 postedAt)
    {
        batchId = _batchId(evidence.epoch, evidence.route, BatchTree.climb(statementId, evidence.path));
        postedAt = _postings[batchId].postedAt;
        if (postedAt == 0) revert UnknownBatch(batchId);
        if (_postings[batchId].signersHash != _hashSigners(evidence.signers)) revert WrongSigners(batchId);
    }

    function _logBatch(bytes32 batchId, Batch calldata batch, bytes32 root, address[] memory signers) private {
        emit BatchPosted(
            batchId, batch.epoch, batch.committee, batch.route, root, Time.timestamp(), signers, batch.groups
        );
    }

    /// @dev Reverts if the batch or a group is empty, or a circuit takes no posts.
    function _leaves(Group[] calldata groups) private view returns (bytes32[] memory leaves) {
        if (groups.length == 0) revert EmptyBatch();
        uint256 count;
        for (uint256 i; i < groups.length; ++i) {
            Group calldata group = groups[i];
            uint256 size = group.inputsHashes.length;
            _requireOpen(group.circuitId);
            if (size == 0) revert EmptyBatch();
            count += size;
        }

        leaves = new bytes32[](count);
        uint256 offset;
        for (uint256 i; i < groups.length; ++i) {
            Group calldata group = groups[i];
            offset = BatchTree.writeLeaves(leaves, offset, group.circuitId, group.inputsHashes);
        }
    }

    function _batchId(uint64 batchEpoch, uint8 route, bytes32 root) private pure returns (bytes32) {
        return keccak256(abi.encode(batchEpoch, route, root));
    }

    /// @dev Cut to 208 bits to share a slot with the time. Blaming other signers would take a second preimage.
    function _hashSigners(address[] memory signers) private pure returns (bytes26) {
        return bytes26(keccak256(abi.encodePacked(signers)));
    }
}
