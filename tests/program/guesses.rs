//! Guesses about columns are right, or are said.

use crate::harness::*;
use crate::reading::{lengths, reads_quietly};

#[test]
fn ends_come_as_a_pair_of_one_family() {
    for text in [
        "name,start,end,km,u\nx,2,1,4,15\n",
        "UID,From Bus,To Bus,B,Length\nx,2,1,7,4\n",
        "toStop,fromStop,km\n1,2,4\n",
        "node_b,node_a,km\n1,2,4\n",
        "Node 1,Node 2,km\n2,1,4\n",
        "source,dest,origin,km\n2,1,7,4\n",
        "start,end,source,target,km\n7,8,2,1,4\n",
        "from,target,start_lat,end_lat,km\n2,1,7,8,4\n",
        "from_stop,to_stop,from_id,to_id,km\n7,8,2,1,4\n",
    ] {
        reads_quietly(text, "", "4");
    }
}

#[test]
fn two_readings_are_asked_about() {
    for (text, message, advice) in [
        ("u,v,from,to,km\n7,8,2,1,4\n", "any of u, v, from, to", "--columns from,to"),
        ("from_stop,to_stop,from_line,to_line,km\n2,1,7,8,4\n", "any of from_stop", "--columns 1,2"),
        ("a,b,From Bus,To Bus,km\n7,8,2,1,4\n", "--columns 'From Bus,To Bus'", "--columns 'From Bus,To Bus'"),
        ("from,target,start,end,km\n2,1,7,8,4\n", "--columns from,target", "--columns from,target"),
    ] {
        let messages = lengths(&Folder::with(text), "in --from 2 --to 1").1;
        assert!(messages.contains(message), "{text}: {messages}");
        reads_quietly(text, advice, "4");
    }
}
