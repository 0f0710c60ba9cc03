//! Guesses about columns are right, or are said.

use super::reading::{lengths, reads_quietly};
use crate::harness::*;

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
        "from,target,km,valid_from,valid_to\n2,1,4,1990,\n",
        "source,to,km,phofrom,photo\n2,1,4,7,8\n",
        "from_stop,to_stop,from_line,to_line,km\n2,1,7,8,4\n",
        "from_stop,to_stop,from_id,to_id,km\n7,8,2,1,4\n",
    ] {
        reads_quietly(text, "", "4");
    }
}

#[test]
fn two_readings_are_asked_about() {
    for (text, message, advice) in [
        ("u,v,from,to,km\n7,8,2,1,4\n", "any of u, v, from, to", "--columns from,to"),
        ("from_stop,to_stop,from_city,to_city,km\n2,1,7,8,4\n", "any of from_stop", "--columns 1,2"),
        ("from_node,to_node,km,source,destination\n2,1,4,7,8\n", "any of from_node", "--columns 1,2"),
        ("bus0,bus1,km,valid_from,valid_to\n2,1,4,1,2\n", "from columns valid_from", "--columns 1,2"),
        ("a,b,From Bus,To Bus,km\n7,8,2,1,4\n", "--columns 'From Bus,To Bus'", "--columns 'From Bus,To Bus'"),
        ("from,target,start,end,km\n2,1,7,8,4\n", "--columns from,target", "--columns from,target"),
    ] {
        let messages = lengths(&Folder::with(text), "in --from 2 --to 1").1;
        assert!(messages.contains(message), "{text}: {messages}");
        reads_quietly(text, advice, "4");
    }
}

#[test]
fn a_first_link_is_not_lost_as_a_header() {
    for [one, other] in [["NodeA", "NodeB"], ["source", "sink"], ["src_main", "dst_main"]] {
        let arguments = format!("in --from {one} --to {other}");
        let (first, last) = (format!("{one},{other}\n"), format!("{one},x\nx,{other}\n"));
        let found = lengths(&Folder::with(format!("{first}{last}")), &arguments);
        assert_eq!(found, ("1 2".to_owned(), String::new()));
        let long = Folder::with(format!("{first}{}{last}", "x,y\n".repeat(300)));
        assert!(lengths(&long, &arguments).1.contains("is also a node; say which with --header"));
        assert_eq!(lengths(&long, &format!("{arguments} --no-header")).0, "1 2");
    }
    reads_quietly("source,target\n2,source\nsource,1\n", "", "2");
}

#[test]
fn only_numbers_are_offered_as_lengths() {
    reads_quietly("from,to,cost_type,km\n2,1,toll,4\n", "", "4");
    reads_quietly("from,to,street\n2,1,High Street\n", "", "1");
    reads_quietly("u,v,oneway\n1,2,0\n", "", "1");
    for (text, message, advice, expected) in [
        ("from,to,street,lanes,load\n2,1,High,2,4\n", "in column lanes, load;", "--weight load", "4"),
        ("from,to,time,cost_type,km\n2,1,3,toll,4\n", "any of time, km;", "--weight km", "4"),
        ("from,to,time,km\n2,1,0:05,4\n", "column time has no plain numbers", "--weight km", "4"),
        ("from,to,span\n2,1,4 km\n", "no column of plain numbers", "--unweighted", "1"),
        ("from,to,time_zone,load\n2,1,CET,4\n", "\"CET\"", "--weight load", "4"),
        ("2 1 road\n", "\"road\"", "--unweighted", "1"),
    ] {
        let messages = lengths(&Folder::with(text), "in --from 2 --to 1").1;
        let flag = advice.split(' ').next().unwrap();
        assert!(messages.contains(message) && messages.contains(flag), "{text}: {messages}");
        reads_quietly(text, advice, expected);
    }
}

#[test]
fn ends_that_do_not_behave_as_such_get_a_warning() {
    let ring = |row: fn(u32) -> String| (1..=12).map(row).collect::<String>();
    for (text, message) in [
        (ring(|node| format!("r{node},{},{node}\n", node % 12 + 1)), "share almost none"),
        (ring(|node| format!("{0},{0},{node}\n", node % 12 + 1)), "are mostly the same"),
    ] {
        let messages = Folder::with(&text).run("kpaths inspect in").stderr;
        assert!(messages.contains(message) && messages.contains("--columns"), "{messages}");
        reads_quietly(&text, "--columns 2,3 --unweighted", "1");
    }
}

