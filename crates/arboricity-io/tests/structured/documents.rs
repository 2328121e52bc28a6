//! The formats that are parsed as whole documents: GML, GraphML, GEXF, XGMML, Pajek, DOT, JSON,
//! TGF, GDF and DL.

use std::io::Cursor;

use arboricity_io::{Error, Format, Loaded, ReadOptions, read_from};

fn graphs(format: Format, text: &str, weighted: bool) -> Result<Vec<Loaded>, Error> {
    let mut options = ReadOptions::default();
    (options.format, options.multi, options.weighted) = (Some(format), true, weighted);
    read_from("input", Cursor::new(text.to_owned()), &options)?.collect()
}

/// Each graph as its number of vertices and its edges: `3: a-b b-c`, or `3: a>b b>c` where directed.
fn outline(format: Format, text: &str) -> Vec<String> {
    let describe = |Loaded {
                        graph,
                        labels,
                        directed,
                        ..
                    }: Loaded| {
        let joint = if directed { '>' } else { '-' };
        let edges = graph
            .edges()
            .iter()
            .map(|&[u, v]| format!(" {}{joint}{}", labels.get(u), labels.get(v)));
        format!("{}:{}", graph.vertex_count(), edges.collect::<String>())
    };
    graphs(format, text, false)
        .unwrap()
        .into_iter()
        .map(describe)
        .collect()
}

fn weights(format: Format, text: &str) -> Vec<f64> {
    graphs(format, text, true)
        .unwrap()
        .remove(0)
        .weights
        .unwrap()
}

#[track_caller]
fn refused(format: Format, text: &str, line: u64, cause: &str) {
    let error = graphs(format, text, false).unwrap_err();
    assert!(
        error.line == Some(line) && error.to_string().contains(cause),
        "{error}"
    );
}

const GML: &str = r#"# a comment
Creator "someone [with] brackets"
graph [ directed 1
  edge [ source +1 target 2 weight 2.5 graphics [ source 9 ] ]
  node [ id 1 label "AT&T &quot;&#233;&uuml;&#x4e2d;" graphics [ id 7 label "inner" x -Inf ] ]
  node [ id 2 label "007" ]
  node[id 3]
  edge [ target 2 source 3 value 9 weight 4 ]
]"#;

const GRAPHML: &str = r#"<?xml version="1.0"?>
<g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
<g:key id="d0" for="node" attr.name="weight"/>
<g:key id="d1" for="edge" attr.name="weight"><g:default>7</g:default></g:key>
<g:graph edgedefault="undirected">
  <!-- <g:edge source="no" target="edge"/> -->
  <g:edge source="a&amp;b" target="c"><g:data key="d1"> <![CDATA[2]]>&#46;5 </g:data></g:edge>
  <g:node id="a&amp;b"><g:data key="d0"><node id="decoration"/></g:data></g:node>
  <g:node id="c"><g:graph><g:node id="é"/><g:edge source="é" target="c"/></g:graph></g:node>
  <g:node id="alone"/>
</g:graph>
</g:graphml>"#;

const GEXF: &str = r#"<gexf version="1.3"><graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="value"/></attributes>
<attributes class="edge"><attribute id="0" title="kind"/><attribute id="1" title="value"/></attributes>
<nodes><node id="a" label="same"><nodes><node id="b" label="same"/></nodes></node><node id="c"/></nodes>
<edges>
  <edge source="a" target="b" weight="3"/>
  <edge source="b" target="c"><attvalues><attvalue for="0" value="x"/><attvalue for="1" value="5"/></attvalues></edge>
  <edge source="c" target="a"/>
</edges></graph></gexf>"#;

const PAJEK: &str = "% a comment\n*Network towns\n*Vertices 4\n1 \"New York\" 0.1 0.2\n2 Bonn\n4 \"a \"b\"\"\n\
    *Arcs\n*Edges :1 \"roads\"\n1 2 2.5 c Blue\n2 3 c Red\n*edgeslist\n4 1 2\n";

const DOT: &str = r#"/* a comment */ Graph "name" {
  rankdir = LR; node [shape=box]; edge [weight=2]
# a preprocessor line
  a:port:n -- "b" + "\"c\
d" -- -1.5 [color="x;]", weight=3][style=bold] // another comment
  subgraph s { edge [weight=4] nodes--<<b>x</b>> }
  "graph" -- subgraph s {}
}"#;

