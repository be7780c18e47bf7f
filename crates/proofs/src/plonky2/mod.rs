//! Plonky2 1.0 with its standard gates, under Poseidon or Keccak.
//!
//! Its files are recognised in every build. Verifying needs the cargo feature `plonky2`, since the
//! library does not compile on stable Rust.

#[cfg(feature = "plonky2")]
mod key;
mod layout;
#[cfg(feature = "plonky2")]
mod library;

#[cfg(not(feature = "plonky2"))]
pub(crate) use self::absent::load;
#[cfg(feature = "plonky2")]
pub(crate) use self::key::load;
use crate::file::Cursor;

/// The length of a Keccak hash, the shorter of the two.
const KECCAK_SIZE: usize = 25;

/// A key is a small u64le followed by hashes. No curve point starts so, and inputs that do go on
/// with zeros.
pub(crate) fn is_key(bytes: &[u8]) -> bool {
    bytes.iter().take(32).skip(8).filter(|byte| **byte == 0).count() < 8
        && layout::verifier_only(&mut Cursor::new(bytes), KECCAK_SIZE).is_ok()
}

pub(crate) fn is_common(bytes: &[u8]) -> bool {
    layout::common(&mut Cursor::new(bytes)).is_ok()
}

#[cfg(not(feature = "plonky2"))]
mod absent {
    use crate::error::Fault;
    use crate::file::Content;
    use crate::verifier::Loaded;
    use crate::{Error, Field};

    pub(crate) fn load(_: &Content<'_>, _: Option<&Content<'_>>) -> Result<Loaded, Error> {
        let advice = "this build cannot verify Plonky2; build with \
            `RUSTC_BOOTSTRAP=plonky2,plonky2_field cargo build --release --features plonky2`";
        Err(Fault::unsupported(advice).at(Field::Key))
    }
}
