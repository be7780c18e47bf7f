//! The top level of the command line.

use std::path::PathBuf;

use clap::Parser;

use crate::commands::Command;

/// Verify zero-knowledge proofs once, off chain, and read the result from any contract.
#[derive(Parser)]
#[command(
    name = "proofmark",
    version,
    after_help = "Exit status: 0 yes or done, 1 no, 2 unusable input or set-up.\n\
        Flags beat environment variables, which beat the profile.\n\nExample:\n  proofmark demo"
)]
pub(crate) struct Cli {
    /// The deployment to work with [default: .proofmark/profile.json]
    #[arg(long, global = true, env = "PROOFMARK_PROFILE", value_name = "FILE")]
    #[arg(help_heading = "Every command")]
    pub(crate) profile: Option<PathBuf>,
    /// Print the result as JSON
    #[arg(long, global = true, help_heading = "Every command")]
    pub(crate) json: bool,
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn no_two_flags_of_a_command_clash() {
        super::Cli::command().debug_assert();
    }
}
