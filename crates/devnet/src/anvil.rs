//! A local chain.

use std::path::PathBuf;

use crate::process::{Supervised, listens};
use crate::{DevnetError, claim_port, tools};

/// The funded accounts of every anvil. The whole world knows these keys.
pub const ANVIL_KEYS: [&str; 10] = [
    "0xac0974bec39a17e36ba4a6b4d238ff944bacb478cbed5efcae784d7bf4f2ff80",
    "0x59c6995e998f97a5a0044966f0945389dc9e86dae88c7a8412f4603b6b78690d",
    "0x5de4111afa1a4b94908f83103eb1f1706367c2e68ca870fc3fb9a804cdab365a",
    "0x7c852118294e51e653712a81e05800f419141751be58f605c371e15141b007a6",
    "0x47e179ec197488593b187f80a00eb0da91f1b9d0b13f8733639f19c30a34926a",
    "0x8b3a350cf5c34c9194ca85829a2df0ec3153be0318b5e2d3348e872092edffba",
    "0x92db14e403b83dfe3df233f83dfa3a0d7096f21ca9b0d6d6b8d88b2b4ec1564e",
    "0x4bbbf85ce3377467afe5d46f804f221813b2bb87f24d81f60f1fcdbf7cbf4356",
    "0xdbda1821b80551c9d65939329250298aa3472ba22feea921c0cf5d620ea67b97",
    "0x2a871d0798f97d79848a013d4936a73bf4cc922c825d33c1cf7073dff6d409c6",
];

/// How to start anvil. The default is chain 31337 on a free port, mining a block per transaction.
#[derive(Debug, Clone, Default)]
pub struct AnvilOptions {
    /// The port, or 0 for any.
    pub port: u16,
    /// A chain id other than 31337.
    pub chain_id: Option<u64>,
    /// Also mines a block every so many seconds.
    pub block_time: Option<u64>,
    /// A file that keeps the chain across restarts.
    pub state: Option<PathBuf>,
    /// Further arguments.
    pub args: Vec<String>,
}

/// A running anvil. Dropping it stops it.
#[derive(Debug)]
pub struct Anvil {
    port: u16,
    _process: Supervised,
}

impl Anvil {
    /// Starts anvil on loopback.
    pub fn start(options: &AnvilOptions) -> Result<Self, DevnetError> {
        let program = tools::anvil()?;
        let port = claim_port(options.port)?;
        let mut command = Supervised::command(program, "TERM");
        command.args(["--quiet", "--host", "127.0.0.1", "--port", &port.to_string()]);
        if let Some(chain_id) = options.chain_id {
            command.args(["--chain-id", &chain_id.to_string()]);
        }
        if let Some(seconds) = options.block_time {
            command.args(["--mixed-mining", "--block-time", &seconds.to_string()]);
        }
        if let Some(file) = &options.state {
            command.arg("--state").arg(file);
        }
        let process = Supervised::spawn(command.args(&options.args))?;
        Ok(Self { port, _process: process.wait_until("anvil", || listens(port))? })
    }

    /// Its port.
    pub fn port(&self) -> u16 {
        self.port
    }

    /// Its HTTP endpoint.
    pub fn url(&self) -> String {
        format!("http://127.0.0.1:{}", self.port)
    }

    /// Its WebSocket endpoint.
    pub fn ws_url(&self) -> String {
        format!("ws://127.0.0.1:{}", self.port)
    }
}
