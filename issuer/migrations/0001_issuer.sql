-- No column holds personal data in clear. Those named `sealed` are encrypted, and start with a
-- format byte; fingerprints are keyed hashes.

-- The root secret, encrypted under the operator's data key.
CREATE TABLE keyring (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    wrapped_root bytea NOT NULL
);

CREATE TABLE cases (
    id text PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    status text NOT NULL,
    version bigint NOT NULL,
    evidence_version bigint NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL,
    updated_at timestamptz NOT NULL,
    wrapped_key bytea,
    sealed bytea,
    CHECK ((status = 'ERASED') = (wrapped_key IS NULL))
);
CREATE INDEX ON cases (status, number);

-- The version of each case that each member of staff last saw.
CREATE TABLE readings (
    case_id text REFERENCES cases,
    actor text,
    version bigint NOT NULL,
    read_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (case_id, actor)
);

CREATE TABLE sessions (
    token_hash bytea PRIMARY KEY,
    session_id uuid NOT NULL,
    case_id text NOT NULL REFERENCES cases,
    challenge text NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON sessions (expires_at);

CREATE TABLE resume_tokens (
    case_id text PRIMARY KEY REFERENCES cases,
    token_hash bytea NOT NULL UNIQUE,
    expires_at timestamptz NOT NULL
);

CREATE TABLE operation_runs (
    id uuid PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY,
    case_id text NOT NULL REFERENCES cases,
    kind text NOT NULL,
    status text NOT NULL,
    outcome text NOT NULL,
    ran_at timestamptz NOT NULL
);
CREATE INDEX ON operation_runs (case_id, number);

-- The requests themselves are inside their case.
CREATE TABLE information_requests (
    id uuid PRIMARY KEY,
    case_id text NOT NULL REFERENCES cases
);

CREATE TABLE reports (
    id uuid PRIMARY KEY,
    case_id text NOT NULL REFERENCES cases,
    view text NOT NULL,
    fingerprint bytea NOT NULL,
    generated_at timestamptz NOT NULL,
    requested_at timestamptz NOT NULL,
    sealed bytea NOT NULL,
    UNIQUE (case_id, view, fingerprint)
);

-- People outlive their cases, or erasure would be a way to a second identity.
CREATE TABLE people (
    id uuid PRIMARY KEY,
    holder_fingerprint bytea NOT NULL UNIQUE,
    revoked_for_cause_at timestamptz
);

CREATE TABLE fingerprints (
    fingerprint bytea PRIMARY KEY,
    person_id uuid NOT NULL REFERENCES people
);

CREATE TABLE credentials (
    serial text PRIMARY KEY,
    case_id text NOT NULL REFERENCES cases,
    person_id uuid NOT NULL REFERENCES people,
    expires date NOT NULL,
    issued_at timestamptz NOT NULL,
    revoked_at timestamptz,
    revocation_reason text,
    -- Whether the chain's list has it. A reorg can make this false again.
    posted boolean NOT NULL DEFAULT false,
    CHECK ((revoked_at IS NULL) = (revocation_reason IS NULL))
);
CREATE INDEX ON credentials (case_id);
CREATE INDEX ON credentials (person_id);
CREATE UNIQUE INDEX one_live_credential_a_person ON credentials (person_id) WHERE revoked_at IS NULL;
CREATE INDEX ON credentials (revoked_at) WHERE revoked_at IS NOT NULL AND NOT posted;

-- The sender's job for the latest change to the revocation list.
CREATE TABLE revocation_job (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    job_id bigint NOT NULL
);

CREATE TABLE disclosures (
    id uuid PRIMARY KEY,
    number bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    sealed bytea NOT NULL
);

-- The keyed hash of the head stops someone who has the database, and not the data key, from
-- rewriting a trail or cutting off its end.
CREATE TABLE trails (
    name text PRIMARY KEY,
    length bigint NOT NULL,
    head bytea NOT NULL,
    head_fingerprint bytea NOT NULL
);

CREATE TABLE audit_entries (
    trail text,
    sequence bigint,
    at timestamptz NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    -- Not jsonb, which would reorder what was hashed.
    metadata text NOT NULL,
    restricted boolean NOT NULL,
    sealed bytea NOT NULL,
    previous_hash bytea NOT NULL,
    hash bytea NOT NULL,
    PRIMARY KEY (trail, sequence)
);

-- A row, not a sequence: its lock lasts until commit, so ids become visible in order.
CREATE TABLE event_counter (last_id bigint NOT NULL);
INSERT INTO event_counter VALUES (0);

CREATE TABLE events (
    id bigint PRIMARY KEY,
    trail text NOT NULL,
    timestamp timestamptz NOT NULL,
    level text NOT NULL,
    stage text NOT NULL,
    message text NOT NULL,
    metadata jsonb NOT NULL,
    restricted boolean NOT NULL
);
CREATE INDEX ON events (trail, id);

CREATE TABLE sanctions_lists (
    name text PRIMARY KEY,
    format integer NOT NULL DEFAULT 1,
    version text NOT NULL,
    complete boolean NOT NULL,
    entry_count integer NOT NULL,
    imported_at timestamptz NOT NULL,
    entries json NOT NULL
);
