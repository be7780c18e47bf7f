# Untried: this file has never been run. It serves a deployment that docs/production.md has made.
#
# ./deployment holds profile.json, attestor.json (a keystore) and password, readable by user 65534.
# Set POSTGRES_PASSWORD (letters and digits), PROOFMARK_RPC_URL and PROOFMARK_SPONSOR_POLICY.
x-service: &service
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  depends_on:
    postgres:
      condition: service_healthy

x-settings: &settings
  PROOFMARK_PROFILE: /run/secrets/profile
  PROOFMARK_RPC_URL: ${PROOFMARK_RPC_URL:?}
  PROOFMARK_DATABASE_URL: postgres://proofmark:${POSTGRES_PASSWORD:?}@postgres/proofmark

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: proofmark
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username proofmark
      interval: 5s

  attestor:
    <<: *service
    command: serve attestor
    ports: ["127.0.0.1:8600:8600"]
    secrets: [profile, keystore, password]
    environment:
      <<: *settings
      PROOFMARK_KEYSTORE: /run/secrets/keystore
      PROOFMARK_PASSWORD_FILE: /run/secrets/password
      PROOFMARK_SPONSOR_POLICY: ${PROOFMARK_SPONSOR_POLICY:?}

  indexer:
    <<: *service
    command: serve indexer
    ports: ["127.0.0.1:8601:8600"]
    secrets: [profile]
    environment: *settings

secrets:
  profile:
    file: deployment/profile.json
  keystore:
    file: deployment/attestor.json
  password:
    file: deployment/password

volumes:
  postgres:
