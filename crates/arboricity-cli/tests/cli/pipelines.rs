//! `--by`, `--start`, and answers as graph files.

use std::fmt::Write;

use serde_json::Value;

use crate::{Desk, edge_list, random_graph};

const DAYS: [&str; 4] = ["mon", "=tue", "wed, late", "7"];

/// The header and the rows of a log, of one day or of all.
fn log(only: Option<usize>) -> String {
    let (mut rng, mut text) = (
        fastrand::Rng::with_seed(1),
        "day,payer,payee,amount\n".to_owned(),
    );
    for _ in 0..120 {
        let (day, [u, v], amount) = (
            rng.usize(..4),
            [(); 2].map(|()| rng.char('a'..'h')),
            rng.u8(1..9),
        );
        if only.is_none_or(|own| own == day) {
            writeln!(text, "\"{}\",{u},{v},{amount}", DAYS[day]).unwrap();
        }
    }
    text
}

#[test]
fn each_part_is_answered_as_a_file_of_its_own_and_verifies() {
    let desk = Desk::with("");
    desk.put("g.csv", &log(None));
    for (command, flags, checking, proof) in [
        ("forests", "", "", "--witness"),
        ("forests", "-k 2 --weighted", "", "--witness"),
        ("orient", "--multi", "", "--witness"),
        ("pack", "", "--kind trees", "--witness"),
        ("densest", "--weight amount", "", "--certificate"),
        ("densest", "--top 2", "", "--certificate"),
        ("layers", "", "", "--certificate"),
        ("sparse", "-k 2 -l 1 --multi", "", "--witness"),
        ("assign", "--columns payer,payee", "", "--witness"),
    ] {
        let (lines, _) = desk.run(&format!("{command} g.csv {flags} --by day --json"), 0);
        assert_eq!(lines.lines().count(), 4);
        for line in lines.lines() {
            let found: Value = serde_json::from_str(line).unwrap();
            desk.put(
                "day.csv",
                &log(DAYS.iter().position(|&day| found["by"] == day)),
            );
            let alone = desk.json(&format!("{command} day.csv {flags}"));
            for key in [
                "vertices",
                "edges",
                "loops_dropped",
                "duplicates_merged",
                "value",
                "weight",
                "optimal",
            ] {
                assert_eq!(found[key], alone[key], "{key} of {command} {flags}");
            }
        }
        for result in [
            "r.tsv",
            "r.csv",
            "r.parquet",
            "r.csv --keep-columns",
            "r.parquet --keep-columns",
        ] {
            let rest = format!("{flags} --by day {proof} p.tsv");
            desk.run(&format!("{command} g.csv {rest} -o {result}"), 0);
            let name = result.split(' ').next().unwrap();
            desk.run(
                &format!("verify g.csv {name} {rest} {checking} --require-optimal"),
                0,
            );
        }
    }
}

#[test]
fn parts_have_a_row_each_and_their_column_last() {
    let desk = Desk::with("t,a,b\n1,1,2\n2,1,2\n1,2,3\n1,3,1\n");
    let (said, _) = desk.run("g.txt --by t -o r.csv", 0);
    assert_eq!(
        said,
        "t\tvertices\tedges\tvalue\tlower_bound\toptimal\n1\t3\t3\t2\t2\ttrue\n2\t2\t1\t1\t1\ttrue\n"
    );
    let table = desk.get("r.csv");
    assert!(
        table.starts_with("source,target,forest,t\n") && table.ends_with("\n1,2,0,2\n"),
        "{table}"
    );
    desk.put("more.csv", &(table.clone() + "1,2,0,3\n"));
    desk.put("less.csv", &table.replace("1,2,0,2\n", ""));
    for name in ["more.csv", "less.csv"] {
        desk.run(&format!("verify g.txt {name} --by t"), 1);
    }
    for (line, words) in [
        ("--by day", "day"),
        ("--by a --columns a,b", "holds an end"),
        ("--by t -o r.zip", "--by"),
    ] {
        assert!(
            desk.run(&format!("g.txt {line}"), 2).1.contains(words),
            "{line}"
        );
    }
    desk.put("c.txt", "1 0\n2 1\n3 1\n");
    desk.run("orient g.txt --by t --capacity c.txt -o r.csv", 1);
    assert_eq!(desk.get("r.csv"), "source,target,t\n1,2,2\n");
}

#[test]
fn a_start_stays_put_in_any_format() {
    let graph = random_graph(500, 2600);
    let (desk, later) = (
        Desk::with(&graph),
        graph.lines().skip(20).collect::<Vec<_>>().join("\n"),
    );
    desk.put(
        "h.txt",
        &(later + "\n" + &edge_list((0..20).map(|v| (v, 490 + v)))),
    );
    for command in ["forests", "orient --minimize out", "assign --columns 1,2"] {
        for result in ["r.zip", "r.csv", "r.parquet", "r.graphml"] {
            desk.run(&format!("{command} g.txt -o {result}"), 0);
            assert_eq!(
                desk.json(&format!("{command} g.txt --start {result}"))["moved"],
                0,
                "{command} {result}"
            );
            let found = desk.json(&format!("{command} h.txt --start {result} -o new.zip"));
            assert!(found["moved"].as_u64() < Some(200), "{found}");
            desk.run("verify h.txt new.zip --require-optimal", 0);
        }
    }
    desk.run("forests g.txt -o f.tsv", 0);
    desk.run("forests h.txt --start f.tsv -o f.tsv", 0);
    for line in [
        "forests g.txt --start h.txt",
        "orient g.txt --start f.tsv",
        "forests g.txt --start new.zip",
        "assign g.txt --start f.tsv",
    ] {
        assert!(desk.run(line, 2).1.contains("no result"), "{line}");
    }
    assert!(
        desk.run("forests g.txt -k 2 --start f.tsv", 2)
            .1
            .contains("a start belongs")
    );
}

#[test]
fn every_answer_is_a_graph_file_with_the_weights() {
    let desk = Desk::with("from,to,weight\na,b,1.5\nb,c,2\nc,a,3\nd,e,4\n");
    for format in ["graphml", "gexf", "json", "gml"] {
        for (command, flags, word) in [
            ("forests", "", "forest"),
            ("orient", "", "1.5"),
            ("densest", "", "densest"),
            ("densest", "--top 2", "group"),
            ("layers", "", "density"),
            ("rigid", "", "component"),
        ] {
            desk.run(&format!("{command} g.txt {flags} -o r.{format}"), 0);
            let text = desk.get(&format!("r.{format}"));
            assert!(text.contains(word) && text.contains("1.5"), "{text}");
            desk.run(&format!("verify g.txt r.{format} {flags}"), 0);
        }
        desk.run(&format!("assign g.txt --columns from,to -o r.{format}"), 0);
        desk.run(
            &format!("verify g.txt r.{format} --columns from,to --kind assignment"),
            0,
        );
    }
}

#[test]
fn a_graph_file_gets_the_weights_from_a_pipe_or_says_why_it_has_none() {
    let desk = Desk::with("from,to,weight\na,b,1.5\nb,c,2\n");
    let piped = std::fs::File::open(desk.path("g.txt")).unwrap();
    let run = desk.command("densest - -o r.gml").stdin(piped).output();
    assert!(crate::streams(&run.unwrap()).0.contains("2/3") && desk.get("r.gml").contains("1.5"));
    desk.put("bad.csv", "from,to,weight\na,b,1.5\nb,c,2\nc,d,\n");
    let (said, _) = desk.run("bad.csv -o r.gml", 0);
    assert!(
        said.contains("the result has no weights: the weight is missing"),
        "{said}"
    );
    desk.run("bad.csv --weighted -o r.gml", 2);
    desk.put("bare.txt", "a b\nb c\n");
    assert!(!desk.run("bare.txt -o r.gml", 0).0.contains("Note"));
}

#[test]
fn the_summary_says_what_a_question_passes_over() {
    let desk = Desk::with("item,user,rack\ntea,ann,1\ntea,bob,2\njam,ann,1\n");
    for (line, words) in [
        ("assign g.txt --columns item,user", "not used: 'rack'"),
        ("densest g.txt --discount log", "vertex in 'item' has"),
        ("densest g.txt --around ann", "--hops 2"),
    ] {
        let (said, _) = desk.run(line, 0);
        assert!(said.contains(words), "{line}: {said}");
    }
    desk.put("two.txt", "job,disk,\na,x,\na,y,\nb,x,\nb,y,\n");
    let (said, _) = desk.run("assign two.txt --copies 2", 0);
    assert!(
        said.contains("4 copies") && !said.contains("Note"),
        "{said}"
    );
}
