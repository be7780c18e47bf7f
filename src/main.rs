//! The `proofmark` command: commands and wiring only.
//!
//! `cli` parses the arguments, `settings` completes them from the environment and the `profile`, and a
//! module of `commands` calls the crates that do the work.

mod api;
mod circuit;
mod cli;
mod commands;
mod context;
mod contract;
mod files;
mod process;
mod profile;
mod revocations;
mod settings;
mod units;

use std::process::ExitCode;

use clap::Parser;

use crate::cli::Cli;
use crate::context::{Context, Outcome};

#[tokio::main]
async fn main() -> ExitCode {
    let Cli { profile, json, command } = Cli::parse();
    let context = Context::new(profile, json);
    match command.run(&context).await {
        Ok(Outcome::Yes) => ExitCode::SUCCESS,
        Ok(Outcome::No) => ExitCode::from(1),
        Err(error) => {
            context.fail(&error);
            ExitCode::from(2)
        }
    }
}
