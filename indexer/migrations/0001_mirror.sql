-- The mirror is append-only. An event adds rows that carry its `place` (block << 24 | log index), and
-- changes none. So the state at any block is the newest row up to that block's last place, and a
-- reorg is undone by deleting the rows above the fork.
--
-- Times are Unix seconds. In a `*_changes` table NULL means "as before", and zero means "none".

-- How the mirror stands. The follower moves this row in the transaction that adds the rows.
CREATE TABLE mirror (
    only_row       boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    chain_id       bigint NOT NULL,
    registry       bytea NOT NULL,
    eligibility    bytea NOT NULL,
    anchor         bigint,
    latest         bigint,
    latest_hash    bytea,
    latest_time    bigint,
    finalized      bigint,
    finalized_hash bytea,
    finalized_time bigint,
    head           bigint,
    confirmed_at   timestamptz,
    problem_code   text,
    problem        text
);

CREATE VIEW standing AS
SELECT *, extract(epoch FROM clock_timestamp() - confirmed_at)::float8 AS silence_secs FROM mirror;

-- The anchor, and the blocks of the reorg window.
CREATE TABLE blocks (number bigint PRIMARY KEY, hash bytea NOT NULL, time bigint NOT NULL);

-- The feed. A row is a log, or the retraction of one, or, with neither, the mark of a reset.
-- One writer numbers the rows inside its transaction, so no reader can see past a gap.
CREATE TABLE events (
    id         bigint PRIMARY KEY,
    retracts   bigint,
    live       boolean NOT NULL DEFAULT false,
    place      bigint,
    block_hash bytea,
    tx_hash    bytea,
    contract   text,
    topics     bytea,
    data       bytea
);
CREATE UNIQUE INDEX ON events (place) WHERE live;

-- The last value that is not NULL.
CREATE FUNCTION later(anyelement, anyelement) RETURNS anyelement
    LANGUAGE sql IMMUTABLE STRICT AS 'SELECT $2';
CREATE AGGREGATE latest(anyelement) (SFUNC = later, STYPE = anyelement);

CREATE FUNCTION unless_zero(address bytea) RETURNS bytea
    LANGUAGE sql IMMUTABLE RETURN nullif(address, decode(repeat('00', 20), 'hex'));

-- ProofRegistry

CREATE TABLE registry_terms (
    place            bigint PRIMARY KEY,
    committee_delay  bigint NOT NULL,
    challenge_period bigint NOT NULL,
    answer_period    bigint NOT NULL,
    unbonding_period bigint NOT NULL,
    stake            numeric NOT NULL,
    bond             numeric NOT NULL
);

CREATE TABLE registry_epochs (place bigint PRIMARY KEY, epoch bigint NOT NULL);

CREATE TABLE registry_changes (
    place                   bigint PRIMARY KEY,
    owner                   bytea,
    pending_owner           bytea,
    committee               bigint,
    threshold               bigint,
    proposed_threshold      bigint,
    threshold_applicable_at bigint,
    burnt_added             numeric
);

CREATE TABLE member_changes (
    place         bigint PRIMARY KEY,
    member        bytea NOT NULL,
    active        boolean,
    slashed       boolean,
    stake         numeric,
    joinable_at   bigint,
    releasable_at bigint
);

CREATE TABLE payments (
    place     bigint PRIMARY KEY,
    account   bytea NOT NULL,
    credited  numeric NOT NULL,
    withdrawn numeric NOT NULL
);
CREATE INDEX ON payments (account);

CREATE TABLE circuits (
    place       bigint PRIMARY KEY,
    circuit_id  bytea NOT NULL,
    system      text NOT NULL,
    key_hash    bytea NOT NULL,
    input_count bigint
);

CREATE TABLE retirements (place bigint PRIMARY KEY, circuit_id bytea NOT NULL);
CREATE INDEX ON retirements (circuit_id);

CREATE TABLE batches (
    place           bigint PRIMARY KEY,
    batch_id        bytea NOT NULL UNIQUE,
    epoch           bigint NOT NULL,
    committee       bigint NOT NULL,
    route           text NOT NULL,
    root            bytea NOT NULL,
    posted_at       bigint NOT NULL,
    signers         bytea[] NOT NULL,
    statement_count bigint NOT NULL
);
CREATE INDEX ON batches (posted_at);

