CREATE TABLE sender.accounts (
    address      bytea PRIMARY KEY,
    -- The chain that this account's jobs belong to. Some nodes do not serve block 0.
    chain_id     bigint NOT NULL,
    genesis_hash bytea,
    -- The leader's last report, which every replica reads for its readiness.
    problems     jsonb NOT NULL DEFAULT '[]',
    reported_at  timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE sender.jobs (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    account      bytea NOT NULL,
    queue        text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    target       bytea,
    -- Emptied once the chain holds it for good.
    data         bytea NOT NULL,
    value        numeric(78) NOT NULL,
    gas_ceiling  bigint,
    urgent       boolean NOT NULL,

    state        text NOT NULL DEFAULT 'waiting'
                 CHECK (state IN ('waiting', 'pending', 'mined', 'confirmed', 'finalized', 'refused')),
    -- Set by every change of state; cleared when the queue's owner takes the change.
    changed      boolean NOT NULL DEFAULT false,

    nonce        bigint,
    -- A final block up to which no transaction of the account has that nonce.
    searched_to  bigint,
    tx_hash      bytea,
    -- In wei: the most that it can cost while pending, and what it did cost once mined.
    fee          numeric(78),
    charged_at   timestamptz,

    block_number bigint,
    block_hash   bytea,
    gas_used     bigint,
    success      boolean,

    refusal_name   text,
    refusal_reason text,
    refusal_data   bytea,

    CHECK ((nonce IS NULL) = (state IN ('waiting', 'refused'))),
    CHECK ((block_hash IS NOT NULL) = (state IN ('mined', 'confirmed', 'finalized')))
);

CREATE UNIQUE INDEX jobs_by_nonce ON sender.jobs (account, nonce) WHERE nonce IS NOT NULL;
CREATE INDEX jobs_waiting ON sender.jobs (account, urgent DESC, id) WHERE state = 'waiting';
CREATE INDEX jobs_pending ON sender.jobs (account, nonce) WHERE state = 'pending';
CREATE INDEX jobs_in_blocks ON sender.jobs (account, block_number) WHERE state IN ('mined', 'confirmed');
CREATE INDEX jobs_charged ON sender.jobs (account, charged_at) WHERE charged_at IS NOT NULL;
CREATE INDEX jobs_changed ON sender.jobs (queue, id) WHERE changed;

-- Everything signed for a job's nonce, stored before it is broadcast. Any one may be mined.
CREATE TABLE sender.attempts (
    job_id    bigint NOT NULL REFERENCES sender.jobs ON DELETE CASCADE,
    hash      bytea NOT NULL,
    raw       bytea NOT NULL,
    gas_limit bigint NOT NULL,
    max_fee   numeric(39) NOT NULL,
    tip       numeric(39),
    PRIMARY KEY (job_id, hash)
);

-- A trigger, so that no statement can change a job and forget to say so.
CREATE FUNCTION sender.announce() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.changed := TG_OP = 'UPDATE';
    PERFORM pg_notify(TG_ARGV[0], encode(NEW.account, 'hex'));
    RETURN NEW;
END
$$;

CREATE TRIGGER enqueued BEFORE INSERT ON sender.jobs
    FOR EACH ROW EXECUTE FUNCTION sender.announce('sender_enqueued');

CREATE TRIGGER changed BEFORE UPDATE ON sender.jobs FOR EACH ROW
    WHEN ((OLD.state, OLD.tx_hash, OLD.block_hash) IS DISTINCT FROM (NEW.state, NEW.tx_hash, NEW.block_hash))
    EXECUTE FUNCTION sender.announce('sender_changed');
