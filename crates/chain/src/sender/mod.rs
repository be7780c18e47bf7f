//! The durable transaction sender: what is enqueued is mined once, whatever fails on the way.
//!
//! A service [`enqueue`]s a call inside its own database transaction. Every replica runs a
//! [`Sender`]; the one that holds the account's lease works in rounds:
//!
//! 1. `canonical`: if the chain no longer extends what we last saw, jobs in lost blocks go back.
//! 2. `flights`: each pending job is settled, sent again or outbid, as `step` decides.
//! 3. `canonical` again: jobs that are deep enough become confirmed, then finalized.
//! 4. `admission`: waiting jobs are simulated, given a nonce, signed, stored and only then sent.
//!
//! The service learns of each move, forwards or backwards, from [`changes`].
//!
//! One rule keeps a job from being paid twice: it holds one nonce, and gives it up only when a
//! final block shows that something else used it. Nothing that a node fails to show is evidence.

mod admission;
mod budget;
mod canonical;
mod config;
mod flights;
mod handle;
mod job;
mod leader;
mod problem;
mod step;
mod store;

pub use config::SenderConfig;
pub use handle::{Sender, SenderError, migrate};
pub use job::{Inclusion, Job, JobId, JobOptions, JobState};
pub use problem::Problem;
pub use store::queue::{cancel, changes, enqueue, enqueue_with, job, jobs};
