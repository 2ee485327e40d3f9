//! Documents that are read as `Syntax::OboGraphs`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| elpin_fuzz::document(
    Some(elpin::Syntax::OboGraphs),
    bytes
));
