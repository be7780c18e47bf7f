// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Fixture} from "./support/Fixture.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {IProofRegistry as I} from "proofmark/interfaces/IProofRegistry.sol";

contract OwnershipTest is Fixture {
    function test_only_the_owner_governs() public {
        bytes[5] memory calls = [
            abi.encodeCall(I.bumpEpoch, ()),
            abi.encodeCall(I.retireCircuit, (circuit)),
            abi.encodeCall(I.proposeMember, (STRANGER)),
            abi.encodeCall(I.dropMember, (vm.addr(ANN))),
            abi.encodeCall(I.setThreshold, (3))
        ];
        for (uint256 i; i < calls.length; ++i) {
            vm.prank(STRANGER);
            (bool done, bytes memory reason) = address(registry).call(calls[i]);
            assertFalse(done);
            assertEq(reason, abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, STRANGER));
        }
    }

    function test_the_owner_changes_only_when_the_new_one_accepts() public {
        registry.transferOwnership(STRANGER);
        assertEq(registry.owner(), address(this));
        vm.prank(STRANGER);
        registry.acceptOwnership();
        assertEq(registry.owner(), STRANGER);
    }
}
