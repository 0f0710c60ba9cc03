//! `Network::to_bytes`. Each stored file was written by the version of the format in its name, and never changes.

use kpaths::network::{Limits, LoadOptions, Network};

/// The table that the stored files were made from, with default options. Version 4 was also merged.
const TABLE: &str = "from,to,km,toll\na,b,0.5,3\nb,c,2,5\na,c,5,0.5\n";

#[test]
fn every_version_opens() {
    let versions: [&[u8]; 2] =
        [include_bytes!("../stored/network-v3.bin"), include_bytes!("../stored/network-v4.bin")];
    for (bytes, version) in versions.into_iter().zip(3..) {
        assert_eq!(bytes[0], version);
        let network = Network::from_bytes(bytes).unwrap();
        let routes = network.routes("a", "c", &Limits::new().sum("toll")).unwrap().map(Result::unwrap);
        let found: Vec<_> = routes.map(|route| format!("{route:?}, {}", route.sums()[0])).collect();
        assert_eq!(
            found,
            [r#"Route 2.5 ["a", "b", "c"] by links [1, 2], 8"#, r#"Route 5 ["a", "c"] by links [3], 0.5"#]
        );
        assert_eq!(network.describe().contains("count as one"), version == 4);
    }
}

#[test]
fn any_flipped_bit_or_missing_end_is_an_error() {
    let bytes = Network::read(TABLE.as_bytes(), &LoadOptions::new()).unwrap().to_bytes().unwrap();
    assert!(Network::from_bytes(&bytes).is_ok());
    for bit in 0..8 * bytes.len() {
        let mut damaged = bytes.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(Network::from_bytes(&damaged).is_err(), "bit {bit}");
        assert!(Network::from_bytes(&bytes[..bit / 8]).is_err(), "{} bytes", bit / 8);
    }
}
