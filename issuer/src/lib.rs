//! Turns reviewed KYC cases into credentials.
