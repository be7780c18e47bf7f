//! Commits chunks while the next ones are being fetched.

use std::time::{Duration, Instant};

use metrics::{counter, histogram};
use proofmark_database::Lease;
use tokio::sync::mpsc::Receiver;

use super::Problem;
use super::fetch::Chunk;
use crate::block::Block;
use crate::config::Source;
use crate::mirror;
use crate::store::{cursor, rows};

const REPORT_EVERY: Duration = Duration::from_secs(2);

/// What the node showed at the start of a round.
#[derive(Debug, Clone, Copy)]
pub(super) struct Sighting {
    pub(super) head: Block,
    pub(super) finalized: Block,
    pub(super) at: Instant,
}

pub(super) struct Writer {
    pub(super) lease: Lease,
    pub(super) source: Source,
    pub(super) window: u64,
    pub(super) cursor: Block,
    pub(super) sighting: Sighting,
}

impl Writer {
    pub(super) async fn run(mut self, mut chunks: Receiver<Chunk>) -> Result<(), Problem> {
        let (first, head) = (self.cursor.number, self.sighting.head.number);
        let (started, mut reported) = (Instant::now(), Instant::now());
        let mut events = 0;
        while let Some(chunk) = chunks.recv().await {
            events += chunk.logs.len();
            self.commit(chunk).await?;
            if reported.elapsed() >= REPORT_EVERY {
                reported = Instant::now();
                let block = self.cursor.number;
                let percent = (block - first) * 100 / (head - first);
                let events_per_second = (events as f64 / started.elapsed().as_secs_f64()) as u64;
                tracing::info!(block, head, percent, events, events_per_second, "backfilling");
            }
        }
        Ok(())
    }

    /// Rows, events and cursor change together or not at all, and only while this replica leads.
    async fn commit(&mut self, chunk: Chunk) -> Result<(), Problem> {
        let started = Instant::now();
        let Chunk { last, blocks, logs, timestamps } = chunk;
        let Sighting { head, finalized, at } = self.sighting;
        let (source, events) = (self.source, logs.len());
        let changes = tokio::task::spawn_blocking(move || {
            mirror::changes(&source, &logs, &timestamps).map_err(|log| Problem::UnknownEvent {
                block: log.block_number,
                index: log.log_index,
            })
        })
        .await??;

        let mut transaction = self.lease.begin().await?;
        let finalized = if finalized.number < last.number { finalized } else { last };
        if !cursor::advance(&mut transaction, self.cursor, last, finalized, head.number).await? {
            return Err(Problem::CursorMoved);
        }
        rows::apply(&mut transaction, changes).await?;
        cursor::remember(&mut transaction, &blocks, last.number.saturating_sub(self.window))
            .await?;
        let incomplete = last.number == head.number
            && !cursor::confirm(&mut transaction, last, at.elapsed()).await?;
        transaction.commit().await?;

        self.cursor = last;
        counter!("proofmark_indexer_events_total").increment(events as u64);
        histogram!("proofmark_indexer_commit_seconds").record(started.elapsed());
        if incomplete { Err(Problem::MissedDeployment) } else { Ok(()) }
    }
}
