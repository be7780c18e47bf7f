//! Signs credentials and proves eligibility from them.
