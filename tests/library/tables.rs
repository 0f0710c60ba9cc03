//! The network readers, on files as programs and people write them.

use kpaths::network::{Limits, LoadOptions, Network};

/// Each route as "length: nodes", or the error.
fn routes_with(text: impl AsRef<[u8]>, options: &LoadOptions, source: &str, target: &str) -> String {
    let listed = Network::read(text.as_ref(), options).and_then(|network| {
        let describe = |route: kpaths::network::Route<'_>| {
            format!("{}: {}", route.length(), route.nodes().collect::<Vec<_>>().join(" "))
        };
        network
            .routes(source, target, &Limits::new())?
            .map(|route| route.map(describe))
            .collect::<Result<Vec<_>, _>>()
    });
    listed.map_or_else(|error| error.to_string(), |routes| routes.join(", "))
}

fn routes(text: impl AsRef<[u8]>) -> String {
    routes_with(text, &LoadOptions::new(), "1", "3")
}

fn warnings(text: &str) -> Vec<String> {
    Network::read(text.as_bytes(), &LoadOptions::new()).unwrap().warnings().to_vec()
}

#[test]
fn every_dialect_gives_the_same_network() {
    for text in [
        "1,2,0.5\n2,3,1\n1,3,2",
        "1 2  0.5 # short\n  2\t3 1\n\n1 3 2e0\n",
        "1\t2\t.5\r2\t3\t1\r1\t3\t2\r",
        "```csv\n1,2,0.5\n2,3,1\n1,3,2\n```\n",
        "1 2 0,5\n2 3 1\n1 3 2\n",
        "\u{feff}Weight, To, FROM\r\n0.5, 2, 1\r\n1, \"3\", 2\r\n,,\r\n2,3,1\r\n",
        "sep=;\nRoads of 2020;;\n\nSource;Target;Distance (km)\n1;2;0,5\n2;3;1\n1;3;2\n",
        ",u,v,key,length\n0,1,2,0,0.5\n1,2,3,0,1.0\n2,1,3,0,2.0\n",
        "# target source cost\n2 1 5.000000000000000000e-01\n3 2 1\n3 1 2\n",
        "from,to,time,note\n1,2,0.5,\"two\n# lines\"\nfrom,to,time,note\n2,3,1\n1,3,2,\n3,1,inf,\n",
        "1 2 {'weight': 0.5}\n2 3 {'name': 'a, b', 'weight': np.float64(1.0)}\n1 3 {'weight': 2}\n",
        "id,source,target,cost,reverse_cost\n7,2,1,-1,0.5\n8,2,3,1,-1\n9,3,1,9,2\n",
        "c roads\np sp 3 3\na 1 2 0.5\na 2 3 1\nc more\na 1 3 2\n",
        "<NUMBER OF LINKS> 3\n<END OF METADATA> ~ text\n~\tinit_node\tterm_node\tfftt (min)\t;\n\t1\t2\t0.5;\n\t2 \t3\t1\t;\n1 3 2\n",
    ] {
        assert_eq!(routes(text), "1.5: 1 2 3, 2: 1 3", "{text}");
    }
}

#[test]
fn true_and_false_are_one_and_zero() {
    for [yes, no] in [["True", "False"], ["true", "FALSE"], ["1", "0"], ["1.0", "0.0"]] {
        let text = format!("from,to,km,toll\n1,3,1,{yes}\n1,3,2,{no}\n1,3,3,trucks\n");
        for (condition, expected) in [
            ("toll = True", "1: 1 3"),
            ("toll = 1", "1: 1 3"),
            ("toll = false", "2: 1 3"),
            ("toll != true", "2: 1 3, 3: 1 3"),
            ("toll != 0", "1: 1 3, 3: 1 3"),
        ] {
            let options = LoadOptions::new().only_where(condition.parse().unwrap());
            assert_eq!(routes_with(&text, &options, "1", "3"), expected, "{condition} on {text}");
        }
    }
}

