use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use serde_json::Value;
use tempfile::{NamedTempFile, TempDir};

/// The binary, in an empty folder of its own.
pub(crate) struct Cli {
    folder: TempDir,
}

#[derive(Debug)]
pub(crate) struct Ran {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Cli {
    pub(crate) fn new() -> Self {
        Self { folder: TempDir::new().unwrap() }
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn json_file(&self, name: &str) -> Option<Value> {
        serde_json::from_slice(&fs::read(self.path(name)).ok()?).ok()
    }

    /// `line` is split at spaces. The developer's own settings are kept out.
    pub(crate) fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_proofmark"));
        for (name, _) in std::env::vars().filter(|(name, _)| name.starts_with("PROOFMARK_")) {
            command.env_remove(name);
        }
        command.args(line.split_whitespace()).current_dir(&self.folder).stdin(Stdio::null());
        command
    }

    pub(crate) async fn run(&self, line: &str) -> Ran {
        Self::finish(self.command(line)).await
    }

    pub(crate) async fn finish(command: Command) -> Ran {
        let output = tokio::process::Command::from(command).output().await.unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { code: output.status.code().unwrap(), stdout, stderr }
    }

    /// Runs it with `--json`, and checks the exit status.
    pub(crate) async fn expect(&self, code: i32, line: &str) -> Value {
        let ran = self.run(&format!("{line} --json")).await;
        assert_eq!(ran.code, code, "proofmark {line}\n{}\n{}", ran.stdout, ran.stderr);
        ran.stdout.parse().unwrap()
    }

    pub(crate) async fn ok(&self, line: &str) -> Value {
        self.expect(0, line).await
    }

    /// Checks that it exits 2 with a message that holds `cause`.
    pub(crate) async fn refused(&self, line: &str, cause: &str) {
        let ran = self.run(line).await;
        assert!(ran.code == 2 && ran.stderr.contains(cause), "proofmark {line}\n{ran:?}");
    }

    pub(crate) fn spawn(&self, line: &str) -> Daemon {
        let log = NamedTempFile::new().unwrap();
        let output = || File::options().append(true).open(log.path()).unwrap();
        let child = self.command(line).stdout(output()).stderr(output()).spawn().unwrap();
        Daemon { child, log }
    }
}

/// A command that keeps running. Dropping it is `kill -9`.
pub(crate) struct Daemon {
    child: Child,
    log: NamedTempFile,
}

impl Daemon {
    pub(crate) fn log(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.log.path()).unwrap()).into_owned()
    }

    pub(crate) fn is_running(&mut self) -> bool {
        self.child.try_wait().unwrap().is_none()
    }

    pub(crate) fn signal(&self, signal: Signal) {
        kill(Pid::from_raw(self.child.id().try_into().unwrap()), signal).unwrap();
    }

    pub(crate) async fn stop(&mut self) -> ExitStatus {
        self.signal(Signal::SIGTERM);
        super::eventually("it exits", async || self.child.try_wait().unwrap()).await
    }

    /// The URL that `serve` prints once it listens.
    pub(crate) async fn url(&mut self) -> String {
        super::eventually("it listens", async || {
            assert!(self.is_running(), "it exited");
            self.log().lines().find_map(|line| Some(line.strip_prefix("Listening on ")?.to_owned()))
        })
        .await
    }
}

impl Drop for Daemon {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
        if std::thread::panicking() {
            let log = self.log();
            let lines: Vec<&str> =
                log.lines().filter(|line| !line.contains(r#""target":"access""#)).collect();
            eprintln!(
                "--- the end of a process's log\n{}",
                lines[lines.len().saturating_sub(25)..].join("\n")
            );
        }
    }
}
