//! The output formats, read back by real readers.

use serde_json::{Value, json};

use crate::harness::*;

/// A line of awkward names: `=1+1` to `a "b", c` to `<i>\N&amp;` and an escape character.
const AWKWARD: &str = "from,to\n=1+1,\"a \"\"b\"\", c\"\n\"a \"\"b\"\", c\",<i>\\N&amp;\x1b\n";
const ROUTE: &str = "kpaths route in --from =1+1 --to $'<i>\\\\N&amp;\\e'";

#[test]
fn judge_answers_as_csv_and_jsonl() {
    let folder = Folder::with(SAMPLE);
    folder.run("kpaths --format csv in").is(
        "dataset,rank,length,nodes\n1,10,5,1 2 4 3 5\n2,1,3,1 2 3 4\n3,5,,\n",
        "",
        0,
    );
    folder.run("kpaths --format csv --all --dataset 3 in").is(
        "dataset,rank,length,nodes\n3,1,1,1 3\n3,2,2,1 2 3\n",
        "",
        0,
    );
    let lines = folder.run("kpaths --format jsonl in").success();
    let objects: Vec<Value> = lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(objects[1], json!({"dataset": 2, "rank": 1, "length": 3, "nodes": ["1", "2", "3", "4"]}));
    assert_eq!(objects[2], json!({"dataset": 3, "rank": 5, "length": null, "nodes": null}));
    assert_eq!(folder.run("kpaths --format jsonl --all in").success().lines().count(), 13);
}

#[test]
fn one_dataset_can_be_picked() {
    let folder = Folder::with(format!("{}2 0 1 1 3\n{SAMPLE}", datasets()));
    folder.run("kpaths --dataset 2 in").is("1-2-3-4\n", "", 0);
    folder.run("kpaths --dataset 4 samples/contest.in samples/contest.in").is("1-2-4-3-5\n", "", 0);
    folder.run("kpaths --dataset 5 in").fails("", "dataset 4: found 3", 1);
    folder.run("kpaths --dataset 5 --keep-going in").is("1-2-4-3-5\n", "", 0);
    folder.run("kpaths --dataset 4 samples/contest.in").fails(
        "",
        "no dataset 4: the input has 3 datasets",
        1,
    );
    let listed = "dataset 3: from 1 to 3, k = 5\n    1  length 1  1-3\n    2  length 2  1-2-3\n None  (2 paths in all)\n";
    folder.run("kpaths --dataset 3 --all in").is(listed, "", 0);
}

#[test]
fn names_stay_text() {
    let folder = Folder::with(AWKWARD);
    let names = ["=1+1", "a \"b\", c", "<i>\\N&amp;\x1b"];
    let object: Value =
        serde_json::from_str(&folder.run(&format!("{ROUTE} --format jsonl")).success()).unwrap();
    assert_eq!(
        object,
        json!({"source": names[0], "target": names[2], "rank": 1, "length": 2, "nodes": names, "links": [1, 2]})
    );

    let table = folder.run(&format!("{ROUTE} --format csv")).success();
    let row = csv::Reader::from_reader(table.as_bytes()).records().next().unwrap().unwrap();
    assert_eq!(row, vec!["'=1+1", names[2], "1", "2", "'=1+1 \"a \"\"b\"\", c\" <i>\\N&amp;\x1b", "1 2"]);

    let text = folder.run(ROUTE).success();
    assert!(text.contains("&amp;\\x1b") && !text.contains('\x1b'));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_renders_the_drawings() {
    let folder = Folder::with(AWKWARD);
    let count = |picture: &str, class: &str| picture.matches(&format!("class=\"{class}\"")).count();
    let picture = folder.run("kpaths --format dot --dataset 1 samples/contest.in | dot -Tsvg").success();
    assert_eq!((count(&picture, "node"), count(&picture, "edge")), (5, 20));
    assert_eq!(picture.matches("<path fill=\"none\" stroke=\"#d1261f\"").count(), 4);
    assert!(["(start)", "(goal)", "1 → 2 → 4 → 3 → 5"].iter().all(|text| picture.contains(text)));

    let picture = folder.run(&format!("{ROUTE} --format dot | dot -Tsvg")).success();
    assert!(
        picture.contains(">&lt;i&gt;\\N&amp;amp;\\x1b<") && picture.contains(">a &quot;b&quot;, c<"),
        "{picture}"
    );
    assert!(picture.contains("c → &lt;i&gt;\\N&amp;amp;\\x1b "), "{picture}");

    folder.write("in", crate::route::grid(20));
    let picture = folder.run("kpaths route in --from 0 --to 1 -k 1 --format dot | dot -Tsvg").success();
    assert_eq!((count(&picture, "node"), count(&picture, "edge")), (2, 1));
}

fn features(text: &str) -> Vec<Value> {
    let collection: geojson::FeatureCollection = text.parse().unwrap();
    collection.features.iter().map(|feature| serde_json::to_value(feature).unwrap()).collect()
}

#[test]
fn geojson_has_one_line_string_a_path() {
    let folder = Folder::with("1 2 0.5\n2 3 1\n");
    folder.write("pairs", "3 1\n1 2\n2 2\n");
    for coordinates in [
        "Node\tX\tY\t;\n1\t-96.5\t43.25\t;\n2\t7\t8\t;\n",
        "c places\np aux sp co 2\nv 1 -96500000 43250000\nv 2 7000000 8000000\n",
        "lat,lon,id\n43.25,-96.5,1\n8,7,2\n",
    ] {
        folder.write("places", coordinates);
        folder.run("kpaths route in --pairs pairs --coordinates places -o out.geojson").fails(
            "",
            "no path for 1 of 3",
            0,
        );
        let found = features(&folder.read("out.geojson"));
        assert_eq!(found[0]["properties"], json!({"source": "1", "target": "2", "rank": 1, "length": 0.5}));
        assert_eq!(
            found[0]["geometry"],
            json!({"type": "LineString", "coordinates": [[-96.5, 43.25], [7.0, 8.0]]})
        );
        assert_eq!(
            (found.len(), &found[1]["geometry"]["coordinates"]),
            (2, &json!([[7.0, 8.0], [7.0, 8.0]]))
        );
    }
    let route = "kpaths route in --coordinates places --format geojson";
    assert!(features(&folder.run(&format!("{route} --from 2 --to 1")).stdout).is_empty());
    let outcome = folder.run(&format!("{route} --from 1 --to 3"));
    outcome.fails(&outcome.stdout, "node \"3\" has no coordinates", 1);
    folder.write("places", "1 690309 1976022\n2 683649 1973025\n");
    let outcome = folder.run(&format!("{route} --from 1 --to 2"));
    outcome.fails(&outcome.stdout, "cannot be the longitude and latitude", 0);
    assert_eq!(features(&outcome.stdout).len(), 1);
}

#[test]
fn full_width_signs_are_guarded_too() {
    for sign in ['＝', '＋', '－', '＠'] {
        let rows =
            Folder::with(format!("{sign}x,b\n")).run("kpaths route in --all-pairs --format csv").stdout;
        assert!(rows.ends_with(&format!("\n'{sign}x,b,1,1,'{sign}x b,1\n")), "{rows}");
    }
}