#[test]
fn two_columns_make_every_length_one() {
    for text in
        ["# SNAP\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n", "source,target\n1,2\n2,3", "1 2 {}\n2 3 {}\n"]
    {
        assert_eq!(routes(text), "2: 1 2 3", "{text}");
    }
}

#[test]
fn nodes_named_like_columns_are_not_a_header() {
    let options = LoadOptions::new();
    assert_eq!(routes_with("u v 2\nv w 1\n", &options, "u", "w"), "3: u v w");
    assert_eq!(routes_with("a,b\nb,c\n", &options, "a", "c"), "2: a b c");
    assert_eq!(routes_with("start,end,4\nend,x,1\n", &options, "start", "x"), "5: start end x");
}

#[test]
fn columns_can_be_chosen() {
    let text = "von,nach,time,cost,reverse_cost,length\n1,2,1,5,-1,30\n3,2,2,-1,7,40\n";
    let options = LoadOptions::new().columns("VON", "2");
    assert_eq!(routes_with(text, &options.clone().weight("cost"), "1", "3"), "12: 1 2 3");
    assert_eq!(routes_with(text, &options.clone().weight("length"), "1", "3"), "70: 1 2 3");
    assert_eq!(routes_with(text, &options.clone().weight("length"), "3", "1"), "");
    assert_eq!(routes_with(text, &options.unweighted().undirected(true), "3", "1"), "2: 3 2 1");
}

#[test]
fn names_order_as_integers_only_if_all_are() {
    let diamond = "1 10\n1 9\n1 -20\n1 -3\n10 3\n9 3\n-20 3\n-3 3\n";
    assert_eq!(routes(diamond), "2: 1 -20 3, 2: 1 -3 3, 2: 1 9 3, 2: 1 10 3");
    assert_eq!(routes(format!("{diamond}x y\n")), "2: 1 -20 3, 2: 1 -3 3, 2: 1 10 3, 2: 1 9 3");
}

#[test]
fn errors_and_ambiguities_name_their_line() {
    let tntp = "<NUMBER OF LINKS> 2\n\t1\t2\t9\t9\t1\t4\t;\n";
    for (text, message) in [
        ("from,to,cost\n\n# note\n1,2,-1\n", "line 4: column cost: found the negative number \"-1\""),
        ("from,to,cost\r1,2,\r", "line 2: column cost: found an empty cell"),
        ("1,2,NaN\n", "line 1: column 3: found \"NaN\""),
        ("1,2,1\n2,3,far\n", "line 2: column 3: found \"far\""),
        ("from,to,cost\n1,,2\n", "line 2: column to: found an empty cell, expected a node"),
        ("from,to,cost\n1,2,0,5\n", "line 2: found 4 cells, expected 3"),
        ("1 2 3\n2 3\n", "line 2: found 2 cells, expected 3"),
        ("from,to,cost\n1,\"2,1\n2,3,1\n", "line 2: a quote is never closed"),
        (
            "from,to,time,length\n1,2,3,4\n",
            "line 1: the length could be in any of time, length; choose with `weight(COLUMN)`",
        ),
        ("from,to,lanes\n1,2,3\n", "line 1: the length could be in column lanes"),
        ("von,nach\n1,2\n", "line 1: found no source and target columns among von, nach"),
        ("1;2;1,200\n2;3;5\n", "line 1: the length \"1,200\" has a comma, and that could mark thousands"),
        ("1;2;1.5\n2;3;2,5\n", "line 2: the length \"2,5\" has a comma, and other lengths have a point"),
        ("p sp 3 1\na 1 4 1\n", "line 2: found 4, expected a node from 1 to 3"),
        ("p sp 3 2\na 1 3 1\n", "found 1 link, but the problem line says 2"),
        (&format!("{tntp}\t2\t3\t9\t9\t\t4\t;\n"), "line 3: column free_flow_time: found an empty cell"),
        (&format!("{tntp}2 3 9 9 4 ;\n"), "line 3: found 5 cells, expected 6"),
        (tntp, "found 1 link, but <NUMBER OF LINKS> says 2"),
        ("a\n\x0b\nb\n", "line 1: found \"a\", expected cells"),
        ("# nothing\n", "the file is empty"),
    ] {
        assert!(routes(text).starts_with(message), "{text:?} gave {}", routes(text));
    }
    assert!(routes(b"1,caf\xe9,2\n").contains("save the file as UTF-8"));
}

