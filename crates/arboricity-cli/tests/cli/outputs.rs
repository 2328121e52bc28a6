//! The formats of a result, and the input's table with the answer on it.

use crate::{Desk, clique, random_graph};

/// A triangle, with a repeat, a loop and a row without a target.
const TIES: &str = "year,from,to,note\n1990,a,b,\"x, y\"\n1991,b,c,=1+1\n1992,b,a,\n1993,c,c,-1e-5\n1994,c,,gap\n1995,c,a\n";

fn last_column(table: &str) -> Vec<&str> {
    table
        .lines()
        .map(|row| row.rsplit([',', '\t']).next().unwrap())
        .collect()
}

#[test]
fn every_format_and_compression_is_written_as_named_and_verifies() {
    let desk = Desk::with(&(clique(6) + "5 007\n<a&b> =c\n=c 007\n"));
    for (name, start) in [
        ("r.parquet", &b"PAR1"[..]),
        ("r.gexf", b"<?xml"),
        ("r.tsv.gz", b"\x1f\x8b"),
        ("r.csv.zst", b"\x28\xb5"),
        ("r.gexf.xz", b"\xfd7z"),
        ("r.parquet.bz2", b"BZh"),
    ] {
        for command in ["forests", "orient", "pack"] {
            desk.certify(command, "g.txt", name);
            assert!(
                std::fs::read(desk.path(name)).unwrap().starts_with(start),
                "{name}"
            );
        }
        desk.run(&format!("orient g.txt -o {name} --witness w.csv.gz"), 0);
        desk.run(
            &format!("verify g.txt {name} --witness w.csv.gz --require-optimal"),
            0,
        );
        assert_eq!(desk.json(&format!("convert {name}"))["edges"], 18);
    }
    for set in ["s.parquet", "s.csv.gz"] {
        desk.run(
            &format!("densest g.txt -o {set} --certificate c.parquet"),
            0,
        );
        assert_eq!(desk.json(&format!("verify g.txt {set}"))["value"], 2.5);
        desk.run(
            &format!("verify g.txt {set} --certificate c.parquet --require-optimal"),
            0,
        );
    }
}

#[test]
fn parquet_does_not_depend_on_the_threads() {
    let desk = Desk::with(&random_graph(100_000, 300_000));
    desk.certify("forests", "g.txt --threads 3", "r.parquet");
    desk.run("g.txt -o one.parquet --threads 1", 0);
    let [many, one] =
        ["r.parquet", "one.parquet"].map(|name| std::fs::read(desk.path(name)).unwrap());
    assert!(many == one);
}

#[test]
fn a_flag_gives_the_format_that_the_name_does_not() {
    let desk = Desk::with("a b\n");
    assert_eq!(
        desk.run("g.txt -o - --output-format csv", 0).0,
        "source,target,forest\na,b,0\n"
    );
    desk.run("g.txt -o r.net --output-format tsv", 0);
    assert_eq!(desk.get("r.net"), "source\ttarget\tforest\na\tb\t0\n");
}

#[test]
fn every_row_is_kept_with_the_answer_for_its_edge() {
    let desk = Desk::with(TIES);
    desk.run("g.txt -o plain.csv", 0);
    let plain = desk.get("plain.csv");
    let [_, ab, bc, ca] = last_column(&plain)[..] else {
        panic!("{plain}")
    };
    assert_eq!(
        desk.run("g.txt --keep-columns -o - --output-format csv", 0)
            .0,
        format!(
            "year,from,to,note,forest\n1990,a,b,\"x, y\",{ab}\n1991,b,c,'=1+1,{bc}\n1992,b,a,,{ab}\n1993,c,c,-1e-5,\n1994,c,,gap,\n1995,c,a,,{ca}\n"
        )
    );
    let owners = desk.run("orient g.txt --keep-columns -o -", 0).0;
    let choices = [
        ["owner", "a", "b", "a", "", "", "c"],
        ["owner", "b", "c", "b", "", "", "a"],
    ];
    assert!(
        choices.iter().any(|choice| last_column(&owners) == choice),
        "{owners}"
    );
    desk.put("tail.txt", "0 1\n1 2\n2 3\n3 0\n0 2\n3 4\n");
    let marks = desk.run("densest tail.txt --keep-columns -o -", 0).0;
    assert_eq!(
        last_column(&marks),
        ["densest", "1", "1", "1", "1", "1", "0"]
    );
}

#[test]
fn a_table_without_a_header_gets_one_and_no_column_is_replaced() {
    let desk = Desk::with("# remark\n1 2 7\n2 3\n3 3 9 x\n");
    desk.run("g.txt --format edgelist --keep-columns -o r.csv", 0);
    assert_eq!(
        desk.get("r.csv"),
        "source,target,column_3,column_4,forest\n1,2,7,,0\n2,3,,,0\n3,3,9,x,\n"
    );
    let again = desk.run("r.csv --keep-columns -o -", 0).0;
    assert!(again.starts_with("source\ttarget\tcolumn_3\tcolumn_4\tforest\tforest_2\n"));
}

#[test]
fn a_kept_table_verifies_unless_it_is_changed() {
    let desk = Desk::with(TIES);
    desk.put("long.txt", &random_graph(300, 60_000));
    for graph in ["g.txt", "g.txt --multi", "long.txt"] {
        for command in ["forests", "orient", "orient --pseudoforests", "pack"] {
            for name in ["r.csv", "r.parquet"] {
                desk.certify(&format!("{command} --keep-columns"), graph, name);
            }
        }
    }
    let load = desk.json("orient g.txt --weight year --minimize out --keep-columns -o r.csv");
    assert_eq!(
        desk.json("verify g.txt r.csv --weight year --minimize out")["value"],
        load["value"]
    );
    for (forests, status) in [("0 0 0 1", 0), ("0 0 0 0", 1), ("0 0 1 1", 1)] {
        let rows = ["a,b", "b,c", "b,a", "c,a"].iter().zip(forests.split(' '));
        let rows: String = rows
            .map(|(ends, forest)| format!("0,{ends},,{forest}\n"))
            .collect();
        desk.put(
            "r.csv",
            &format!("year,from,to,note,forest\n{rows}0,c,c,,\n"),
        );
        desk.run("verify g.txt r.csv", status);
    }
}

#[test]
fn an_owner_names_its_side() {
    let desk = Desk::with("1 1\n2 2\n1 2\n");
    for name in ["r.parquet", "r.csv"] {
        desk.run(
            &format!("orient g.txt --bipartite --keep-columns -o {name}"),
            0,
        );
        assert_eq!(
            desk.json(&format!("verify g.txt {name} --bipartite"))["value"],
            1
        );
    }
    let table = std::fs::read_to_string(desk.path("r.csv")).unwrap();
    assert!(
        last_column(&table)[1..]
            .iter()
            .all(|owner| owner.contains(':'))
    );
}
