//! The account that Postgres runs under, since it refuses to be root.

use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

use nix::unistd::{Uid, User};

/// The conventional id of `nobody`, for images whose user list lacks it.
const NOBODY: u32 = 65_534;

/// Ourselves, or an unprivileged user and group when we are root.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Account(Option<(u32, u32)>);

impl Account {
    pub(crate) fn unprivileged() -> Self {
        Self(Uid::effective().is_root().then(|| {
            ["postgres", "nobody"]
                .into_iter()
                .find_map(|name| User::from_name(name).ok().flatten())
                .map_or((NOBODY, NOBODY), |user| (user.uid.as_raw(), user.gid.as_raw()))
        }))
    }

    /// Makes `command` run under this account, from a folder that it can enter.
    pub(crate) fn assume(self, command: &mut Command) -> &mut Command {
        if let Some((user, group)) = self.0 {
            command.uid(user).gid(group);
        }
        command.current_dir("/")
    }

    /// Whether this account can get to `path`. Root's home, for one, is usually closed to it.
    pub(crate) fn reaches(self, path: &Path) -> bool {
        let mut test = Command::new("/bin/sh");
        test.args(["-c", r#"test -e "$0""#]).arg(path);
        self.assume(&mut test).status().is_ok_and(|status| status.success())
    }

    pub(crate) fn take(self, path: &Path) -> std::io::Result<()> {
        self.0
            .map_or(Ok(()), |(user, group)| std::os::unix::fs::chown(path, Some(user), Some(group)))
    }
}