-- Each time that a statement reached the registry. In a batch, `ordinal` is its leaf's position.
CREATE TABLE postings (
    place        bigint,
    ordinal      bigint,
    statement_id bytea NOT NULL,
    circuit_id   bytea NOT NULL,
    inputs_hash  bytea NOT NULL,
    route        text NOT NULL,
    epoch        bigint NOT NULL,
    posted_at    bigint NOT NULL,
    PRIMARY KEY (place, ordinal)
);
CREATE INDEX ON postings (statement_id);
CREATE INDEX ON postings (circuit_id, place, ordinal);
CREATE INDEX ON postings (posted_at) WHERE route = 'proved';

CREATE TABLE strikes (place bigint PRIMARY KEY, statement_id bytea NOT NULL, struck boolean NOT NULL);
CREATE INDEX ON strikes (statement_id, place);

CREATE FUNCTION is_struck(statement bytea) RETURNS boolean LANGUAGE sql STABLE
RETURN coalesce(
    (SELECT struck FROM strikes WHERE statement_id = statement ORDER BY place DESC LIMIT 1), false);

CREATE TABLE challenges (
    place        bigint PRIMARY KEY,
    challenge_id bytea NOT NULL,
    batch_id     bytea NOT NULL,
    statement_id bytea NOT NULL,
    circuit_id   bytea NOT NULL,
    inputs_hash  bytea NOT NULL,
    challenger   bytea NOT NULL,
    bond         numeric NOT NULL,
    deadline     bigint NOT NULL
);
CREATE INDEX ON challenges (statement_id);

CREATE TABLE rulings (
    place        bigint PRIMARY KEY,
    challenge_id bytea NOT NULL UNIQUE,
    status       text NOT NULL,
    answerer     bytea,
    reward       numeric NOT NULL
);

-- Eligibility

CREATE TABLE issuers (place bigint NOT NULL, issuer_id bigint PRIMARY KEY, country_kind text NOT NULL);

CREATE TABLE issuer_changes (
    place           bigint PRIMARY KEY,
    issuer_id       bigint NOT NULL,
    owner           bytea,
    pending_owner   bytea,
    key             jsonb,
    key_version     bigint,
    revocation_root numeric,
    serials_added   bigint
);
CREATE INDEX ON issuer_changes (issuer_id, key_version);

CREATE TABLE revoked_serials (
    place     bigint,
    issuer_id bigint,
    ordinal   bigint,
    serial    numeric NOT NULL,
    PRIMARY KEY (issuer_id, place, ordinal)
);

CREATE TABLE panel_approvals (
    place     bigint PRIMARY KEY,
    issuer_id bigint NOT NULL,
    panel     jsonb NOT NULL,
    approved  boolean NOT NULL
);
CREATE INDEX ON panel_approvals (issuer_id, panel, place);

CREATE TABLE policy_changes (
    place         bigint,
    policy_id     bigint,
    owner         bytea,
    pending_owner bytea,
    PRIMARY KEY (policy_id, place)
);

CREATE TABLE policy_terms (
    place       bigint,
    policy_id   bigint,
    issuer_id   bigint NOT NULL,
    min_age     bigint NOT NULL,
    deny_list   boolean NOT NULL,
    countries   text[] NOT NULL,
    proved_only boolean NOT NULL,
    lifetime    bigint NOT NULL,
    panel       jsonb,
    PRIMARY KEY (policy_id, place)
);

CREATE TABLE policy_epochs (
    place       bigint,
    policy_id   bigint,
    epoch       bigint NOT NULL,
    key_version bigint NOT NULL,
    PRIMARY KEY (policy_id, place)
);

-- An enrolment fills every column. An ending has only the nullifier, and its cause in `change`.
CREATE TABLE passes (
    place          bigint NOT NULL,
    policy_id      bigint NOT NULL,
    account        bytea NOT NULL,
    change         text NOT NULL,
    nullifier      numeric NOT NULL,
    statement_id   bytea,
    age_proved     boolean,
    country_proved boolean,
    proved_at      bigint,
    expires_at     bigint,
    policy_epoch   bigint,
    registry_epoch bigint,
    ciphertext     numeric[]
);
CREATE UNIQUE INDEX ON passes (policy_id, account, place DESC);
CREATE INDEX ON passes (account);

