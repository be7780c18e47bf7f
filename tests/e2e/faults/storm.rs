//! The faults.

use std::time::Duration;

use nix::sys::signal::Signal;
use proofmark_faults::{Fault, Wording};
use rand::Rng;
use rand::rngs::StdRng;
use rand::seq::SliceRandom;
use tokio::time::sleep;

use super::cluster::Cluster;

/// Longer than a lease lasts, so that a paused leader wakes up replaced.
const PAUSE: Duration = Duration::from_secs(7);

#[derive(Debug, Clone, Copy)]
pub(super) enum Blow {
    KillAttestor,
    KillIndexer,
    PauseReplicas,
    RestartPostgres,
    CrashPostgres,
    Reorg,
    DeepestReorg,
    FeeSpike,
    DropTransactions,
    LoseReplies,
    LaggingLogs,
    EmptyLogs,
    DuplicateLogs,
    RangeErrors,
    Throttle,
    Outage,
}

impl Blow {
    #[rustfmt::skip]
    pub(super) const ALL: [Self; 16] = [
        Self::KillAttestor, Self::KillIndexer, Self::PauseReplicas, Self::RestartPostgres,
        Self::CrashPostgres, Self::Reorg, Self::DeepestReorg, Self::FeeSpike, Self::DropTransactions,
        Self::LoseReplies, Self::LaggingLogs, Self::EmptyLogs, Self::DuplicateLogs, Self::RangeErrors,
        Self::Throttle, Self::Outage,
    ];

    /// Strikes, and lets the fault last for a moment. A fault of the proxy lingers, more rarely, so
    /// that faults also meet each other.
    pub(super) async fn strike(self, cluster: &mut Cluster, rng: &mut StdRng) {
        let (replica, depth) = (rng.gen_range(0..2), rng.gen_range(1..=64));
        let wording = *Wording::ALL.choose(rng).unwrap();
        sleep(Duration::from_millis(rng.gen_range(0..400))).await;
        let spoiling: &[Fault] = match self {
            Self::DropTransactions => &[Fault::DropTransactions],
            Self::LoseReplies => &[Fault::LoseSendReplies, Fault::NullReceipts],
            Self::LaggingLogs => &[Fault::LaggingLogs { blocks: 5 }, Fault::Lag { blocks: 3 }],
            Self::EmptyLogs => &[Fault::EmptyLogs],
            Self::DuplicateLogs => &[Fault::DuplicateLogs, Fault::ConflictingLogs],
            Self::RangeErrors => &[Fault::RangeLimit { blocks: 5, wording }],
            Self::Throttle => &[Fault::Throttle],
            Self::Outage => &[Fault::Outage],
            _ => &[],
        };
        spoiling.iter().for_each(|fault| cluster.proxy.set(*fault, 0.8));
        match self {
            Self::KillAttestor => cluster.attestors[replica].daemon = None,
            Self::KillIndexer => cluster.indexers[replica].daemon = None,
            Self::PauseReplicas => {
                let paused =
                    [&cluster.attestors[replica].daemon, &cluster.indexers[replica].daemon];
                paused.into_iter().flatten().for_each(|daemon| daemon.signal(Signal::SIGSTOP));
                sleep(PAUSE).await;
                paused.into_iter().flatten().for_each(|daemon| daemon.signal(Signal::SIGCONT));
            }
            Self::RestartPostgres => cluster.postgres.restart().unwrap(),
            Self::CrashPostgres => {
                cluster.postgres.crash().unwrap();
                cluster.postgres.restart().unwrap();
            }
            Self::Reorg | Self::DeepestReorg => {
                let _still = cluster.mining.lock().await;
                cluster.anvil.reorg(if matches!(self, Self::Reorg) { depth } else { 64 }).await;
            }
            Self::FeeSpike => cluster.anvil.spike_base_fee(u128::from(depth) * 5_000_000_000).await,
            Self::DropTransactions => cluster.anvil.drop_pending().await,
            _ => {}
        }
        sleep(Duration::from_millis(rng.gen_range(500..1_200))).await;
        spoiling.iter().for_each(|fault| cluster.proxy.set(*fault, 0.02));
    }
}
