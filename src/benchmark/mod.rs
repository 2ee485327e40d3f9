//! Inputs for benchmarks.

mod sample;

pub(crate) use sample::sample;
pub use sample::{QuerySample, SampleOptions};
