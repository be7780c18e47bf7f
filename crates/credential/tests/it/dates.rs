use proofmark_credential::{Date, born_by};

use crate::scene::{date, midnight};

fn refusal(text: &str) -> String {
    text.parse::<Date>().expect_err(text).to_string()
}

#[test]
fn ambiguous_dates_are_refused_showing_the_form_to_use() {
    for text in ["03/04/2001", "3.4.2001", "03-04-2001", "99-12-31", "3/4/01", "010409"] {
        let message = refusal(text);
        assert!(message.contains("ambiguous") && message.contains("YYYY-MM-DD"), "{message}");
        assert!(!message.contains(text), "{message}");
    }
}

#[test]
fn malformed_and_impossible_dates_are_refused() {
    let malformed =
        ["", "2001-4-9", "2001/04/09", "2001-+4-09", "2001-04-09T00:00:00Z", "２001-04-09"];
    for text in malformed {
        assert!(refusal(text).contains("not in the expected form"), "{text}");
    }
    for text in ["2001-02-29", "1900-02-29", "2001-13-01", "2001-04-00"] {
        assert!(refusal(text).contains("no such day"), "{text}");
    }
    assert!(refusal("1899-12-31").contains("from 1900"));
    assert!(Date::from_timestamp(u64::MAX).is_err());
}

#[test]
fn dates_before_1970_are_ordinary() {
    let old = date(" 1900-01-01\r\n");
    assert_eq!((old.number(), old.timestamp()), (19_000_101, -2_208_988_800));
    assert_eq!(old.to_string(), "1900-01-01");
}

#[test]
fn cut_off_turns_at_midnight_utc_and_is_not_normalised() {
    assert_eq!(born_by(midnight("2026-06-20") - 1, 18), Ok(20_080_619));
    assert_eq!(born_by(midnight("2026-06-20"), 18), Ok(20_080_620));
    assert_eq!(born_by(midnight("2028-02-29"), 18), Ok(20_100_229));
    assert_eq!(born_by(0, u8::MAX), Ok(17_150_101));
}

#[test]
fn rounding_to_a_month_end_never_extends_an_expiry() {
    for (given, rounded) in [
        ("2031-04-09", "2031-03-31"),
        ("2031-04-30", "2031-04-30"),
        ("2032-03-01", "2032-02-29"),
        ("2031-01-30", "2030-12-31"),
        ("9999-12-31", "9999-12-31"),
    ] {
        assert_eq!(date(given).round_down_to_month_end(), date(rounded));
    }
}
