// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {PlainTree} from "./support/PlainTree.sol";
import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {IProofRegistry as I, ROUTE_ROOTED, ROUTE_STORED} from "proofmark/interfaces/IProofRegistry.sol";

contract PostBatchTest is Fixture {
    function test_stores_and_logs_every_group() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 3);
        I.Group memory first = batch.groups[0];
        batch.groups = new I.Group[](2);
        batch.groups[0] = first;
        batch.groups[1] = I.Group(registry.registerCircuit("plonky2", 0), batchOf(0, 4, 2).groups[0].inputsHashes);
        (bytes32 root,) = PlainTree.climb(statementIds(batch), 0);
        bytes32 id = keccak256(abi.encode(1, ROUTE_STORED, root));
        bytes[] memory signatures = sign(batch, keys(ANN, CAT));
        address[] memory signers = addresses(keys(ANN, CAT));

        vm.expectEmit();
        emit I.BatchPosted(id, 1, batch.committee, ROUTE_STORED, root, START, signers, batch.groups);
        assertEq(registry.postBatch(batch, signatures), id);

        for (uint256 n = 1; n <= 5; ++n) {
            assertEq(registry.isVerified(circuit, hashOf(n)), n <= 3);
            assertEq(registry.isVerified(batch.groups[1].circuitId, hashOf(n)), n > 3);
            assertFalse(registry.isProved(circuit, hashOf(n)));
        }
        (uint48 postedAt, bytes26 signersHash) = registry.batchOf(id);
        assertEq(postedAt, START);
        assertEq(signersHash, bytes26(keccak256(abi.encodePacked(signers))));
    }

    /// @dev forge's own EIP-712 encoder is the reference.
    function test_the_digest_is_standard_eip712() public {
        I.Batch memory batch = batchOf(ROUTE_ROOTED, 1, 1);
        string memory types = '{"primaryType":"Batch","types":{"Batch":[{"name":"epoch","type":"uint64"},'
            '{"name":"committee","type":"uint64"},{"name":"route","type":"uint8"},{"name":"sender","type":"address"},'
            '{"name":"groups","type":"Group[]"}],"Group":[{"name":"circuitId","type":"bytes32"},'
            '{"name":"inputsHashes","type":"bytes32[]"}]},';
        string memory domain = string.concat(
            '"domain":{"name":"ProofRegistry","version":"1","chainId":31337,"verifyingContract":"',
            vm.toString(address(registry)),
            '"},'
        );
        string memory message = string.concat(
            '"message":{"epoch":1,"committee":4,"route":1,"sender":"',
            vm.toString(address(this)),
            '","groups":[{"circuitId":"',
            vm.toString(circuit),
            '","inputsHashes":["',
            vm.toString(hashOf(1)),
            '"]}]}}'
        );
        (bool hashed, bytes memory digest) = address(vm)
            .staticcall(abi.encodeWithSignature("eip712HashTypedData(string)", string.concat(types, domain, message)));
        assertTrue(hashed);
        assertEq(abi.encode(registry.hashBatch(batch)), digest);
    }

    function test_one_member_short_of_a_quorum_posts_nothing() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        refuses(batch, keys(ANN), abi.encodeWithSelector(I.TooFewSignatures.selector, 1, 2));
        refuses(batch, keys(ANN, ANN), abi.encodeWithSelector(I.SignersNotAscending.selector, vm.addr(ANN)));
        refuses(batch, keys(ANN, DAN), abi.encodeWithSelector(I.NotMember.selector, vm.addr(DAN)));
    }

    function test_a_malleated_signature_is_refused() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(BOB, registry.hashBatch(batch));
        uint256 highS = 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141 - uint256(s);
        signatures[1] = abi.encodePacked(r, highS, 55 - v);
        expectError(ECDSA.ECDSAInvalidSignatureS.selector, highS);
        registry.postBatch(batch, signatures);
    }

    function test_signatures_bind_chain_and_registry() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        vm.chainId(1);
        recoversStrangers(batch, signatures);

        vm.chainId(31_337);
        registry = deploy(addresses(keys(ANN, BOB, CAT)), 2, terms(), 3 * STAKE);
        recoversStrangers(batch, signatures);
    }

    function test_signatures_bind_epoch() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        registry.bumpEpoch();
        refuses(batch, keys(ANN, BOB), abi.encodeWithSelector(I.WrongEpoch.selector, 1, 2));
        batch.epoch = 2;
        recoversStrangers(batch, signatures);
    }

    function test_signatures_bind_committee() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        registry.dropMember(vm.addr(CAT));
        refuses(batch, keys(ANN, BOB), abi.encodeWithSelector(I.WrongCommittee.selector, 4, 5));
        batch.committee = 5;
        recoversStrangers(batch, signatures);
    }

    function test_signatures_bind_route_and_order() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 2);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        recoversStrangers(batchOf(ROUTE_ROOTED, 1, 2), signatures);
        (batch.groups[0].inputsHashes[0], batch.groups[0].inputsHashes[1]) = (hashOf(2), hashOf(1));
        recoversStrangers(batch, signatures);
    }

    function test_nobody_can_front_run_the_sender() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        bytes[] memory signatures = sign(batch, keys(ANN, BOB));
        vm.startPrank(STRANGER);
        refuses(batch, keys(ANN, BOB), abi.encodeWithSelector(I.WrongSender.selector, STRANGER, address(this)));
        batch.sender = STRANGER;
        recoversStrangers(batch, signatures);
    }

    function test_a_batch_is_posted_once_even_if_another_committee_signs_it() public {
        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 2);
        bytes32 id = registry.postBatch(batch, sign(batch, keys(ANN, BOB)));
        bytes memory repeated = abi.encodeWithSelector(I.BatchAlreadyPosted.selector, id);
        refuses(batch, keys(ANN, BOB), repeated);
        registry.dropMember(vm.addr(ANN));
        refuses(batchOf(ROUTE_STORED, 1, 2), keys(BOB, CAT), repeated);
    }

    function test_refuses_what_is_empty_or_unknown() public {
        bytes memory empty = abi.encodeWithSelector(I.EmptyBatch.selector);
        refuses(batchOf(2, 1, 1), keys(ANN, BOB), abi.encodeWithSelector(I.UnknownRoute.selector, 2));
        refuses(batchOf(ROUTE_STORED, 1, 0), keys(ANN, BOB), empty);

        I.Batch memory batch = batchOf(ROUTE_STORED, 1, 1);
        batch.groups[0].circuitId = 0;
        refuses(batch, keys(ANN, BOB), abi.encodeWithSelector(I.UnknownCircuit.selector, 0));
        batch.groups = new I.Group[](0);
        refuses(batch, keys(ANN, BOB), empty);
    }

    function test_storing_never_downgrades_a_proof() public {
        prove(1);
        post(ROUTE_STORED, 1, 1);
        assertTrue(registry.isProved(circuit, hashOf(1)));
    }

    function refuses(I.Batch memory batch, uint256[] memory signers, bytes memory reason) private {
        bytes[] memory signatures = sign(batch, signers);
        vm.expectRevert(reason);
        registry.postBatch(batch, signatures);
    }

    function recoversStrangers(I.Batch memory batch, bytes[] memory signatures) private {
        expectError(I.NotMember.selector, ECDSA.recover(registry.hashBatch(batch), signatures[0]));
        registry.postBatch(batch, signatures);
    }
}
