//! Durations, amounts and times as people write and read them.

use alloy::primitives::U256;
use alloy::primitives::aliases::U96;
use alloy::primitives::utils::{format_ether, parse_ether};
use chrono::{DateTime, SecondsFormat};

const UNITS: [(char, u32); 4] = [('d', 86_400), ('h', 3_600), ('m', 60), ('s', 1)];

/// Seconds, from a form such as `30d`. A bare number is refused, since its unit would be a guess.
pub(crate) fn parse_duration(text: &str) -> Result<u32, &'static str> {
    UNITS
        .iter()
        .find_map(|(unit, size)| text.strip_suffix(*unit)?.parse::<u32>().ok()?.checked_mul(*size))
        .ok_or("write a whole number and a unit, such as 30d, 12h, 15m or 90s, up to 49710d")
}

pub(crate) fn duration(seconds: u32) -> String {
    let whole = UNITS.into_iter().find(|(_, size)| seconds.is_multiple_of(*size));
    let (unit, size) = whole.unwrap_or(('s', 1));
    format!("{}{unit}", seconds / size)
}

/// Wei, from an amount of ether such as `0.5`.
pub(crate) fn parse_eth(text: &str) -> Result<U96, &'static str> {
    let wei = parse_ether(text).ok().filter(|_| text.starts_with(|c: char| c.is_ascii_digit()));
    wei.and_then(|wei| U96::checked_from_limbs_slice(wei.as_limbs()))
        .ok_or("write an amount of ether, such as 0.5")
}

pub(crate) fn eth(wei: U256) -> String {
    format!("{} ETH", format_ether(wei).trim_end_matches('0').trim_end_matches('.'))
}

/// Unix seconds as RFC 3339.
pub(crate) fn time(seconds: u64) -> String {
    let time = i64::try_from(seconds).ok().and_then(|seconds| DateTime::from_timestamp(seconds, 0));
    time.map_or_else(|| seconds.to_string(), |time| time.to_rfc3339_opts(SecondsFormat::Secs, true))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn durations_need_a_unit_and_read_back() {
        for text in ["30d", "25h", "90s"] {
            assert_eq!(duration(parse_duration(text).unwrap()), text);
        }
        for text in ["30", "d", "-1d", "1.5h", "49711d"] {
            assert!(parse_duration(text).is_err(), "{text}");
        }
    }

    #[test]
    fn amounts_are_ether_and_never_negative() {
        for text in ["0", "10", "0.05"] {
            assert_eq!(eth(U256::from(parse_eth(text).unwrap())), format!("{text} ETH"));
        }
        for text in ["-1", "", "1,5", "100000000000"] {
            assert!(parse_eth(text).is_err(), "{text}");
        }
    }
}