const JSON: &str = r#"{"links": [{"source": "a\"é", "target": 18446744073709551617, "weight": 2.5, "x": NaN},
  {"source": [0, "NaN b"], "target": "a\"\u00e9", "weight": "4", "x": -Infinity}],
 "graph": {"nodes": 3}, "directed": true,
 "nodes": [{"id": "a\"é"}, {"id": 18446744073709551617}, {"id": [0,
 "NaN b"]}, {"id": "alone"}]}"#;

const XGMML: &str = r#"<graph directed="1" xmlns="http://www.cs.rpi.edu/XGMML">
  <att><graph><node id="1" label="ann"><att name="weight" value="9"/></node><node xlink:href="2"/></graph></att>
  <node id="2" label="bob"/>
  <edge source="1" target="2"><att name="weight" value="2.5"/></edge>
</graph>"#;

const SAMPLES: [(Format, &str); 7] = [
    (Format::Xgmml, XGMML),
    (Format::Gml, GML),
    (Format::GraphMl, GRAPHML),
    (Format::Gexf, GEXF),
    (Format::Pajek, PAJEK),
    (Format::Dot, DOT),
    (Format::Json, JSON),
];

#[test]
fn gml() {
    assert_eq!(outline(Format::Gml, GML), ["3: AT&T \"éü中>007 3>007"]);
    assert_eq!(weights(Format::Gml, GML), [2.5, 4.0]);
    let namesakes = "graph [ node [ id 5 label \"x\" ] node [ id 6 label \"x\" ] edge [ source 5 target 6 ] ] graph [ node [ ] ]";
    assert_eq!(outline(Format::Gml, namesakes), ["2: 5-6", "1:"]);
    refused(
        Format::Gml,
        "graph [ node [ id 1 ]\nedge [ source 1 target 2 ]\n]",
        2,
        "no node has the id '2'",
    );
    refused(
        Format::Gml,
        "graph [ node [ id 1 ]\rnode [ id 1 ] ]",
        2,
        "two nodes",
    );
    refused(
        Format::Gml,
        "graph [\nedge [ source 1 ]\n]",
        2,
        "a source and a target",
    );
}

#[test]
fn graphml() {
    assert_eq!(outline(Format::GraphMl, GRAPHML), ["4: a&b-c é-c"]);
    assert_eq!(weights(Format::GraphMl, GRAPHML), [2.5, 7.0]);
    let two = r#"<graphml><graph edgedefault="directed"><edge source="1" target="2"/></graph><graph/></graphml>"#;
    assert_eq!(outline(Format::GraphMl, two), ["2: 1>2", "0:"]);
    refused(
        Format::GraphMl,
        "<graphml><graph>\n<hyperedge/></graph></graphml>",
        2,
        "hyperedges",
    );
    refused(
        Format::GraphMl,
        "<graphml><graph>\n<edge source='a'/></graph></graphml>",
        2,
        "no 'target'",
    );
    refused(
        Format::GraphMl,
        "<graphml><graph>\n</graphml>",
        2,
        "malformed XML",
    );
    refused(
        Format::GraphMl,
        "<!DOCTYPE g [<!ENTITY e 'x'>]><graphml><graph>\n<node id='&e;'/></graph></graphml>",
        2,
        "entity",
    );
}

#[test]
fn gexf() {
    assert_eq!(outline(Format::Gexf, GEXF), ["3: a>b b>c c>a"]);
    assert_eq!(weights(Format::Gexf, GEXF), [3.0, 1.0, 1.0]);
}

#[test]
fn pajek() {
    assert_eq!(
        outline(Format::Pajek, PAJEK),
        ["4: New York-Bonn Bonn-3 a \"b\"-New York a \"b\"-Bonn"]
    );
    assert_eq!(weights(Format::Pajek, PAJEK), [2.5, 1.0, 1.0, 1.0]);
    assert_eq!(
        outline(Format::Pajek, "*Vertices 2\n1 \"2\"\n*Arcs\n1 2"),
        ["2: 1>2"]
    );
    let project = "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n5\n*Network b\n*Vertices 3\n*Edges\n3 1";
    assert_eq!(outline(Format::Pajek, project), ["2: 1-2", "3: 3-1"]);
    refused(Format::Pajek, "*Vertices 2\n*Edges\n1 3", 3, "from 1 to 2");
    refused(Format::Pajek, "*Vertices 2\n*Edges\n1", 3, "two vertices");
    refused(
        Format::Pajek,
        "\n*Vertices 4000000000\n*Edges\n1 2",
        2,
        "declared",
    );
}

