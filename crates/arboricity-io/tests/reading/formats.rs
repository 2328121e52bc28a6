//! Matrix Market, METIS, DIMACS, adjacency lists and graph6, told by content.

use super::*;

fn multi(name: &str, text: &str) -> String {
    edges(&load_with(name, text, &options(|o| o.multi = true)).unwrap())
}

#[test]
fn columns_that_a_matrix_has_no_use_for_are_refused() {
    let text = "%%MatrixMarket matrix coordinate integer general\n3 3 1\n1 2 3\n";
    let wanted = options(|o| o.columns = Some(["1".into(), "3".into()]));
    let error = load_with("g.mtx", text, &wanted).unwrap_err().to_string();
    assert!(error.contains("--columns"), "{error}");
}

#[test]
fn matrix_market() {
    assert_read(&[
        (
            "g",
            "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 3\n1 1 2\n2 1 0\n3 1 -1e5\n",
            "2-1 3-1",
        ),
        (
            "g",
            "%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
            "L:1-R:1 L:1-R:2",
        ),
        (
            "g",
            "%%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 9\n2 1\n",
            "2-1",
        ),
        (
            "g",
            "%%MatrixMarket matrix coordinate integer symmetric\n% 3 3 1\n2 1 7\n",
            "2-1",
        ),
        (
            "g",
            "%%MatrixMarket matrix array real general\n3 3\n0\n1\n0\n0\n0\n0\n0\n.5\n0\n",
            "2-1 2-3",
        ),
        (
            "g",
            "%%MatrixMarket matrix array real symmetric\n3 3\n0\n0\n1\n0\n1\n0\n",
            "3-1 3-2",
        ),
        (
            "g",
            "%%MatrixMarket matrix array complex skew-symmetric\n3 3\n0 1\n0 0\n1 0\n",
            "2-1 3-2",
        ),
        ("g.mtx", "1 2\n2 3\n", "1-2 2-3"),
    ]);
    let general = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0.0e0\n2 1 0.01\n";
    assert!(load("g", general).notes[0].ends_with("edges: 1"));
    assert_eq!(multi("g", general), "1-2");
    assert_refused(&[
        (
            "g",
            "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n",
            "g:2: the size line promises 2",
        ),
        (
            "g",
            "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n",
            "g:3: column 4 is outside",
        ),
        (
            "g",
            "%%MatrixMarket matrix array real general\n2000000000 2000000000\n1\n",
            "g:2: the size line promises",
        ),
        ("g.mtx", "3 3 5\n1 2\n", "g.mtx:1: the size line promises 5"),
    ]);
}

#[test]
fn metis() {
    assert_read(&[
        ("g", "% c\n4 2\n2 4\n% c\n1\n\n1\n\n", "1-2 1-4"),
        ("g", "3 2 1\n2 .5 3 1\n1 .5\n1 1\n", "1-2 1-3"),
        ("g", "3 2 110 2\n9 1 1 2 3\n9 1 1 1\n9 1 1 1\n", "1-2 1-3"),
        ("g.graph", "3 1\n2\n1", "1-2"),
        ("g.graph", "1 2\n2 3\n3 1\n", "1-2 2-3 3-1"),
    ]);
    assert_eq!(multi("g.graph", "2 2\n2 2\n1 1\n"), "1-2 1-2");
    let one_sided = load("g.graph", "3 2\n2\n1\n1\n");
    assert!(edges(&one_sided) == "1-2 3-1" && notes(&one_sided, "edge 3 1"));
    let weighted = load_with(
        "g",
        "3 2 1\n2 5 3 7\n1 5\n1 7\n",
        &options(|o| o.weighted = true),
    )
    .unwrap();
    assert_eq!(weighted.weights.unwrap(), [5.0, 7.0]);
    assert_refused(&[
        (
            "g.graph",
            "3 3\n2 3\n1 3\n1 9\n",
            "g.graph:4: vertex 9 is outside",
        ),
        (
            "g.graph",
            "3 1\n2\n1\n\n% c\n1 2\n",
            "g.graph:6: more vertex lines",
        ),
        (
            "g.graph",
            "4 3\n2 3 4\n1\n",
            "g.graph:1: the header declares 4",
        ),
    ]);
}

#[test]
fn dimacs_and_pace() {
    assert_read(&[
        (
            "g",
            "c hello\np edges 3 2\nn 1 5\ne 1 2\nc\ne 2 3\n",
            "1-2 2-3",
        ),
        ("g", "p sp 3 1\na 3 1 40\n", "3-1"),
        ("g", "p tw 3 1\n1 3", "1-3"),
    ]);
    assert_eq!(
        multi("g", "p edge 3 4\ne 2 1\ne 1 2\ne 2 3\ne 3 2\n"),
        "2-1 2-3"
    );
    assert_refused(&[
        ("g", "p edge 3 1\ne 0 1\n", "g:2: vertex 0 is outside"),
        (
            "g",
            "p edge 3 3\ne 1 2\n",
            "g:1: the problem line promises 3",
        ),
        (
            "g",
            "p edge 2000000000 1\ne 1 2\n",
            "g:1: 2000000000 vertices are declared",
        ),
        (
            "g",
            "p edge 99999999999 1\ne 1 2\n",
            "g:1: 99999999999 vertices are more",
        ),
    ]);
}

