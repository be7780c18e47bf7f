//! When a statement is worth a bond.

/// What the attestors had to show for a statement.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finding {
    /// One of them gave a true proof of it.
    True,
    /// None did, and one gave a proof of it that is false.
    False,
    /// None gave a proof of it.
    Withheld,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Accept,
    Wait,
    Challenge,
}

/// Chain times, in Unix seconds.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Timing {
    /// When the watcher first asked for the proof.
    pub(crate) first_asked: u64,
    /// The end of the batch's challenge period.
    pub(crate) deadline: u64,
}

/// An attestor that is only down would answer and take the bond, so silence gets a grace period. That
/// never uses more than half of the time that is left.
pub(crate) fn next_step(finding: Finding, timing: Timing, grace: u64, now: u64) -> Step {
    let patience = grace.min(timing.deadline.saturating_sub(timing.first_asked) / 2);
    match finding {
        Finding::True => Step::Accept,
        Finding::Withheld if now < timing.first_asked + patience => Step::Wait,
        Finding::False | Finding::Withheld => Step::Challenge,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TIMING: Timing = Timing { first_asked: 1_000, deadline: 2_000 };

    #[test]
    fn a_true_proof_is_accepted_and_a_false_one_challenged_at_once() {
        assert_eq!(next_step(Finding::True, TIMING, 100, 1_999), Step::Accept);
        assert_eq!(next_step(Finding::False, TIMING, 100, 1_000), Step::Challenge);
    }

    #[test]
    fn silence_is_challenged_after_the_grace_period() {
        assert_eq!(next_step(Finding::Withheld, TIMING, 100, 1_099), Step::Wait);
        assert_eq!(next_step(Finding::Withheld, TIMING, 100, 1_100), Step::Challenge);
    }

    #[test]
    fn a_long_grace_period_does_not_outlast_the_deadline() {
        assert_eq!(next_step(Finding::Withheld, TIMING, 86_400, 1_499), Step::Wait);
        assert_eq!(next_step(Finding::Withheld, TIMING, 86_400, 1_500), Step::Challenge);
    }
}
