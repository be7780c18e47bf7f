//! Two attestors and two indexers on one Postgres, reaching one anvil through a fault proxy.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::Duration;

use alloy::primitives::{Address, B256};
use proofmark_chain::Rpc;
use proofmark_chain::bindings::ProofRegistry::{BatchPosted, StatementProved};
use proofmark_devnet::{AnvilOptions, Postgres, free_port, fresh_database};
use proofmark_faults::{Anvil, FaultProxy};
use proofmark_proofs::simulate::Simulator;
use proofmark_proofs::statement_id;
use serde_json::Value;
use tokio::sync::Mutex;
use tokio_util::task::AbortOnDropHandle;

use crate::support::{Cli, Daemon, Http, account, eventually, text};

const ATTESTOR: &str = "attestor --batch-wait-ms 200 --batch-size 64 --registry-poll-ms 200 \
    --send-poll-ms 200 --bump-after-secs 1";
const INDEXER: &str = "indexer";

pub(super) struct Replica {
    line: String,
    pub(super) http: Http,
    pub(super) daemon: Option<Daemon>,
}

pub(super) struct Cluster {
    pub(super) attestors: Vec<Replica>,
    pub(super) indexers: Vec<Replica>,
    pub(super) postgres: Postgres,
    pub(super) proxy: FaultProxy,
    pub(super) anvil: Anvil,
    /// Straight to the node, for the test's own view of the chain.
    pub(super) rpc: Rpc,
    pub(super) registry: Address,
    pub(super) circuit: Simulator,
    /// Held to keep the chain still.
    pub(super) mining: Arc<Mutex<()>>,
    _miner: AbortOnDropHandle<()>,
    cli: Cli,
    _node: proofmark_devnet::Anvil,
}

impl Cluster {
    pub(super) async fn start(seed: u64) -> Self {
        // Left alone, anvil moves old states to disk, and a reorg onto one of those loses all code.
        let args = ["--prune-history", "256"].map(String::from).into();
        let node =
            proofmark_devnet::Anvil::start(&AnvilOptions { args, ..Default::default() }).unwrap();
        let (cli, postgres) = (Cli::new(), Postgres::temporary().unwrap());
        let (anvil, proxy) = (Anvil::new(node.url()), FaultProxy::start(node.url(), seed).await);
        let (key, member) = account(1);
        let deploy = format!(
            "deploy --rpc-url {} --private-key {} --member {member}",
            node.url(),
            account(0).0
        );
        let registry = text(&cli.ok(&deploy).await["registry"]).parse().unwrap();
        let database = format!("--database-url {}", postgres.url());
        let api_key = cli.ok(&format!("api-key create load {database}")).await["api_key"].take();
        // The deployment itself is final before any reorg.
        anvil.mine(70).await;
        anvil.automine(false).await;

        let (mining, miner) = (Arc::new(Mutex::new(())), Anvil::new(node.url()));
        let turn = mining.clone();
        let _miner = AbortOnDropHandle::new(tokio::spawn(async move {
            loop {
                tokio::time::sleep(Duration::from_millis(250)).await;
                let _turn = turn.lock().await;
                miner.mine(1).await;
            }
        }));

        let (mut attestors, mut indexers) = (Vec::new(), Vec::new());
        for _ in 0..2 {
            for (role, replicas) in [(ATTESTOR, &mut attestors), (INDEXER, &mut indexers)] {
                let (listen, rpc) = (format!("127.0.0.1:{}", free_port().unwrap()), proxy.url());
                let line = format!(
                    "serve {role} --listen {listen} --rpc-url {rpc} {database} --private-key {key}"
                );
                let http = Http::new(&format!("http://{listen}"), text(&api_key));
                replicas.push(Replica { daemon: Some(cli.spawn(&line)), line, http: http.clone() });
                http.ready().await;
            }
        }
        let (circuit, rpc) = (Simulator::new(seed, 2), Rpc::connect(&[node.url()]).await.unwrap());
        attestors[0].http.register(&circuit).await;
        Self {
            attestors,
            indexers,
            postgres,
            proxy,
            anvil,
            rpc,
            registry,
            circuit,
            mining,
            _miner,
            cli,
            _node: node,
        }
    }

    /// Starts whatever was killed, or could not start during a fault, as a process manager would.
    pub(super) fn revive(&mut self) {
        for replica in self.attestors.iter_mut().chain(&mut self.indexers) {
            if let Some(daemon) = &mut replica.daemon
                && !daemon.is_running()
            {
                assert!(!daemon.log().contains("Listening on"), "a replica stopped by itself");
                replica.daemon = None;
            }
            replica.daemon.get_or_insert_with(|| self.cli.spawn(&replica.line));
        }
    }

    /// Lets all settle, checks both promises, and returns how many transactions posted statements.
    pub(super) async fn check_promises(&self, accepted: &[(B256, &'static str)]) -> usize {
        self.proxy.clear();
        let (attestor, indexer) = (&self.attestors[1].http, &self.indexers[1].http);
        for (id, route) in accepted {
            attestor
                .until(&format!("/proofs/{id}?route={route}&wait=20"), |r| r["status"] != "queued")
                .await;
        }
        // Once all is final, nothing that was signed can still be on its way.
        self.anvil.mine(66).await;
        for (id, route) in accepted {
            attestor
                .until(&format!("/proofs/{id}?route={route}"), |r| r["status"] == "finalized")
                .await;
        }
        let _still = self.mining.lock().await;
        let head = self.anvil.block_number().await;

        let (mut posted, mut transactions) = (HashMap::<_, u32>::new(), HashSet::new());
        for (log, batch) in
            self.rpc.events::<BatchPosted>(self.registry, &[], 0..=head).await.unwrap()
        {
            transactions.insert(log.transaction_hash);
            for group in batch.groups {
                let route = ["stored", "rooted"][usize::from(batch.route)];
                for hash in group.inputsHashes {
                    *posted.entry((statement_id(group.circuitId, hash), route)).or_default() += 1;
                }
            }
        }
        for (log, proved) in
            self.rpc.events::<StatementProved>(self.registry, &[], 0..=head).await.unwrap()
        {
            transactions.insert(log.transaction_hash);
            *posted
                .entry((statement_id(proved.circuitId, proved.inputsHash), "proved"))
                .or_default() += 1;
        }
        let not_once: Vec<_> =
            accepted.iter().filter(|work| posted.get(work) != Some(&1)).collect();
        assert!(not_once.is_empty(), "missing or posted twice: {not_once:?}");
        assert_eq!(posted.len(), accepted.len());

        let at_head = |status: &Value| status["ready"] == true && status["block"]["number"] == head;
        indexer.until("/status", at_head).await;
        let fresh = format!("--database-url {}", fresh_database().await.unwrap());
        let mut again = self.cli.spawn(&format!("serve indexer --listen 127.0.0.1:0 {fresh}"));
        Http::new(&again.url().await, "").until("/status", at_head).await;
        let survivor = format!("--database-url {}", self.postgres.url());
        let expected = self.cli.ok(&format!("index digest {fresh}")).await;
        let digest = async || self.cli.ok(&format!("index digest {survivor}")).await;
        let same_block =
            async || Some(digest().await).filter(|got| got["block_hash"] == expected["block_hash"]);
        assert_eq!(eventually("both mirrors are at the head", same_block).await, expected);
        self.cli.ok(&format!("index audit {survivor}")).await;
        transactions.len()
    }
}