#[test]
fn adjacency_lists() {
    let text = "# c\na b c # d\nb a\nlone\nc: c\n";
    let loaded = load("g.adjlist.txt", text);
    assert_eq!(
        (
            edges(&loaded).as_str(),
            loaded.labels.len(),
            loaded.graph.loops_dropped()
        ),
        ("a-b a-c", 4, 1)
    );
    assert_eq!(multi("g.adjlist", "1 2 2\n2 1 1 3\n"), "1-2 1-2 2-3");
}

/// The three graphs are the examples of nauty's format description.
#[test]
fn graph6_family() {
    assert_read(&[
        ("g", "DQc\n", "0-2 1-3 0-4 3-4"),
        ("g", ">>sparse6<<:Fa@x^", "0-1 0-2 1-2 5-6"),
        ("g", "&DI?AO?\n", "0-2 0-4 3-1 3-4"),
    ]);
    let graphs = read_from(
        "g",
        "A_\nBw\n\n@\nDQ\nA_\n".as_bytes(),
        &ReadOptions::default(),
    )
    .unwrap();
    let counts: Vec<_> = graphs
        .map(|item| {
            item.map(|loaded| loaded.graph.edge_count())
                .map_err(|error| error.line)
        })
        .collect();
    assert_eq!(counts, [Ok(1), Ok(3), Ok(0), Err(Some(5))]);
    assert_refused(&[
        ("g", ":~~@~~~~~\n", "g:1: 2147483647 vertices are declared"),
        ("g", "A_\nA_\n", "g: the file holds several"),
    ]);
}

#[test]
fn damaged_files_are_read_or_refused_without_a_panic() {
    let samples = [
        (
            "g.csv",
            "Title\nid,\"from\",to,weight\n0,a,\"b\"\"\n\",1\n1,#c,d,2\n",
        ),
        (
            "g",
            "% bip\n3 3 3\n1 2 1\n2\t3 1\n3 1 1                                 \n",
        ),
        (
            "g.mtx",
            "%%MatrixMarket matrix coordinate real symmetric\n% 3 3 2\n3 3 2\n2 1 0\n3 1 1\n",
        ),
        (
            "g.mtx",
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n0\n1\n",
        ),
        ("g.graph", "% c\n3 2 11 1\n1 2 1 3 1\n1 1 1\n1 1 1\n"),
        ("g.col", "c\np edge 3 2\ne 1 2 1\ne 2 1 1\n"),
        ("g.adjlist", "a: b c\nb a\nd\n"),
        ("g.g6", "DQc\n:Fa@x^\n&DI?AO?\n"),
    ];
    let pieces = [
        "",
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        "\"",
        "0",
        "9",
        "#",
        "%",
        "~",
        "é",
        "4294967296",
        "18446744073709551615",
    ];
    let (mut random, mut outcomes) = (fastrand::Rng::with_seed(3), [0; 2]);
    for _ in 0..20_000 {
        let (name, text) = random.choice(samples).unwrap();
        let mut bytes = text.as_bytes().to_vec();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=bytes.len());
            let end = bytes.len().min(start + random.usize(..3));
            bytes.splice(start..end, random.choice(pieces).unwrap().bytes());
        }
        let options =
            options(|o| [o.multi, o.weighted, o.bipartite] = [(); 3].map(|()| random.u8(..4) == 0));
        let result = load_with(if random.bool() { name } else { "g" }, bytes, &options);
        outcomes[usize::from(result.is_ok())] += 1;
        assert!(
            result
                .iter()
                .all(|loaded| loaded.labels.len() == loaded.graph.vertex_count())
        );
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}

#[test]
fn a_comment_does_not_beat_a_size_line() {
    let text = "%%MatrixMarket matrix coordinate real general\n% 2024 10 5\n3 4 2\n1 1 1\n2 2 1\n";
    assert_eq!(edges(&load("g", text)), "L:1-R:1 L:2-R:2");
    assert!(refusal("g", text.replace("2 2 1\n", "")).contains("promises 2"));
}

#[test]
fn sif_and_lgl() {
    assert_read(&[
        ("g.sif", "a -1 b c\nd\nb 1 c\n", "a-b a-c b-c"),
        ("g.sif", "a b\tbinds to\tc, d\ne\n", "a b-c, d"),
        (
            "g.sif",
            "PARTICIPANT_A\tTYPE\tPARTICIPANT_B\tSOURCE\na\tbinds\tb\tReactome\n",
            "a-b",
        ),
        ("g", "# a\nb\nc\n# lone\n# b\nc\n", "a-b a-c b-c"),
        ("g", "# 0\n1 5\n2 3\n# 1\n2 4\n", "0-1 0-2 1-2"),
        ("g.lgl", "# 0\n1 5\n", "0-1"),
    ]);
    assert_refused(&[("g.sif", "a pp b\nb c\n", "g.sif:2: a row of SIF")]);
}
