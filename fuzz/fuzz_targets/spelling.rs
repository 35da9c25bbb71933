#![no_main]

fn by_regex_crate(pattern: &str, words: &[String]) -> Vec<bool> {
    let regex = regex::bytes::Regex::new(pattern).expect("the pattern is valid");
    words.iter().map(|word| regex.is_match(word.as_bytes())).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    nerode::harness::fuzz("spelling", bytes);
    nerode::harness::fuzz_perl(bytes, by_regex_crate);
});
