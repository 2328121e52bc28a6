//! What a table is taken for: where its ends are, matrices, adjacency lists and edge indices.

use arboricity_io::Format;

use super::*;

const TRIANGLE: &str = "a-b b-c c-a";

#[test]
fn ends_are_found_by_their_names() {
    let same = [
        ",source,target\n0,a,b\n1,b,c\n2,c,a\n",
        "Unnamed: 0,x,y\n0,a,b\n1,b,c\n2,c,a\n",
        "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n\"3\",\"c\",\"a\"\n",
        "from to\n1 a b\n2 b c\n3 c a\n",
        "subject,predicate,object\na,is,b\nb,has,c\nc,was,a\n",
        ":START_ID(P),since:int,:END_ID(P),:TYPE\na,1,b,K\nb,2,c,K\nc,3,a,K\n",
        "#ID\tGene Interactor A\tGene Interactor B\tOrganism A\tOrganism B\n7\ta\tb\t9\t9\n8\tb\tc\t9\t9\n9\tc\ta\t9\t9\n",
        "# made today\n# weight, source, target\n1,a,b\n1,b,c\n1,c,a\n",
        "from_date,to_date,node1,node2\n2020-01-01,2020-02-01,a,b\n2020-01-02,2020-02-01,b,c\n2020-01-03,2020-02-01,c,a\n",
        "start_time,end_time,start_station_id,end_station_id\n1,2,a,b\n2,3,b,c\n3,4,c,a\n",
        "person,friend,start,end\na,b,1990,1999\nb,c,1991,1995\nc,a,1999,2004\n",
        "source_type,target_type,source_name,target_name\nx,x,a,b\nx,x,b,c\nx,x,c,a\n",
        "person,friend,from,to\na,b,1990,1999\nb,c,1991,1995\nc,a,1999,2004\n",
        "VendorID,PULocationID,DOLocationID,fare_amount\n1,a,b,2\n1,b,c,3\n2,c,a,4\n",
        "layerID,nodeID,nodeID,weight\n1,a,b,2\n1,b,c,3\n2,c,a,4\n",
        "_id,_labels,name,_start,_end,_type\n,,,a,b,K\n,,,b,c,K\n,,,c,a,K\n",
        ",,Visual Properties\nVertex 1,Vertex 2,Color\na,b,\nb,c,\nc,a,\n",
        "when,to_id,from_user\n1,b,a\n2,c,b\n3,a,c\n",
        "id,name,parent_id\na,Ann,b\nb,Bob,c\nc,Cy,a\n",
        "| from | to |\n|:--|--:|\n| a | b |\n| b | c |\n| c | a |\n",
    ];
    assert_read(&same.map(|text| ("g", text, TRIANGLE)));
    assert_read(&[
        ("g", ",0,1\n0,1,2\n1,1,3\n", "1-2 1-3"),
        ("g", ",0,1,\n0,1,2,\n1,1,3,\n", "1-2 1-3"),
        (
            "g",
            "drug,target,source\nd1,g1,DB\nd1,g2,DB\nd2,g1,DB\n",
            "d1-g1 d1-g2 d2-g1",
        ),
        (
            "g",
            "review_id,user_id,business_id\nr1,u1,b1\nr2,u1,b2\nr3,u2,b1\n",
            "u1-b1 u1-b2 u2-b1",
        ),
        (
            "g",
            "payment_id,payer,counterparty,start,end\n1,41,52,1,1\n2,41,63,1,1\n3,52,63,2,2\n",
            "41-52 41-63 52-63",
        ),
        (
            "g",
            "user_id,user_name,item_id\n1,a,7\n1,a,8\n2,b,7\n2,b,9\n3,c,8\n3,c,9\n",
            "1-7 1-8 2-7 2-9 3-8 3-9",
        ),
        ("g", "start,end,kind\n1,2,x\n2,3,y\n", "1-2 2-3"),
        (
            "g",
            "v;w\nMill Lane;Old Gate\nOld Gate;Park End\n",
            "Mill Lane-Old Gate Old Gate-Park End",
        ),
        ("g", "BRCA1 BRCA2\nTP53 MDM2\n", "BRCA1-BRCA2 TP53-MDM2"),
        ("g", "a,#b\n#b,c\n", "a-#b #b-c"),
        ("g", "t,i,j\n20,1,2\n40,2,3\n", "1-2 2-3"),
        ("g.csv", "0,1\na,b\nb,c\n", "a-b b-c"),
        (
            "g",
            ":START_ID(User),:END_ID(Film)\n1,1\n2,1\n",
            "L:1-R:1 L:2-R:1",
        ),
        ("g", "# edges from to\n1 2 9\n2 3 9\n", "1-2 2-3"),
    ]);
}