CREATE TABLE bans (
    place     bigint,
    policy_id bigint,
    nullifier numeric,
    revoked   boolean NOT NULL,
    PRIMARY KEY (policy_id, nullifier, place)
);

CREATE TABLE overrides (
    place        bigint,
    policy_id    bigint,
    nullifier    numeric,
    flag         text,
    value        text,
    policy_epoch bigint NOT NULL,
    PRIMARY KEY (policy_id, nullifier, flag, place)
);

-- For unwinding, where no key starts with the place. Rows arrive in order of place, so a block-range
-- index costs next to nothing, and the planner cannot prefer it for "the newest row of this key".
CREATE INDEX ON issuers USING brin (place) WITH (autosummarize);
CREATE INDEX ON revoked_serials USING brin (place) WITH (autosummarize);
CREATE INDEX ON policy_changes USING brin (place) WITH (autosummarize);
CREATE INDEX ON policy_terms USING brin (place) WITH (autosummarize);
CREATE INDEX ON policy_epochs USING brin (place) WITH (autosummarize);
CREATE INDEX ON passes USING brin (place) WITH (autosummarize);
CREATE INDEX ON bans USING brin (place) WITH (autosummarize);
CREATE INDEX ON overrides USING brin (place) WITH (autosummarize);

-- All that a verdict depends on, as it was at the place `bound`. Always one row, whose columns are
-- NULL where there is no such policy or pass. Each part is one descent of an index, and the planner
-- inlines the whole into the calling query.
CREATE FUNCTION facts(policy bigint, wallet bytea, bound bigint)
RETURNS TABLE (
    current_policy_epoch bigint, current_registry_epoch bigint, country_kind text,
    place bigint, nullifier numeric, statement_id bytea, ciphertext numeric[],
    age_proved boolean, country_proved boolean, proved_at bigint, expires_at bigint,
    policy_epoch bigint, registry_epoch bigint, revoked boolean,
    age_override text, age_override_epoch bigint, country_override text, country_override_epoch bigint
) LANGUAGE sql STABLE AS $$
    SELECT
        (SELECT epoch FROM policy_epochs e
         WHERE e.policy_id = policy AND e.place <= bound ORDER BY e.place DESC LIMIT 1),
        (SELECT epoch FROM registry_epochs e WHERE e.place <= bound ORDER BY e.place DESC LIMIT 1),
        (SELECT country_kind FROM issuers WHERE issuer_id = (
            SELECT issuer_id FROM policy_terms t
            WHERE t.policy_id = policy AND t.place <= bound ORDER BY t.place DESC LIMIT 1)),
        pass.place, pass.nullifier, pass.statement_id, pass.ciphertext,
        pass.age_proved, pass.country_proved, pass.proved_at, pass.expires_at,
        pass.policy_epoch, pass.registry_epoch, coalesce(ban.revoked, false),
        age.value, age.policy_epoch, country.value, country.policy_epoch
    FROM (SELECT) one_row
    LEFT JOIN LATERAL (
        SELECT * FROM passes p WHERE p.policy_id = policy AND p.account = wallet AND p.place <= bound
        ORDER BY p.place DESC LIMIT 1
    ) pass ON pass.change = 'enrolled'
    LEFT JOIN LATERAL (
        SELECT b.revoked FROM bans b
        WHERE b.policy_id = policy AND b.nullifier = pass.nullifier AND b.place <= bound
        ORDER BY b.place DESC LIMIT 1
    ) ban ON true
    LEFT JOIN LATERAL (
        SELECT o.value, o.policy_epoch FROM overrides o
        WHERE o.policy_id = policy AND o.nullifier = pass.nullifier AND o.flag = 'age' AND o.place <= bound
        ORDER BY o.place DESC LIMIT 1
    ) age ON true
    LEFT JOIN LATERAL (
        SELECT o.value, o.policy_epoch FROM overrides o
        WHERE o.policy_id = policy AND o.nullifier = pass.nullifier AND o.flag = 'country' AND o.place <= bound
        ORDER BY o.place DESC LIMIT 1
    ) country ON true
$$;
