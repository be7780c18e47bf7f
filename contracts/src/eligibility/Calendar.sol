// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

/// @title UTC dates, written as the number YYYYMMDD
library Calendar {
    /// @notice The last birth date of someone who is `age` years old at `timestamp`.
    /// @dev It is only compared, so it need not be a real date. Someone born on 29 February is after the cut-off on
    /// 28 February, and before it on 1 March.
    function bornBy(uint256 timestamp, uint8 age) internal pure returns (uint256) {
        return dateOf(timestamp) - uint256(age) * 10_000;
    }

    /// @dev Howard Hinnant's method: count from 1 March of the year 0, so that a leap day is the last of its year.
    function dateOf(uint256 timestamp) internal pure returns (uint256) {
        // Nothing overflows, since the count of days is below 2^240, and each subtraction takes a part from its whole.
        unchecked {
            uint256 dayCount = timestamp / 1 days + 719_468;
            // An era is the 400 years after which the calendar repeats.
            (uint256 era, uint256 dayOfEra) = (dayCount / 146_097, dayCount % 146_097);
            uint256 yearOfEra = (dayOfEra - dayOfEra / 1460 + dayOfEra / 36_524 - dayOfEra / 146_096) / 365;
            uint256 dayOfYear = dayOfEra - (365 * yearOfEra + yearOfEra / 4 - yearOfEra / 100);
            uint256 monthsSinceMarch = (5 * dayOfYear + 2) / 153;

            uint256 day = dayOfYear - (153 * monthsSinceMarch + 2) / 5 + 1;
            uint256 month = (monthsSinceMarch + 2) % 12 + 1;
            uint256 year = era * 400 + yearOfEra + (month <= 2 ? 1 : 0);
            return year * 10_000 + month * 100 + day;
        }
    }
}
