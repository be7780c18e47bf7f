// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./Fixture.sol";
import {Mirror} from "./Mirror.sol";
import {PlainTree} from "./PlainTree.sol";
import {Trapdoor} from "./Trapdoor.sol";
import {IProofRegistry as I} from "proofmark/interfaces/IProofRegistry.sol";

/// @dev Random acts, lawful or not, by owner, members, provers and watchers. It notes what each one would justify.
abstract contract Handler is Fixture {
    uint256 internal constant STATEMENTS = 12;
    uint256 internal constant KEYS = 10;

    Mirror internal mirror;
    I.Evidence[] internal postings;
    bytes32[] internal challenges;
    mapping(bytes32 inputsHash => uint256) internal numberOf;
    mapping(bytes32 challengeId => uint256) internal challengedNumber;
    mapping(uint64 epoch => mapping(uint8 route => mapping(uint256 n => bool))) internal hadQuorum;
    mapping(uint64 epoch => mapping(uint256 n => bool)) internal hadProof;

    modifier followed() {
        vm.recordLogs();
        _;
        mirror.follow(vm.getRecordedLogs());
    }

    function setUp() public virtual override followed {
        mirror = new Mirror();
        super.setUp();
        seat(DAN);
        seat(5);
        seat(6);
    }

    function actPost(uint8 first, uint8 shape, uint16 choice) external followed {
        uint256 n = first % (STATEMENTS - 2);
        I.Batch memory batch = batchOf(shape % 2, n, shape % 3 + 1);
        (uint256[] memory signers, uint256 members) = pickSigners(choice);
        if (!attempt(address(this), 0, abi.encodeCall(I.postBatch, (batch, sign(batch, signers))))) return;

        for (uint256 i; i < batch.groups[0].inputsHashes.length; ++i) {
            if (members >= registry.threshold()) hadQuorum[batch.epoch][batch.route][n + i] = true;
        }
        (, bytes32[] memory path) = PlainTree.climb(statementIds(batch), 0);
        postings.push(I.Evidence(batch.epoch, batch.route, circuit, hashOf(n), path, addresses(signers)));
        numberOf[hashOf(n)] = n;
        if (shape % 5 < 3) openChallenge(postings.length - 1);
    }

    function actProve(uint8 number, uint8 offset) external followed {
        uint256 n = number % STATEMENTS;
        if (offset % 3 == 0) hadProof[registry.epoch()][n] = true;
        uint256[8] memory proof = Trapdoor.proofWithError(inputs(n), offset % 3);
        attempt(STRANGER, 0, abi.encodeCall(I.prove, (circuit, proof, inputs(n))));
    }

    function actChallenge(uint8 pick) external followed {
        if (postings.length > 0) openChallenge(pick % postings.length);
    }

    function actAnswer(uint8 pick, bool valid) external followed {
        if (challenges.length == 0) return;
        bytes32 id = challenges[challenges.length - 1 - pick % 2 % challenges.length];
        uint256 n = challengedNumber[id];
        if (valid) hadProof[registry.epoch()][n] = true;
        uint256[8] memory proof = Trapdoor.proofWithError(inputs(n), valid ? 0 : 1);
        attempt(STRANGER, 0, abi.encodeCall(I.answer, (id, circuit, proof, inputs(n))));
    }

    function actResolve(uint8 pick) external followed {
        skip(uint256(pick) * 10 minutes);
        if (challenges.length > 0) {
            attempt(STRANGER, 0, abi.encodeCall(I.resolve, (challenges[pick % challenges.length])));
        }
    }

    function actAsOwner(uint8 act, uint8 pick) external followed {
        address member = vm.addr(pick % KEYS + 1);
        bytes memory data = abi.encodeCall(I.proposeMember, (member));
        if (act % 8 == 1) data = abi.encodeCall(I.dropMember, (member));
        if (act % 8 == 2) data = abi.encodeCall(I.setThreshold, (pick % 4));
        if (act % 8 == 3) data = abi.encodeCall(I.applyThreshold, ());
        if (act % 8 == 4) data = abi.encodeCall(I.bumpEpoch, ());
        if (act % 64 == 61) data = abi.encodeCall(I.retireCircuit, (circuit));
        attempt(address(this), 0, data);
    }

    function actAsMembers(uint8 pick) external followed {
        skip(uint256(pick) * 15 minutes);
        for (uint256 key = 1; key <= KEYS; ++key) {
            address member = vm.addr(key);
            if (pick % 2 == 0) attempt(member, STAKE - registry.memberOf(member).stake, abi.encodeCall(I.join, ()));
            if (pick % 32 == key) attempt(member, 0, abi.encodeCall(I.resign, ()));
            attempt(member, 0, abi.encodeCall(I.releaseStake, ()));
        }
    }

    function actWithdraw(uint8 pick) external followed {
        attempt(account(pick % (KEYS + 2)), 0, abi.encodeCall(I.withdraw, (payable(address(0xcafe)))));
    }

    function account(uint256 index) internal pure returns (address) {
        return index < KEYS ? vm.addr(index + 1) : index == KEYS ? WATCHER : STRANGER;
    }

    function openChallenge(uint256 index) private {
        vm.prank(WATCHER);
        try registry.challenge{value: BOND}(postings[index]) returns (bytes32 id) {
            challenges.push(id);
            challengedNumber[id] = numberOf[postings[index].inputsHash];
        } catch {}
    }

    /// @dev Mostly a bare quorum, but at times one member too few, with an outsider or a repeat in its place.
    function pickSigners(uint256 choice) private view returns (uint256[] memory signers, uint256 members) {
        signers = new uint256[](registry.threshold());
        uint256 wanted = choice % 5 == 4 ? signers.length - 1 : signers.length;
        for (uint256 i; i < KEYS && members < wanted; ++i) {
            uint256 key = (choice + i) % KEYS + 1;
            if (registry.memberOf(vm.addr(key)).active) signers[members++] = key;
        }
        for (uint256 i = members; i < signers.length; ++i) {
            signers[i] = choice / 5 % KEYS + 1;
        }
        for (uint256 i = 1; i < signers.length; ++i) {
            for (uint256 j = i; j > 0 && vm.addr(signers[j]) < vm.addr(signers[j - 1]); --j) {
                (signers[j], signers[j - 1]) = (signers[j - 1], signers[j]);
            }
        }
        members = 0;
        for (uint256 i; i < signers.length; ++i) {
            if ((i == 0 || signers[i] != signers[i - 1]) && registry.memberOf(vm.addr(signers[i])).active) ++members;
        }
    }

    function attempt(address caller, uint256 value, bytes memory data) private returns (bool done) {
        vm.deal(caller, caller.balance + value);
        vm.prank(caller);
        (done,) = address(registry).call{value: value}(data);
    }
}
