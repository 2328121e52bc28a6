//! Coordinates, in a graph's own file and in a table beside it.

use arboricity_io::answers::read_positions;
use arboricity_io::{Labels, ReadOptions, read_from};

const POINTS: [[f64; 2]; 2] = [[1.0, 2.0], [3.5, -4.0]];

fn own(name: &str, text: &str) -> Option<Vec<[f64; 2]>> {
    let graphs = read_from(
        name,
        std::io::Cursor::new(text.to_owned()),
        &ReadOptions::default(),
    );
    let loaded = graphs.unwrap().only().unwrap();
    assert_eq!(
        (loaded.graph.vertex_count(), loaded.graph.edge_count()),
        (2, 1),
        "{text}"
    );
    loaded.positions
}

#[test]
fn each_format_gives_its_coordinates_with_y_upward() {
    let edge = r#"<edge source="a" target="b"/>"#;
    let link = r#""links": [{"source": "a", "target": "b"}]"#;
    let gml =
        |a, b| format!("graph [ node [ id 0 {a} ] node [ id 1 {b} ] edge [ source 0 target 1 ] ]");
    let files = [
        ("g.graphml", format!(r#"<graphml><key id="d0" for="node" attr.name="x"/><key id="d1" for="node" attr.name="y"/><graph>
            <node id="a"><data key="d1">2</data><data key="d0">1</data></node>
            <node id="b"><data key="d0"> 3.5 </data><data key="d1">-4</data></node>{edge}</graph></graphml>"#)),
        ("yed.graphml", format!(r#"<graphml><graph>
            <node id="a"><data key="d6"><y:ShapeNode><y:Geometry x="0" y="-3" width="2" height="2"/></y:ShapeNode></data></node>
            <node id="b"><data key="d6"><y:ShapeNode><y:Geometry x="3.5" y="4"/></y:ShapeNode></data></node>{edge}</graph></graphml>"#)),
        ("g.gexf", format!(r#"<gexf><graph><nodes><node id="a"><viz:position x="1" y="2" z="0"/></node>
            <node id="b"><viz:position x="3.5" y="-4"/></node></nodes><edges>{edge}</edges></graph></gexf>"#)),
        ("g.xgmml", format!(r#"<graph xmlns="http://www.cs.rpi.edu/XGMML"><node id="a"><graphics x="1" y="-2" w="9"/></node>
            <node id="b"><graphics x="3.5" y="4"/></node>{edge}</graph>"#)),
        ("g.gdf", "nodedef>name VARCHAR,x DOUBLE,y DOUBLE\na,1,2\nb,3.5,-4\nedgedef>node1,node2\na,b\n".into()),
        ("g.gml", gml("graphics [ x 1 y 2 Line [ x 9 ] ]", "graphics [ x 3.5 y -4 ]")),
        ("g.gml", gml("Latitude 2 Longitude 1", "Longitude 3.5 Latitude -4")),
        ("g.gml", gml("lon 1 lat 2 y 0", "lon 3.5 lat -4 y 1")),
        ("g.json", format!(r#"{{"nodes": [{{"id": "a", "pos": [1, 2]}}, {{"id": "b", "pos": [3.5, -4]}}], {link}}}"#)),
        ("g.gml", gml("pos 1 pos 2", "pos 3.5 pos -4")),
        ("g.dot", r#"graph { a [pos="1,2!"]; a -- b [pos="7,7 8,8"]; b [pos="3.5,-4"] }"#.into()),
        ("g.dot", r#"graph { a [x=1, y=2]; b [y=-4, x="3.5"]; a -- b [x=7] }"#.into()),
        ("g.gexf", format!(r#"<gexf><graph><attributes class="node"><attribute id="0" title="lat"/><attribute id="1" title="lon"/></attributes><nodes>
            <node id="a"><attvalues><attvalue for="0" value="2"/><attvalue for="1" value="1"/></attvalues></node>
            <node id="b"><attvalues><attvalue for="1" value="3.5"/><attvalue for="0" value="-4"/></attvalues></node></nodes><edges>{edge}</edges></graph></gexf>"#)),
        ("g.net", "*Vertices 2\n1 \"a 9\" 1 -2 0.5\n2 b 3.5 4 box\n*Edges\n1 2\n".into()),
        ("g.json", format!(r#"{{"nodes": [{{"id": "a", "x": 1, "y": 2}}, {{"id": "b", "x": 3.5, "y": -4}}], {link}}}"#)),
        ("g.json", r#"[{"data": {"id": "a"}, "position": {"x": 1, "y": -2}}, {"data": {"id": "b"}, "position": {"x": 3.5, "y": 4}},
            {"data": {"source": "a", "target": "b"}}]"#.into()),
    ];
    for (name, text) in files {
        assert_eq!(own(name, &text), Some(POINTS.to_vec()), "{text}");
    }
}

#[test]
fn coordinates_that_are_missing_or_all_alike_are_none() {
    for [a, b] in [["0 0", "0 0"], ["1 2", ""], ["1 2", "nan 3"], ["1 2", "3"]] {
        assert_eq!(
            own(
                "g.net",
                &format!("*Vertices 2\n1 a {a}\n2 b {b}\n*Edges\n1 2\n")
            ),
            None
        );
    }
}

fn beside(name: &str, text: &str, names: [&str; 2]) -> Result<Vec<[f64; 2]>, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    let labels = Labels::from_names(names.map(String::from)).unwrap();
    read_positions(folder.path().join(name), &labels).map_err(|error| error.to_string())
}

#[test]
fn a_table_of_positions_is_read_in_its_usual_forms() {
    for (name, text, names) in [
        (
            "p.txt",
            "b 3.5 -4\n# a remark\na 1 2\nother 0 0\n",
            ["a", "b"],
        ),
        ("p.txt", "New York 1 2\nb 3.5 -4 7\n", ["New York", "b"]),
        (
            "p.txt",
            "\"x\" \"y\"\n\"a\" 1 2\n\"b\" 3.5 -4\n",
            ["a", "b"],
        ),
        ("p.txt", "\"a, b\",1,2\nb,3.5,-4\n", ["a, b", "b"]),
        ("p.txt", "a,1,2\nb,3.5,-4\n", ["a", "b"]),
        ("p.tsv", "a b\t1\t2\nb\t3.5\t-4\n", ["a b", "b"]),
        (
            "p.csv",
            "city,lat,lon\n\"a,b\",2,1\nb,-4,3.5\n",
            ["a,b", "b"],
        ),
        ("p.csv", "Id;X;Y\na;1;2\nb;3,5;-4\n", ["a", "b"]),
        ("p.csv", ",id,x,y\n0,1,3.5,-4\n1,0,1,2\n", ["0", "1"]),
        ("p.csv", "Id,Label,x,y\n7,a,1,2\n8,b,3.5,-4\n", ["a", "b"]),
        (
            "p.co",
            "c roads\np aux sp co 2\nv 1 1 2\nv 2 3.5 -4\n",
            ["1", "2"],
        ),
    ] {
        assert_eq!(beside(name, text, names), Ok(POINTS.to_vec()), "{text}");
    }
}

#[test]
fn a_fault_in_the_table_names_the_vertex() {
    for (text, message) in [
        ("a 1 2\n", "vertex 'b' has no position"),
        ("a 1 2\nb 1 north\n", "two numbers for the position of 'b'"),
        ("a 1 2\nb 1 1\na 2 1\n", "vertex 'a' has two positions"),
        (",id,0,1\na,7,1,2\nb,8,1,1\n", "call them x and y"),
        ("x y\n1 2\n3 4\n", "no column of labels"),
    ] {
        let error = beside("p.csv", text, ["a", "b"]).unwrap_err();
        assert!(
            error.contains("p.csv") && error.contains(message),
            "{error}"
        );
    }
}
