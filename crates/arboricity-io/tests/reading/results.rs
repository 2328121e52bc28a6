//! What the writers write is read back, label for label.

use std::fs::{self, File};
use std::path::Path;

use arboricity::Form;
use arboricity_io::answers::{Saved, Table};
use arboricity_io::write::{Edges, Labelled, Layout};
use arboricity_io::{Labels, Result};

const AWKWARD: [&str; 31] = [
    "@ann",
    "@SUM(1)",
    "'@ann",
    "+1+1",
    "#tag",
    "%",
    "",
    " pad ",
    "007",
    "7",
    "a,b",
    "a;b",
    "a\tb",
    "a\nb",
    "a\r\nb",
    "\"",
    "\"q\"",
    "back\\",
    "\\n",
    "=1+1",
    "'=1+1",
    "'a",
    "-5",
    "-x",
    "<&amp;>",
    "Zoë 🌲",
    "source",
    "target",
    "vertex",
    "\u{feff}x",
    "graph {",
];
const COLUMNS: &[&str] = &["forest", "pseudoforest"];

fn read_table(path: impl AsRef<Path>, labels: &Labels) -> Result<Table> {
    Saved::open(path)?.edges((labels, &[]), COLUMNS, None)
}

fn read_set(path: &Path, labels: &Labels) -> Table {
    let saved = Saved::open(path).unwrap();
    saved.table(Form::Set, (labels, &[]), false, false).unwrap()
}

fn layout(path: &Path) -> Layout {
    Layout::choose(path, None).unwrap_or(Layout::Tsv)
}

#[test]
fn every_label_survives_every_format() {
    let (folder, labels) = (
        tempfile::tempdir().unwrap(),
        Labels::from_names(AWKWARD).unwrap(),
    );
    let count = labels.len() as u32;
    let rows: Vec<[u32; 2]> = (0..count)
        .map(|v| [v, (v + 1) % count])
        .chain([[1, 0], [0, 1]])
        .collect();
    let classes: Vec<u32> = (0..rows.len() as u32).collect();
    for extension in ["tsv", "csv", "json", "graphml", "gml", "dot"] {
        let path = folder.path().join("result").with_extension(extension);
        for (rows, column) in [
            (&rows[..], Some("pseudoforest")),
            (&rows[..], None),
            (&[], None),
        ] {
            let plain = Edges::new(rows, &labels).directed(true).multi(true);
            let table = column.map_or(plain.clone(), |name| plain.with_column(name, &classes));
            table
                .write(layout(&path), true, &mut File::create(&path).unwrap())
                .unwrap();
            let back = read_table(&path, &labels).unwrap();
            assert_eq!(
                (&back.rows[..], back.title.as_deref().zip(back.classes)),
                (rows, column.map(|name| (name, classes.clone()))),
                "{extension}: {:?}",
                back.unknown
            );
        }
    }
    let all: Vec<u32> = (0..count).collect();
    for extension in ["txt", "csv"] {
        let path = folder.path().join("set").with_extension(extension);
        Labelled::vertices(&all, &labels)
            .write(layout(&path), false, &mut File::create(&path).unwrap())
            .unwrap();
        assert!(
            read_set(&path, &labels)
                .rows
                .iter()
                .map(|row| &row[0])
                .eq(&all)
        );
    }
}

#[test]
fn results_of_other_programs() {
    let (file, labels) = (
        tempfile::NamedTempFile::new().unwrap(),
        Labels::numbered(1, 3),
    );
    let holding = |text: &str| fs::write(&file, text).map(|()| file.path()).unwrap();
    let table = read_table(holding("3 3 1\n2 9 0\n"), &labels).unwrap();
    assert_eq!(
        (table.rows, table.classes, table.unknown),
        (vec![[2, 2], [1, 3]], Some(vec![1, 0]), vec!["9".to_owned()])
    );
    assert!(read_table(holding("1 2 0\n2 3 -1\n"), &labels).is_err());
    assert!(read_table(holding("1 2 0\n2 3\n"), &labels).is_err());
    assert_eq!(read_set(holding("1\n01\n"), &labels).unknown, ["01"]);
    let capacities = |text| Saved::open(holding(text))?.capacities(&labels, None);
    assert_eq!(
        capacities("vertex capacity\n# c\n1 4\n2\t5\n3, 6\n").unwrap(),
        [4, 5, 6]
    );
    assert_eq!(capacities("1 4\n2 x\n").unwrap_err().line, Some(2));
}