#[test]
fn a_network_without_open_links_is_never_silent() {
    for (text, options, message) in [
        ("from,to,km\n", "", "found no link"),
        ("p sp 2 0\n", "", "found no link"),
        ("<NUMBER OF NODES> 2\n", "", "found no link"),
        ("graph [ node [ id 1 ] ]", "", "found no link"),
        ("<graphml><graph><node id='1'/></graph></graphml>", "", "found no link"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 0\n", "", "found no link"),
        ("from,to,km\n2,1,4\n", "--where 'km > 5'", "every link is closed"),
    ] {
        let messages = Folder::with(text).run(&format!("kpaths inspect in {options}")).stderr;
        assert!(messages.contains(message), "{text}: {messages}");
    }
}

#[test]
fn a_header_in_a_comment_is_not_dropped_in_silence() {
    for (text, advice) in
        [("# w i j\n4 2 1\n", "--columns i,j"), ("# target source\n1 2 4\n", "--columns 2,1")]
    {
        let messages = Folder::with(text).run("kpaths inspect in").stderr;
        assert!(messages.contains("looks like a header") && messages.contains("--columns"), "{messages}");
        reads_quietly(text, advice, "4");
    }
    reads_quietly("# Distance between towns\n2 1 4\n", "", "4");
    reads_quietly("% asym\ntarget source weight\n1 2 4\n", "", "4");
}

#[test]
fn a_test_that_no_row_passes_gets_a_warning() {
    let folder = Folder::with("from,to,km,kind\n2,1,4,lift\n");
    assert!(lengths(&folder, "in --from 2 --to 1 --two-way kind=Lift").1.contains("no row passes"));
    assert!(lengths(&folder, "in --from 2 --to 1 --two-way 'kind > 1'").1.contains("no number"));
    assert_eq!(folder.run("kpaths inspect in --two-way kind=lift --directed").status, 2);
}

#[test]
fn a_tntp_header_is_used_or_said_to_be_dropped() {
    let tntp = |header: &str, row: &str| format!("<END OF METADATA>\n~ {header} ;\n{row} ;\n");
    for (header, row, options) in [
        ("init_node term_node length toll b kind", "2 1 4 7 8 9", "--weight length"),
        ("id init_node term_node fftt b", "7 2 1 4 9", ""),
        ("orig_n end_n free_flow_time toll b", "2 1 4 8 9", ""),
        ("n m toll b length", "2 1 7 8 4", "--weight length"),
        ("Init node Term node Capacity (veh/h) Length (ft) Free Flow Time (min)", "2 1 7 8 4", ""),
        ("times are in minutes", "2 1 7 8 4", ""),
        ("Tail Head Capacity (veh/h) Length (ft) FFTT (min) B Power", "2 1 7 8 4 9 9", ""),
        ("Tail Head Capacity (veh/h) Length (ft) FFTT (min) B Power", "2 1 7 4 8 9 9", "--weight length"),
        ("Tail Head Capacity Length Free-flow time B", "2 1 7 8 4 9", ""),
        ("Tail Head FreeFlowTime Capacity Length B", "2 1 4 8 7 9", ""),
        ("i j capacity length fftt a b", "2 1 7 8 4 1 3", ""),
    ] {
        reads_quietly(&tntp(header, row), options, "4");
    }
    for header in [
        "n m minutes toll b",
        "Init node Term node Free Flow Time Toll Length",
        "i j fftt length",
        "Tail Head Free-flow time Length Capacity",
        "von nach Fahrzeit Laenge Kapazitaet",
    ] {
        let text = tntp(header, "2 1 4 8 9");
        let messages = lengths(&Folder::with(&text), "in --from 2 --to 1").1;
        assert!(
            messages.contains("line 2 looks like a header") && messages.contains("--weight"),
            "{messages}"
        );
        reads_quietly(&text, "--weight 3", "4");
    }
}

#[test]
fn repeated_entries_of_a_matrix_are_said() {
    let matrix =
        |kind: &str, entries: &str| format!("%%MatrixMarket matrix coordinate real {kind}\n2 2 2\n{entries}");
    let (twice, mirrored) = ("2 1 4\n2 1 5\n", "2 1 4\n1 2 4\n");
    for (text, expected, message) in [
        (matrix("general", twice), "4 5", "repeat 1 time, as at row 2, column 1"),
        (matrix("symmetric", twice), "4 5", "repeat 1 time"),
        (matrix("symmetric", mirrored), "4 4", "use --directed"),
    ] {
        let (found, messages) = lengths(&Folder::with(&text), "in --from 2 --to 1");
        assert!(found == expected && messages.contains(message), "{text}: {found} {messages}");
    }
    reads_quietly(&matrix("general", mirrored), "", "4");
    reads_quietly(&matrix("symmetric", mirrored), "--directed", "4");
}

#[test]
fn no_value_is_advised_that_may_be_wrong() {
    for text in [
        "from,to,km,not_oneway\n1,2,4,1\n1,2,5,0\n".to_owned(),
        format!("from,to,km,oneway\n{}1,2,4,B\n", "1,2,4,F\n".repeat(200)),
        format!("from,to,km,two_way\n{}1,2,4,Yes\n", "1,2,4,yes\n".repeat(200)),
    ] {
        let messages = Folder::with(text).run("kpaths inspect in").stderr;
        assert!(messages.contains("= VALUE'"), "{messages}");
    }
}

#[test]
fn a_length_that_may_be_meant_otherwise_is_said() {
    let blank_at_first = format!("from,to,length,time\n{}2,1,5,4\n", "1,3,,1\n".repeat(200));
    for (text, options, message) in [
        ("1 2 4\n", "--two-way '3 > 1'", "column 3 is taken for the length too"),
        (&blank_at_first, "", "column length has no plain numbers"),
    ] {
        let (found, messages) = lengths(&Folder::with(text), &format!("in --from 2 --to 1 {options}"));
        assert!(found == "4" && messages.contains(message), "{messages}");
    }
}

#[test]
fn marks_of_direction_are_noticed_in_any_column() {
    let late = format!("{}1 2 4 U\n", "1 2 5 D\n".repeat(300));
    for (text, advised, test) in [
        ("1\t2\t4\tU\n1\t2\t5\tD\n", "4 = U", "4 = U"),
        ("1,2,4,undirected\n", "4 = undirected", "4 = undirected"),
        ("from,to,km,kind\n1,2,4,<->\n1,2,5,->\n", "kind = <->", "kind = <->"),
        (&late, "4 = VALUE", "4 = U"),
    ] {
        let messages = Folder::with(text).run("kpaths inspect in --weight 3").stderr;
        assert!(messages.contains(&format!("--two-way '{advised}'")), "{text}: {messages}");
        reads_quietly(text, &format!("--weight 3 --two-way '{test}'"), "4");
    }
    reads_quietly("2 1 4 D\n", "--weight 3", "4");
    reads_quietly("from,to,km,sidewalk\n2,1,4,both\n", "", "4");
    Folder::with("U D 4\nD U 5\n").run("kpaths inspect in").success();
}

#[test]
fn a_dir_flag_is_said_only_if_some_row_is_not_1() {
    let ones = format!("from,to,km,dir_flag\n2,1,4,1\n{}", "3,4,1,1.0\n".repeat(300));
    reads_quietly(&ones, "", "4");
    for text in [format!("{ones}1,2,5,0\n"), "from,to,km,dir_flag,two_way\n1,2,4,1,1\n".to_owned()] {
        assert!(Folder::with(text).run("kpaths inspect in").stderr.contains("looks like a direction"));
    }
}

#[test]
fn the_streets_of_an_undirected_osmnx_graph_run_from_from_to_to() {
    let text = "u,v,oneway,length,from,to\n1,2,1,4,2,1\n2,1,1,5,1.0,2.0\n1,2,0,6,1,2\n";
    for (options, expected) in [("", "4 6"), ("--two-way oneway=0", "4 6"), ("--directed", "5")] {
        reads_quietly(text, &format!("--columns u,v {options}"), expected);
    }
    let gml = "graph [ edge [ source 1 target 2 oneway 1 from 2 to 1 weight 4 ] edge [ source 3 target 4 oneway 0 from 3 to 4 ] ]";
    reads_quietly(gml, "--two-way oneway=0", "4");
    reads_quietly("u,v,oneway,length,from,to\n2,1,1,4,1,2\n3,4,1,1,8,9\n4,5,1,1,8,9\n", "--columns u,v", "4");
    let messages = Folder::with(format!("{text}3,4,1,1,,\n")).run("kpaths inspect in --columns u,v").stderr;
    assert!(
        messages.contains("2 of them the other way round; follow those with --columns from,to"),
        "{messages}"
    );
}

#[test]
fn a_title_is_skipped_above_any_header() {
    for text in [
        "LINKS\nnode\tremote\tcost\n2\t1\t4\n",
        "Links of 2020\nDraft\nnode;remote;cost\n2;1;4\n",
        "LINKS,,\nnode,remote,cost\n2,1,4\n",
        "LINKS\nnode remote cost\n2 1 4\n",
    ] {
        Folder::with(text).run("kpaths inspect in").fails(
            "",
            "among node, remote, cost; name them with --columns",
            1,
        );
        reads_quietly(text, "--columns 1,2", "4");
    }
    let error = Folder::with("LINKS\n2\t1\t4\n").run("kpaths inspect in");
    error.fails("", "if this is a title, remove it\n", 1);
    let error = Folder::with("u#v#km#name\n2#1#4#Mill Lane\n1#2#5#Quay Road\n").run("kpaths inspect in");
    error.fails("", "more sense with --separator '#'", 1);
}

#[test]
fn a_header_in_a_comment_keeps_its_names_when_the_nodes_go_by_position() {
    for (text, options) in [
        ("# edge-id; left; right; length; bound\n7;2;1;4;9\n", ""),
        ("#edge-id; left; right; bound; length\n7;2;1;9;4\n", ""),
        ("% id i j lanes km\n7 2 1 9 4\n", ""),
        ("# id,i,j,x,kind\n7,2,1,4,road\n8,2,1,5,ferry\n", "--weight 4 --where kind=road"),
    ] {
        reads_quietly(text, &format!("--columns 2,3 {options}"), "4");
    }
    let prose = Folder::with("# time of each link\n7 2 1 4\n").run("kpaths inspect in --columns 2,3");
    prose.fails("", "could be in column 1, 4", 1);
    reads_quietly("# i,j,x\n2,1,4\n", "--columns 1,2", "4");
    let messages = Folder::with("# id;i;j;length\n7;2;1;4\n").run("kpaths inspect in --weight 4").stderr;
    assert!(messages.contains("looks like a header"), "{messages}");
}