#[test]
fn lengths_are_rounded_only_when_their_sum_needs_it() {
    let fits = "1 2 9.223372036854775806\n2 3 1e-18\n";
    assert_eq!((routes(fits), warnings(fits)), ("9.223372036854775807: 1 2 3".to_owned(), vec![]));
    let too_much = "1 2 9.223372036854775806\n2 3 2e-18\n";
    assert_eq!(routes(too_much), "9.22337203685477581: 1 2 3");
    let rounding = "lengths are rounded to 17 decimal places, so that their sum fits 63 bits";
    assert_eq!(warnings(too_much), [format!("{rounding}: 2e-18 becomes 0.0")]);
    let export: String =
        (1..500).map(|node| format!("{node} {} {}\n", node + 1, f64::from(node) / 7.0)).collect();
    assert_eq!(warnings(&export), [""; 0]);
}

#[test]
fn a_huge_length_changes_nothing_for_the_paths_that_avoid_it() {
    for huge in ["1e20", "1.7976931348623157e308", "9223372036854775807", "18446744073709551615", "1e999"] {
        let text = format!(
            "1 2 0.1234567890123456\n2 3 1\n1 3 0.5\n7 8 {huge}\n8 7 {huge}\n7 9 {huge}\n9 7 {huge}\n"
        );
        assert_eq!(
            (&*routes(&text), warnings(&text)),
            ("0.5: 1 3, 1.1234567890123456: 1 2 3", vec![]),
            "{huge}"
        );
        assert_eq!(routes(format!("{text}1 3 {huge}\n")), "the length of a path does not fit 64 bits");
    }
    assert_eq!(routes("1 3 9223372036854775807\n1 3 7\n"), "7: 1 3, 9223372036854775807: 1 3");
}

#[test]
fn likely_mistakes_cause_warnings() {
    assert_eq!(warnings("1 2.0 1\n2 3 1\n"), ["\"2\" and \"2.0\" are different nodes"]);
    assert_eq!(warnings("Mill,Quay\nQUAY.,Mill\n"), ["\"QUAY.\" and \"Quay\" are different nodes"]);
    assert_eq!(warnings("1,2\nNaN,2\n"), ["\"NaN\" is taken as a node, though all others are numbers"]);
    assert_eq!(
        warnings("1;2;1.250\n2;3;7\n"),
        ["the point in \"1.250\" on line 1 is read as a decimal point"]
    );
    assert!(warnings("a;A;1.250\nMill;10;0.5\n").is_empty());
}

#[test]
fn zones_hold_among_scattered_node_numbers() {
    let text = "<NUMBER OF NODES> 4\n<FIRST THRU NODE> 4\n1 2 0 0 1\n2 3 0 0 1\n1 5000000000 0 0 2\n5000000000 3 0 0 2\n";
    assert_eq!(routes(text), "4: 1 5000000000 3");
}

