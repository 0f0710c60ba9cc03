use std::sync::Arc;

use crate::network::{Cell, LoadOptions, Network};

#[test]
fn a_new_column_copies_nothing_else() {
    let table = "from,to,km,free\na,b,1,9\n".as_bytes();
    let old = Network::read(table, &LoadOptions::new()).unwrap();
    let new = old.with_column("free", &[Cell::Integer(4)]).unwrap();
    assert_eq!(old.link_columns()[1].1, ["9"]);
    assert_eq!(new.link_columns()[1].1, ["4"]);
    assert!(Arc::ptr_eq(&old.attributes.cells[0].1, &new.attributes.cells[0].1));
    assert!(Arc::ptr_eq(&old.lengths, &new.lengths));
}