#[test]
fn pajek_matrices() {
    assert_eq!(
        outline(Format::Pajek, "*Vertices 2\n*Matrix\n0 1\n1.0 0"),
        ["2: 1-2"]
    );
    assert_eq!(
        outline(Format::Pajek, "*Vertices 3\n*Matrix\n0 1 1\n1 0 0\n1 0 0"),
        ["3: 1-2 1-3"]
    );
    assert_eq!(
        outline(Format::Pajek, "*Vertices 2\n*Matrix\n0 0\n0.5 0"),
        ["2: 2>1"]
    );
    assert_eq!(
        outline(Format::Pajek, "*vertices 3 1\n*matrix\n1 1"),
        ["3: 1-2 1-3"]
    );
    refused(Format::Pajek, "*Vertices 2\n*Matrix\n0 1\n1", 2, "only 3");
    refused(Format::Pajek, "*Vertices 1\n*Matrix\n0\n1", 4, "more than");
}

#[test]
fn dot() {
    assert_eq!(
        outline(Format::Dot, DOT),
        ["6: a-b\"cd b\"cd--1.5 nodes-<b>x</b> graph-nodes graph-<b>x</b>"]
    );
    assert_eq!(weights(Format::Dot, DOT), [3.0, 3.0, 4.0, 2.0, 2.0]);
    let two = "digraph{{a b a}->{c;{d}} e,f->a} strict graph{1--2--1}";
    assert_eq!(
        outline(Format::Dot, two),
        ["6: a>c a>d b>c b>d e>a f>a", "2: 1-2"]
    );
    refused(Format::Dot, "graph {\na -- ;\n}", 2, "expected a vertex");
    refused(Format::Dot, "graph {\n\"a -- b\n}", 2, "never closed");
}

#[test]
fn json() {
    assert_eq!(
        outline(Format::Json, JSON),
        ["4: a\"é>18446744073709551617 [0,\"NaN b\"]>a\"é"]
    );
    assert_eq!(weights(Format::Json, JSON), [2.5, 4.0]);
    for (text, expected) in [
        (
            r#"{"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]}"#,
            &["2: y-x"][..],
        ),
        (
            r#"{"nodes": [{"id": 1}, {"id": 0}, {"id": 5}], "edges": [{"source": 1, "target": 0}]}"#,
            &["3: 1-0"],
        ),
        (
            r#"{"nodes": [{}, {}], "links": [{"source": 0, "target": 1}]}"#,
            &["2: 0-1"],
        ),
        (
            r#"{"elements": {"edges": [{"data": {"source": "a", "target": "b"}}]}}"#,
            &["2: a-b"],
        ),
        (
            r#"[{"edges": [[1, 2]]}, {"edges": []}] [{"from": "a", "to": "b"}]"#,
            &["2: 1-2", "0:", "2: a-b"],
        ),
    ] {
        assert_eq!(outline(Format::Json, text), expected);
    }
    refused(
        Format::Json,
        "{\"links\": [\n{\"source\": 1}]}",
        2,
        "two ends",
    );
    refused(
        Format::Json,
        "{\"links\": [[1, \"1\"]], \"nodes\": [1,\n\"1\"]}",
        2,
        "with quotes and without",
    );
    refused(Format::Json, "{\"nodes\": []}", 1, "\"links\"");
}

#[test]
fn the_content_tells_the_format() {
    for (format, text) in SAMPLES {
        assert_eq!(
            read_from("input", text.as_bytes(), &ReadOptions::default())
                .unwrap()
                .only()
                .unwrap()
                .format,
            format
        );
    }
}

#[test]
fn a_cut_off_document_is_refused() {
    // Pajek has no closing token, so a cut there need not show.
    for (format, text) in SAMPLES
        .into_iter()
        .filter(|(format, _)| *format != Format::Pajek)
    {
        for (cut, _) in text.char_indices().skip(1) {
            assert!(
                graphs(format, &text[..cut], false).is_err(),
                "{}",
                &text[..cut]
            );
        }
    }
}

