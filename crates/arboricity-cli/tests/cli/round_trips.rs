//! What we write verifies, and no change to it is accepted for more than it is.

use std::collections::BTreeMap;
use std::io::{Cursor, Read, Write};

use fastrand::Rng;
use serde_json::Value;

use crate::Desk;

const LABELS: [&str; 18] = [
    "@ann",
    "=1+1",
    "'=1+1",
    "-x",
    "+1+1",
    "#tag",
    "a,b",
    "a;b",
    "tab\there",
    "\"q\"",
    "two words",
    "vertex",
    "007",
    "back\\",
    "<&amp;>",
    "Zoë 🌲",
    "source",
    "L:x",
];
const FORMATS: [&str; 12] = [
    "zip", "zip", "zip", "tsv", "csv", "parquet", "tsv.gz", "json", "graphml", "gexf", "gml", "dot",
];

/// Each command with the flags for checking its plain result, that for its proof, and whether it takes weights.
const QUESTIONS: [(&str, &str, &str, bool); 19] = [
    ("densest --top 2", "--top 2", "--certificate", true),
    ("layers --time-limit 0", "", "--certificate", true),
    (
        "assign --columns from,to",
        "--columns from,to --kind assignment",
        "--witness",
        false,
    ),
    ("rigid", "--kind rigid", "--witness", true),
    ("sparse -k 2 -l 1", "-k 2 -l 1", "--witness", true),
    ("sparse -k 1 -l 1", "-k 1 -l 1", "--witness", true),
    ("forests", "", "--witness", false),
    ("forests --method greedy", "", "--witness", false),
    ("forests -k 2", "-k 2", "--witness", true),
    ("orient", "", "--witness", true),
    ("orient --minimize out", "--minimize out", "--witness", true),
    (
        "orient --method egalitarian",
        "--egalitarian",
        "--witness",
        false,
    ),
    ("orient --pseudoforests", "", "--witness", false),
    (
        "orient --default-capacity 9",
        "--default-capacity 9",
        "",
        false,
    ),
    ("pack", "--kind trees", "--witness", false),
    ("pack -k 1", "--kind trees", "--witness", true),
    ("densest", "", "--certificate", true),
    (
        "densest --fractional-arboricity",
        "--fractional-arboricity",
        "",
        false,
    ),
    ("layers", "", "--certificate", true),
];

/// A connected table with repeats and a loop.
fn table(rng: &mut Rng) -> String {
    let mut labels = LABELS.map(|label| format!("\"{}\"", label.replace('"', "\"\"")));
    rng.shuffle(&mut labels);
    let n = rng.usize(3..9);
    let mut pairs = Vec::from_iter((1..n).map(|v| [rng.usize(..v), v]));
    pairs.extend((0..rng.usize(..3 * n)).map(|_| [rng.usize(..n), rng.usize(..n)]));
    rng.shuffle(&mut pairs);
    let row = |[u, v]: [usize; 2]| {
        format!(
            "{},{},{}\n",
            labels[u],
            labels[v],
            f64::from(rng.u8(..30)) / 10.0
        )
    };
    "from,to,cost\n".to_owned() + &String::from_iter(pairs.into_iter().map(row))
}

fn unzip(desk: &Desk) -> BTreeMap<String, String> {
    let mut zip = zip::ZipArchive::new(std::fs::File::open(desk.path("r.zip")).unwrap()).unwrap();
    let count = zip.len();
    let member = |index| {
        let (mut file, mut text) = (zip.by_index(index).unwrap(), String::new());
        file.read_to_string(&mut text).unwrap();
        (file.name().unwrap().into(), text)
    };
    (0..count).map(member).collect()
}

fn zip_up(desk: &Desk, members: &BTreeMap<String, String>) {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        zip.start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    std::fs::write(desk.path("r.zip"), zip.finish().unwrap().into_inner()).unwrap();
}

/// The `text` with a line lost or doubled, or with another digit.
fn changed(text: &str, rng: &mut Rng) -> String {
    let mut lines = Vec::from_iter(text.split_inclusive('\n').map(String::from));
    let at = rng.usize(..lines.len().max(1));
    match (
        rng.u8(..4),
        lines
            .get(at)
            .and_then(|line| line.rfind(|c: char| c.is_ascii_digit())),
    ) {
        _ if lines.is_empty() => {}
        (0, _) => lines.insert(at, lines[at].clone()),
        (1, _) | (_, None) => drop(lines.remove(at)),
        (_, Some(digit)) => lines[at].replace_range(digit..=digit, &rng.u8(..3).to_string()),
    }
    lines.concat()
}

