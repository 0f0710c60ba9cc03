//! The readers of networks, pairs and coordinates: no panic, and the same result however it is cut.
#![no_main]
#![allow(dead_code)]

#[path = "../../support/fuzz_checks.rs"]
mod checks;
#[path = "../../support/oracle.rs"]
mod oracle;

libfuzzer_sys::fuzz_target!(|data: &[u8]| checks::network(data));
