//! How many blocks to ask for at once.

use proofmark_chain::ErrorKind;

const FIRST_SPAN: u64 = 16;
/// Replies of about this size keep memory flat, and stay under providers' caps on results.
pub(super) const LOGS_PER_CHUNK: usize = 4_000;
/// How many replies must succeed before a size that was refused is tried again.
const PATIENCE: u32 = 16;

/// What to do about a range that failed.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Remedy {
    /// Ask again at once, for fewer blocks.
    Narrowed,
    /// Back off, and keep the range.
    Wait,
    /// It was a single block.
    None,
}

/// Shrinks strictly on a refusal, and grows back while replies are small.
#[derive(Debug)]
pub(super) struct Span {
    blocks: u64,
    most: u64,
    successes_to_wait: u32,
}

impl Span {
    pub(super) fn new(most: u64) -> Self {
        Self { blocks: FIRST_SPAN.min(most), most, successes_to_wait: 0 }
    }

    pub(super) fn blocks(&self) -> u64 {
        self.blocks
    }

    /// Providers word a refused range in too many ways to list, so any failure that is not known to
    /// have another cause counts as one.
    pub(super) fn failed(&mut self, asked: u64, cause: &ErrorKind) -> Remedy {
        let hint = match cause {
            ErrorKind::RangeTooLarge { hint } => *hint,
            ErrorKind::Throttled { .. }
            | ErrorKind::Unreachable
            | ErrorKind::Unauthorized
            | ErrorKind::UnknownBlock
            | ErrorKind::HistoryPruned
            | ErrorKind::WrongChain => return Remedy::Wait,
            _ => None,
        };
        // Some nodes suggest the very range that they refused.
        let hint = hint.filter(|hint| (1..asked).contains(hint));
        self.blocks = hint.unwrap_or(asked / 2).max(1);
        self.successes_to_wait = PATIENCE;
        if asked > 1 { Remedy::Narrowed } else { Remedy::None }
    }

    pub(super) fn answered(&mut self, asked: u64, logs: usize) {
        let fitting = asked.saturating_mul(LOGS_PER_CHUNK as u64) / (logs as u64).max(1);
        let growth = if self.successes_to_wait == 0 { 2 } else { 1 };
        self.successes_to_wait = self.successes_to_wait.saturating_sub(1);
        self.blocks = fitting.min(self.blocks * growth).clamp(1, self.most);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_shrinks_the_range_whatever_the_hint() {
        for hint in [None, Some(0), Some(5), Some(16), Some(1_000)] {
            let mut span = Span::new(10_000);
            assert_eq!(span.failed(16, &ErrorKind::RangeTooLarge { hint }), Remedy::Narrowed);
            assert!((1..16).contains(&span.blocks()), "{hint:?}");
        }
    }

    #[test]
    fn one_block_cannot_shrink() {
        assert_eq!(Span::new(10_000).failed(1, &ErrorKind::Other), Remedy::None);
    }

    #[test]
    fn throttling_keeps_the_range() {
        let mut span = Span::new(10_000);
        assert_eq!(span.failed(16, &ErrorKind::Throttled { wait: None }), Remedy::Wait);
        assert_eq!(span.blocks(), 16);
    }

    #[test]
    fn the_range_grows_back_to_its_limit() {
        let mut span = Span::new(1_000);
        span.failed(16, &ErrorKind::RangeTooLarge { hint: Some(5) });
        span.answered(5, 0);
        assert_eq!(span.blocks(), 5);
        for _ in 0..30 {
            span.answered(span.blocks(), 0);
        }
        assert_eq!(span.blocks(), 1_000);
    }

    #[test]
    fn a_large_reply_narrows_the_next_range() {
        let mut span = Span::new(1_000);
        span.answered(16, LOGS_PER_CHUNK * 4);
        assert_eq!(span.blocks(), 4);
    }
}
