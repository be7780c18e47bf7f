CREATE TABLE api_keys (
    id                  bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name                text NOT NULL,
    -- SHA-256 of the key. Keys are 256 random bits, so a slow hash would add nothing.
    hash                bytea NOT NULL UNIQUE,
    scopes              text[] NOT NULL,
    requests_per_second bigint CHECK (requests_per_second > 0),
    gas_per_day         bigint CHECK (gas_per_day >= 0),
    created_at          timestamptz NOT NULL DEFAULT now(),
    revoked_at          timestamptz
);

CREATE TABLE gas_charges (
    key_id bigint NOT NULL REFERENCES api_keys,
    day    date NOT NULL,
    gas    bigint NOT NULL,
    PRIMARY KEY (key_id, day)
);
