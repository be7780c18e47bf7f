//! For tests: makes a real node misbehave as hosted ones do.
//!
//! A [`FaultProxy`] stands between the code under test and anvil. For each request it draws which
//! of the armed [`Fault`]s strike, then refuses the request, or forwards it and spoils the reply.
//! [`Anvil`] changes the chain itself: reorgs, fee spikes, dropped transactions.
//!
//! Being test support, it panics when its own set-up fails.

mod anvil;
mod fault;
mod proxy;
mod relay;
mod wording;

pub use anvil::Anvil;
pub use fault::Fault;
pub use proxy::FaultProxy;
pub use wording::Wording;