#[test]
fn ends_are_found_by_their_values() {
    let same = [
        "a\tpp\tb\nb\tpp\tc\nc\tpp\ta\n",
        "0,a,b\n1,b,c\n2,c,a\n",
        "pp a b\npp b c\npd c a\n",
        "2024-05-01 09:30 a b\n2024-05-01 09:31 b c\n2024-05-02 11:00 c a\n",
        "0.5 a b\n0.25 b c\n2 c a\n",
        "a red b\nb blue c\nc grey a\n",
        "\"May 1, 2024\",a,b\n\"May 2, 2024\",b,c\n3 Jun 2024,c,a\n",
    ];
    assert_read(&same.map(|text| ("g", text, TRIANGLE)));
    assert_read(&[
        (
            "g",
            "1600000000 1 2\n1600000020 2 3\n1600000020 3 1\n",
            "1-2 2-3 3-1",
        ),
        (
            "g",
            "1::7::5::978300760\n1::8::3::978302109\n2::7::4::978301968\n",
            "1-7 1-8 2-7",
        ),
        (
            "g",
            "0,1,2\n1,1,3\n2,2,3\n3,3,4\n4,4,1\n",
            "1-2 1-3 2-3 3-4 4-1",
        ),
        (
            "g",
            "from_ip,to_ip,from_vlan,to_vlan\na,b,1,2\na,b,3,4\n",
            "a-b",
        ),
        (
            "g",
            "id,employee,manager\n1,2,3\n2,3,4\n3,1,3\n",
            "2-3 3-4 1-3",
        ),
        ("g", "x,y,note\n1,2,x\n2,3,ok\n", "1-2 2-3"),
        ("g", "u,v\nA,B\nB,C\nC,D\nD,A\nA,C\n", "A-B B-C C-D D-A A-C"),
        (
            "g",
            "follower_id followee_id\nHeidi Ann\nAnn Bob\n",
            "Heidi-Ann Ann-Bob",
        ),
        ("g", "V1,V2\nann,vic\nvic,bob\n", "ann-vic vic-bob"),
        ("g", "id1,id2\nann,ida\nida,bob\n", "ann-ida ida-bob"),
        ("g", "V1,V2\nV3,V4\n", "V1-V2 V3-V4"),
        ("g", "page,link\n1,2\n2,3\n", "1-2 2-3"),
        ("g", "1 pp 2\n1 pp 3\n2 pp 3\n", "1-2 1-3 2-3"),
    ]);
    // Contacts among 20 people, with times that are small numbers too.
    let mut random = fastrand::Rng::with_seed(5);
    let contact = |row: u32| {
        let u = random.u32(..20);
        format!(
            "{} {u} {}\n",
            100 + row / 3 * 20,
            (u + random.u32(1..20)) % 20
        )
    };
    let log = load("g", (0..3000).map(contact).collect::<String>());
    assert_eq!(
        (log.labels.len(), log.columns.unwrap().ends),
        (20, ["2", "3"].map(String::from))
    );
}

#[test]
fn a_doubt_stops_and_names_a_flag_that_ends_it() {
    for (text, flag, expected) in [
        (
            "ann likes tea\nbob likes jam\ncy likes rum\n",
            "--columns 1,3",
            "ann-tea bob-jam cy-rum",
        ),
        (
            "node,neighbor\n1,\"[2, 3]\"\n2,[3]\n",
            "--columns 1,2",
            "1-[2, 3] 2-[3]",
        ),
        ("1 2;\n2 3;\n", "--columns 1,2", "1-2; 2-3;"),
        ("id,label\n1,ann\n2,bob\n", "--columns 1,2", "1-ann 2-bob"),
        (
            "1 2 3 4\n2 3 4\n3 4\n",
            "--format adjlist",
            "1-2 1-3 1-4 2-3 2-4 3-4",
        ),
        ("1 2\n2 3\n3\n", "--format adjlist", "1-2 2-3"),
        (
            "1 1 2 3\n2 3 3 4\n",
            "--format edge-index",
            "1-2 1-3 2-3 3-4",
        ),
        ("0 1 2\n3 0 4\n5 6 0\n", "--format matrix", "0-1 0-2 1-2"),
        ("#b,c\na,#b\n", "--columns 1,2", "a-#b"),
        ("4 3\n1 2\n2 3\n1 4\n", "--header", "1-2 2-3 1-4"),
        ("1 2\n2 1.5\n1.5 1.0\n", "--text-ids", "1-2 2-1.5 1.5-1.0"),
        ("1 2\n2 1.5\n1.5 1.0\n", "--numeric-ids", "1-2 2-1.5 1.5-1"),
        (
            ",7,8\n5,1,0\n7,0,1\n9,1,1\n",
            "--bipartite",
            "L:5-R:7 L:7-R:8 L:9-R:7 L:9-R:8",
        ),
        ("a -> b\nc -> a b\n", "--format arrows", "a-b c-a b"),
        ("Wer Wen\nx1 x2\nx2 x3\n", "--header", "x1-x2 x2-x3"),
    ] {
        let message = refusal("g", text);
        assert!(message.contains(flag), "{text:?}: {message}");
        let settled = load_with("g", text, &advised(flag)).unwrap();
        assert_eq!(edges(&settled), expected, "{text:?}");
    }
    assert!(!refusal("g", "1 2\n1 3\n7\n").contains("adjlist"));
}

