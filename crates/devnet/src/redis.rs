//! A Redis that keeps nothing, for the tests of the verdict cache.

use crate::process::{Supervised, listens};
use crate::{DevnetError, free_port, tools};

/// A running redis-server. Dropping it stops it.
#[derive(Debug)]
pub struct Redis {
    port: u16,
    _process: Supervised,
}

impl Redis {
    /// Starts the redis-server on `PATH`, on a free loopback port.
    pub fn start() -> Result<Self, DevnetError> {
        let program = tools::on_path("redis-server").ok_or_else(|| DevnetError::Missing {
            program: "redis-server",
            reason: "it is not installed by itself; install your system's package".into(),
        })?;
        let port = free_port()?;
        let mut command = Supervised::command(program, "TERM");
        command.args(["--bind", "127.0.0.1", "--save", "", "--port", &port.to_string()]);
        let process =
            Supervised::spawn(&mut command)?.wait_until("redis-server", || listens(port))?;
        Ok(Self { port, _process: process })
    }

    /// Its URL.
    pub fn url(&self) -> String {
        format!("redis://127.0.0.1:{}", self.port)
    }
}
