//! What release 0.1.0 offered, and every later one must: its API, flags, statuses, JSON and inputs.
//!
//! These files and samples are frozen. If one of them has to change, a user's program has to as well.

#[cfg(feature = "cli")]
mod command;
mod functions;
mod inputs;
mod types;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/samples");
