//! Postgres connections, migrations and leader election.
