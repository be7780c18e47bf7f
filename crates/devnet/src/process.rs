//! Child processes that cannot outlive us.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Seek};
use std::net::{Ipv4Addr, TcpStream};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::DevnetError;

const START_TIMEOUT: Duration = Duration::from_secs(180);

/// Runs the server, and signals it when standard input closes. The kernel closes that pipe even if
/// we are killed, which no destructor would notice.
const SUPERVISOR: &str = r#"
signal=$1; shift
exec 3<&0
"$@" </dev/null 3<&- &
server=$!
{ read -r _ <&3; kill -s "$signal" "$server"; } &
waiter=$!
wait "$server"
kill "$waiter" 2>/dev/null
"#;

/// Removes a folder once standard input has closed and the server in it has gone.
const SWEEPER: &str = r#"
read -r _
for _ in 1 2 3 4 5 6 7 8 9 10; do [ -e "$2" ] && sleep 1; done
rm -rf "$1"
"#;

/// A running server, or a sweeper. Dropping it stops it and waits.
#[derive(Debug)]
pub(crate) struct Supervised {
    child: Child,
    log: File,
}

impl Supervised {
    /// A command that runs `program` and stops it with `signal`; add arguments, then [`Self::spawn`].
    pub(crate) fn command(program: impl AsRef<OsStr>, signal: &str) -> Command {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", SUPERVISOR, "proofmark-supervisor", signal]).arg(program);
        command
    }

    /// Removes `folder` when dropped, or when we die, as soon as `busy` no longer exists.
    pub(crate) fn sweeper(folder: &Path, busy: &Path) -> Result<Self, DevnetError> {
        let mut command = Command::new("/bin/sh");
        Self::spawn(command.args(["-c", SWEEPER, "proofmark-sweeper"]).arg(folder).arg(busy))
    }

    pub(crate) fn spawn(command: &mut Command) -> Result<Self, DevnetError> {
        let log = tempfile::tempfile()?;
        let child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(log.try_clone()?)
            // Its own group, so that Ctrl-C reaches us first and services stop before their servers.
            .process_group(0)
            .spawn()?;
        Ok(Self { child, log })
    }

    /// Waits for `ready`, and fails with the server's own words if it exits first.
    pub(crate) fn wait_until(
        mut self,
        program: &'static str,
        ready: impl Fn() -> bool,
    ) -> Result<Self, DevnetError> {
        let deadline = Instant::now() + START_TIMEOUT;
        while !ready() {
            if self.child.try_wait()?.is_some() || Instant::now() > deadline {
                let mut output = Vec::new();
                self.log.rewind()?;
                self.log.read_to_end(&mut output)?;
                return Err(failed(program, &output));
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        Ok(self)
    }
}

impl Drop for Supervised {
    fn drop(&mut self) {
        // `wait` closes standard input first. It can only fail if the child is already gone.
        let _ = self.child.wait();
    }
}

/// Runs a program to its end.
pub(crate) fn run(program: &'static str, command: &mut Command) -> Result<(), DevnetError> {
    let output = command.stdin(Stdio::null()).output()?;
    if output.status.success() { Ok(()) } else { Err(failed(program, &output.stderr)) }
}

pub(crate) fn listens(port: u16) -> bool {
    TcpStream::connect((Ipv4Addr::LOCALHOST, port)).is_ok()
}

fn failed(program: &'static str, output: &[u8]) -> DevnetError {
    let end = &output[output.len().saturating_sub(2_000)..];
    DevnetError::Failed { program, output: String::from_utf8_lossy(end).trim().to_owned() }
}
