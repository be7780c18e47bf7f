// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IERC5192} from "../interfaces/IERC5192.sol";
import {IEligibility} from "../interfaces/IEligibility.sol";
import {PassRenderer} from "./PassRenderer.sol";
import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {IERC721Metadata} from "@openzeppelin/contracts/token/ERC721/extensions/IERC721Metadata.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";

/// @title Passes as wallets and explorers see them: ERC-721 tokens that never change hands
/// @dev A token's id holds its policy and its owner, so neither is stored. Minting calls no receiver hook, since the
/// wallet has consented already.
abstract contract SoulBoundToken is IEligibility, IERC721Metadata, IERC5192 {
    /// @dev The nonce is here to share a slot with the balance, which saves a first enrolment 22,100 gas.
    struct Wallet {
        uint128 balance;
        uint128 nonce;
    }

    PassRenderer private immutable RENDERER = new PassRenderer();

    mapping(address account => Wallet) private _wallets;

    function transferFrom(address, address, uint256) external pure {
        revert SoulBound();
    }

    function safeTransferFrom(address, address, uint256) external pure {
        revert SoulBound();
    }

    function safeTransferFrom(address, address, uint256, bytes calldata) external pure {
        revert SoulBound();
    }

    function approve(address, uint256) external pure {
        revert SoulBound();
    }

    function setApprovalForAll(address, bool) external pure {
        revert SoulBound();
    }

    function getApproved(uint256 tokenId) external view returns (address) {
        _locate(tokenId);
        return address(0);
    }

    function isApprovedForAll(address, address) external pure returns (bool) {
        return false;
    }

    function locked(uint256 tokenId) external view returns (bool) {
        _locate(tokenId);
        return true;
    }

    /// @dev Counts the wallet's passes under every policy, live or not.
    function balanceOf(address account) external view returns (uint256) {
        if (account == address(0)) revert IERC721Errors.ERC721InvalidOwner(account);
        return _wallets[account].balance;
    }

    function ownerOf(uint256 tokenId) external view returns (address account) {
        (, account) = _locate(tokenId);
    }

    function tokenURI(uint256 tokenId) external view returns (string memory) {
        (uint256 policyId, address account) = _locate(tokenId);
        return RENDERER.tokenURI(this, policyId, account);
    }

    function name() external pure returns (string memory) {
        return "Proofmark Pass";
    }

    function symbol() external pure returns (string memory) {
        return "PASS";
    }

    function supportsInterface(bytes4 id) external pure returns (bool) {
        return id == type(IERC165).interfaceId || id == type(IERC721).interfaceId
            || id == type(IERC721Metadata).interfaceId || id == type(IERC5192).interfaceId;
    }

    /// @inheritdoc IEligibility
    function nonces(address account) public view returns (uint256) {
        return _wallets[account].nonce;
    }

    function _raiseNonce(address account) internal returns (uint256) {
        return ++_wallets[account].nonce;
    }

    function _mint(uint256 policyId, address account) internal {
        ++_wallets[account].balance;
        uint256 tokenId = _tokenId(policyId, account);
        emit Transfer(address(0), account, tokenId);
        emit Locked(tokenId);
    }

    function _burn(uint256 policyId, address account) internal {
        --_wallets[account].balance;
        emit Transfer(account, address(0), _tokenId(policyId, account));
    }

    function _hasPass(uint256 policyId, address account) internal view virtual returns (bool);

    function _locate(uint256 tokenId) private view returns (uint256 policyId, address account) {
        // forge-lint: disable-next-line(unsafe-typecast)
        (policyId, account) = (tokenId >> 160, address(uint160(tokenId))); // The low 160 bits are the owner.
        if (!_hasPass(policyId, account)) revert IERC721Errors.ERC721NonexistentToken(tokenId);
    }

    /// @dev Policies are numbered one by one, so no id of a real one loses a bit.
    function _tokenId(uint256 policyId, address account) private pure returns (uint256) {
        return (policyId << 160) | uint160(account);
    }
}
