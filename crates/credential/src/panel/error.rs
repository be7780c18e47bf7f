/// Why a step of the ceremony or of a disclosure failed, and whose file is at fault.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PanelError {
    /// A name, threshold, size or member number that no panel can have.
    #[error("{0}")]
    Terms(&'static str),
    /// A round needs a file from every member.
    #[error("the {file} of member {member} is missing; every member's is needed, your own too")]
    Missing {
        /// Whose.
        member: u8,
        /// Which kind of file.
        file: &'static str,
    },
    /// Two files claim the same place.
    #[error("there are two different {file}s of member {member}; ask that member which is theirs")]
    Conflict {
        /// Whose.
        member: u8,
        /// Which kind of file.
        file: &'static str,
    },
    /// A file made for another panel, or from another set of announcements.
    #[error("the {file} of member {member} belongs to another panel, or another attempt at it")]
    OtherPanel {
        /// Whose.
        member: u8,
        /// Which kind of file.
        file: &'static str,
    },
    /// A file whose proof fails. Its member made it wrongly, or someone changed it on the way.
    #[error("the {file} of member {member} fails its proof; ask that member for it again")]
    Unproved {
        /// Whose.
        member: u8,
        /// Which kind of file.
        file: &'static str,
    },
    /// A dealer signed a share that is not the one they committed to.
    #[error("member {member} signed and dealt a false share; start again without that member")]
    FalseShare {
        /// The dealer.
        member: u8,
    },
    /// The members' commitments cancel out, which does not happen by chance.
    #[error("the announcements cancel each other out; start again")]
    Degenerate,
    /// A partial decryption of another pass.
    #[error("the partial decryption of member {member} is of another ciphertext")]
    OtherCiphertext {
        /// Whose.
        member: u8,
    },
    /// Fewer members than the threshold took part.
    #[error(
        "partial decryptions from {needed} different members are needed, but there are {found}"
    )]
    TooFew {
        /// The threshold.
        needed: u8,
        /// How many members took part.
        found: usize,
    },
    /// Every partial decryption is right, and yet no serial comes out.
    #[error("the ciphertext was not encrypted to this panel's key")]
    OtherKey,
}