#[test]
fn flags_see_a_header_in_a_comment() {
    let with = |text, change: fn(&mut ReadOptions)| {
        edges(&load_with("g", text, &options(change)).unwrap())
    };
    assert_eq!(
        with("#who\twhom\na\tb\nc\td\n", |o| o.header = Some(true)),
        "a-b c-d"
    );
    assert_eq!(
        with("# who whom\na b\nb c\n", |o| o.header = Some(true)),
        "a-b b-c"
    );
    assert_eq!(
        with("# my graph\nwho whom\na b\n", |o| o.header = Some(true)),
        "a-b"
    );
    assert_eq!(
        with("#p,q,r\na,b,c\n", |o| o.columns =
            Some(["#p".into(), "r".into()])),
        "a-c"
    );
    assert_eq!(
        with(",0,1,2\n0,a,b,c\n", |o| o.columns =
            Some(["2".into(), "3".into()])),
        "a-b"
    );
    assert_eq!(
        with(",0,1,2\n0,a,b,c\n", |o| o.columns =
            Some(["0".into(), "2".into()])),
        "a-c"
    );
}

#[test]
fn matrices() {
    assert_read(&[
        ("g", "0 1 1\n1 0 0\n1 0 0\n", "0-1 0-2"),
        ("g", "3\n0 1 0\n0 0 1\n1 0 0\n", "0-1 1-2 2-0"),
        ("g", "0;0,5;0\n0,5;0;2\n0;2;0\n", "0-1 1-2"),
        (
            "g",
            "0 1 2 3 4\n1 0 0 0 0\n2 0 0 0 0\n3 0 0 0 0\n4 0 0 0 0\n",
            "0-1 0-2 0-3 0-4",
        ),
        ("g", "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]", "0-1 1-2"),
        ("g", "Friends\n,a,b,c\na,,1,\nb,1,,1\nc,,1,\n", "a-b b-c"),
        ("g", ",a,b,c\na,,x,\nb,x,,x\nc,,x,\n", "a-b b-c"),
        ("g", "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "a-b b-c"),
        ("g", "a 0 1 0\nb 1 0 1\nc 0 1 0\n", "a-b b-c"),
        ("g", "name,c,b,a\na,0,2,0\nb,3,0,2\nc,0,3,0\n", "a-b b-c"),
        (
            "g",
            "\"X1\" \"b.c\"\n\"1\" FALSE TRUE\n\"b c\" TRUE FALSE\n",
            "1-b c",
        ),
        (
            "g",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n",
            "1-2 2-3",
        ),
        ("g", "who,b,c,d\na,1,0,0\nb,0,1,0\nc,0,0,4\n", "a-b b-c c-d"),
        ("g", ",e1,e2\np,1,0\nq,1,1\n", "p-e1 q-e1 q-e2"),
        ("g", "1 0 0 1\n0 0 1 0\n", "L:0-R:0 L:0-R:3 L:1-R:2"),
        ("g", ",0,1,2\n0,1,1,0\n1,0,0,1\n", "L:0-R:0 L:0-R:1 L:1-R:2"),
    ]);
    let symmetric = load_with(
        "g",
        "0 2 0\n2 0 3\n0 3 0\n",
        &options(|o| [o.multi, o.weighted] = [true; 2]),
    )
    .unwrap();
    assert_eq!(
        (
            symmetric.weights.unwrap(),
            symmetric.directed,
            symmetric.format
        ),
        (vec![2.0, 3.0], false, Format::Matrix)
    );
    assert_refused(&[(
        "g",
        "0\n1 0\n1 1 0\n0 0 1 0\n",
        "g: this looks like one triangle",
    )]);
    let stated = |text| load_with("g", text, &advised("--format matrix"));
    assert_eq!(
        edges(&stated("1 2\n3 0\n4 0\n").unwrap()),
        "L:0-R:0 L:0-R:1 L:1-R:0 L:2-R:0"
    );
    assert_eq!(stated("0 1 1\n1 0\n1 1 0\n").unwrap_err().line, Some(2));
}

/// Rows so long that the sample has only a few, over many blocks.
#[test]
fn a_large_matrix_and_a_long_index() {
    const N: usize = 1200;
    let row = |u: usize| {
        (0..N)
            .map(|v| {
                if u.abs_diff(v) == 7 {
                    "1.0e+00"
                } else {
                    "0.0e+00"
                }
            })
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    let expected: Vec<String> = (7..N).map(|v| format!("{}-{v}", v - 7)).collect();
    assert!(edges(&load("g", (0..N).map(row).collect::<String>())) == expected.join(" "));
    let ends = |shift: usize| {
        (0..100_000)
            .map(|v| (v + shift).to_string())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let path = load("g", format!("{}\n{}\n", ends(0), ends(1)));
    assert_eq!(
        (path.graph.edge_count(), path.labels.len(), path.format),
        (100_000, 100_001, Format::EdgeIndex)
    );
}

#[test]
fn the_command_line_that_networkx_writes_on_top_is_no_header() {
    let text =
        "#./run.py --durations=8\n# GMT Thu Jan  1 00:00:00 2026\n# \n0;3;1;2\n1;2\n2;3\n3\n";
    assert_read(&[("g.csv", text, "0-3 0-1 0-2 1-2 2-3")]);
}

#[test]
fn adjacency_lists_with_any_separator() {
    let same = [
        "a;b;c\nb;c\nc;d\n",
        "a|b|c\nb|c\nc|d\nd\n",
        "a,b,c,\nb,c,,\nc,d,,\n",
        "a: b, c\nb: c\nc: d\n",
        "a : b c\nb : c\nc : d\n",
        "a: [b, c]\nb: [c]\nc: [d]\nd: []\n",
        "a\tb,c\nb\ta,c\nc\ta,b,d\nd\tc\n",
        "a b c\nb c\nc d\nd\n",
        "a -> b, c\nb -> c\nc -> d\n",
        "a pp b c\nb pp c\nc pp d\nd\n",
    ];
    assert_read(&same.map(|text| ("g", text, "a-b a-c b-c c-d")));
    assert_read(&[
        (
            "g",
            "0 1 2 3\n1 0 2 3\n2 0 1 3\n3 0 1 2\n",
            "0-1 0-2 0-3 1-2 1-3 2-3",
        ),
        (
            "g.adjlist",
            "New York,Rome,La Paz\nRome,La Paz\n",
            "New York-Rome New York-La Paz Rome-La Paz",
        ),
        ("g.adjlist", "1 2,3\n2 3\n", "1-2 1-3 2-3"),
        ("g", "a b 1\nb c\na c 2.5\n", "a-b b-c a-c"),
        ("g", "a b met at work\nb c\nc a old friends\n", TRIANGLE),
    ]);
}

#[test]
fn what_networkx_and_people_write() {
    assert_read(&[
        (
            "g",
            "(0, 0) (0, 1) {'w': [1, 2], 's': 'a b'}\n(0, 1) ('x y', 1) {}\n",
            "(0, 0)-(0, 1) (0, 1)-('x y', 1)",
        ),
        ("g", "(0, 0),(0, 1),{'a': 1, 'b': 2}\n", "(0, 0)-(0, 1)"),
        (
            "g",
            "a 2\nb {}\nc d {'weight': 1}\nb 0\nc d 0\n",
            "a-b a-c d",
        ),
        (
            "g",
            "a->b;\nb --> c -> d\ne <- d [weight=2]\n",
            "a-b b-c c-d d-e",
        ),
        (
            "g",
            "New York -> La Paz\nLa Paz -> Rome\n",
            "New York-La Paz La Paz-Rome",
        ),
        (
            "g",
            "0 -> 1 2 3\n1 -| 2 3\n2 -> 3\n3 ->\n",
            "0-1 0-2 0-3 1-2 1-3 2-3",
        ),
        ("g", "1 -- 2 0.5\n2 -- 3 4\n", "1-2 2-3"),
        ("g", "a,b,a -> b\nb,c,b -> c\n", "a-b b-c"),
        ("g", "a--1 b--2\nb--2 c--3\n", "a--1-b--2 b--2-c--3"),
        ("g", "undirected\na b\n", "a-b"),
        ("g", "4\n2\n0 1\n1 3\n", "0-1 1-3"),
    ]);
    for spaced in [
        "Old Oak Elm {}\nElm Tall Red Fir {}\n",
        "Old Oak Red Elm\nRed Elm Old Ash\nOld Ash Old Oak\n",
    ] {
        assert!(
            refusal("g", spaced).contains("spaces need quotes"),
            "{spaced}"
        );
    }
}

#[test]
fn rows_with_an_empty_end_are_skipped_and_counted() {
    let loaded = load("g", "source,target,w\na,b,1\n,b,2\nb,,3\nb,c,4\n");
    assert!(edges(&loaded) == "a-b b-c" && notes(&loaded, "skipped: 2"));
    let tabs = load("g", "1\t2\t7\n1\t\t5\n2\t3\t7\n");
    assert!(edges(&tabs) == "1-2 2-3" && notes(&tabs, "skipped: 1"));
}

#[test]
fn two_spellings_are_of_whole_numbers_only() {
    assert_read(&[
        ("g", "2.0 3\n2.00 4\n", "2-3 2-4"),
        ("g", "1,2.0\n2,1e+05\n100000,1\n", "1-2 2-100000 100000-1"),
        (
            "g",
            "is 2\nwas 2.0\nis was\nhas is\n",
            "is-2 was-2.0 is-was has-is",
        ),
        ("g", "1.1 1.10\n1.10 1.2\n", "1.1-1.10 1.10-1.2"),
        ("g", "1.0 2.0\n2.0 3.0\n", "1.0-2.0 2.0-3.0"),
        (
            "g",
            "9007199254740993.0 9007199254740992\n",
            "9007199254740993.0-9007199254740992",
        ),
    ]);
}

#[test]
fn what_no_reading_gets_right_is_refused() {
    assert_refused(&[
        (
            "g",
            "[[1, 2, 3], [0, 2], [0, 1], [0]]",
            "g: each row seems to list the neighbours of its own number",
        ),
        (
            "g",
            "1\t2,5\t3,1\t4,2\n2\t1,5\t3,7\n3\t1,1\t2,7\n4\t1,2\n",
            "g: these look like adjacency lists with a weight",
        ),
    ]);
    assert_refused(&[(
        "g",
        ",a,b,c,d\na,0,1,0,0\nb,1,0,yes,0\nc,0,1,0,1\nd,0,0,1,0\n",
        "g:3: expected a number in the matrix",
    )]);
    assert!(refusal("g", ",x,y,z,remark\np,0,0,1,old\nq,1,0,1,new\n").contains("--format matrix"));
}

#[test]
fn the_sums_of_a_cross_table_and_the_zeros_of_a_long_one_are_no_edges() {
    assert_read(&[
        ("g", "who,a,b,All\na,0,1,1\nb,1,0,1\nAll,1,1,2\n", "a-b"),
        (
            "g",
            ",tea,jam,rum,Total\np,2,0,0,2\nq,1,3,0,4\n",
            "p-tea q-tea q-jam",
        ),
        (
            "g",
            ",tea,jam,rum,Total\np,2,0,0,5\nq,1,3,0,0\n",
            "p-tea p-Total q-tea q-jam",
        ),
    ]);
    let pairs = (0..9).map(|at| format!("{},{},{}\n", at / 3, at % 3, u8::from(at == 1)));
    let long = format!("from,to,weight\n{}", pairs.collect::<String>());
    assert_eq!(edges(&load("g", &long)), "0-1");
    assert_eq!(
        edges(&load_with("g", long, &advised("--min-weight 0")).unwrap()),
        "0-1 0-2 1-2"
    );
}

#[test]
fn an_empty_table_is_no_edges_in_any_layout() {
    for format in ["edgelist", "matrix", "adjlist", "sif"] {
        assert!(notes(
            &load_with("g", "", &advised(&format!("--format {format}"))).unwrap(),
            "no edges"
        ));
    }
}

#[test]
fn stated_adjacency_lists_may_have_two_sides() {
    let options =
        options(|o| (o.format, o.bipartite) = (Some(arboricity_io::Format::AdjacencyList), true));
    let loaded = load_with("g", "1 1 2\n2 1\n", &options).unwrap();
    assert_eq!(edges(&loaded), "L:1-R:1 L:1-R:2 L:2-R:1");
    assert!(load_with("g", "a 1\nb {}\nb 0\n", &options).is_err());
}
