//! Documents that are read as `Syntax::Rf2`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| elpin_fuzz::document(Some(elpin::Syntax::Rf2), bytes));
