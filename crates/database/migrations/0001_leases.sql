CREATE TABLE leases (
    name       text PRIMARY KEY,
    term       bigint NOT NULL,
    expires_at timestamptz NOT NULL,
    -- Makes `term` a key column: a takeover then waits for fenced transactions, which hold
    -- FOR KEY SHARE, while a renewal does not.
    UNIQUE (name, term)
);
