//! Node-link JSON, as NetworkX and others write it.

use super::reading::{lengths, reads_quietly};
use crate::harness::*;

const NODES: &str = r#"{"id": 1}, {"id": 2}"#;

fn graph(head: &str, nodes: &str, links: &str) -> String {
    format!(r#"{{{head} "nodes": [{nodes}], "links": [{links}]}}"#)
}

fn directed(nodes: &str, links: &str) -> String {
    graph(r#""directed": true,"#, nodes, links)
}

/// A directed graph with a link from 2 to 1 for each of these sets of attributes.
fn parallel(attributes: &[&str]) -> String {
    let link = |attributes| format!(r#"{{"source": 2, "target": 1, {attributes}}}"#);
    directed(NODES, &attributes.iter().map(link).collect::<Vec<_>>().join(", "))
}

/// Asserts the lengths from node 2 to node 1, which are none after an error, and a part of the message.
#[track_caller]
fn says(text: &str, options: &str, expected: &str, message: &str) {
    let (found, messages) = lengths(&Folder::with(text), &format!("in --from 2 --to 1 {options}"));
    assert!(found == expected && messages.contains(message), "{text:.300}: {found}; {messages}");
}

#[test]
fn keys_come_in_any_order_and_layout() {
    for text in [
        r#"{"edges": [{"km": 4, "target": 1, "source": 2}, {"source": 1, "target": 2, "km": 3}],
            "graph": {"directed": false, "links": []}, "nodes": [{"id": 1}, {"id": 2}], "directed": true}"#,
        "{\"directed\": true\n, \"nodes\": []\n, \"links\": [{\"source\": 2, \"target\": 1, \"km\": 4}]\n}",
        "\r\n{\r\t\"directed\":0,\"nodes\":[],\"links\":[{\"source\":1,\"target\":2,\"k\\u006d\":\"4\"}]}\r\n",
        &parallel(&[r#""km": 9, "km": 4, "source": 7, "source": 2"#]),
    ] {
        reads_quietly(text, "", "4");
    }
    reads_quietly("[\"a\"] 1 3\n2 [\"a\"] 1\n", "--separator space --no-quotes", "4");
}

#[test]
fn it_may_be_packed_encoded_and_piped() {
    let long = format!(r#""km": 4, "note": "é{}""#, "x".repeat(200_000));
    let text = parallel(&[&long]);
    let marked = format!("\u{feff}{text}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), marked.as_bytes(), &utf16] {
        for source in ["cat in", "gzip < in"] {
            let routes = Folder::with(bytes).run(&format!("{source} | kpaths route - --from 2 --to 1"));
            assert!(routes.success().contains("length 4 "));
        }
    }
    let latin: Vec<u8> = text.chars().map(|character| character as u8).collect();
    let folder = Folder::with(latin);
    folder.run("kpaths inspect in").fails("", "--encoding windows-1252", 1);
    assert_eq!(lengths(&folder, "in --from 2 --to 1 --encoding windows-1252").0, "4");
}

#[test]
fn numbers_keep_their_digits() {
    let text = parallel(&[r#""km": 9007199254740993"#, r#""km": 9007199254740992"#, r#""km": Infinity"#]);
    reads_quietly(&text, "", "9007199254740992 9007199254740993");
    reads_quietly(&parallel(&[r#""km": 25E-1, "load": NaN, "low": -Infinity"#]), "", "2.5");
    for (length, found) in [
        ("NaN", "\"NaN\""),
        ("null", "an empty cell"),
        ("-1", "the negative number"),
        ("[1, 2]", "\"[1, 2]\""),
        (r#"{"km": 1}"#, "\"{...}\""),
    ] {
        let text = parallel(&[&format!(r#""weight": {length}"#), r#""weight": 4"#]);
        says(&text, "", "", &format!("column weight: found {found}"));
    }
}

#[test]
fn a_missing_direction_is_said() {
    let text = graph("", NODES, r#"{"source": 1, "target": 2}"#);
    says(&text, "", "1", "no \"directed\"");
    reads_quietly(&text, "--undirected", "1");
    says(&text, "--directed", "", "no path");
    says(&graph(r#""directed": "false","#, NODES, ""), "", "", "expected true or false");
}

#[test]
fn repeats_merge_as_in_networkx() {
    let links = r#"{"source": 2, "target": 1, "km": 4, "toll": 7}, {"source": 1, "target": 2, "km": 5}"#;
    let simple = graph(r#""directed": false, "multigraph": false,"#, NODES, links);
    says(&simple, "", "5", "1 repeat");
    says(&simple, "--weight toll", "7", "\"multigraph\" is false");
    reads_quietly(&simple, "--directed", "4");
    reads_quietly(&graph(r#""directed": true, "multigraph": false,"#, NODES, links), "", "4");
    reads_quietly(&graph(r#""directed": false,"#, NODES, links), "", "4 5");
    reads_quietly(&parallel(&[r#""key": 0, "km": 4"#, r#""key": 1, "km": 5"#]), "", "4 5");
    let keyed = parallel(&[r#""key": 0, "km": 4"#, r#""key": 1, "km": 5"#, r#""key": 0, "km": 6"#]);
    says(&keyed, "", "5 6", "\"key\" is the same");
}

#[test]
fn nested_values_leave_the_length_alone() {
    let nested = r#""time": [1, 2], "slots": [0], "cost": {"a": 1}, "shape": [[0, 1], [2, 3]]"#;
    reads_quietly(&parallel(&[&format!(r#"{nested}, "km": 4"#)]), "", "4");
    reads_quietly(&parallel(&[r#""slots": [0, 1], "load": {"a": 1}"#]), "", "1");
    for hidden in [r#""attributes": {"weight": 4}"#, r#""km": [4]"#, r#""cost": {"car": 4}"#] {
        says(&parallel(&[hidden]), "", "1", "the length could be inside");
        reads_quietly(&parallel(&[hidden]), "--unweighted", "1");
    }
}

#[test]
fn a_filter_tests_every_item_of_a_list() {
    let text = parallel(&[
        "\"km\": 1, \"way\": [\n\"foot\\\"way\",\n\"st\\u0065ps\"\n]",
        r#""km": 2, "way": "steps""#,
        r#""km": 3, "way": ["footway", "path"]"#,
        r#""km": 4, "way": null"#,
    ]);
    reads_quietly(&text, "--where 'way != steps'", "3 4");
}

#[test]
fn ids_may_be_tuples_or_floats() {
    let links = r#"{"source": [0, "a"], "target": [[1], 2.5]}"#;
    let folder = Folder::with(directed(r#"{"id": [0, "a"]}, {"id": [[1], 2.5]}"#, links));
    assert_eq!(
        lengths(&folder, r#"in --from "(0, 'a')" --to '((1,), 2.5)'"#),
        ("1".to_owned(), String::new())
    );
    reads_quietly(&directed(NODES, r#"{"source": 2.0, "target": "1"}"#), "", "1");
    for twin in [r#""1""#, r#"" 1""#] {
        says(&directed(&format!(r#"{NODES}, {{"id": {twin}}}"#), ""), "", "", "both be named \"1\"");
    }
    says(&directed(NODES, r#"{"source": {"id": 2}, "target": 1}"#), "", "", "for \"source\"");
    says(&directed(r#"{"id": 1}"#, r#"{"source": 2, "target": 1}"#), "", "1", "\"2\" is not among the nodes");
}

#[test]
fn ends_may_be_positions() {
    let link = r#"{"source": 0, "target": 1, "km": 4}"#;
    for nodes in [r#"{"id": "b", "name": 2}, {"id": "a", "name": 1}"#, r#"{"name": 2}, {"name": 1}"#] {
        reads_quietly(&directed(nodes, link), "--node-names name", "4");
    }
    for nodes in [r#"{"id": 2}, {"id": 1}"#, r#"{"id": "2"}, {"id": "1"}, {"id": "0"}"#] {
        says(&directed(nodes, link), "", "4", "positions from 0");
    }
    reads_quietly(&directed(r#"{"name": "1"}, {"name": "2"}"#, r#"{"source": "2", "target": "1"}"#), "", "1");
}

#[test]
fn ids_come_before_positions() {
    let nodes = r#"{"id": 2}, {"id": 0}, {"id": 1}"#;
    let links = [r#"{"source": 2, "target": 0}"#, r#"{"source": 0, "target": 1}"#];
    reads_quietly(&directed(nodes, &links.join(",")), "", "2");
    let early = graph(r#""directed": true, "graph": [],"#, nodes, &links.join(","));
    says(&early, "", "2", "NetworkX 1");
    let in_order_of_position = directed(nodes, &[links[1], links[0]].join(","));
    says(&in_order_of_position, "", "2", "NetworkX 1");
    reads_quietly(&in_order_of_position.replace("links", "edges"), "", "2");
}

#[test]
fn nodes_bring_their_names_and_places() {
    let nodes = r#"{"id": 1, "name": "\u00c5s", "pos": [3, 4.5, 9]},
        {"id": 2, "name": "B", "pos": [1, 2], "latitude": 7, "longitude": 8}"#;
    let folder = Folder::with(directed(nodes, r#"{"source": 2, "target": 1}"#));
    let map = folder.run("kpaths route in --node-names name --from B --to Ås --format geojson").success();
    assert!(map.contains("[[1,2],[3,4.5]]"), "{map}");
    folder.run("kpaths route in --from B --to 1").fails("", "--node-names name", 1);
    reads_quietly(&folder.read("in"), "--node-names id", "1");
}

#[test]
fn other_json_is_refused_by_name() {
    let many_nodes = [r#"{"id": 1}"#; 10_000].join(",");
    for (text, name) in [
        (r#"{"type": "FeatureCollection", "features": []}"#, "GeoJSON"),
        (r#"{"data": [], "directed": true, "elements": {"nodes": [], "edges": []}}"#, "Cytoscape"),
        (r#"{"nodes": [{"data": {"id": 1}}], "edges": [{"data": {"source": 1, "target": 1}}]}"#, "Cytoscape"),
        (&format!(r#"{{"nodes": [{many_nodes}], "adjacency": [[]]}}"#), "adjacency"),
        (r#"{"id": 1, "children": []}"#, "tree"),
        ("{\"source\": 2, \"target\": 1}\n{\"source\": 1, \"target\": 3}\n", "JSON Lines"),
        (&format!("{0}\n{0}\n", directed(NODES, "")), "JSON Lines"),
        (r#"[{"source": 2, "target": 1}]"#, "it is a list"),
        (r#"{"nodes": [], "edges": [[2, 1]]}"#, "not a list of objects"),
        (r#"{"nodes": [], "edges": [{"from": 2, "to": 1}]}"#, "no \"source\""),
        (r#"{"links": []}"#, "no \"nodes\""),
        ("{}", "no \"links\" or \"edges\""),
    ] {
        Folder::with(text).run("kpaths inspect in").fails("", name, 1);
    }
    Folder::new().run(r#"yes '{"a": 1}' | kpaths inspect -"#).fails("", "JSON Lines", 1);
}

#[test]
fn faults_are_refused_with_their_place() {
    let whole = parallel(&[r#""km": 4"#]);
    for (text, cause) in [
        (&whole[..whole.len() - 1], "cut short"),
        (&format!("{whole} x"), "trailing characters"),
        (&format!("// made by hand\n{whole}"), "in:1: found text above the JSON"),
        (&whole.replace('"', "'"), "key must be a string"),
        ("{\"nodes\": [],\r\n\"links\": [\r\n  {\"source\": 2}]}", "in:3:3: "),
        (r#"{"nodes": [], "links": [], "edges": []}"#, "a second list of links"),
    ] {
        Folder::with(text).run("kpaths inspect in").fails("", cause, 1);
    }
}

#[test]
fn deep_nesting_is_refused() {
    for opening in ["[", r#"{"a":"#] {
        let deep = opening.repeat(100_000);
        for place in [r#"{"graph":"#, r#"{"nodes": [{"id":"#, r#"{"links": [{"shape":"#, r#"{"nodes":["#] {
            Folder::with(format!("{place}{deep}")).run("kpaths inspect in").fails("", "deeper than 64", 1);
        }
    }
}
