# Untried: this image has never been built. It is for `serve`, `watch` and the other commands that
# talk to a deployment; `dev` and `demo` need Node, which it lacks.
FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY . .
RUN cargo build --release --locked --bin proofmark

FROM debian:bookworm-slim
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates curl \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/target/release/proofmark /usr/local/bin/
USER 65534:65534
# A container's own loopback is out of everyone's reach; the published port decides who can connect.
ENV PROOFMARK_LISTEN=0.0.0.0:8600
EXPOSE 8600
HEALTHCHECK CMD curl --fail --silent http://127.0.0.1:8600/healthz
ENTRYPOINT ["proofmark"]
