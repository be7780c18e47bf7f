// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {EligibilityGate} from "../src/EligibilityGate.sol";
import {IEligibility} from "../src/interfaces/IEligibility.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @title An airdrop that pays each adult once, whatever their country and however many wallets they have
/// @notice It is funded at deployment, and pays until it runs out.
contract AgeGatedAirdrop is EligibilityGate {
    uint256 public immutable AMOUNT;

    /// @dev By nullifier and not by wallet: otherwise a holder could claim, move the pass, and claim again.
    mapping(uint256 nullifier => bool) public claimed;

    event Claimed(address indexed account, uint256 indexed nullifier);

    error AlreadyClaimed(uint256 nullifier);

    constructor(IEligibility eligibility, uint256 policyId, uint256 amount)
        payable
        EligibilityGate(eligibility, policyId)
    {
        AMOUNT = amount;
    }

    function claim() external onlyOfAge {
        uint256 nullifier = _nullifierOf(msg.sender);
        if (claimed[nullifier]) revert AlreadyClaimed(nullifier);

        claimed[nullifier] = true;
        emit Claimed(msg.sender, nullifier);
        Address.sendValue(payable(msg.sender), AMOUNT);
    }
}
