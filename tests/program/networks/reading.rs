//! Networks are read as their authors meant them, or a message says how to resolve the ambiguity.

use crate::harness::*;

/// The lengths that a run lists, and its messages.
pub fn lengths(folder: &Folder, arguments: &str) -> (String, String) {
    let outcome = folder.run(&format!("kpaths route {arguments} --format jsonl"));
    let length = |line| serde_json::from_str::<serde_json::Value>(line).unwrap()["length"].to_string();
    (outcome.stdout.lines().map(length).collect::<Vec<_>>().join(" "), outcome.stderr)
}

/// From node 2 to node 1.
#[track_caller]
pub fn reads_quietly(text: &str, options: &str, expected: &str) {
    let found = lengths(&Folder::with(text), &format!("in --from 2 --to 1 {options}"));
    assert_eq!(found, (expected.to_owned(), String::new()), "{text}");
}

#[test]
fn the_files_that_were_once_misread() {
    let folder = Folder::new();
    let cases = folder.read("tests/misreads/misreads.tsv");
    assert_eq!(cases.lines().count(), 50);
    for case in cases.lines().skip(1) {
        let [name, arguments, right, word, _] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}")
        };
        let (found, messages) = lengths(&folder, &format!("tests/misreads/{name} {arguments}"));
        let is_said = !word.is_empty() && messages.contains(word);
        assert!(
            is_said || (!right.is_empty() && found == right && messages.is_empty()),
            "{name}: {found} {messages}"
        );
    }
}

