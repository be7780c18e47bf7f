//! Runs the Proofmark contracts in revm, for tests.
//!
//! A [`Kit`] deploys the real bytecode on an in-process [`Evm`], and grants a statement or a pass in one
//! line. Nothing is mocked: a pass goes through a signed batch and the whole of `enroll`. Only the
//! circuit is a stand-in, whose trapdoor is known, so no credential is needed.
//!
//! ```
//! use alloy::primitives::Address;
//! use proofmark_testkit::{Kit, bindings::Eligibility::isEligibleCall};
//!
//! let (mut kit, account) = (Kit::new(), Address::repeat_byte(7));
//! kit.grant_pass(account);
//! let ask = isEligibleCall { policyId: kit.policy_id, account };
//! assert!(kit.evm.call(kit.eligibility, &ask));
//! ```
//!
//! Being test support, the kit panics when its own set-up is refused.

mod evm;
mod kit;

pub use evm::{Evm, Failure, Mined};
pub use kit::Kit;
pub use proofmark_chain::bindings;
