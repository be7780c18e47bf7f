//! Running the services, and looking after them.

pub(super) mod api_key;
pub(super) mod attestor;
mod console;
pub(super) mod doctor;
pub(super) mod index;
pub(super) mod serve;
pub(super) mod watch;
