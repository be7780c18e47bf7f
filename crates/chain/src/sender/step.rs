//! What to do about a transaction whose nonce is still unused. No I/O.

use std::time::Duration;

use super::SenderConfig;
use crate::fees::{Fees, Market};

/// What the node last said to a transaction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Answer {
    /// It has it, or holds another at that nonce which pays more. Either way, time will tell.
    Taken,
    Underpriced,
    /// Refused for a reason that a higher fee would not cure.
    Rejected,
}

/// The history of a job's newest transaction.
#[derive(Debug, Clone, Copy)]
pub(super) struct Progress {
    pub answer: Answer,
    pub since_first_sent: Duration,
    pub since_last_sent: Duration,
    /// Whether a block has been made without it.
    pub passed_over: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Situation {
    pub fees: Fees,
    /// `None` until this leader has sent it.
    pub progress: Option<Progress>,
    /// Whether its nonce is the account's next. Those behind wait for it, whatever they offer.
    pub is_first: bool,
    pub market: Market,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// Stay with the transaction that we have.
    Keep,
    /// Sign another for the same nonce.
    Outbid(Fees),
    /// It needs more than the ceiling allows.
    PricedOut,
}

pub(super) fn next_step(situation: &Situation, config: &SenderConfig) -> Step {
    let Situation { fees, progress, is_first, market } = *situation;
    let is_ignored = progress.is_some_and(|progress| match progress.answer {
        Answer::Taken => {
            is_first && progress.passed_over && progress.since_first_sent >= config.bump_after()
        }
        Answer::Underpriced => progress.since_first_sent >= config.resend_after(),
        Answer::Rejected => false,
    });
    if fees.max_fee >= market.floor() && !is_ignored {
        return Step::Keep;
    }
    market.outbid(fees, config.fee_ceiling()).map_or(Step::PricedOut, Step::Outbid)
}

/// Pools drop transactions without a word, and sending the same bytes again costs nothing.
pub(super) fn is_due_again(progress: Option<Progress>, config: &SenderConfig) -> bool {
    progress.is_none_or(|progress| progress.since_last_sent >= config.resend_after())
}

#[cfg(test)]
mod tests {
    use super::*;

    const GWEI: u128 = 1_000_000_000;

    fn after(seconds: u64, answer: Answer, passed_over: bool) -> Situation {
        let since = Duration::from_secs(seconds);
        let progress =
            Progress { answer, since_first_sent: since, since_last_sent: since, passed_over };
        Situation {
            fees: Fees { max_fee: 21 * GWEI, tip: Some(GWEI) },
            progress: Some(progress),
            is_first: true,
            market: Market::Dynamic { base_fee: 10 * GWEI, tip: GWEI },
        }
    }

    fn step(situation: Situation) -> Step {
        next_step(&situation, &SenderConfig::default())
    }

    #[test]
    fn a_transaction_is_outbid_only_after_blocks_have_passed_it_over_for_a_while() {
        assert_eq!(step(after(29, Answer::Taken, true)), Step::Keep);
        assert!(matches!(step(after(30, Answer::Taken, true)), Step::Outbid(_)));
    }

    #[test]
    fn fees_do_not_climb_when_price_is_not_the_cause() {
        assert_eq!(step(after(999, Answer::Taken, false)), Step::Keep);
        assert_eq!(step(after(999, Answer::Rejected, true)), Step::Keep);
        assert_eq!(
            step(Situation { is_first: false, ..after(999, Answer::Taken, true) }),
            Step::Keep
        );
    }

    #[test]
    fn an_underpriced_transaction_is_outbid_soon_but_not_in_a_tight_loop() {
        assert_eq!(step(after(0, Answer::Underpriced, false)), Step::Keep);
        assert!(matches!(step(after(3, Answer::Underpriced, false)), Step::Outbid(_)));
    }

    #[test]
    fn a_spike_is_met_at_once_unless_it_is_above_the_ceiling() {
        let spike = |gwei: u128| Situation {
            market: Market::Dynamic { base_fee: gwei * GWEI, tip: GWEI },
            is_first: false,
            ..after(0, Answer::Taken, false)
        };
        assert!(matches!(step(spike(100)), Step::Outbid(fees) if fees.max_fee == 201 * GWEI));
        assert_eq!(step(spike(501)), Step::PricedOut);
    }

    #[test]
    fn a_new_leader_sends_at_once_and_then_at_intervals() {
        let due = |progress| is_due_again(progress, &SenderConfig::default());
        assert!(due(None));
        assert!(!due(after(2, Answer::Taken, true).progress));
        assert!(due(after(3, Answer::Taken, true).progress));
    }
}
