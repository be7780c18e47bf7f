//! What the Proofmark HTTP services share.