/// The summary of `verify`, unless it refuses the result. It must not crash.
fn verdict(desk: &Desk, line: &str) -> Option<Value> {
    let output = desk.command(&format!("{line} --json")).output().unwrap();
    assert!(
        matches!(output.status.code(), Some(0..=2)),
        "{line}: {output:?}"
    );
    output
        .status
        .success()
        .then(|| serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn what_we_write_verifies_and_no_change_proves_more() {
    let (mut refused, mut kept) = (0, 0);
    for seed in 0..513 {
        let rng = &mut Rng::with_seed(seed);
        let (command, checking, proof, takes_weights) = QUESTIONS[seed as usize % QUESTIONS.len()];
        let (desk, is_multi) = (Desk::with(""), rng.bool() && !command.starts_with("assign"));
        desk.put("g.csv", &table(rng));
        let format = FORMATS[rng.usize(..FORMATS.len())];
        let keeps = ["tsv", "csv", "parquet"].contains(&format)
            && rng.bool()
            && (is_multi || !command.contains("capacity"));
        let flag = |flag, is_on: bool| if is_on { flag } else { "" };
        let reading = [
            flag("--multi", is_multi),
            flag("--weight cost", takes_weights && rng.bool()),
            flag(
                "--bipartite",
                rng.u8(..6) == 0 && !command.starts_with("pack") && !command.starts_with("assign"),
            ),
        ]
        .join(" ");
        let proof_file = format!("p.{}", if rng.bool() { "csv" } else { "tsv" });
        let proof = if proof.is_empty() || format == "zip" {
            String::new()
        } else {
            format!("{proof} {proof_file}")
        };
        let solve = format!(
            "{command} g.csv {reading} -o r.{format} {proof} {}",
            flag("--keep-columns", keeps)
        );
        let Some(solved) = verdict(&desk, &solve) else {
            assert!(command.contains("capacity"), "{seed}: {solve}");
            continue;
        };
        let check = match format {
            "zip" => "verify g.csv r.zip".to_owned(),
            _ => format!("verify g.csv r.{format} {reading} {checking} {proof}"),
        };
        let output = desk.command(&format!("{check} --json")).output().unwrap();
        assert!(
            output.status.success(),
            "{seed}: {solve}; {check}: {output:?}\n{}",
            desk.get("g.csv")
        );
        let found: Value = serde_json::from_slice(&output.stdout).unwrap();
        let measure = |summary: &Value| summary.get("weight").unwrap_or(&summary["value"]).clone();
        assert_eq!(measure(&found), measure(&solved), "{seed}: {solve}");
        assert!(
            found["optimal"] == solved["optimal"] || command.contains("fractional"),
            "{seed}: {solve}"
        );
        kept += usize::from(keeps);

        let mut files = match format {
            "zip" => unzip(&desk),
            "tsv" | "csv" => desk
                .names()
                .into_iter()
                .filter(|name| !name.starts_with('g'))
                .map(|name| (name.clone(), desk.get(&name)))
                .collect(),
            _ => continue,
        };
        let name = rng.choice(files.keys()).unwrap().clone();
        let text = changed(&files[&name], rng);
        desk.put(&name, &text);
        files.insert(name.clone(), text);
        zip_up(&desk, &files);
        match verdict(&desk, &check) {
            None => refused += 1,
            // A zip file states its value, and any other result is called optimal only if it is as good as ours.
            Some(other)
                if format == "zip" || other["optimal"] == true && solved["optimal"] == true =>
            {
                assert_eq!(
                    measure(&other),
                    measure(&solved),
                    "{seed}: {solve}, with {name} changed"
                );
            }
            Some(_) => {}
        }
    }
    assert!(refused > 80 && kept > 30, "{refused} {kept}");
}

const PRICED: &str = "from,to,cost\na,b,1\nb,c,2\nc,a,3\nc,d,4\n";

#[test]
fn another_graph_is_rejected_with_the_difference() {
    let desk = Desk::with(PRICED);
    desk.run("forests g.txt -k 1 --weight cost -o r.zip", 0);
    let (said, _) = desk.run("verify g.txt r.zip --require-optimal", 0);
    assert!(
        said.contains("Question: heaviest forests, k: 1")
            && said.contains("Read with: --weight cost"),
        "{said}"
    );
    for (old, new, words) in [
        (
            "a,b,1\n",
            "",
            "has 4 vertices, 4 edges, and this one 4 vertices, 3 edges",
        ),
        (
            "c,d",
            "c,e",
            "other labels; the edge c -- d is not in the graph",
        ),
        ("a,b", "d,b", "as many edges, but between other vertices"),
        (
            "a,b,1",
            "a,b,0.5",
            "other weights, which add up to 10.0 there and to 9.5 here",
        ),
    ] {
        desk.put("other.csv", &PRICED.replace(old, new));
        let (said, _) = desk.run("verify other.csv r.zip", 1);
        assert!(said.contains(words), "{said}");
    }
    desk.put(
        "same.tsv",
        "to\tcost\tfrom\nc\t4\td\na\t3\tc\nc\t2\tb\nb\t1\ta\n",
    );
    desk.run("verify same.tsv r.zip --require-optimal", 0);
    desk.run("draw g.txt r.zip -o r.svg", 0);
    assert!(desk.get("r.svg").contains("Most weight"));
    desk.run("verify g.txt r.zip -k 2", 2);
}

#[test]
fn the_densities_of_groups_are_read_back_to_the_last_digit() {
    // A ring with chords has the density 58/31, which a careless parser reads wrongly.
    let ring = (0..31)
        .map(|v| (v, (v + 1) % 31))
        .chain((0..27).map(|v| (v, (v + 7) % 31)));
    let desk = Desk::with(&crate::edge_list(ring));
    assert_eq!(desk.json("densest g.txt --top 1 -o r.zip")["numerator"], 58);
    desk.run("verify g.txt r.zip --require-optimal", 0);
}

#[test]
fn a_zip_file_is_not_trusted() {
    let desk = Desk::with(PRICED);
    desk.run("forests g.txt -o r.zip", 0);
    let (files, bytes) = (unzip(&desk), std::fs::read(desk.path("r.zip")).unwrap());
    for (name, old, new, status, words) in [
        (
            "answer.json",
            "\"value\": 2",
            "\"value\": 1",
            1,
            "gives 'value' as 1, but it is 2",
        ),
        ("witness.txt", "a\n", "", 1, "the summary gives"),
        ("result.tsv", "\t1\n", "\t0\n", 1, "has a cycle"),
        (
            "answer.json",
            "\"format_version\": 3",
            "\"format_version\": 4",
            2,
            "format version 4",
        ),
        ("answer.json", "\"forests\"", "\"woods\"", 2, "damaged"),
        ("answer.json", "}\n", "", 2, "damaged"),
    ] {
        let mut files = files.clone();
        files.insert(name.into(), files[name].replace(old, new));
        zip_up(&desk, &files);
        let (out, error) = desk.run("verify g.txt r.zip", status);
        assert!(out.contains(words) || error.contains(words), "{out}{error}");
    }
    zip_up(
        &desk,
        &files
            .into_iter()
            .filter(|(name, _)| name != "witness.txt")
            .collect(),
    );
    assert!(
        desk.run("verify g.txt r.zip", 2)
            .1
            .contains("no witness.txt")
    );
    for at in (0..bytes.len()).step_by(23) {
        std::fs::write(desk.path("cut.zip"), &bytes[..at.max(4)]).unwrap();
        desk.run("verify g.txt cut.zip", 2);
        let mut flipped = bytes.clone();
        flipped[at] ^= 0x10;
        std::fs::write(desk.path("r.zip"), flipped).unwrap();
        assert!(verdict(&desk, "verify g.txt r.zip").is_none_or(|found| found["value"] == 2));
    }
    assert!(desk.run("cut.zip", 2).1.contains("zip"));
}

#[test]
fn an_answer_that_rules_out_a_limit_is_saved_whole() {
    let desk = Desk::with("a b\nb c\nc a\na a\na a\n");
    for (line, kind) in [
        ("orient g.txt --default-capacity 0", "infeasible"),
        ("orient g.txt --multi --default-capacity 1", "infeasible"),
        ("pack g.txt -k 2", "trees"),
    ] {
        desk.run(&format!("{line} -o r.zip"), 1);
        let found = desk.json("verify g.txt r.zip");
        assert!(
            found["feasible"] == false && found["kind"] == kind,
            "{line}: {found}"
        );
        desk.run("draw g.txt r.zip -o r.html", 0);
    }
    desk.run("orient g.txt --minimize out -o r.zip", 0);
    desk.run("convert r.zip -o forests.zip", 0);
    assert_eq!(desk.json("verify g.txt forests.zip")["value"], 2);
}

#[test]
fn weights_are_compared_exactly_and_a_stated_one_picks_the_copy() {
    let desk = Desk::with("a b 1e13\nb c 1e13\nc a 1e13\nd a 5\n");
    desk.put("arcs.tsv", "source\ttarget\na\tb\nb\tc\nc\ta\nd\ta\n");
    desk.put("w.txt", "a\nb\nc\n");
    assert_eq!(
        desk.json("verify g.txt arcs.tsv --weighted --witness w.txt")["optimal"],
        false
    );

    desk.put("g.csv", "from,to,weight\na,b,9\na,b,1\n");
    desk.run("forests g.csv -k 1 --weighted --multi --witness w.txt", 0);
    for (rows, weight) in [("a,b,1,0\n", 1), ("a,b,1,0\na,b,9,\n", 1), ("b,a,9,0\n", 9)] {
        desk.put("r.csv", &format!("from,to,weight,forest\n{rows}"));
        let found = desk.json("verify g.csv r.csv -k 1 --weighted --multi --witness w.txt");
        assert!(
            found["weight"] == f64::from(weight) && found["optimal"] == (weight == 9),
            "{found}"
        );
    }
}

#[test]
fn a_folder_of_parquet_parts_is_a_result() {
    let desk = Desk::with(PRICED);
    std::fs::create_dir(desk.path("parts")).unwrap();
    for flag in ["", "--keep-columns"] {
        desk.run(&format!("orient g.txt -o parts/part-0.parquet {flag}"), 0);
        assert_eq!(desk.json("verify g.txt parts")["value"], 1);
    }
}
