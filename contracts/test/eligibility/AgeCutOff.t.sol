// SPDX-License-Identifier: MIT OR Apache-2.0
pragma solidity ^0.8.24;

import {Calendar} from "../../src/eligibility/Calendar.sol";
import {IEligibility as I} from "../../src/interfaces/IEligibility.sol";
import {Fixture} from "./support/Fixture.sol";

/// The circuit shows `born <= bornBy`. These tests pin the one `bornBy` that the contract takes at each moment.
contract AgeCutOffTest is Fixture {
    uint256 constant MIDNIGHT = START - 12 hours;

    function test_the_cut_off_moves_at_midnight_utc_whatever_the_local_date() public {
        assertOnlyCutOff(MIDNIGHT - 1, 20_080_619, 20_080_620);
        assertOnlyCutOff(MIDNIGHT, 20_080_620, 20_080_621);
    }

    function test_an_earlier_cut_off_is_refused_since_it_would_tell_of_the_birth_date() public {
        assertOnlyCutOff(START, 20_080_620, 19_650_101);
    }

    function test_someone_born_on_29_february_comes_of_age_on_1_march() public {
        assertOnlyCutOff(1_772_323_199, 20_080_228, 20_080_229);
        assertOnlyCutOff(1_772_323_200, 20_080_301, 20_080_229);
    }

    function test_on_a_leap_day_the_cut_off_is_not_rolled_over_into_march() public {
        assertOnlyCutOff(1_835_395_200, 20_100_229, 20_100_301);
    }

    function test_a_cut_off_can_lie_before_1970() public {
        I.Terms memory terms = kit.defaultTerms();
        terms.minAge = 65;
        eligibility.setTerms(POLICY, terms);
        assertOnlyCutOff(START, 19_610_620, 19_700_101);
    }

    function test_a_proof_queued_across_midnight_enrols() public {
        vm.warp(MIDNIGHT - 60);
        uint256[20] memory inputs = fresh(wallet, ANN);
        vm.warp(MIDNIGHT + 60);
        send(inputs);
        assertEligible(wallet);
    }

    function test_dates_agree_with_counting_the_days_one_by_one() public {
        uint8[12] memory lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
        uint256 timestamp;
        uint256 wrong;
        // Past 2000, which is a leap year, and 2100, which is not.
        for (uint256 year = 1970; year <= 2101; ++year) {
            lengths[1] = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
            for (uint256 month = 1; month <= 12; ++month) {
                for (uint256 day = 1; day <= lengths[month - 1]; ++day) {
                    if (Calendar.dateOf(timestamp) != year * 10_000 + month * 100 + day) ++wrong;
                    timestamp += 1 days;
                }
            }
        }
        assertEq(wrong, 0);
    }

    function assertOnlyCutOff(uint256 provedAt, uint256 taken, uint256 refused) internal {
        vm.warp(provedAt);
        uint256[20] memory inputs = kit.inputsFor(POLICY, wallet, ANN);
        inputs[11] = refused;
        expectRefusal(inputs, wrongInput(11, refused, taken));
        inputs[11] = taken;
        send(inputs);
        assertEligible(wallet);
    }
}
