//! `proofmark panel join|deal|finish`: the three rounds in which members make a key that none holds.

use std::path::{Path, PathBuf};

use anyhow::ensure;
use clap::{Args, Subcommand};
use proofmark_credential::panel::{self, Announcement, Dealing, MemberState};
use serde_json::json;

use super::load_each;
use crate::context::{Context, Outcome};
use crate::files;

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Round 1: make your secret, and an announcement for every member
    #[command(
        after_help = "Example:\n  proofmark panel join --name court --threshold 2 --members 3 \
        --member 1 --state state-1.json --out announcement-1.json"
    )]
    Join {
        /// The panel's name; all members give the same
        #[arg(long)]
        name: String,
        /// How many members it takes to open a pass
        #[arg(long, value_name = "K")]
        threshold: u8,
        /// How many members there are
        #[arg(long, value_name = "N")]
        members: u8,
        /// Your own number, from 1 to N
        #[arg(long, value_name = "I")]
        member: u8,
        /// Where to keep your secret until round 3
        #[arg(long, value_name = "FILE")]
        state: PathBuf,
        /// Where to write your announcement
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Round 2: from all announcements, make a dealing for every member
    #[command(after_help = "Example:\n  proofmark panel deal --state state-1.json \
        --announcements announcement-*.json --out dealing-1.json")]
    Deal {
        #[command(flatten)]
        joined: Joined,
        /// Where to write your dealing
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
    /// Round 3: from all dealings, make your key share and the panel's public file
    #[command(after_help = "Example:\n  proofmark panel finish --state state-1.json \
        --announcements announcement-*.json --dealings dealing-*.json --share share-1.json --out panel.json")]
    Finish {
        #[command(flatten)]
        joined: Joined,
        /// Every member's dealing, your own too
        #[arg(long, required = true, num_args = 1.., value_name = "FILE")]
        dealings: Vec<PathBuf>,
        /// Where to keep your key share
        #[arg(long, value_name = "FILE")]
        share: PathBuf,
        /// Where to write the panel's public file
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
    },
}

#[derive(Args)]
pub(crate) struct Joined {
    /// Your secret from round 1
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    /// Every member's announcement, your own too
    #[arg(long, required = true, num_args = 1.., value_name = "FILE")]
    announcements: Vec<PathBuf>,
}

impl Joined {
    fn load(&self) -> anyhow::Result<(MemberState, Vec<Announcement>)> {
        let state = files::load(&self.state, "your state file", MemberState::from_file)?;
        Ok((state, load_each(&self.announcements, "an announcement", Announcement::from_file)?))
    }
}

impl Command {
    pub(crate) fn run(self, context: &Context) -> anyhow::Result<Outcome> {
        match self {
            Self::Join { name, threshold, members, member, state, out } => {
                let (secret, announcement) = panel::join(&name, threshold, members, member)?;
                create_both((&state, &secret.to_file()), (&out, &announcement.to_file()))?;
                let text = format!(
                    "Send {} to every member. Keep {} secret.",
                    out.display(),
                    state.display()
                );
                context
                    .done(&json!({ "member": member, "state": state, "announcement": out }), text)
            }
            Self::Deal { joined, out } => {
                let (state, announcements) = joined.load()?;
                files::create(&out, &state.deal(&announcements)?.to_file())?;
                let text = format!("Send {} to every member.", out.display());
                context.done(&json!({ "member": state.member(), "dealing": out }), text)
            }
            Self::Finish { joined, dealings, share, out } => {
                let (state, announcements) = joined.load()?;
                let dealings = load_each(&dealings, "a dealing", Dealing::from_file)?;
                let (key_share, panel) = state.finish(&announcements, &dealings)?;
                create_both((&share, &key_share.to_file()), (&out, &panel.to_file()))?;
                context.note(format_args!(
                    "Compare the fingerprint with every member, over a channel that you trust, before \
                     the key is used. Keep {} secret, and delete {}.",
                    share.display(),
                    joined.state.display(),
                ));
                let (key, fingerprint) = (panel.key().to_string(), panel.fingerprint());
                let made =
                    json!({ "key": key, "fingerprint": fingerprint, "share": share, "panel": out });
                context.done(&made, format_args!("key          {key}\nfingerprint  {fingerprint}"))
            }
        }
    }
}

/// The secret goes first, so that nothing is published whose secret was not kept.
fn create_both(secret: (&Path, &str), public: (&Path, &str)) -> anyhow::Result<()> {
    ensure!(secret.0 != public.0, "the secret and the public file need different names");
    // Members who share a folder write the same panel file.
    let there = std::fs::read_to_string(public.0).ok();
    let written = there.as_ref().is_some_and(|there| there.trim() == public.1.trim());
    ensure!(
        written || !public.0.exists(),
        "{} already exists; choose another name",
        public.0.display()
    );
    files::create(secret.0, secret.1)?;
    if written { Ok(()) } else { files::create(public.0, public.1) }
}
