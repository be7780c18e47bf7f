// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";

contract TokenTest is Fixture {
    uint256 token;

    function setUp() public override {
        super.setUp();
        enrol(wallet, ANN, true, false);
        token = tokenOf(wallet);
    }

    function test_it_announces_erc_721_its_metadata_and_erc_5192() public {
        bytes4[4] memory ids = [bytes4(0x01ffc9a7), 0x80ac58cd, 0x5b5e139f, 0xb45a3c0e];
        for (uint256 i; i < ids.length; ++i) {
            assertTrue(eligibility.supportsInterface(ids[i]));
        }
        assertFalse(eligibility.supportsInterface(0xffffffff));
    }

    function test_a_wallet_has_one_locked_token_a_policy() public {
        kit.grantPass(eligibility.createPolicy(kit.defaultTerms()), wallet, true, true);
        assertEq(eligibility.balanceOf(wallet), 2);
        assertEq(eligibility.ownerOf(token), wallet);
        assertTrue(eligibility.locked(token));
        assertEq(eligibility.getApproved(token), address(0));
    }

    function test_not_even_its_owner_can_pass_it_on() public {
        vm.startPrank(wallet);
        vm.expectRevert(I.SoulBound.selector);
        eligibility.transferFrom(wallet, OTHER, token);
        vm.expectRevert(I.SoulBound.selector);
        eligibility.safeTransferFrom(wallet, OTHER, token);
        vm.expectRevert(I.SoulBound.selector);
        eligibility.safeTransferFrom(wallet, OTHER, token, "");
        vm.expectRevert(I.SoulBound.selector);
        eligibility.approve(OTHER, token);
        vm.expectRevert(I.SoulBound.selector);
        eligibility.setApprovalForAll(OTHER, true);
    }

    function test_a_burnt_token_does_not_exist() public {
        burn(wallet);
        bytes memory missing = abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, token);
        vm.expectRevert(missing);
        eligibility.ownerOf(token);
        vm.expectRevert(missing);
        eligibility.locked(token);
        vm.expectRevert(missing);
        eligibility.tokenURI(token);
        vm.expectRevert(missing);
        eligibility.getApproved(token);
        vm.expectRevert(abi.encodeWithSelector(IERC721Errors.ERC721InvalidOwner.selector, address(0)));
        eligibility.balanceOf(address(0));
    }

    function test_the_metadata_is_json_with_a_picture_inside() public {
        assertEq(field(".name"), "Proofmark pass, policy 1");
        assertEq(field(".attributes[2].value"), "Proved");
        assertEq(field(".attributes[3].trait_type"), "Nationality");
        assertEq(field(".attributes[3].value"), "Not proved");
        assertEq(vm.parseJsonUint(metadata(), ".attributes[4].value"), START + 1 + 30 days);

        bytes memory picture = decode(field(".image"), "data:image/svg+xml;base64,");
        assertEq(string(Bytes.slice(picture, 0, 5)), "<svg ");
        assertEq(string(Bytes.slice(picture, picture.length - 23)), "2026-07-20</text></svg>");
    }

    function test_the_metadata_follows_the_verdict() public {
        assertEq(field(".attributes[1].value"), "Not eligible");
        eligibility.setOverride(POLICY, ANN, I.Flag.Country, I.Override.Granted);
        assertEq(field(".attributes[1].value"), "Eligible");
        assertEq(field(".attributes[3].value"), "Granted by owner");
        skip(30 days);
        assertEq(field(".attributes[1].value"), "Expired");
        registry.bumpEpoch();
        assertEq(field(".attributes[1].value"), "Void");
        eligibility.revoke(POLICY, ANN);
        assertEq(field(".attributes[1].value"), "Revoked");
    }

    function field(string memory path) internal returns (string memory) {
        return vm.parseJsonString(metadata(), path);
    }

    function metadata() internal returns (string memory) {
        return string(decode(eligibility.tokenURI(token), "data:application/json;base64,"));
    }

    function decode(string memory uri, bytes memory prefix) internal returns (bytes memory) {
        assertEq(Bytes.slice(bytes(uri), 0, prefix.length), prefix);
        return Base64.decode(string(Bytes.slice(bytes(uri), prefix.length)));
    }
}
