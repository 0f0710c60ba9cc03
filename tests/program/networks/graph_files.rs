//! GraphML and GML, as their many writers spell them.

use super::reading::{lengths, reads_quietly};
use crate::harness::*;

fn graphml(inside: &str) -> String {
    format!("<graphml>{inside}</graphml>")
}

fn messages(text: &str, options: &str) -> String {
    lengths(&Folder::with(text), &format!("in --from 2 --to 1 {options}")).1
}

#[test]
fn graphml_lengths_are_found_wherever_they_are() {
    let key = "<key id='k' for='edge' attr.name='km'/>";
    let edge = |inside: &str| format!("<graph><edge source='2' target='1' {inside}</edge></graph>");
    for (text, expected) in [
        (edge("weight='4'>"), "4"),
        (edge("weight='4' useWeight='false'>"), "1"),
        (edge("><data key='km'>4</data>"), "4"),
        (edge("><data key='k'>4</data>") + key, "4"),
        (edge("><data key='k'>4</data>") + "<key id='k' for='node' attr.name='km'/>", "4"),
        (edge(">") + "<key id='k' attr.name='km'><default>4</default></key>", "4"),
        (edge("km='4'>") + "<key id='k' attr.name='km'><default>9</default></key>", "4"),
        (edge("km='9' weight='8'><data key='k'>4</data>") + key, "4"),
        (edge("><data key='k'>0x1.2p+2</data>") + key, "4.5"),
        (edge("><data key='k'>4<y:edge source='2' target='1'>7</y:edge><graph/></data>") + key, "4"),
        (edge("sourceport='7' xmlns='8'>"), "1"),
        (edge("><data key='k'>4</data><graph><edge source='2' target='1' km='5'/></graph>") + key, "4 5"),
        ("<graph><edges><edge vertex1='2' vertex2='1' weight='4'/></edges></graph>".to_owned(), "4"),
    ] {
        reads_quietly(&graphml(&text), "", expected);
    }
    let unknown = graphml(&edge("lanes='4'>"));
    assert!(messages(&unknown, "").contains("could be in column lanes"));
    reads_quietly(&unknown, "--weight lanes", "4");
}

#[test]
fn a_graphml_edge_runs_as_it_says_or_else_as_its_graph_does() {
    for (outer, inner, own, expected) in [
        ("edgedefault='undirected'", "edgedefault='directed'", "", "5"),
        ("edgedefault='directed'", "edgedefault='undirected'", "", "4 5"),
        ("edgedefault='directed'", "", "", "5"),
        ("", "edgedefault='directed'", "directed='false'", "4 5"),
        ("", "", "isDirect='true'", "5"),
    ] {
        let nested =
            format!("<node id='g'><graph {inner}><edge source='1' target='2' w='4' {own}/></graph></node>");
        let text = format!("<graph {outer}>{nested}<edge source='2' target='1' w='5'/></graph>");
        reads_quietly(&graphml(&text), "", expected);
    }
}

#[test]
fn no_graphml_edge_is_lost_in_silence() {
    for (text, cause) in [
        ("<graph/><edge source='2' target='1'/>", "outside the <graph>"),
        ("<graph><edge from='2' to='1'/></graph>", "has no source"),
        ("<graph/><graph/>", "a second <graph>"),
        ("<graph><edge source='2' target='1'><data key='km'><v>4</v></data></edge></graph>", "an empty cell"),
    ] {
        let messages = messages(&graphml(text), "--weight km");
        assert!(messages.contains(cause), "{text}: {messages}");
    }
}

#[test]
fn a_length_that_no_link_has_is_said_and_never_shown() {
    for text in [
        graphml("<key id='weight' for='edge'/><graph><edge source='2' target='1'/></graph>"),
        "graph [ edge [ source 2 target 1 ] ]".to_owned(),
        "2 1 {}\n".to_owned(),
    ] {
        reads_quietly(&text, "", "1");
        assert!(messages(&text, "--weight weight").contains("no link has column weight"), "{text}");
        for options in ["", "--weight weight"] {
            let report = Folder::with(&text).run(&format!("kpaths inspect in {options}")).stdout;
            assert!(report.contains("1 for every link"), "{report}");
        }
    }
}

#[test]
fn a_length_may_first_come_after_many_links() {
    let gml = "edge [ source 7 target 8 ]\n".repeat(1500);
    reads_quietly(&format!("graph [ {gml} edge [ source 2 target 1 weight 4 ] directed 1 ]"), "", "4");
    reads_quietly(&("7 8 {}\n".repeat(15_000) + "2 1 {'weight': 4}\n"), "", "4");
}

