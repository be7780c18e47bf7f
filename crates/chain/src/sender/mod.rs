//! The durable sender.
