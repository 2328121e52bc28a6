//! Separators, headers, size lines and labels.

use super::*;

#[test]
fn separators_comments_and_line_ends() {
    let same = [
        "1 2\n2 3",
        "\n\n# c\n% c\n 1 \t 2 \r\n\r\n2\t3\r\n",
        "1,2\r2,3\r",
        "1, 2, 0.5\n2, 3, 1\n,,\n",
        "1;2;0,5\n2;3;1,5\n",
        "1 2 0,5\n2 3 1,5\n",
        "1|2\n2|3\n",
        "1 2\t99\n2 3\t98\n",
        "1\t\t2\n2\t\t3\n",
        "1,2,a;b\n2,3,c;d\n",
        "\"1\",\"2\"\n\"2\",\"3\"\n",
        "1 2 {'a': 1, 'b': 2}\n2 3 {'a': 1, 'b': 2}\n",
        "sep=;\n1;2\n2;3\n",
        "\u{feff}1 2 # first\n2 3\n\x1a",
    ];
    assert_read(&same.map(|text| ("g", text, "1-2 2-3")));
}

#[test]
fn labels_are_text() {
    assert_read(&[
        ("g", "7 007\n7 1\n", "7-007 7-1"),
        ("g", "1 2\n2 3\n3 end\n", "1-2 2-3 3-end"),
        (
            "g",
            "1 18446744073709551615\n4294967295 4294967296\n",
            "1-18446744073709551615 4294967295-4294967296",
        ),
        ("g", "9 4294967295\n9 0\n", "9-4294967295 9-0"),
        ("g", "-1 +1\n1.0 2\n", "-1-+1 1.0-2"),
        (
            "g",
            "New York\tLos Angeles\nRio, RJ\tNew York\n",
            "New York-Los Angeles Rio, RJ-New York",
        ),
        ("g", "\"a b\" \"c\"\nc \"d\n", "a b-c c-\"d"),
        (
            "g",
            "from,to\n\"a,\"\"b\"\"\",\"c\nd\"\n\"x\" y,z\n",
            "a,\"b\"-c\nd \"x\" y-z",
        ),
        (
            "g",
            "from,to\n#rust,#go\n# a remark, with a comma\n",
            "#rust-#go",
        ),
        ("g", "<http://a> <http://b>\n", "<http://a>-<http://b>"),
        ("g", "graph tree\ntree forest\n", "graph-tree tree-forest"),
        (
            "g",
            "long_prefix_x long_prefix_y\n",
            "long_prefix_x-long_prefix_y",
        ),
        ("g", "", ""),
    ]);
}

#[test]
fn headers_and_titles() {
    assert_read(&[
        ("g", "Source,Target\na,b\n", "a-b"),
        ("g", "Id;TO;Weight;From\n0;b;1;a\n", "a-b"),
        ("g", "node_1,node_2\na,b\n", "a-b"),
        ("g", "FromNodeId\tToNodeId\n1\t2\n", "1-2"),
        ("g", "u v\n1 2\n", "1-2"),
        ("g", "who,whom,times\na,b,3\nb,c,1\n", "a-b b-c"),
        ("g", ",x,y\n0,5,6\n1,6,7\n", "5-6 6-7"),
        ("g", "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n", "a-b"),
        ("g.csv", "Friends of 2020\n\nsource,target\na,b\n", "a-b"),
        ("g", "Friends,,\n,,\nsource,target,weight\na,b,1\n", "a-b"),
        ("g", "My little graph\n1 2\n2 3\n", "1-2 2-3"),
        ("g", "node1 node2\nnode3 node4\n", "node1-node2 node3-node4"),
        (
            "g",
            "start end\nstart a\na end\n",
            "start-end start-a a-end",
        ),
        ("g", "a b\nfrom to\nc d\n", "a-b from-to c-d"),
    ]);
    assert_read(&[
        ("g.csv", "who,whom\na,b\nb,c\n", "a-b b-c"),
        (
            "g.csv",
            "held,heft\nAnn,X1\nBob,X1\nAnn,X2\n",
            "Ann-X1 Bob-X1 Ann-X2",
        ),
        ("g.csv", "ann,bob\ncy,di\ndi,ed\n", "ann-bob cy-di di-ed"),
    ]);
    let ring: String = ["Ab", "Cd", "Ef", "Gh", "Ij", "Kl", "Ab"]
        .windows(2)
        .map(|ends| ends.join(",") + "\n")
        .rev()
        .collect();
    for doubtful in [
        format!("Wer,Wen\n{ring}"),
        "0,1\n10,11\n11,12\n12,10\n".to_owned(),
    ] {
        assert!(refusal("g.csv", doubtful).contains("--header or --no-header"));
    }
}

