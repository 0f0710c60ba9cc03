//! Tables that list a link more than once.

use crate::harness::*;

const BOTH_WAYS: &str = "from,to,km\na,b,1\nb,a,1\nb,t,1\nt,b,1\na,t,5\nt,a,4\n";
const REPEATED: &str = "from,to,km\na,b,1\nb,t,1\na,t,5\na,b,1\nb,t,1\n";

fn route(table: &str, arguments: &str) -> Outcome {
    Folder::with(table).run(&format!("kpaths route in --format csv {arguments} | tail -n +2 | cut -d, -f4-"))
}

#[test]
fn a_backup_does_not_take_the_mirrored_rows() {
    for direction in ["--undirected", "--two-way 'km > 0'"] {
        let arguments = format!("{direction} --from a --to t -k 2 --disjoint links");
        route(BOTH_WAYS, &arguments).fails("2,a b t,1 3\n2,a b t,2 4\n", "as one with --merge-parallel", 0);
        route(BOTH_WAYS, &format!("{arguments} --merge-parallel")).is("2,a b t,1 3\n4,a t,6\n", "", 0);
    }
    route(BOTH_WAYS, "--merge-parallel --from a --to t").is("2,a b t,1 3\n5,a t,5\n", "", 0);
}

#[test]
fn repeats_are_warned_of_once_and_only_if_listed() {
    let many = Folder::with(REPEATED);
    many.write("pairs", "a t\nb t\n".repeat(5000));
    many.run("kpaths route in --pairs pairs -j 2 -o out").fails("", "in: link 5 repeats link 2 exactly", 0);
    route(REPEATED, "--from a --to t -k 1").is("2,a b t,1 2\n", "", 0);
    route(REPEATED, "--from a --to t --merge-parallel").is("2,a b t,1 2\n5,a t,3\n", "", 0);
    route("from,to,km,line\na,t,1,red\na,t,1,blue\n", "--from a --to t").is("1,a t,1\n1,a t,2\n", "", 0);
}

#[test]
fn inspect_counts_them() {
    for (table, arguments, counts) in [
        (REPEATED, "", "2 parallel links, 2 exact repeats, 0 mirrored rows"),
        (BOTH_WAYS, "", "0 parallel links, 0 exact repeats, 6 mirrored rows"),
        (BOTH_WAYS, "--undirected --merge-parallel", "3 parallel links, 6 mirrored rows; the links"),
    ] {
        let description = Folder::with(table).run(&format!("kpaths inspect in {arguments}")).success();
        assert!(description.contains(counts), "{description}");
    }
}