#[test]
fn a_list_passes_only_if_every_item_does() {
    for (cell, test, passes) in [
        ("['footway', 'steps']", "!= steps", false),
        ("['footway', 'path']", "!= steps", true),
        ("['footway', 'steps']", "= footway", false),
        ("['footway', 'steps']", "= steps|footway", true),
        ("['footway', 'steps']", "= ['footway', 'steps']", true),
        ("['b', 'c']", "> a", true),
        ("('footway', 'steps')", "!= steps", false),
        ("(5)", "= 5", false),
        (r#"["a","b"]"#, "!= b", false),
        ("[2, 3]", ">= 2", true),
        ("[2,3]", "> 2", false),
        ("['2', '3']", "<= 3", true),
        ("['2', '30']", "< 4", false),
        ("[False, True]", "= false", false),
        ("[true, true]", "= 1", true),
        ("['footway' 'steps']", "!= steps", false),
        ("[ 2.  -3.5  1.e+01]", "< 11", true),
        ("[ True False]", "!= 0", false),
        ("[np.float64(2.5), np.True_, np.str_('3')]", ">= 1", true),
        ("array(['a', 'b'], dtype='<U1')", "= a|b", true),
        ("[['a'], ['b', 'c']]", "!= c", false),
        (r#"["St John's, [old]", 'a\'b']"#, "= St John's, [old]|a'b", true),
        (r#"["Stra\u00dfe", "\ud83d\udeb2", '\xe9']"#, "= Straße|🚲|é", true),
        ("[2, None]", ">= 2", false),
        ("[nan, 'path']", "!= steps", true),
        ("[]", "= a", false),
        ("[]", "!= a", true),
        ("[closed]", "!= closed", true),
        ("[1] or [2]", "!= 1", true),
        ("['open", "!= open", true),
    ] {
        let table = format!("from\tto\tkm\ttag\na\tb\t1\t{cell}\n");
        let condition = || format!("tag {test}").parse().unwrap();
        let has_route = |options: LoadOptions, limits: Limits, [source, target]: [&str; 2]| {
            let network = Network::read(table.as_bytes(), &options).unwrap();
            network.routes(source, target, &limits).unwrap().count() == 1
        };
        let found = [
            has_route(LoadOptions::new().only_where(condition()), Limits::new(), ["a", "b"]),
            has_route(LoadOptions::new().two_way(condition()), Limits::new(), ["b", "a"]),
            has_route(LoadOptions::new(), Limits::new().only_where(condition()), ["a", "b"]),
        ];
        assert_eq!(found, [passes; 3], "{cell} {test}");
    }
}

#[test]
fn an_item_that_is_no_number_is_said() {
    let options = LoadOptions::new().only_where("speed > 40".parse().unwrap());
    let network = Network::read(&b"from;to;km;speed\na;b;1;['30', 'walk']\n"[..], &options).unwrap();
    assert!(network.warnings()[0].contains("no number"));
}

#[test]
fn ends_that_a_caller_gives_are_never_swapped() {
    let [one, two] = [1, 2].map(|number| [kpaths::network::Cell::Integer(number)]);
    let columns =
        [("u", &one[..]), ("v", &two), ("oneway", &one), ("km", &one), ("from", &two), ("to", &one)];
    let network = Network::from_table(2, &[1], &[0], &columns, &LoadOptions::new()).unwrap();
    assert_eq!(network.routes("1", "0", &Limits::new()).unwrap().count(), 1);
}

#[test]
fn a_quoted_name_keeps_its_line_ends() {
    let network = |text: &str| Network::read(text.as_bytes(), &LoadOptions::new()).unwrap();
    let names = ["a\nb", "a\r\nb", "a\rb", "c"];
    let rows = names.map(|name| format!("\"{name}\",c,1\n")).concat();
    let found = network(&format!("from,to,km\n{rows}"));
    assert_eq!(found.nodes().collect::<Vec<_>>(), names);
    assert_eq!(found.warnings(), [r#""a\nb" and "a\r\nb" are different nodes"#]);
    assert_eq!(network(&"from,to,\"length\r\n(km)\"\r\na,b,1\r\n".repeat(2)).link_count(), 2);
    assert!(warnings("from,to,km,pipe\r2,3,1,\"6\r3,1,1,8\"\r")[0].contains("takes in"));
}
