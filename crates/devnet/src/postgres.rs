//! A private Postgres cluster.

use std::fs::{self, DirBuilder};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};

use rand::distributions::{Alphanumeric, DistString};
use sqlx::{AssertSqlSafe, Connection, PgConnection};

use crate::account::Account;
use crate::process::{Supervised, run};
use crate::{DevnetError, claim_port, tools};

/// Where root's clusters go when the unprivileged account cannot enter the folder asked for.
const SYSTEM_DATA: &str = "/var/lib/proofmark";
const PID_FILE: &str = "data/postmaster.pid";

/// A running Postgres with a random password. Dropping it stops it.
#[derive(Debug)]
pub struct Postgres {
    account: Account,
    programs: PathBuf,
    home: PathBuf,
    password: String,
    port: u16,
    durable: bool,
    // In this order: the server stops before its folder is swept.
    server: Option<Supervised>,
    _sweeper: Option<Supervised>,
}

impl Postgres {
    /// Starts the cluster kept in `folder`, and creates it first if need be. Port 0 is any port.
    pub fn start(folder: &Path, port: u16) -> Result<Self, DevnetError> {
        let account = Account::unprivileged();
        let folder = std::path::absolute(folder)?;
        if !folder.exists() {
            create_home(account, &folder)?;
        }
        let mut cluster = Self::prepare(account, folder.canonicalize()?, port, None)?;
        cluster.restart()?;
        Ok(cluster)
    }

    /// Starts a cluster that is deleted when it is dropped. It does not wait for the disk.
    pub fn temporary() -> Result<Self, DevnetError> {
        let account = Account::unprivileged();
        let (home, sweeper) = temporary_home(account)?;
        let mut cluster = Self::prepare(account, home, 0, Some(sweeper))?;
        cluster.restart()?;
        Ok(cluster)
    }

    /// Starts a temporary read-only replica that streams from this cluster.
    pub fn standby(&mut self) -> Result<Self, DevnetError> {
        let (home, sweeper) = temporary_home(self.account)?;
        // The npm package has no pg_basebackup, and a copy of a stopped cluster serves as well.
        self.stop();
        run("cp", Command::new("cp").arg("-Rp").arg(self.home.join(".")).arg(&home))?;
        self.restart()?;
        fs::write(home.join("data/standby.signal"), "")?;
        let source = format!("primary_conninfo = '{}'\n", self.url());
        fs::write(home.join("data/postgresql.auto.conf"), source)?;
        let mut replica = Self::prepare(self.account, home, 0, Some(sweeper))?;
        replica.restart()?;
        Ok(replica)
    }

    /// The URL of its default database.
    pub fn url(&self) -> String {
        self.url_of("postgres")
    }

    /// Shuts the server down cleanly, and keeps its data.
    pub fn stop(&mut self) {
        self.server = None;
    }

    /// Ends the server with no checkpoint, as a crash would.
    pub fn crash(&mut self) -> Result<(), DevnetError> {
        let mut command = Command::new(self.programs.join("pg_ctl"));
        command.args(["stop", "--mode=immediate", "--pgdata"]).arg(self.home.join("data"));
        run("pg_ctl", self.account.assume(&mut command))?;
        self.stop();
        Ok(())
    }

    /// Starts the server again on the same port, and stops it first if it runs.
    pub fn restart(&mut self) -> Result<(), DevnetError> {
        self.stop();
        let pid_file = self.home.join(PID_FILE);
        let left_over = fs::read_to_string(&pid_file).ok();
        let mut command = Supervised::command(self.programs.join("postgres"), "INT");
        command.arg("-D").arg(self.home.join("data")).args(["-p", &self.port.to_string()]);
        command.args(["-h", "127.0.0.1", "-k", "", "-N", "300"]);
        if !self.durable {
            command.arg("-F");
        }
        let server = Supervised::spawn(self.account.assume(&mut command))?;
        // The server writes its state on the last line of this file; pg_ctl waits on the same.
        let ready = || {
            fs::read_to_string(&pid_file).is_ok_and(|text| {
                left_over.as_ref() != Some(&text) && text.trim_end().ends_with("ready")
            })
        };
        self.server = Some(server.wait_until("postgres", ready)?);
        Ok(())
    }

    fn url_of(&self, database: &str) -> String {
        format!("postgres://proofmark:{}@127.0.0.1:{}/{database}", self.password, self.port)
    }

    fn prepare(
        account: Account,
        home: PathBuf,
        port: u16,
        sweeper: Option<Supervised>,
    ) -> Result<Self, DevnetError> {
        let programs = tools::postgres(account)?;
        let password_file = home.join("password");
        if !home.join("data/PG_VERSION").exists() {
            fs::write(&password_file, random_name())?;
            account.take(&password_file)?;
            let mut initdb = Command::new(programs.join("initdb"));
            initdb.args(["--username=proofmark", "--auth=password", "--encoding=UTF8"]);
            initdb.args(["--locale=C", "--no-sync", "--pwfile"]).arg(&password_file);
            run("initdb", account.assume(initdb.arg(home.join("data"))))?;
        }
        Ok(Self {
            account,
            programs,
            password: fs::read_to_string(password_file)?,
            home,
            port: claim_port(port)?,
            durable: sweeper.is_none(),
            server: None,
            _sweeper: sweeper,
        })
    }
}

/// The URL of a new, empty database in a temporary cluster that the whole process shares.
pub async fn fresh_database() -> Result<String, DevnetError> {
    static SHARED: Mutex<Option<Postgres>> = Mutex::new(None);
    let name = format!("test_{}", random_name());
    let (admin, url) = {
        let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
        let cluster = match &mut *shared {
            Some(cluster) => cluster,
            none => none.insert(Postgres::temporary()?),
        };
        (cluster.url(), cluster.url_of(&name))
    };
    let mut connection = PgConnection::connect(&admin).await?;
    sqlx::query(AssertSqlSafe(format!("CREATE DATABASE {name}"))).execute(&mut connection).await?;
    Ok(url)
}

/// Makes `folder`, or a link there to a place that `account` can reach.
fn create_home(account: Account, folder: &Path) -> Result<(), DevnetError> {
    private_folder(account, folder)?;
    if !account.reaches(folder) {
        let elsewhere = Path::new(SYSTEM_DATA).join(random_name());
        eprintln!(
            "Postgres cannot run as root or enter {}: its data goes to {}",
            folder.display(),
            elsewhere.display()
        );
        fs::create_dir_all(SYSTEM_DATA)?;
        private_folder(account, &elsewhere)?;
        fs::remove_dir(folder)?;
        std::os::unix::fs::symlink(elsewhere, folder)?;
    }
    Ok(())
}

fn temporary_home(account: Account) -> Result<(PathBuf, Supervised), DevnetError> {
    let preferred = std::env::temp_dir();
    let base = if account.reaches(&preferred.join(".")) { preferred } else { "/tmp".into() };
    let home = base.join(format!("proofmark-postgres-{}", random_name()));
    private_folder(account, &home)?;
    let sweeper = Supervised::sweeper(&home, &home.join(PID_FILE))?;
    Ok((home, sweeper))
}

fn private_folder(account: Account, folder: &Path) -> std::io::Result<()> {
    DirBuilder::new().mode(0o700).create(folder)?;
    account.take(folder)
}

fn random_name() -> String {
    Alphanumeric.sample_string(&mut rand::rngs::OsRng, 24).to_lowercase()
}
