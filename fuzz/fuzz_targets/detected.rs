//! Documents whose packing, encoding and syntax have to be detected.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| elpin_fuzz::document(None, bytes));
