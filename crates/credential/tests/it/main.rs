//! The crate's promises, tested through its public interface.

mod countries;
mod dates;
mod enrollment;
mod files;
mod panel;
mod proving;
mod revocation;
mod scene;
