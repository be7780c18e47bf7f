// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {IProofRegistry} from "../interfaces/IProofRegistry.sol";

/// @title Pulled payments and burnt funds
/// @dev Ether leaves the registry only through `withdraw`, so no recipient can block a strike by refusing it.
abstract contract Credits is IProofRegistry {
    mapping(address account => uint256) private _credits;
    uint256 private _burnt;

    /// @inheritdoc IProofRegistry
    function withdraw(address payable to) external {
        if (to == address(0)) revert ZeroAddress();
        uint256 amount = _credits[msg.sender];
        if (amount == 0) revert NothingToWithdraw(msg.sender);

        _credits[msg.sender] = 0;
        emit Withdrawn(msg.sender, to, amount);

        (bool paid,) = to.call{value: amount}("");
        if (!paid) revert PaymentRefused(to);
    }

    /// @inheritdoc IProofRegistry
    function creditOf(address account) external view returns (uint256) {
        return _credits[account];
    }

    /// @inheritdoc IProofRegistry
    function burnt() external view returns (uint256) {
        return _burnt;
    }

    function _credit(address account, uint256 amount) internal {
        _credits[account] += amount;
        emit Credited(account, amount);
    }

    function _burn(uint256 amount) internal {
        _burnt += amount;
        emit Burnt(amount);
    }
}
