//! Prints the gas of every route and check as JSON, for `scripts/bench`.
#![allow(clippy::unwrap_used)]

#[path = "../tests/it/figures.rs"]
mod figures;

fn main() {
    println!("{}", serde_json::json!(figures::measure()));
}