#[test]
fn flags_settle_what_cannot_be_known() {
    let with = |text, change: fn(&mut ReadOptions)| load_with("g", text, &options(change));
    assert_eq!(
        edges(&with("a b\nc d\n", |o| o.header = Some(true)).unwrap()),
        "c-d"
    );
    assert_eq!(
        edges(&with("from to\n1 2\n", |o| o.header = Some(false)).unwrap()),
        "from-to 1-2"
    );
    assert_eq!(
        edges(
            &with("x,y,z\na,b,c\n", |o| o.columns =
                Some(["Z".into(), "x".into()]))
            .unwrap()
        ),
        "c-a"
    );
    assert_eq!(
        edges(&with("9 1 2\n", |o| o.columns = Some(["2".into(), "3".into()])).unwrap()),
        "1-2"
    );
    assert_eq!(
        edges(&with("a a\na b\n", |o| o.bipartite = true).unwrap()),
        "L:a-R:a L:a-R:b"
    );
    assert_eq!(
        edges(&with("1 2\n2 1\n", |o| o.multi = true).unwrap()),
        "1-2 2-1"
    );
    assert!(
        with("x,y\na,b\n", |o| o.columns = Some(["x".into(), "q".into()]))
            .unwrap_err()
            .to_string()
            .contains("no column 'q'")
    );
    assert_eq!(
        with("1 2 5\n1 1 9\n2 3 0,5\n", |o| o.weighted = true)
            .unwrap()
            .weights
            .unwrap(),
        [5.0, 0.5]
    );
    assert_eq!(
        with("Weight,To,From\n2,a,b\n", |o| o.weighted = true)
            .unwrap()
            .weights
            .unwrap(),
        [2.0]
    );
    assert!(with("1 2\n", |o| o.weighted = true).is_err());
}

#[test]
fn a_table_without_ends_is_refused_and_one_without_rows_is_empty() {
    assert!(refusal("g", "source,weight\na,1\nb,2\n").contains("--columns"));
    assert!(notes(&load("g", ""), "no edges"));
}

#[test]
fn size_lines() {
    let k4 = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n";
    for size in ["4 6", "4 4 6"] {
        let loaded = load("g", format!("{size}\n{k4}"));
        assert_eq!(
            (
                loaded.graph.edge_count(),
                loaded.graph.loops_dropped(),
                loaded.notes.len()
            ),
            (6, 0, 1)
        );
    }
    assert_eq!(load("g", format!("4 7\n{k4}")).graph.edge_count(), 7);
    assert_read(&[
        ("g", "3 2\na b\nb c\n", "a-b b-c"),
        ("g", "2 3 2\n1 1\n2 3\n", "L:1-R:1 L:2-R:3"),
    ]);
}

#[test]
fn konect_sides_stay_apart() {
    let loaded = load("out.x", "% bip unweighted\n% 99 2 2\n1 1\n2 1\n");
    assert_eq!(edges(&loaded), "L:1-R:1 L:2-R:1");
    assert_eq!(
        ["L:2", "R:1", "R:2", "1"].map(|label| loaded.labels.find(label)),
        [Some(1), Some(2), None, None]
    );
    assert!(load("out.x", "% asym\n1 2\n").directed);
}

