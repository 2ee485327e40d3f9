//! Documents that are read as `Syntax::Krss`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| elpin_fuzz::document(Some(elpin::Syntax::Krss), bytes));