#[test]
fn deep_nesting_is_refused_or_skipped() {
    let deep = |open: &str| open.repeat(100_000);
    refused(
        Format::Gml,
        &format!("graph [ {}", deep("a [ ")),
        1,
        "nesting",
    );
    refused(
        Format::GraphMl,
        &format!("<graphml>{}", deep("<a>")),
        1,
        "nesting",
    );
    refused(Format::Dot, &format!("graph {}", deep("{")), 1, "nesting");
    assert_eq!(
        outline(
            Format::Json,
            &format!("{{\"x\": {}{}, \"edges\": [[1, 2]]}}", deep("["), deep("]"))
        ),
        ["2: 1-2"]
    );
}

/// The one graph of a text whose format is detected.
fn detected(text: &str) -> Loaded {
    read_from(
        "input",
        Cursor::new(text.to_owned()),
        &ReadOptions::default(),
    )
    .unwrap()
    .only()
    .unwrap()
}

fn captions(text: &str) -> Vec<String> {
    let labels = detected(text).labels;
    (0..labels.len() as u32)
        .map(|vertex| labels.caption(vertex).into_owned())
        .collect()
}

#[test]
fn xgmml_and_captions() {
    assert_eq!(outline(Format::Xgmml, XGMML), ["2: 1>2"]);
    assert_eq!(weights(Format::Xgmml, XGMML), [2.5]);
    assert_eq!(captions(XGMML), ["ann", "bob"]);
    assert_eq!(captions(GEXF), ["a", "b", "c"]);
    let distinct = GEXF
        .replacen("same", "x", 1)
        .replace(r#"id="c""#, r#"id="c" label="y""#);
    assert_eq!(captions(&distinct), ["x", "same", "y"]);
    assert_eq!(
        outline(Format::Gexf, &distinct),
        outline(Format::Gexf, GEXF)
    );
}

#[test]
fn tgf_and_gdf() {
    let tgf = "1 New York\n2 Rome\n3\n#\n1 2 by air\n2 3\n";
    assert_eq!(
        outline(detected(tgf).format, tgf),
        ["3: New York-Rome Rome-3"]
    );
    refused(Format::Tgf, "1\n#\n1 2\n", 3, "no vertex has the id '2'");
    let gdf = "nodedef> name VARCHAR, label VARCHAR\n'a,1','O'Neil'\nb,Bo\nc,\"C, y\"\nedgedef> node1,node2,color,directed BOOLEAN\n\"a,1\", b,'1,2,3',true\n";
    assert_eq!(outline(detected(gdf).format, gdf), ["3: a,1>b"]);
    assert_eq!(captions(gdf), ["O'Neil", "Bo", "C, y"]);
    refused(
        Format::Gdf,
        "nodedef>name\nedgedef>node1,node2\na\n",
        3,
        "two vertices",
    );
}

#[test]
fn dl() {
    for (text, expected) in [
        (
            "dl n=3\nlabels:\na,\"b c\"\ndata\ndata:\n0 1 0\n1 0\n1 0 1 0",
            &["3: a-b c b c-data"][..],
        ),
        (
            "DL N 3 FORMAT LOWERHALF DIAGONAL ABSENT DATA: 1 0 1",
            &["3: 2-1 3-2"],
        ),
        ("dl n=2, format=upperhalf\ndata:\n0 1\n0", &["2: 1-2"]),
        (
            "dl n=2\nlabels embedded\ndata:\nb a\na 1 0\nb 0 0",
            &["2: a>b"],
        ),
        (
            "dl n=4 format=edgelist1\nlabels embedded:\ndata:\na b 2\nb c\nc a 0\n",
            &["3: a>b b>c"],
        ),
        (
            "dl n=3 format=nodelist1 data:\n1 2 3\n2 1\n3 1",
            &["3: 1-2 1-3"],
        ),
        (
            "dl n=3 format=nodelist1b data:\n2 2 3\n0\n0",
            &["3: 1>2 1>3"],
        ),
        (
            "dl nr=1 nc=2\nrow labels:\np\ncolumn labels:\nx y\ndata:\n0 1",
            &["3: L:p-R:y"],
        ),
        (
            "dl nr=2 nc=2 format=edgelist2 data:\n1 1\n2 1",
            &["4: L:1-R:1 L:2-R:1"],
        ),
        (
            "dl n=2 nm=2\nmatrix labels:\nx y\ndata:\n0 1 1 0\n0 0 0 0",
            &["2: 1-2", "2:"],
        ),
        (
            "dl n=3 nm=2 format=el1 data:\n1 2\n!\n2 3\n",
            &["3: 1>2", "3: 2>3"],
        ),
    ] {
        let first = read_from("input", text.as_bytes(), &ReadOptions::default())
            .unwrap()
            .next()
            .unwrap();
        assert_eq!(outline(first.unwrap().format, text), expected, "{text}");
    }
    refused(Format::Dl, "dl n=2\ndata:\n0 1 1", 3, "is it complete");
    refused(Format::Dl, "dl n=2\ndata:\n0 1 1 0\n1", 4, "goes on");
    refused(Format::Dl, "dl n=2 format=el1\ndata:\n1 3", 3, "not among");
    refused(Format::Dl, "dl n=2 format=blockmatrix", 1, "not read");
}

#[test]
fn pajek_as_igraph_reads_it() {
    assert_eq!(
        detected("My network, 1 2\n*Vertices 2\n*Edges\n1 2\n").format,
        Format::Pajek
    );
    let labels = detected("*Vertices 16000000\n7 \"x\"\n*Edges\n1 7\n").labels;
    assert_eq!(
        (labels.len(), &*labels.get(6), &*labels.get(7)),
        (16_000_000, "x", "8")
    );
    assert_eq!(
        ["x", "7", "8"].map(|label| labels.find(label)),
        [Some(6), None, Some(7)]
    );
}

#[test]
fn dot_as_graphviz_reads_it() {
    let namesakes = "graph{ subgraph a{ subgraph x{p} } subgraph b{ subgraph x{q} -- z } subgraph a{ subgraph x{} -- y } }";
    assert_eq!(outline(Format::Dot, namesakes), ["4: q-z p-y"]);
    assert_eq!(
        outline(Format::Dot, r#"graph { "a\\b" -- "a\b" }"#),
        [r"2: a\\b-a\b"]
    );
    assert_eq!(
        detected("digraph G\n// {\n/* c\n */\n{ a -> b }").format,
        Format::Dot
    );
    assert_eq!(
        detected("graph tree {'weight': 1}\n").format,
        Format::EdgeList
    );
}

#[test]
fn more_shapes_of_json() {
    for (text, expected) in [
        (
            r#"{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1e0, "target": 2.0}]}"#,
            "2: 1-2",
        ),
        (
            r#"[{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "b"}}, {"data": {"id": "b"}}]"#,
            "2: a-b",
        ),
        (
            r#"{"elements": [{"group": "nodes", "data": {"id": "a", "source": "x", "target": "y"}}, {"data": {"source": "a", "target": "a"}}]}"#,
            "1:",
        ),
        (
            r#"{"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}, {"id": "b"}], [{"id": "a"}, {"id": "a"}]]}"#,
            "2: a-b a-b",
        ),
        (
            r#"{"directed": true, "nodes": [{"id": 0}, {"id": 1}], "adjacency": [[{"id": 1}], [{"id": 0}]]}"#,
            "2: 0>1 1>0",
        ),
        (
            r#"[{"time": 9, "src": "a", "dst": "b"}, {"dst": "c", "src": "b"}]"#,
            "3: a-b b-c",
        ),
        (
            "{\"from\": 1, \"to\": 2}\n{\"from\": 2, \"to\": 3}",
            "3: 1-2 2-3",
        ),
        (
            r#"{"source": {"0": "a", "1": "b"}, "target": {"0": "b", "1": "c"}}"#,
            "3: a-b b-c",
        ),
        (
            r#"{"columns": ["to", "from"], "index": [0], "data": [[1, 2]]}"#,
            "2: 2-1",
        ),
    ] {
        assert_eq!(outline(Format::Json, text), [expected], "{text}");
    }
    let stray = detected(r#"{"nodes": [{"id": "a"}], "links": [{"source": "a", "target": "b"}]}"#);
    assert!(stray.notes[0].contains("'b'"));
}