#[test]
fn directions_are_honoured() {
    for (text, options, expected) in [
        ("from_node_id,to_node_id,directed,length\n1,2,FALSE,4\n1,2,TRUE,5\n2,1,,6\n", "", "4 6"),
        ("from_node_id,to_node_id,directed,length\n1,2,FALSE,4\n2,1,,6\n", "--directed", "6"),
        ("Source,Target,Type,Weight\n1,2,Undirected,4\n1,2,Directed,5\n", "", "4"),
        ("source,target,type,length\n1,2,road,4\n2,1,rail,5\n", "", "5"),
        ("a_node,b_node,direction,time_ab,time_ba\n1,2,0,1,2\n1,2,1,3,\n1,2,-1,,4\n2,1,0,5,6\n", "", "2 4 5"),
        ("a_node,b_node,direction,km,time_ab,time_ba\n1,2,0,9,1,2\n", "--weight time", "2"),
        ("u,v,oneway,length\n1,2,,4\n1,2,-1,5\n1,2,yes,6\n", "", "4 5"),
        ("u,v,key,oneway,length\n1,2,0,False,4\n2,1,0,False,4.5\n", "", "4.5"),
        ("u,v,oneway,length\n1,2,f,4\n1,2,reverse,5\n1,2,t,6\n", "", "4 5"),
        ("u,v,oneway,junction,length\n1,2,,roundabout,4\n1,2,no,roundabout,5\n1,2,,,6\n", "", "5 6"),
        ("u,v,oneway,highway,length\n1,2,,motorway,4\n1,2,-1,motorway,5\n1,2,,primary,6\n", "", "5 6"),
        ("u,v,oneway,length\n1,2,F,4\n1,2,T,5\n1,2,B,6\n", "", "5 6"),
        ("u,v,cost_forward,cost_reverse\n1,2,1,4\n1,2,-1,5\n1,2,1,-1\n", "", "4 5"),
        ("u,v,oneway,time_forward,time_reverse\n1,2,no,1,4\n1,2,yes,1,5\n", "", "4"),
        ("u,v,oneway,km,kind\n1,2,yes,4,lift\n1,2,no,5,gate\n2,1,-1,6,gate\n", "--two-way kind=lift", "4 6"),
        ("u,v,cost,rcost,both\n1,2,1,4,1\n1,2,5,-1,1\n1,2,1,2,0\n", "--two-way both=1", "4 5"),
        ("u,v,km_ab,km_ba,both\n1,2,1,4,1\n1,2,5,,1\n1,2,1,2,0\n", "--two-way both=1", "4 5"),
        ("1 2 4 1\n1 2 5 0\n", "--two-way '4 > 0' --weight 3", "4"),
        ("from,to,length\n1,2,4\n1,2,1\n", "--two-way 'length > 3'", "4"),
        ("from,to,time_ab,time_ba\n1,2,1,4\n1,2,1,0\n", "--two-way 'time > 0'", "4"),
        ("from,to,both\n1,2,1\n1,2,0\n", "--two-way both=1", "1"),
        ("# Undirected graph: x.txt\n1\t2\n", "", "1"),
        ("# Undirected graph: x.txt\n1\t2\n2\t1\n", "", "1"),
        ("% sym posweighted\n% 1 2 2\n1 2 4 1700000000\n", "", "4"),
        ("% asym posweighted\n1 2 4\n2 1 5\n", "", "5"),
        ("source,target,km,cost_s,reverse_cost_s\n1,2,4,1,2\n1,2,5,1,-1\n", "--weight km", "4"),
        ("source,target,cost,rcost\n1,2,1,2\n", "", "2"),
        ("%%MatrixMarket matrix coordinate real symmetric\n% x\n2 2 1\n1 2 4\n", "", "4"),
        ("%%MatrixMarket\u{a0}matrix\u{a0}coordinate real symmetric\n2 2 1\n1 2 4\n", "", "4"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 3\n3 1\n", "", "2"),
        (
            "graph [ node [ id 7 label \"1\" ] node [ id 8 label \"2\" ]\nedge [ source 7 target 8 weight 4 ] ]",
            "",
            "4",
        ),
        (
            "graph\n[\ndirected 1\nedge [ source 1 target 2 ]\nedge [ source 2 target 1 weight 5 ]\n]\n",
            "",
            "5",
        ),
    ] {
        reads_quietly(text, options, expected);
    }
}

#[test]
fn preambles_are_skipped() {
    for text in [
        "2\n\n2 1 4\n1 2 5\n",
        "# two counts\n2\n2\n2 1 4\n1 2 5\n",
        "d\n2 2\n2 1 4\n1 2 5\n",
        "% made by hand\n%\nsource,target,km\n2,1,4\n",
        "\"from\",\"to\",\"length\r\n(km)\"\r\n2,1,4\r\n",
        "2 (0, 1) {}\n(0, 1) 1 {'a: b': 'it\\'s, so', 'weight': 3}\n",
    ] {
        reads_quietly(text, "", "4");
    }
}

#[test]
fn following_the_advice_gives_the_right_answer() {
    for (text, advice, expected) in [
        ("source,target,km\n2,#x,1\n#x,1,2\n", "--no-comments", "3"),
        ("2 #x 1\n#x 1 2\n", "--no-comments", "3"),
        ("from,to,km,pipe\n2,3,1,\"6 in\n3,1,1,\"8 in\n", "--no-quotes", "2"),
        ("from,to,km,pipe\n2,3,1,\"6 in\n3,1,1,x\n", "--no-quotes", "2"),
        ("from#to#km\n2#3#1\n3#1#2\n", "--separator '#'", "3"),
        ("2§1§4\n1§2§5\n", "--separator '§'", "4"),
        ("2:1:4\n", "--separator :", "4"),
        ("2 x 1,5\nx y 1,5\ny 1 1,5\n", "--separator space", "4.5"),
        ("from,to,line,km\n2,1,'0 0,1 1',4\n", "--quote \"'\"", "4"),
        ("'2','1',4\n", "--quote \"'\"", "4"),
        ("0,1,2\n2,0,4\n0,1,5\n", "--header", "9"),
        ("0,1,2\n2,0,4\n0,1,5\n", "--no-header", "6 9"),
        ("4 3\n2 4\n3 1\n2 1\n", "--header", "1"),
        ("0 2 7 1\n1 7 1 1\n2 9 7 1\n3 2 9 1\n", "--columns 2,3", "2 3"),
        ("from,to,km,direction\n1,2,4,north\n", "--undirected", "4"),
        ("from,to,km,two_way\n2,1,4,0\n", "--directed", "4"),
        ("from,to,km,is_bidirectional\n1,2,4,1\n1,2,5,0\n", "--two-way 'is_bidirectional = 1'", "4"),
        ("from,to,km,bi-directional\n1,2,4,1\n1,2,5,0\n", "--two-way 'bi-directional = 1'", "4"),
        ("from,to,km,isOneWay\n1,2,4,false\n1,2,5,true\n", "--two-way 'isOneWay = false'", "4"),
        ("from,to,km,Is One Way\n1,2,4,N\n1,2,5,Y\n", "--two-way 'Is One Way = N'", "4"),
        ("from,to,km,oneway\n1,2,4,F\n1,2,5,T\n", "--two-way 'oneway = F'", "4"),
        ("# An undirected network\n1 2 4\n", "--undirected", "4"),
    ] {
        let folder = Folder::with(text);
        let messages = lengths(&folder, "in --from 2 --to 1").1;
        assert!(messages.contains(advice), "{text}: {messages}");
        reads_quietly(text, advice, expected);
    }
    let mirrored = "u,v,oneway,length\n1,2,no,4\n2,1,no,5\n";
    for (given, advice, expected) in [("", "--undirected", "5"), ("--undirected", "--merge-parallel", "4 5")]
    {
        let (found, messages) = lengths(&Folder::with(mirrored), &format!("in --from 2 --to 1 {given}"));
        assert!(found == expected && messages.contains(advice), "{found}: {messages}");
    }
    reads_quietly(mirrored, "--undirected --merge-parallel", "4");
}

#[test]
fn other_encodings_are_named() {
    let folder = Folder::with(b"from,to,km\n\x93\x8c\x8b\x9e,x,4\n");
    assert!(lengths(&folder, "in --from 東京 --to x").1.contains("--encoding"));
    assert_eq!(lengths(&folder, "in --from 東京 --to x --encoding shift_jis").0, "4");
    folder.run("kpaths route in --all-pairs --encoding klingon").fails("", "unknown encoding", 2);
}

#[test]
fn encodings_go_by_the_names_of_python_too() {
    let cases: [(&str, &[u8], &str); 8] = [
        ("utf-8-sig", b"\xef\xbb\xbf\xc3\xb6,x\n", "ö"),
        ("utf-16-le", b"\x71\x67,\0x\0", "東"),
        ("utf_16_be", b"\x67\x71\0,\0x", "東"),
        ("cp932", b"\x93\x8c,x\n", "東"),
        ("cp936", b"\xb6\xab,x\n", "东"),
        ("CP949", b"\xb5\xbf,x\n", "동"),
        ("mac_roman", b"\x9a,x\n", "ö"),
        ("latin_1", b"\xf6,x\n", "ö"),
    ];
    for (encoding, text, node) in cases {
        let found = lengths(&Folder::with(text), &format!("in --from {node} --to x --encoding {encoding}"));
        assert_eq!(found, ("1".to_owned(), String::new()), "{encoding}");
    }
}

#[test]
fn binary_files_are_refused_by_name() {
    let package = [&b"SQLite format 3\0"[..], &[0; 52], b"GPKG"].concat();
    let cases: [(&[u8], &str); 8] = [
        (b"\0\0\0\x0d\x0a\x09OSMHeader\x18", "PBF"),
        (b"\0\0\x27\x0a\0\0\0\0", "shapefile"),
        (&package, "GeoPackage"),
        (b"SQLite format 3\0\x10\0", "SQLite"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"ARROW1\0\0\xff\xff", "Arrow"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Excel"),
        (b"BZh91AY&SY", "bzip2"),
    ];
    for (bytes, name) in cases {
        let folder = Folder::with(bytes);
        for command in [
            "kpaths inspect in",
            "gzip < in | kpaths inspect - --columns 1,2",
            "kpaths route samples/harbour.csv --pairs in",
            "kpaths route samples/harbour.csv --all-pairs --coordinates in --format geojson",
        ] {
            folder.run(command).fails("", name, 1);
        }
    }
    Folder::with(b"\x80\x04\x95\x10\0\0\0\0\0\0\0").run("kpaths inspect in").fails("", "a binary file", 1);
    reads_quietly("PAR1,1,1\n2,PAR1,3\n", "", "4");
}

#[test]
fn an_endless_quote_is_refused() {
    let script = "(printf 'from,to,km\\n1,\"2,3\\n'; yes 1,2,3) | kpaths route - --all-pairs";
    Folder::new().run(script).fails("", "<stdin>:2: a quote is never closed", 1);
}

const GRAPHML: &str = r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="a" for="edge" attr.name="length" attr.type="string"><default>9</default></key>
<key id="x" for="node" attr.name="x"/><key id="y" for="node" attr.name="y"/>
<graph edgedefault="undirected">
<node id="1"><data key="y">48.5</data><data key="x">2.25</data></node>
<node id="2"><data key="y">49</data><data key="x">2</data></node><node id="R&amp;D"/>
<edge source="1" target="2"><data key="a">1&#46;5</data></edge>
<edge source="1" target="2" directed="true"/><edge source="2" target="1"/>
</graph></graphml>"#;

#[test]
fn graphml_brings_its_own_coordinates() {
    reads_quietly(GRAPHML, "", "1.5 9");
    let folder = Folder::with(GRAPHML);
    let map = folder.run("gzip < in | kpaths route - --from 2 --to 1 -k 1 --format geojson").success();
    assert!(map.contains("[[2,49],[2.25,48.5]]"), "{map}");
    folder.run("kpaths route in --from 'R&D' --to 1").is("", "kpaths: no path for 1 of 1 pair\n", 0);
    folder.write(
        "in",
        [
            br#"<?xml version="1.0" encoding="ISO-8859-1"?>"#,
            &b"<graphml><graph><edge source='\xf6' target='1'/></graph></graphml>"[..],
        ]
        .concat(),
    );
    assert_eq!(lengths(&folder, "in --from ö --to 1").0, "1");
}

#[test]
fn faulty_and_foreign_files_are_refused_by_name() {
    let entity = format!(
        "<!DOCTYPE graphml [<!ENTITY e SYSTEM 'tests/cases/cases.tsv'>]>{}",
        GRAPHML.replace("1&#46;5", "&e;")
    );
    for (text, cause) in [
        (&*entity, "only XML's own are expanded"),
        (&format!("<graphml>{}", "<a>".repeat(64)), "deeper than 64"),
        (&format!("graph [ {}", "a [ ".repeat(64)), "deeper than 64"),
        (&GRAPHML[..GRAPHML.len() - 18], "cut short"),
        ("<?xml version='1.0'?>\n<gexf version='1.2'/>", "GEXF"),
        ("<?xml version='1.0'?>\n<!DOCTYPE network SYSTEM 'network.dtd'>\n<network/>", "MATSim"),
        ("<!-- a > b -->\n<net version='1.9'/>", "SUMO"),
        ("{\n \"nodes\": [1, 2]\n}", "JSON"),
        ("% note\n*Vertices 2\n*Arcs\n1 2 4\n", "Pajek"),
        ("4 4\n2 3\n1 3\n1 2 4\n3\n", "METIS"),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "METIS"),
        ("a\tbinds\tb\nb\tbinds\tc\n", "SIF"),
        ("# 1\n2 6\n3 4\n# 2\n3 1\n", "LGL"),
        (",a,b\na,0,4\nb,4,0\n", "square matrix"),
        ("0 1 2 3\n1 0 5 6\n2 5 0 7\n3 6 7 0\n", "square matrix"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0\n", "not square"),
    ] {
        Folder::with(text).run("kpaths route in --all-pairs").fails("", cause, 1);
    }
}

#[test]
fn a_table_of_links_may_be_square_by_chance() {
    let folder = Folder::with("from,to,cost,toll\n1,2,5,0\n3,1,5,0\n2,3,1,0\n2,1,5,1\n");
    assert!(folder.run("kpaths route in --from 1 --to 3").success().contains("length 6"));
}

#[test]
fn pairs_come_from_trips_queries_and_any_table() {
    let folder = Folder::with("1 2 4\n2 1 5\n");
    for (pairs, options) in [
        (
            "<NUMBER OF ZONES> 2\n<END OF METADATA>\n\nOrigin\t1\n 1 : 0.0; 2 : 7.5;\nOrigin 2\n1:1;\n2 : 0;\n",
            "",
        ),
        ("c queries\np aux sp p2p 2\nq 1 2\nq 2 1\n", ""),
        ("total,home,work\n9,1,2\n9,2,1\n", "--pair-columns home,work"),
        ("9,1,2\n9,2,1\n", "--pair-columns 2,3"),
    ] {
        folder.write("pairs", pairs);
        assert_eq!(
            lengths(&folder, &format!("in --pairs pairs {options}")),
            ("4 5".to_owned(), String::new())
        );
    }
}

#[test]
fn tntp_node_files_may_have_stray_tabs() {
    let folder = Folder::with("1 2 4\n");
    folder.write("nodes", "Node \tX \tY \t;\n1   \t1.5 \t \t2.5 \t \t; \n2\t3\t4;\n");
    let map = folder.run("kpaths route in --from 1 --to 2 --coordinates nodes --format geojson").success();
    assert!(map.contains("[[1.5,2.5],[3,4]]"), "{map}");
}

#[test]
fn inspect_counts_the_kinds_of_link() {
    let report =
        Folder::with("u,v,oneway,km\na,b,no,1\nb,c,-1,2.5\nc,d,,inf\n").run("kpaths inspect in").success();
    for fact in
        ["by column oneway", "3: 1 one-way, 1 two-way, 1 closed", "1 to 2.5", "2 of 4 nodes", "b <- c: 2.5"]
    {
        assert!(report.contains(fact), "{report}");
    }
}

#[test]
fn any_character_may_part_or_quote_cells() {
    reads_quietly("id#from#to#km\n#2#1#4\n", "--separator '#'", "4");
    reads_quietly("sep=,\n2;1;4\n", "--separator ';'", "4");
    reads_quietly("2\ta, b\t1\na, b\t1\t3\n", "--separator tab", "4");
    reads_quietly("2¦´a¦´´b´¦1\n´a¦´´b´¦1¦3\n", "--separator ¦ --quote ´", "4");
    reads_quietly("2,\"x,1\n\"x,1,3\n", "--quote \"'\"", "4");

    let folder = Folder::with("2#1#4\n");
    for pairs in ["2#1\n", "# today's\n2,1\n"] {
        folder.write("pairs", pairs);
        assert_eq!(lengths(&folder, "in --separator '#' --pairs pairs"), ("4".to_owned(), String::new()));
    }
    folder.run("kpaths inspect in --separator ,").fails("", "more sense with --separator '#'", 1);
    folder.run("kpaths inspect in --separator '\"'").fails("", "must differ", 2);
    folder.run("kpaths inspect in --separator $'\\n'").fails("", "line end", 2);
    assert_eq!(folder.run("kpaths inspect in --separator ab").status, 2);
}