#[test]
fn malformed_rows_name_their_line() {
    assert_refused(&[
        (
            "g",
            "# c\r\n1 2\r\n\r\n3\r\n4 5\r\n",
            "g:4: an edge needs two ends",
        ),
        ("g", "7\n1 2\n", "g:1: an edge needs two ends"),
        (
            "g",
            "w,from,to\n1,\"a\nb\",c\n2,d\n",
            "g:4: an edge needs its ends",
        ),
        (
            "g",
            "from,to\na,b\n\"c,d\ne,f\n",
            "g:3: a field opens with a quote",
        ),
        ("g", "\x7fELF\x02\x01\0\0", "g:1: this is a binary file"),
        (
            "g",
            "<!DOCTYPE html>\n<p>Not found</p>\n",
            "g:1: this is HTML",
        ),
    ]);
}

#[test]
fn a_header_without_rows_is_no_silent_edge() {
    assert_read(&[
        ("g.csv", "day,origin,destination,seats\n", ""),
        ("g.csv", "parent,child\n", ""),
        ("g.csv", "a,b\n", "a-b"),
    ]);
}

#[test]
fn a_drawn_table_has_a_header_only_where_a_rule_sets_it_off() {
    let (rule, rows) = ("+---+---+\n", ["| 1 | 2 |\n", "| 2 | 3 |\n", "| 3 | 1 |\n"]);
    let (framed, grid) = (rows.concat(), rows.join(rule));
    let triangle = "1-2 2-3 3-1";
    assert_read(&[
        ("g", &format!("{rule}{framed}{rule}"), triangle),
        (
            "g",
            &format!("{rule}| 8 | 9 |\n{rule}{framed}{rule}"),
            triangle,
        ),
        (
            "g",
            &format!("{rule}| 8 | 9 |\n+===+===+\n{grid}{rule}"),
            triangle,
        ),
        ("g", &format!("| 8 | 9 |\n|---|---|\n{framed}"), triangle),
        (
            "g",
            &format!("{rule}| from | to |\n{rule}| a | b |\n{rule}"),
            "a-b",
        ),
    ]);
    let named = ["| boss | worker |\n", "| ann | bob |\n", "| bob | cy |\n"];
    let typed = format!(
        "{}| text | text |\n{rule}{}{}",
        named[0], named[1], named[2]
    );
    for (rows, expected) in [
        (grid, triangle),
        (named.join(rule), "ann-bob bob-cy"),
        (named[..2].join(rule), "ann-bob"),
        (typed, "ann-bob bob-cy"),
    ] {
        let loaded = load("g", format!("{rule}{rows}{rule}"));
        assert_eq!(edges(&loaded), expected);
    }
    let headless = options(|o| o.header = Some(false));
    let loaded = load_with("g", "| a | b |\n|---|---|\n| b | c |\n", &headless).unwrap();
    assert_eq!(edges(&loaded), "a-b b-c");
}

#[test]
fn two_edges_on_one_line_are_no_chain() {
    for text in [
        "a -> b; c -> d\n",
        "1 -> 2, 2 -> 3\n",
        "a -> \"b\"; c -> d\n",
    ] {
        let message = refusal("g", text);
        assert!(message.contains("a line of its own"), "{text}: {message}");
    }
    for text in [
        "1->2, 2->3, 3->1\n",
        "a--b; b--c;\n",
        "1->2 2->3\n3->4 4->1\n",
    ] {
        assert!(refusal("g", text).contains("a line of its own"), "{text}");
    }
    assert!(refusal("g", "a -> b\na -> b c -> d\n").contains("'b c' may be one label or more"));
    assert_read(&[
        ("g", "a -> \"b, c\" -> d\n", "a-b, c b, c-d"),
        ("g", "Rome -> La Paz\n", "Rome-La Paz"),
        ("g", "a -> (0,1) -> b\n", "a-(0,1) (0,1)-b"),
    ]);
}