#[test]
fn tab_separated_labels_are_text_in_a_spreadsheet_and_were_bare_up_to_version_2() {
    let (file, labels) = (
        tempfile::NamedTempFile::new().unwrap(),
        Labels::from_names(["=1+1", "'=1+1", "@ann", "-5", "'=2"]).unwrap(),
    );
    let mut text = Vec::new();
    Edges::new(&[[0, 1], [2, 3]], &labels)
        .write(Layout::Tsv, true, &mut text)
        .unwrap();
    assert_eq!(text, b"source\ttarget\n'=1+1\t''=1+1\n@ann\t-5\n");
    for (old, ends) in [("=1+1\t'=1+1", [0, 1]), ("'=2\t-5", [4, 3])] {
        fs::write(&file, format!("source\ttarget\n{old}\n")).unwrap();
        assert_eq!(read_table(&file, &labels).unwrap().rows, [ends]);
    }
}

#[test]
fn dot_results_of_format_version_1_have_two_backslashes_for_one() {
    let (file, labels) = (
        tempfile::NamedTempFile::new().unwrap(),
        Labels::from_names([r"a\b", r"a\\b"]).unwrap(),
    );
    fs::write(&file, "graph {\n  \"a\\\\b\";\n  \"a\\\\\\\\b\";\n  \"a\\\\b\" -- \"a\\\\\\\\b\" [forest=0];\n}\n").unwrap();
    assert_eq!(read_table(&file, &labels).unwrap().rows, [[0, 1]]);
    let unwritable = Labels::from_names(["<\\"]).unwrap();
    assert!(
        Edges::new(&[], &unwritable)
            .write(Layout::Dot, true, &mut Vec::new())
            .is_err()
    );
}

#[test]
fn a_result_is_a_table_whatever_its_name() {
    let (folder, labels) = (
        tempfile::tempdir().unwrap(),
        Labels::from_names(["(a", "b)", "x -> y"]).unwrap(),
    );
    for name in ["r.sif", "r.obj", "r.parquet", "r.adjlist", "r.csv"] {
        let (path, rows) = (folder.path().join(name), [[0, 1], [2, 0]]);
        Edges::new(&rows, &labels)
            .write(layout(&path), true, &mut File::create(&path).unwrap())
            .unwrap();
        assert_eq!(read_table(&path, &labels).unwrap().rows, rows, "{name}");
    }
}

#[test]
fn rows_in_the_order_of_the_graph_are_left_out_and_no_others() {
    let edges: Vec<[u32; 2]> = (0..60_000).map(|v| [v, v + 1]).collect();
    let words = Labels::from_names((0..60_001).map(|v| format!("v{v}"))).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result.tsv");
    let changes: [fn(&mut Vec<[u32; 2]>); 6] = [
        |_| (),
        |rows| rows[0].reverse(),
        |rows| rows[50_000][1] = 7,
        |rows| rows.swap(59_998, 59_999),
        |rows| rows.truncate(59_999),
        |rows| rows.push([0, 1]),
    ];
    for labels in [Labels::numbered(5, 60_001), words] {
        for change in changes {
            let mut rows = edges.clone();
            change(&mut rows);
            let classes: Vec<u32> = (0..rows.len() as u32).map(|row| row % 11).collect();
            let written = Edges::new(&rows, &labels).with_column("forest", &classes);
            written
                .write(Layout::Tsv, true, &mut File::create(&path).unwrap())
                .unwrap();
            let table = Saved::open(&path)
                .unwrap()
                .edges((&labels, &edges), COLUMNS, None)
                .unwrap();
            assert_eq!(table.is_in_order, rows == edges);
            assert!(table.rows == if table.is_in_order { Vec::new() } else { rows });
            assert!(table.classes == Some(classes));
        }
    }
}

#[test]
fn a_result_that_a_spreadsheet_saved_with_semicolons_keeps_its_labels() {
    let (folder, labels) = (
        tempfile::tempdir().unwrap(),
        Labels::from_names(["-a", "b"]).unwrap(),
    );
    let path = folder.path().join("result.csv");
    fs::write(&path, "source;target;forest\n'-a;b;0\n").unwrap();
    assert_eq!(read_table(&path, &labels).unwrap().rows, [[0, 1]]);
}
