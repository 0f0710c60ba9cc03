//! `--format svg`.

use crate::harness::*;

/// Three paths from `<a&>` to d share their first link. The far node is on none.
fn town(places: &str) -> Folder {
    let folder = Folder::with("from,to,km\n<a&>,b,1\nb,c,1\nc,d,1\nb,d,3\nb,d,4\nfar,d,9\n");
    folder.write("nodes", format!("node,x,y\n{places}"));
    folder
}

const PLANE: &str = "<a&>,1000,0\nb,1100,0\nc,1100,100\nd,1200,100\nfar,90000,100\n";
const ROUTE: &str = "kpaths route in --coordinates nodes";

/// The points of each path's line, the first path's last.
fn lines(svg: &str) -> Vec<Vec<[f64; 2]>> {
    let points = |line: &str| {
        let numbers =
            line.split_once("points=\"")?.1.split_whitespace().filter_map(|number| number.parse().ok());
        Some(numbers.collect::<Vec<f64>>().as_chunks().0.to_vec())
    };
    svg.lines().filter_map(points).collect()
}

#[test]
fn paths_that_coincide_run_side_by_side_and_fill_the_view() {
    let svg = town(PLANE).run(&format!("{ROUTE} --from '<a&>' --to d -o map.svg && cat map.svg")).success();
    let mut reader = quick_xml::Reader::from_str(&svg);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    assert!(svg.contains("3 paths from &lt;a&amp;&gt; to d") && svg.contains("3: length 5"), "{svg}");
    let starts: Vec<[f64; 2]> = lines(&svg).iter().map(|line| line[0]).collect();
    assert_eq!(starts, [[40.0, 364.0], [40.0, 360.0], [40.0, 356.0]]);
    assert_eq!(lines(&svg)[2].last(), Some(&[680.0, 40.0]));
    assert!(svg.contains("M680.0 40.0 720.0 40.0"), "the link to the far node ends at the edge: {svg}");
}

#[test]
fn longitudes_are_scaled_by_latitude() {
    let folder = town("<a&>,10,59.5\nb,11,59.5\nc,11,60.5\nd,12,60.5\n");
    let svg = folder.run(&format!("{ROUTE} --from '<a&>' --to d -k 1 --format svg")).success();
    let line = &lines(&svg)[0];
    assert_eq!([line[0], line[line.len() - 1]], [[40.0, 680.0], [680.0, 40.0]]);
}

#[test]
fn many_pairs_show_their_loads() {
    let map = |threads| {
        town(PLANE).run(&format!("{ROUTE} --all-pairs --format svg -j {threads} 2>/dev/null")).success()
    };
    let svg = map(1);
    assert!(
        svg.contains("11 paths of 20 pairs") && svg.contains(">5 paths<") && lines(&svg).is_empty(),
        "{svg}"
    );
    assert_eq!(svg.matches(r#"stroke-width="12.0" d="M"#).count(), 2, "the busiest link, and its legend");
    assert_eq!(svg, map(3));
}

#[test]
fn what_cannot_be_drawn_is_said() {
    let folder = town("<a&>,0,0\nb,0,0\n");
    for (options, title) in [("--from b --to b", "1 path from b to b"), ("--from b --to '<a&>'", "No path")] {
        let svg = folder.run(&format!("{ROUTE} {options} --format svg")).stdout;
        assert!(svg.contains(title) && !svg.contains("NaN"), "{svg}");
    }
    folder.run(&format!("{ROUTE} --from b --to d --format svg")).fails(
        "",
        "node \"c\" has no coordinates",
        1,
    );
    folder.run("kpaths route in --all-pairs --format svg").fails("", "--coordinates FILE", 2);
    folder.run(&format!("{ROUTE} --all-pairs --format svg --shard 1/2")).fails("", "can be joined", 2);
}

#[test]
fn the_legend_says_where_it_rounds() {
    let folder = town(PLANE);
    folder.write("in", "from,to,km\nb,c,0.33333333333333333\nb,c,12.345678901\n");
    let svg = folder.run(&format!("{ROUTE} --from b --to c --format svg")).stdout;
    assert!(svg.contains("1: length ≈ 0.333333333<") && svg.contains("2: length 12.345678901<"), "{svg}");
}

/// The coordinates of the path from a to b.
fn places(folder: &Folder, options: &str) -> String {
    let map = folder.run(&format!("kpaths route in --from a --to b --format geojson {options}")).success();
    serde_json::from_str::<serde_json::Value>(&map).unwrap()["features"][0]["geometry"]["coordinates"]
        .to_string()
}

#[test]
fn tables_and_graph_files_choose_the_same_coordinates() {
    for (names, expected) in [
        (["x", "y", "lon", "lat"], "[[3,4],[7,8]]"),
        (["Latitude", "Longitude", "X", "Y"], "[[2,1],[6,5]]"),
        (["x_coord", "y_coord", "x", "y"], "[[3,4],[7,8]]"),
        (["x", "y", "long", "wide"], "[[1,2],[5,6]]"),
        (["lon", "y", "height", "width"], "[[1,2],[5,6]]"),
    ] {
        let table = Folder::with("a b\n");
        table.write("nodes", format!("id,{}\na,1,2,3,4\nb,5,6,7,8\n", names.join(",")));
        assert_eq!(places(&table, "--coordinates nodes"), expected, "{names:?}");

        let node = |id: &str, first: usize| {
            let values: String =
                names.iter().zip(first..).map(|(name, value)| format!(" {name}='{value}'")).collect();
            format!("<node id='{id}'{values}/>")
        };
        let nodes = node("a", 1) + &node("b", 5);
        let graph =
            Folder::with(format!("<graphml><graph>{nodes}<edge source='a' target='b'/></graph></graphml>"));
        assert_eq!(places(&graph, ""), expected, "{names:?}");
    }
}

#[test]
fn incomplete_longitudes_give_way_to_x_and_y_for_all_nodes() {
    let folder = Folder::with("a b\n");
    for degrees in [[",", ","], ["3,4", ","], ["3,4", "NA,NA"]] {
        folder.write("nodes", format!("id,x,y,lon,lat\na,1,2,{}\nb,5,6,{}\n", degrees[0], degrees[1]));
        assert_eq!(places(&folder, "--coordinates nodes"), "[[1,2],[5,6]]", "{degrees:?}");
    }
    let graph =
        "graph [ node [ id a x 1 y 2 lon 3 lat 4 ] node [ id b x 5 y 6 ] edge [ source a target b ] ]";
    assert_eq!(places(&Folder::with(graph), ""), "[[1,2],[5,6]]");
}

#[test]
fn a_semicolon_may_end_a_name_or_a_row_of_coordinates() {
    let folder = Folder::with("from,to\na,\"a;\"\n\"a;\",b\n");
    for nodes in [
        "node,x,y\na,1,2\n\"a;\",3,4\nb,5,6\n\"b;\",7,8\n",
        "x,y,node\n1,2,a\n3,4,\"a;\"\n5,6,b\n",
        "node,x,y\na,1,2;\n\"a;\",3,4;\nb,5,6;\n",
    ] {
        folder.write("nodes", nodes);
        assert_eq!(places(&folder, "--coordinates nodes"), "[[1,2],[3,4],[5,6]]", "{nodes}");
    }
}