#[test]
fn gml_may_be_spaced_and_headed_in_any_way() {
    let graph = "graph [ directed 1 edge [ source 2 target 1 weight 4 ] ]";
    for space in ["\t", "\n", "\r\n\t", "\x0b", "\u{a0}", "\u{3000}"] {
        reads_quietly(&graph.replace(' ', space), "", "4");
    }
    for preamble in ["Creator\t\"x\"\n", "comment \"a\ngraph [\" ", "made by hand\n", "about [ year 1999 ]\n"]
    {
        reads_quietly(&format!("{preamble}{graph}"), "", "4");
    }
    reads_quietly("2\tgraph [old road]\t1\ngraph [old road]\t1\t3\n", "--separator tab", "4");
    assert!(messages("digraph G {\ngraph [rankdir=LR]\nnode [shape=box]\n}", "").contains("Graphviz"));
}

#[test]
fn a_gml_edge_may_have_its_own_direction() {
    let edges =
        "edge [ source 1 target 2 weight 4 directed 0 ] edge [ source 1 target 2 weight 5 directed 1 ]";
    reads_quietly(&format!("graph [ {edges} ]"), "", "4");
    reads_quietly(&format!("graph [ directed 1 {edges} ]"), "", "4");
    reads_quietly(&format!("graph [ {edges} ]"), "--undirected", "4 5");
    assert!(messages("graph [ edge [ source 2 target 1 directed 2 ] ]", "").contains("neither 0 nor 1"));
}

#[test]
fn gml_has_the_entities_of_html() {
    let text = r#"graph [ node [ id 0 label "K&ouml;ln &#38; AT&T" ] node [ id 1 label "&lt;&nope;" ]
        edge [ source 0 target 1 ] ]"#;
    assert_eq!(lengths(&Folder::with(text), "in --from 'Köln & AT&T' --to '<&nope;'").0, "1");
}

fn with_codes(codes: [&str; 2]) -> [String; 3] {
    let [first, second] = codes;
    let edge = "<edge source='a' target='b' km='4'/>";
    let data = |id, code| format!("<node id='{id}'><data key='k'>{code}</data></node>");
    [
        graphml(&format!(
            "<key id='k' attr.name='code'/><graph>{}{}{edge}</graph>",
            data("a", first),
            data("b", second)
        )),
        graphml(&format!("<graph><node id='a' code='{first}'/><node id='b' code='{second}'/>{edge}</graph>")),
        format!(
            r#"graph [ node [ id a code "{first}" ] node [ id b code "{second}" ] edge [ source a target b km 4 ] ]"#
        ),
    ]
}

#[test]
fn an_unknown_node_that_an_attribute_holds_suggests_node_names() {
    for text in with_codes(["2", "1"]) {
        let folder = Folder::with(&text);
        folder.write("pairs", "2,1\n");
        for ends in
            ["--from 2 --to 1", "--pairs pairs", "--pairs pairs --keep-going", "--from a --to b --avoid 2"]
        {
            let messages = lengths(&folder, &format!("in {ends}")).1;
            assert!(
                messages.contains("code of node \"a\"; name the nodes so with --node-names code"),
                "{messages}"
            );
        }
        reads_quietly(&text, "--node-names code", "4");
    }
}

