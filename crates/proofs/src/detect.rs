//! Decides which proof system a key belongs to.

use crate::error::{Blame, Fault};
use crate::file::{Content, File};
use crate::verifier::Loaded;
use crate::{Error, Field, KeyOptions, groth16};

pub(crate) fn load(key: &[u8], _options: &KeyOptions) -> Result<Loaded, Error> {
    match File::open(key).blame(Field::Key)?.content() {
        Content::Json(json) => json.object().and_then(|file| groth16::read_key(&file)),
        Content::Binary(_) => Err(Fault::unsupported("it is not snarkjs JSON")),
    }
    .blame(Field::Key)
}
