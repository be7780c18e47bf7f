-- The one registry that this database serves.
CREATE TABLE deployment (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    chain_id bigint NOT NULL,
    registry bytea NOT NULL,
    -- The first block whose logs have not been read since it became final.
    next_block bigint NOT NULL
);

-- What keeps a route from posting, as the leader last saw it, so that every replica can report it.
CREATE TABLE problems (
    route text PRIMARY KEY,
    problem text NOT NULL
);

CREATE TABLE circuits (
    circuit_id bytea PRIMARY KEY,
    -- The key file and the options it is read with, as JSON text. jsonb would reorder and round it.
    source text NOT NULL,
    -- 'unsure' until the registry has been seen to know the circuit.
    state text NOT NULL CHECK (state IN ('unsure', 'open', 'retired')),
    job_id bigint,
    job_at timestamptz,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX circuits_unsure ON circuits (created_at) WHERE state = 'unsure';

-- Every statement that this member accepted or signed, with a proof of it. Rows are never deleted,
-- so the tables that each submission writes to go without the cost of foreign keys to them.
CREATE TABLE statements (
    statement_id bytea PRIMARY KEY,
    circuit_id bytea NOT NULL,
    -- 32-byte big-endian words.
    inputs bytea NOT NULL,
    proof text NOT NULL,
    created_at timestamptz NOT NULL DEFAULT now()
);

-- A batch that fails is deleted, and its statements wait again.
CREATE TABLE batches (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    route text NOT NULL CHECK (route IN ('stored', 'rooted', 'proved')),
    epoch bigint NOT NULL,
    -- A proved batch counts for the epoch in which it is mined, which only its receipt tells.
    epoch_unsure boolean NOT NULL DEFAULT false,
    -- The registry's id for it. The proved route has none.
    batch_id bytea,
    -- Null when the registry already had this very batch from another sender.
    job_id bigint UNIQUE,
    account bytea NOT NULL,
    stage text NOT NULL DEFAULT 'queued' CHECK (stage IN ('queued', 'posted', 'confirmed', 'finalized')),
    tx_hash bytea,
    block_number bigint,
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX batches_in_flight ON batches (route) WHERE stage = 'queued';
CREATE INDEX batches_adopted ON batches (id) WHERE job_id IS NULL AND stage <> 'finalized';
CREATE INDEX batches_epoch_unsure ON batches (id) WHERE epoch_unsure;

-- One statement's way to the registry by one route. The rows without a batch are the queue.
CREATE TABLE postings (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    statement_id bytea NOT NULL,
    circuit_id bytea NOT NULL,
    inputs_hash bytea NOT NULL,
    route text NOT NULL CHECK (route IN ('stored', 'rooted', 'proved')),
    -- The epoch when it was asked for. A node that lags behind it cannot make it look like a repeat.
    seen_epoch bigint NOT NULL,
    input_count integer NOT NULL,
    proof_bytes integer NOT NULL,
    batch bigint,
    position integer,
    attempts integer NOT NULL DEFAULT 0,
    not_before timestamptz NOT NULL DEFAULT '-infinity',
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX postings_waiting_once ON postings (statement_id, route) WHERE batch IS NULL;
CREATE INDEX postings_waiting ON postings (route, id) WHERE batch IS NULL;
CREATE INDEX postings_batched ON postings (statement_id) WHERE batch IS NOT NULL;
CREATE INDEX postings_of_batch ON postings (batch, position) WHERE batch IS NOT NULL;

-- What the registry's logs drew attention to. Its state is read until a reorg can no longer change it.
CREATE TABLE notices (
    kind text NOT NULL CHECK (kind IN ('challenge', 'strike', 'retirement')),
    subject bytea NOT NULL,
    -- The block since which it has needed no action.
    quiet_since bigint,
    -- The answer to a challenge.
    job_id bigint,
    PRIMARY KEY (kind, subject)
);

CREATE TABLE strikes (
    statement_id bytea PRIMARY KEY
);

-- Part of every cache key, so raising one voids verdicts everywhere. The zero id stands for all circuits.
CREATE TABLE verdict_generations (
    circuit_id bytea PRIMARY KEY,
    generation bigint NOT NULL
);

CREATE TABLE enrollments (
    statement_id bytea PRIMARY KEY,
    -- Null if the statement was in the registry already.
    route text,
    calldata bytea NOT NULL,
    -- Null while the statement is on its way to the registry.
    job_id bigint UNIQUE,
    stage text NOT NULL DEFAULT 'queued' CHECK (stage IN ('queued', 'posted', 'confirmed', 'finalized')),
    tx_hash bytea,
    block_number bigint,
    failure_code text,
    failure_message text,
    attempts integer NOT NULL DEFAULT 0,
    not_before timestamptz NOT NULL DEFAULT '-infinity',
    created_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX enrollments_waiting ON enrollments (created_at) WHERE job_id IS NULL AND failure_code IS NULL;

-- Fixed windows, shared by all replicas. A subject is a keyed hash, never a network address.
CREATE TABLE allowances (
    subject bytea PRIMARY KEY,
    used integer NOT NULL,
    resets_at timestamptz NOT NULL
);
CREATE INDEX allowances_by_end ON allowances (resets_at);