#[test]
fn node_names_must_be_there_and_differ() {
    for text in with_codes(["2", "2"]) {
        assert!(messages(&text, "--node-names code").contains(r#"nodes "a" and "b" are both named "2""#));
        assert!(messages(&text, "--node-names city").contains("no node attribute \"city\" among code, id"));
        assert!(!messages(&text, "").contains("--node-names"));
    }
    for text in with_codes(["b", ""]) {
        assert!(messages(&text, "--node-names code").contains("both named \"b\""));
    }
    for text in with_codes(["2", ""]) {
        let (found, messages) = lengths(&Folder::with(text), "in --from 2 --to b --node-names code");
        assert!(found == "4" && messages.contains("code is missing from 1 node"), "{messages}");
    }
    let undeclared_end = r#"graph [ node [ id 7 code "1" ] edge [ source 7 target 1 ] ]"#;
    assert!(messages(undeclared_end, "--node-names code").contains(r#""7" and "1" are both named "1""#));
    Folder::with("2 1\n").run("kpaths inspect in --node-names code").fails("", "only the nodes of", 2);
}

#[test]
fn gml_labels_give_way_to_ids() {
    for nodes in ["node [ id 2 label x ] node [ id 1 label x ]", "node [ id 2 label 1 ]"] {
        let text = format!("graph [ {nodes} edge [ source 2 target 1 ] ]");
        assert!(messages(&text, "").contains("--node-names id"));
        reads_quietly(&text, "--node-names id", "1");
    }
}

#[test]
fn names_are_decoded_but_never_taken_for_floats() {
    let graphml = r#"<graphml><key id="n" for="node" attr.name="name" attr.type="string"/><graph>
        <node id="a"><data key="n">0x1p3</data></node><edge source="a" target="b"/></graph></graphml>"#;
    let gml = r#"graph [ node [ id 0 name "a&#1;&amp;&#x41;&b" ] edge [ source 0 target 1 ] ]"#;
    for (text, name) in [(graphml, "0x1p3"), (gml, "a\u{1}&A&b")] {
        let script = format!("kpaths route in --node-names name --from '{name}' --to '{name}'");
        assert!(Folder::with(text).run(&script).success().contains("length 0"));
    }
}

#[test]
fn gml_ids_that_are_numbers_match_by_value() {
    for (ids, ends) in [
        (["01", "+2"], ["1", "2"]),
        (["1", "2"], ["001", "2.0"]),
        (["-07", "0"], ["-7", "-0"]),
        (["1.50", "1E3"], ["1.5", "1000"]),
        (
            ["036893488147419103232", "036893488147419103233"],
            ["36893488147419103232", "36893488147419103233"],
        ),
        (["1.1", "1.10"], ["1.1", "1.10"]),
    ] {
        let nodes = format!("node [ id {} label 2 ] node [ id {} label 1 ]", ids[0], ids[1]);
        let edge = format!("edge [ source {} target {} weight 4 ]", ends[0], ends[1]);
        reads_quietly(&format!("graph [ directed 1 {edge} {nodes} ]"), "", "4");
    }
    reads_quietly("graph [ edge [ source 2 target 7 ] edge [ source 07 target 1 ] ]", "", "2");
    let padded = Folder::with("graph [ node [ id 01 ] node [ id 02 ] edge [ source 1 target 02 ] ]");
    assert!(padded.run("kpaths route in --from 01 --to 02").success().contains("01 02"));
    let strings = r#"graph [ edge [ source 2 target "7" ] edge [ source "07" target 1 ] ]"#;
    assert!(messages(strings, "").contains("are different nodes"));
}

#[test]
fn other_programs_networks_are_refused_by_name_whatever_the_options() {
    for (text, name) in [
        ("<network xmlns='http://sndlib.zib.de/network'/>", "SNDlib"),
        ("<?xml version='1.0'?>\n<network><networkStructure/></network>", "SNDlib"),
        ("?SNDlib native format; type: network; version: 1.0\nNODES (\n  a ( 1 2 )\n)\n", "SNDlib"),
        ("# network polska\n\nNODES (\n  a ( 1 2 )\n)\n", "SNDlib"),
        ("<network><links><link from='1' to='2' freespeed='9'/></links></network>", "MATSim"),
        ("<network vissimVersion='11'/>", "XML other than GraphML"),
        ("\u{feff}$VISION\r\n* demo\r\n$LINK:NO;FROMNODENO;TONODENO\r\n1;1;2\r\n", "Visum"),
        ("* demo\n$VERSION:VERSNR;FILETYPE\n10.000;Net\n", "Visum"),
        ("\n<!DOCTYPE html>\n<html lang='en'>", "a web page"),
    ] {
        for options in ["", "--separator ';' --columns 2,3"] {
            Folder::with(text).run(&format!("kpaths inspect in {options}")).fails("", name, 1);
        }
    }
}

#[test]
fn a_pointer_is_not_taken_for_its_file() {
    for (text, name) in [
        ("version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n", "Git LFS"),
        ("/annex/objects/SHA256E-s12345--4d7a.csv\n", "git-annex"),
    ] {
        for command in [
            "kpaths inspect in --columns 1,2",
            "kpaths route samples/harbour.csv --pairs in",
            "kpaths route samples/harbour.csv --all-pairs --coordinates in --format geojson",
        ] {
            Folder::with(text).run(command).fails("", name, 1);
        }
    }
}

#[test]
fn a_key_that_a_gml_edge_repeats_is_a_list() {
    let edge = |rest: &str| format!("edge [ source 2 target 1 {rest} ]\n");
    let edges = [
        r#"weight 1 highway "steps" highway "footway""#,
        r#"weight 2 highway "footway" highway "steps""#,
        r#"weight 3 highway "footway" highway "path""#,
        r#"weight 4 weight 4 highway "_networkx_list_start" highway "path""#,
    ];
    let graph = format!("graph [\n{}]", edges.map(edge).concat());
    reads_quietly(&graph, "--where 'highway != steps'", "3 4");
    reads_quietly(&graph, "--where 'highway = path'", "4");
    let two_weights = Folder::with(format!("graph [\n{}]", edge("weight 1 weight 2")));
    two_weights.run("kpaths route in --from 2 --to 1").fails("", "expected a length", 1);
}
