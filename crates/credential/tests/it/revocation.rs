use alloy_primitives::uint;
use proofmark_credential::{Error, RevocationList, Serial};

fn list(serials: impl IntoIterator<Item = u128>) -> Result<RevocationList, Error> {
    RevocationList::new(serials.into_iter().map(|serial| Serial::new(serial).expect("in range")))
}

#[test]
fn empty_list_has_the_root_that_the_contract_starts_from() {
    let root = uint!(0xcf3a00819c201eda9492e9ae77653e964a424bd6a67c1f3db316be1c5304955_U256);
    assert_eq!(RevocationList::default().root(), root);
}

#[test]
fn root_depends_on_the_set_and_nothing_else() {
    let root = list([5, 9, 70]).unwrap().root();
    assert_eq!(list([70, 5, 9, 5]).unwrap().root(), root);
    assert_ne!(list([5, 9]).unwrap().root(), root);
    assert_ne!(list([5, 9, 71]).unwrap().root(), root);
}

#[test]
fn list_that_outgrows_the_tree_is_refused() {
    assert_eq!(list(1..=1 << 20).unwrap_err(), Error::RevocationListFull { most: 1_048_575 });
}

#[test]
fn ends_of_the_list_are_not_serials() {
    assert!(Serial::new(0).is_err() && Serial::new(u128::MAX).is_err());
    for text in ["", "-1", "1e3", "1_0", "0x", "0x100000000000000000000000000000001"] {
        assert!(text.parse::<Serial>().is_err(), "{text}");
    }
    assert_eq!("0xFF".parse(), Serial::new(255));
}
