//! The splitter and the parsers: vector against portable, whole against cut, and against an oracle.
#![no_main]
#![allow(dead_code)]

#[path = "../../support/fuzz_checks.rs"]
mod checks;
#[path = "../../support/oracle.rs"]
mod oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| checks::judge(data));
