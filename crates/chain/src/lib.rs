//! Talks to an EVM chain: calls, deployment and the transaction sender.
