#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode::harness::fuzz("scaling", bytes));
