//! Formats that are not read are refused by name, whatever the file is called.

use super::*;

const LEDA: &str =
    "LEDA.GRAPH\nstring\nvoid\n-2\n3\n|{a}|\n|{b}|\n|{c}|\n2\n1 2 0 |{}|\n2 3 0 |{}|\n";
const STP: &str = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 7\nE 2 3 7\nEND\nEOF\n";
const TRIPLES: &str = "<x:1> <x:knows> <x:2> .\n<x:1> <x:name> \"A n\" .\n<x:2> <x:knows> _:3 .\n";
const GSPAN: &str = "t # 0\nv 1 5\nv 2 5\nv 3 5\ne 1 2 0\ne 2 3 0\n";
const PAIRS: &str = "(1, 2)\n(2, 3)\n";

#[test]
fn by_their_marks_or_their_extension() {
    for (name, text, words) in [
        ("g", LEDA, "LEDA"),
        ("g.gr", STP, "STP"),
        ("g", TRIPLES, "N-Triples"),
        ("g", GSPAN, "gSpan"),
        ("g", PAIRS, "pairs in brackets"),
        (
            "g",
            "title\n 3 1 1 1\nrua 2 2 1 0\n(16I5) (16I5)\n1 2 2\n2\n",
            "Rutherford-Boeing",
        ),
        (
            "g",
            "# cube\no c\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
            "OBJ",
        ),
        ("g", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", "OFF"),
        ("g", "ply\nformat ascii 1.0\n", "PLY"),
        ("g", "@prefix x: <x:> .\nx:a x:b x:c .\n", "Turtle"),
        (
            "g",
            r#"[{"numberVerification": []}, {"edges": [{"s": 1, "t": 2}]}]"#,
            "CX",
        ),
        (
            "g",
            "%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n",
            "vector",
        ),
        (
            "g",
            "%%MatrixMarket vector coordinate real general\n3 2\n1 2\n2 3\n",
            "vector",
        ),
        ("g", "NAME : x\nTYPE : TSP\nDIMENSION : 2\n", "TSPLIB"),
        ("g", "(tlp \"2.3\"\n(nodes 0 1)\n(edge 0 0 1))", "Tulip"),
        ("g", "*Node data\nID\na\n*Tie data\nfrom to\na b\n", "VNA"),
        ("g", "graph TD\n a --> b\n", "Mermaid"),
        (
            "g",
            "<?xml version=\"1.0\"?>\n<gxl><graph><edge from=\"a\" to=\"b\"/></graph></gxl>",
            "GXL",
        ),
        (
            "g",
            "<table border=\"1\">\n<tr> <td>a</td> </tr></table>",
            "HTML table",
        ),
        ("g.hgr", "2 3\n1 2\n2 3\n", "hMETIS"),
    ] {
        let message = refusal(name, text);
        assert!(message.contains(words), "{text:?}: {message}");
    }
}

#[test]
fn edge_lists_that_begin_like_them_are_read() {
    assert_read(&[
        ("g", "v 1 2 3\nv 2 3 4\n", "v-1 v-2"),
        ("g", "OFF ON\nON IDLE\n", "OFF-ON ON-IDLE"),
        ("g", "dl n\nn m\n", "dl-n n-m"),
        ("g", "PAR1 PAR2\nPAR2 PAR3\n", "PAR1-PAR2 PAR2-PAR3"),
        ("g", "<a> <b>\n<b> <c>\n", "<a>-<b> <b>-<c>"),
        ("g", "# edges\n1 2\n2 3\n", "1-2 2-3"),
        ("g", "# 1\n1 2\n1 3\n# 2\n2 3\n", "1-2 1-3 2-3"),
        ("g", "# train\n1 2\n# test\n2 3\n", "1-2 2-3"),
        ("g", "1 2\n2 3\n3 1\n#\n1 3\n", "1-2 2-3 3-1"),
    ]);
}

#[cfg(unix)]
#[test]
fn the_commands_that_a_refusal_advises_give_the_graph() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let triples = "<x:1>-<x:2> <x:2>-_:3";
    for (text, expected) in [
        (LEDA, "1-2 2-3"),
        (STP, "1-2 2-3"),
        (GSPAN, "1-2 2-3"),
        (PAIRS, "1-2 2-3"),
        (TRIPLES, triples),
    ] {
        std::fs::write(&file, text).unwrap();
        let message = refusal("g", text);
        let command = message
            .split_once("with: ")
            .unwrap()
            .1
            .replace("FILE", "\"$0\"");
        let output = std::process::Command::new("sh")
            .args(["-c", &command])
            .arg(file.path())
            .output()
            .unwrap();
        assert_eq!(edges(&load("g", output.stdout)), expected, "{command}");
    }
}
