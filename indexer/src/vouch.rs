//! Decides whether the mirror may be answered from.

use crate::block::Block;
use crate::config::Source;

/// How the mirror stands, as its follower last wrote.
#[derive(Debug, Clone)]
pub(crate) struct Standing {
    pub(crate) source: Source,
    /// The block before the first one indexed.
    pub(crate) anchor: Option<u64>,
    /// The cursor.
    pub(crate) latest: Option<Block>,
    pub(crate) finalized: Option<Block>,
    /// The node's head.
    pub(crate) head: Option<u64>,
    /// How long ago the cursor was the node's head. `None` if not since the start, a reorg or a fault.
    pub(crate) silence_secs: Option<f64>,
    /// What has kept the follower from confirming the mirror, if anything.
    pub(crate) problem: Option<Doubt>,
}

/// Why there is no answer.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Doubt {
    pub(crate) code: &'static str,
    pub(crate) message: String,
}

/// What a replica demands of the mirror.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Demands {
    pub(crate) source: Source,
    pub(crate) max_lag: u64,
    pub(crate) max_silence_secs: u64,
    pub(crate) max_head_age_secs: Option<u64>,
}

/// The blocks at which the mirror can be read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Vouched {
    pub(crate) latest: Block,
    pub(crate) finalized: Block,
}

impl Standing {
    pub(crate) fn lag(&self) -> Option<u64> {
        Some(self.head?.saturating_sub(self.latest?.number))
    }
}

impl Doubt {
    /// A problem as the follower stored it, which a later release may have done with a new code.
    pub(crate) fn stored(code: &str, message: String) -> Self {
        const CODES: [&str; 8] = [
            "rpc_failing",
            "rpc_inconsistent",
            "node_behind",
            "fresh_chain",
            "deep_reorg",
            "wrong_deployment",
            "unknown_event",
            "write_failing",
        ];
        let code = CODES.into_iter().find(|known| *known == code).unwrap_or("follower_failing");
        Self { code, message }
    }
}

/// The clock, in Unix seconds.
pub(crate) fn unix_now() -> u64 {
    chrono::Utc::now().timestamp().try_into().unwrap_or_default()
}

/// Vouches for the mirror only if it was recently seen to equal a chain that is still moving.
pub(crate) fn vouch(
    standing: Option<&Standing>,
    demands: &Demands,
    now: u64,
    uptime_secs: f64,
) -> Result<Vouched, Doubt> {
    let doubt = |code, message: &str| Doubt { code, message: message.to_owned() };
    let not_begun = || doubt("catching_up", "indexing has not begun");
    let standing = standing.ok_or_else(not_begun)?;
    if standing.source != demands.source {
        let message = "the database mirrors another deployment; run `proofmark index reset`";
        return Err(doubt("wrong_deployment", message));
    }
    // The follower's own account of what is wrong says more than the symptom does.
    let explained = |symptom: Doubt| standing.problem.clone().unwrap_or(symptom);
    let (Some(latest), Some(finalized)) = (standing.latest, standing.finalized) else {
        return Err(explained(not_begun()));
    };
    if let Some(lag) = standing.lag().filter(|lag| *lag > demands.max_lag) {
        let message = format!("the mirror is at block {}, {lag} behind the node", latest.number);
        return Err(explained(doubt("lagging", &message)));
    }
    let Some(silence) = standing.silence_secs else {
        let message = format!("the mirror is at block {}, and not yet at the head", latest.number);
        return Err(explained(doubt("catching_up", &message)));
    };
    if silence > demands.max_silence_secs as f64 {
        let message = format!(
            "the mirror was last checked against the chain {silence:.0} s ago; no follower is \
             running, its node does not answer, or this standby lags"
        );
        return Err(explained(doubt("stale", &message)));
    }
    if silence > uptime_secs {
        // A restart is when chains get replaced, so what was confirmed before it does not count.
        let message =
            "the mirror has not been checked against the chain since this replica started";
        return Err(explained(doubt("catching_up", message)));
    }
    let age = now.saturating_sub(latest.timestamp);
    if demands.max_head_age_secs.is_some_and(|max_age| age > max_age) {
        let message = format!("the newest block is {age} s old; the node or the chain has stalled");
        return Err(doubt("stalled_head", &message));
    }
    Ok(Vouched { latest, finalized })
}

#[cfg(test)]
mod tests {
    use alloy::primitives::{Address, B256};

    use super::*;

    const SOURCE: Source =
        Source { chain_id: 1, registry: Address::ZERO, eligibility: Address::ZERO };
    const DEMANDS: Demands =
        Demands { source: SOURCE, max_lag: 10, max_silence_secs: 30, max_head_age_secs: Some(120) };
    const BLOCK: Block = Block { number: 100, hash: B256::ZERO, timestamp: 1_000 };

    fn code(now: u64, change: impl FnOnce(&mut Standing)) -> Option<&'static str> {
        code_after(1e6, now, change)
    }

    fn code_after(
        uptime_secs: f64,
        now: u64,
        change: impl FnOnce(&mut Standing),
    ) -> Option<&'static str> {
        let mut standing = Standing {
            source: SOURCE,
            anchor: Some(0),
            latest: Some(BLOCK),
            finalized: Some(BLOCK),
            head: Some(100),
            silence_secs: Some(1.0),
            problem: None,
        };
        change(&mut standing);
        vouch(Some(&standing), &DEMANDS, now, uptime_secs).err().map(|doubt| doubt.code)
    }

    #[test]
    fn each_limit_holds_up_to_its_value_and_no_further() {
        assert_eq!(code(1_000, |it| it.head = Some(110)), None);
        assert_eq!(code(1_000, |it| it.head = Some(111)), Some("lagging"));
        assert_eq!(code(1_000, |it| it.silence_secs = Some(30.0)), None);
        assert_eq!(code(1_000, |it| it.silence_secs = Some(30.1)), Some("stale"));
        assert_eq!(code(1_120, |_| ()), None);
        assert_eq!(code(1_121, |_| ()), Some("stalled_head"));
    }

    #[test]
    fn an_unconfirmed_or_foreign_mirror_is_never_answered_from() {
        assert!(vouch(None, &DEMANDS, 1_000, 1e6).is_err());
        assert_eq!(code_after(0.5, 1_000, |_| ()), Some("catching_up"));
        assert_eq!(code(1_000, |it| it.silence_secs = None), Some("catching_up"));
        assert_eq!(code(1_000, |it| it.source.chain_id = 2), Some("wrong_deployment"));
    }

    #[test]
    fn a_passing_problem_matters_only_once_the_mirror_is_old() {
        let failing = |silence| {
            code(1_000, |it| {
                it.problem = Some(Doubt::stored("rpc_failing", String::new()));
                it.silence_secs = Some(silence);
            })
        };
        assert_eq!(failing(5.0), None);
        assert_eq!(failing(31.0), Some("rpc_failing"));
    }
}
