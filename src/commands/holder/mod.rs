//! From a secret to a pass: `holder`, `credential`, `enroll` and `check`.

pub(super) mod check;
pub(super) mod credential;
pub(super) mod enroll;
pub(super) mod enrollment;
pub(super) mod secret;
