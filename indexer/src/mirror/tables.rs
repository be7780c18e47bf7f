//! The tables that events add rows to. The migration says what each holds.
//!
//! A table declared here is written, unwound, reset and digested: all four go through [`TABLES`].

use std::collections::BTreeMap;

use alloy::primitives::{Address, B256, U256};

use super::cell::Cell;
use crate::block::Place;
use crate::wire::Point;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Table {
    pub(crate) name: &'static str,
    pub(crate) columns: &'static str,
}

pub(super) trait Row {
    const TABLE: Table;

    /// Writes the cells that follow the place.
    fn write(&self, line: &mut String);
}

/// Rows on their way to Postgres, as the text for one `COPY` a table.
#[derive(Debug, Default)]
pub(crate) struct Rows(pub(crate) BTreeMap<Table, String>);

impl Rows {
    pub(super) fn add<R: Row>(&mut self, place: Place, row: R) {
        let text = self.0.entry(R::TABLE).or_default();
        place.write(text);
        row.write(text);
        text.push('\n');
    }
}

macro_rules! tables {
    ($($row:ident in $table:ident { $($column:ident: $type:ty),* $(,)? })*) => {
        pub(crate) const TABLES: &[Table] = &[$($row::TABLE),*];
        $(
            #[derive(Default)]
            pub(super) struct $row {
                $(pub(super) $column: $type),*
            }

            impl Row for $row {
                const TABLE: Table = Table {
                    name: stringify!($table),
                    columns: concat!("place", $(", ", stringify!($column)),*),
                };

                fn write(&self, line: &mut String) {
                    $(
                        line.push('\t');
                        self.$column.write(line);
                    )*
                }
            }
        )*
    };
}

tables! {
    RegistryTerms in registry_terms {
        committee_delay: u64,
        challenge_period: u64,
        answer_period: u64,
        unbonding_period: u64,
        stake: u128,
        bond: u128,
    }
    RegistryEpoch in registry_epochs { epoch: u64 }
    RegistryChange in registry_changes {
        owner: Option<Address>,
        pending_owner: Option<Address>,
        committee: Option<u64>,
        threshold: Option<u64>,
        proposed_threshold: Option<u64>,
        threshold_applicable_at: Option<u64>,
        burnt_added: Option<U256>,
    }
    MemberChange in member_changes {
        member: Address,
        active: Option<bool>,
        slashed: Option<bool>,
        stake: Option<U256>,
        joinable_at: Option<u64>,
        releasable_at: Option<u64>,
    }
    Payment in payments { account: Address, credited: U256, withdrawn: U256 }
    Circuit in circuits { circuit_id: B256, system: String, key_hash: B256, input_count: Option<u64> }
    Retirement in retirements { circuit_id: B256 }
    Batch in batches {
        batch_id: B256,
        epoch: u64,
        committee: u64,
        route: &'static str,
        root: B256,
        posted_at: u64,
        signers: Vec<Address>,
        statement_count: u64,
    }
    Posting in postings {
        ordinal: u64,
        statement_id: B256,
        circuit_id: B256,
        inputs_hash: B256,
        route: &'static str,
        epoch: u64,
        posted_at: u64,
    }
    Strike in strikes { statement_id: B256, struck: bool }
    Challenge in challenges {
        challenge_id: B256,
        batch_id: B256,
        statement_id: B256,
        circuit_id: B256,
        inputs_hash: B256,
        challenger: Address,
        bond: U256,
        deadline: u64,
    }
    Ruling in rulings {
        challenge_id: B256,
        status: &'static str,
        answerer: Option<Address>,
        reward: U256,
    }

    Issuer in issuers { issuer_id: U256, country_kind: &'static str }
    IssuerChange in issuer_changes {
        issuer_id: U256,
        owner: Option<Address>,
        pending_owner: Option<Address>,
        key: Option<Point>,
        key_version: Option<u64>,
        revocation_root: Option<U256>,
        serials_added: Option<u64>,
    }
    RevokedSerial in revoked_serials { issuer_id: U256, ordinal: u64, serial: u128 }
    PanelApproval in panel_approvals { issuer_id: U256, panel: Point, approved: bool }
    PolicyChange in policy_changes {
        policy_id: U256,
        owner: Option<Address>,
        pending_owner: Option<Address>,
    }
    PolicyTerms in policy_terms {
        policy_id: U256,
        issuer_id: U256,
        min_age: u64,
        deny_list: bool,
        countries: Vec<String>,
        proved_only: bool,
        lifetime: u64,
        panel: Option<Point>,
    }
    PolicyEpoch in policy_epochs { policy_id: U256, epoch: u64, key_version: u64 }
    PassChange in passes {
        policy_id: U256,
        account: Address,
        change: &'static str,
        nullifier: U256,
        statement_id: Option<B256>,
        age_proved: Option<bool>,
        country_proved: Option<bool>,
        proved_at: Option<u64>,
        expires_at: Option<u64>,
        policy_epoch: Option<u64>,
        registry_epoch: Option<u64>,
        ciphertext: Option<Vec<U256>>,
    }
    Ban in bans { policy_id: U256, nullifier: U256, revoked: bool }
    Override in overrides {
        policy_id: U256,
        nullifier: U256,
        flag: &'static str,
        value: Option<&'static str>,
        policy_epoch: u64,
    }
}
