//! Formats that are known and not read. Each is refused by its name, with a way out, since as a table
//! it would give a wrong graph or a message about the wrong thing.

use super::lines::{content, tokens};
use crate::bytes::lines;
use crate::error::Fault;
use crate::graph::real;
use crate::table::text::brackets::group_length;

pub(crate) struct Foreign {
    /// With its article.
    name: &'static str,
    advice: &'static str,
    extensions: &'static str,
    marks: Marks,
}

enum Marks {
    /// The bytes begin with one of these.
    Magic(&'static [&'static [u8]]),
    /// The first line that is no comment begins with one of these, in any case, and then a blank or nothing.
    Words(&'static [&'static str]),
    /// The start of the text passes this test.
    Test(fn(&[u8]) -> bool),
    None,
}

const fn foreign(
    name: &'static str,
    extensions: &'static str,
    marks: Marks,
    advice: &'static str,
) -> Foreign {
    Foreign {
        name,
        advice,
        extensions,
        marks,
    }
}

const AS_CSV: &str = "save its table of edges as CSV or Parquet";
const AS_XLSX: &str = "save it as .xlsx or CSV";
const AS_GRAPHML: &str = "export it as GraphML from the program that wrote it";
const AS_EDGES: &str = "convert it to an edge list, with the two ends of an edge on each line";
const MESH: &str = "write its edges as a list, as numpy.savetxt(OUT, trimesh.load_mesh(FILE).edges_unique, '%d') does";
const RDF: &str = "write its subjects and objects as two columns of CSV, for instance with rdflib";
const UNPACK: &str = "unpack it first, or pack it with gzip, xz, zstd, bzip2, zip or tar";

pub(crate) const CX: Foreign = foreign(
    "a Cytoscape CX network",
    "cx cx2",
    Marks::None,
    "export it from Cytoscape as GraphML, SIF or XGMML",
);

const BV_GRAPH: Foreign = foreign(
    "a BVGraph of WebGraph",
    "",
    Marks::Test(|head| {
        content(head, b"#")
            .take(100)
            .any(|line| line.starts_with(b"graphclass="))
    }),
    "pipe its arcs in, with webgraph-rs: webgraph to arcs BASENAME | arboricity -",
);

#[rustfmt::skip]
const KNOWN: &[Foreign] = &[
    foreign("a LEDA graph", "gw leda lgr", Marks::Words(&["LEDA.GRAPH"]), "list its edges with: awk '$4 ~ /^[|][{]/ {print $1, $2}' FILE"),
    foreign("a Rutherford-Boeing or Harwell-Boeing matrix", "rb hb rua rsa psa pua rra", Marks::Test(is_boeing), "take its Matrix Market form, which SuiteSparse offers too and scipy.io.mmwrite writes"),
    foreign("a SteinLib STP instance", "stp", Marks::Words(&["33D32945", "SECTION Graph", "SECTION Comment"]), "list its edges with: awk '$1 ~ /^[EeAa]$/ {print $2, $3, $4}' FILE"),
    foreign("a list of 'v' and 'e' lines, as gSpan has them", "", Marks::Test(is_vertex_edge_lines), "list the edges of one graph with: awk '$1 == \"e\" {print $2, $3}' FILE"),
    foreign("a Wavefront OBJ mesh", "obj", Marks::Test(is_obj), MESH),
    foreign("an OFF mesh", "off", Marks::Test(is_off), MESH),
    foreign("a PLY mesh", "ply", Marks::Magic(&[b"ply\nformat", b"ply\r\nformat"]), MESH),
    foreign("an STL mesh", "stl", Marks::Test(|head| head.starts_with(b"solid") && line_begins(head, 1, "facet normal")), MESH),
    foreign("a Gmsh or VTK mesh", "msh vtk", Marks::Magic(&[b"$MeshFormat", b"# vtk DataFile"]), AS_EDGES),
    foreign("RDF as N-Triples or N-Quads", "nt nq ntriples", Marks::Test(is_triples), "list the links between resources with: awk '$3 ~ /^[<_]/ {print $1, $3}' FILE"),
    foreign("RDF as Turtle", "ttl n3 trig", Marks::Test(|head| first_line(head).is_some_and(is_turtle)), RDF),
    foreign("an OBO ontology", "obo", Marks::Words(&["format-version:"]), AS_EDGES),
    foreign("a TSPLIB instance", "tsp atsp hcp vrp", Marks::Test(|head| (0..8).any(|line| line_begins(head, line, "DIMENSION")) && line_begins(head, 0, "NAME")), AS_EDGES),
    foreign("a Tulip graph", "tlp", Marks::Words(&["(tlp"]), "export it from Tulip as GML"),
    foreign("a NetDraw VNA file", "vna", Marks::Words(&["*node data", "*tie data", "*node properties"]), "keep only the table below '*Tie data', or export it from Gephi as GraphML"),
    foreign("a Ligra adjacency graph", "", Marks::Words(&["AdjacencyGraph", "WeightedAdjacencyGraph"]), AS_EDGES),
    foreign("an hMETIS hypergraph", "hgr", Marks::None, "'assign' reads it, as do 'densest' and 'layers' with --sets"),
    foreign("a TNTP transport network", "tntp", Marks::Magic(&[b"<NUMBER OF "]), "list its links and their capacities with: awk '$1 ~ /^[0-9]+$/ {print $1, $2, $3}' FILE"),
    BV_GRAPH,
    foreign("a Scotch graph", "grf", Marks::None, "convert it with: gcv -is -om FILE OUT.mtx"),
    foreign("plantri's planar code", "", Marks::Magic(&[b">>planar_code", b">>edge_code"]), "have plantri write graph6, with -g"),
    foreign("a Newick tree", "nwk newick", Marks::Test(is_newick), AS_EDGES),
    foreign("a Mermaid diagram", "mmd mermaid", Marks::Test(is_mermaid), "keep only lines of the form 'a --> b'"),
    foreign("a drawing in text by NetworkX", "", Marks::Magic(&["╙── ".as_bytes(), "╟── ".as_bytes(), b"+-- "]), "write the graph with write_edgelist"),
    foreign("a LaTeX table or picture", "tex", Marks::Magic(&[b"\\begin{", b"\\documentclass"]), AS_CSV),
    foreign("YAML", "yaml yml", Marks::Magic(&[b"%YAML", b"!!python/"]), "save it as node-link JSON"),
    foreign("a Cypher or SQL script", "cypher cql sql", Marks::Words(&["CREATE TABLE", "INSERT INTO"]), "run it, and export the edges as CSV"),
    foreign("an ARFF table", "arff", Marks::Words(&["@relation"]), AS_CSV),
    foreign("a program's list of pairs in brackets", "", Marks::Test(is_bracketed), "put one pair on each line, and take the brackets off with: tr -d '()[]' < FILE"),
    foreign("a collection of gene sets", "gmt gmx", Marks::None, "write a set and one of its genes on each line"),
    foreign("a GFA assembly graph", "gfa", Marks::None, "list its links with: awk '$1 == \"L\" {print $2, $4}' FILE"),
    foreign("a Git LFS pointer to a file", "", Marks::Magic(&[b"version https://git-lfs"]), "fetch the file itself with 'git lfs pull'"),
    foreign("a server's error message", "", Marks::Magic(&[b"404: Not Found", b"404 Not Found", b"403 Forbidden"]), "download the file again"),
    foreign("a code block of Markdown", "", Marks::Magic(&[b"```"]), "take off its first and last line"),
    foreign("a Python pickle", "", Marks::Magic(&[b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"]), "load it in Python, and pass the graph to the arboricity package"),
    foreign("a MATLAB file", "", Marks::Magic(&[b"MATLAB 5.0", b"MATLAB 7."]), "load it with scipy.io.loadmat, and write the matrix with scipy.io.mmwrite"),
    foreign("R data", "", Marks::Magic(&[b"RDX2\n", b"RDX3\n", b"X\n\0\0"]), "load it in R, and write the edges with write.csv"),
    foreign("an HDF5 file", "", Marks::Magic(&[b"\x89HDF"]), AS_CSV),
    foreign("an Arrow or Feather table", "", Marks::Magic(&[b"ARROW1\0", b"FEA1\0", b"\xff\xff\xff\xff"]), AS_CSV),
    foreign("an ORC or Avro table", "", Marks::Magic(&[b"ORC\n\x06", b"ORC\0", b"ORC\x11", b"Obj\x01"]), AS_CSV),
    foreign("a Stata or SPSS table", "", Marks::Magic(&[b"<stata_dta>", b"$FL2@"]), AS_CSV),
    foreign("an SQLite database", "", Marks::Magic(&[b"SQLite format 3\0"]), AS_CSV),
    foreign("a workbook in Excel's old format", "", Marks::Magic(&[b"\xd0\xcf\x11\xe0"]), AS_XLSX),
    foreign("a graph-tool file", "", Marks::Magic(&["⛾ gt".as_bytes()]), AS_GRAPHML),
    foreign("a picture or a PDF document", "", Marks::Magic(&[b"%PDF-", b"%!PS", b"\x89PNG", b"\xff\xd8\xff"]), "read the file that it was drawn from"),
    foreign("a 7z, RAR, LZ4 or compress archive", "", Marks::Magic(&[b"7z\xbc\xaf", b"Rar!\x1a", b"\x04\x22\x4d\x18", b"\x1f\x9d"]), UNPACK),
];

impl Foreign {
    pub fn refusal(&self) -> Fault {
        Fault::new(format!(
            "this is {}, which is not read; {}",
            self.name, self.advice
        ))
    }
}

/// Refuses a file that has the magic bytes of a foreign format.
pub(crate) fn refuse_magic(start: &[u8]) -> Result<(), Fault> {
    let fits = |known: &&Foreign| match known.marks {
        Marks::Magic(all) => all.iter().any(|magic| start.starts_with(magic)),
        _ => false,
    };
    KNOWN
        .iter()
        .find(fits)
        .map_or(Ok(()), |known| Err(known.refusal()))
}

fn by_extension(extension: &str) -> Option<&'static Foreign> {
    KNOWN.iter().chain([&CX]).find(|known| {
        let mut all = known.extensions.split_whitespace();
        all.any(|own| own.eq_ignore_ascii_case(extension))
    })
}

/// Whether `extension` is that of a foreign format.
pub(crate) fn has_extension(extension: &str) -> bool {
    by_extension(extension).is_some()
}

/// Refuses a text that has the marks of a foreign format, or else its extension.
pub(super) fn refuse_text(head: &[u8], extension: Option<&str>) -> Result<(), Fault> {
    let has_marks = |known: &&Foreign| match known.marks {
        Marks::Words(all) => all.iter().any(|words| line_begins(head, 0, words)),
        Marks::Test(test) => test(head),
        Marks::Magic(_) | Marks::None => false,
    };

    let found = KNOWN
        .iter()
        .find(has_marks)
        .or_else(|| by_extension(extension?));
    found.map_or(Ok(()), |known| Err(known.refusal()))
}

/// The refusal of XML that has this `root` element.
pub(super) fn xml(root: &str) -> Fault {
    let (name, advice) = match root.to_ascii_lowercase().as_str() {
        "html" | "head" | "body" => {
            return Fault::new("this is HTML; was a web page saved instead of the file?")
                .on_line(1);
        }
        "table" | "div" => ("an HTML table", AS_CSV),
        "gxl" => ("a GXL graph", "convert it with Graphviz's gxl2gv"),
        "rdf" | "ontology" => ("RDF as XML", RDF),
        "svg" => ("an SVG picture", "read the file that it was drawn from"),
        "sbml" | "pathway" | "entryset" => (
            "a pathway in SBML, KGML or PSI-MI",
            "import it into Cytoscape, and export it as GraphML or SIF",
        ),
        "workbook" => ("a workbook in XML", AS_XLSX),
        _ => (
            "XML of another kind than GraphML, GEXF and XGMML",
            AS_GRAPHML,
        ),
    };
    foreign(name, "", Marks::None, advice).refusal()
}

/// Refuses a start that has zero bytes, escapes or many other control characters.
pub(crate) fn refuse_binary(start: &[u8], extension: Option<&str>) -> Result<(), Fault> {
    let start = &start[..start.len().min(4096)];
    let mut controls =
        (0..start.len()).filter(|&at| start[at] < b' ' && !start[at].is_ascii_whitespace());
    match start
        .iter()
        .position(|&byte| byte == 0 || byte == 0x1b)
        .or_else(|| controls.nth(start.len() / 16 + 8))
    {
        Some(_) if matches!(extension, Some("graph" | "offsets" | "ef")) => Err(BV_GRAPH.refusal()),
        Some(at) => Err(
            Fault::new("this is a binary file, or text with a terminal's codes; for UTF-16 without a byte-order mark pass --encoding utf-16le")
                .on_line(lines(&start[..=at]).count() as u64),
        ),
        None => Ok(()),
    }
}

fn first_line(head: &[u8]) -> Option<&[u8]> {
    content(head, b"#%").next()
}

/// Whether line `number` of the content begins with `words`, and then a blank, a colon or nothing.
fn line_begins(head: &[u8], number: usize, words: &str) -> bool {
    let line = content(head, b"#%")
        .nth(number)
        .and_then(|line| line.split_at_checked(words.len()));
    line.is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(words.as_bytes())
            && matches!(rest, [] | [b' ' | b'\t' | b':', ..])
    })
}

/// The first word of each of the first lines, with how many numbers follow it.
fn keyed_lines(head: &[u8]) -> impl Iterator<Item = (&[u8], usize)> + Clone {
    content(head, b"#%").take(100).map(|line| {
        let numbers = tokens(line)
            .skip(1)
            .take(8)
            .take_while(|token| real(token).is_some());
        (tokens(line).next().unwrap_or_default(), numbers.count())
    })
}

/// The third line has the matrix's type, such as `rua`, and the fourth Fortran's formats.
fn is_boeing(head: &[u8]) -> bool {
    let mut rest = lines(head)
        .skip(2)
        .map(|line| line[..line.len().min(80)].trim_ascii().to_ascii_lowercase());
    matches!(
        rest.next().as_deref(),
        Some([
            b'r' | b'c' | b'p' | b'i' | b'q',
            b's' | b'u' | b'h' | b'z' | b'r',
            b'a' | b'e',
            b' ',
            ..
        ])
    ) && rest.next().is_some_and(|formats| formats.starts_with(b"("))
}

fn is_vertex_edge_lines(head: &[u8]) -> bool {
    let mut lines = keyed_lines(head);
    let is_known = |(key, numbers): (&[u8], usize)| {
        matches!((key, numbers), (b"t", _) | (b"v", 1..) | (b"e", 2..))
    };
    lines.clone().all(is_known)
        && lines.clone().filter(|(key, _)| *key == b"v").count() > 1
        && lines.any(|(key, _)| key != b"v")
}

fn is_obj(head: &[u8]) -> bool {
    let is_point = |&(key, numbers): &(&[u8], usize)| key == b"v" && numbers >= 3;
    let is_other = |key: &[u8]| {
        matches!(
            key,
            b"vt" | b"vn" | b"f" | b"l" | b"o" | b"g" | b"s" | b"mtllib" | b"usemtl"
        )
    };
    keyed_lines(head).all(|line| is_point(&line) || is_other(line.0))
        && keyed_lines(head).filter(is_point).count() > 2
}

fn is_off(head: &[u8]) -> bool {
    let is_mark = |key: &[u8]| matches!(key, b"OFF" | b"COFF" | b"NOFF" | b"CNOFF" | b"STOFF");
    first_line(head).is_some_and(is_mark)
        || matches!(keyed_lines(head).next(), Some((key, 3)) if is_mark(key))
}

fn is_triples(head: &[u8]) -> bool {
    first_line(head).is_some_and(|line| {
        let mut terms = tokens(line);
        matches!(
            (terms.next(), terms.next()),
            (
                Some([b'<', .., b'>'] | [b'_', b':', ..]),
                Some([b'<', .., b'>'])
            )
        ) && line.ends_with(b".")
    })
}

fn is_turtle(line: &[u8]) -> bool {
    ["@prefix", "@base", "PREFIX", "BASE"]
        .iter()
        .any(|word| line_begins(line, 0, word))
        && line.contains(&b'<')
}

fn is_newick(head: &[u8]) -> bool {
    first_line(head)
        .is_some_and(|line| line.starts_with(b"(") && line.ends_with(b";") && !line.contains(&b' '))
}

fn is_mermaid(head: &[u8]) -> bool {
    let has_arrows = content(head, b"#%")
        .take(20)
        .any(|line| memchr::memmem::find(line, b"--").is_some());
    has_arrows
        && ["TD", "TB", "BT", "LR", "RL"].iter().any(|way| {
            ["graph", "flowchart"].iter().any(|word| {
                [format!("{word} {way}"), format!("{word} {way};")]
                    .iter()
                    .any(|start| line_begins(head, 0, start))
            })
        })
}

/// `(1, 2)` or `[1, 2],` on a line of its own, or `[(1, 2), ...`.
fn is_bracketed(head: &[u8]) -> bool {
    first_line(head).is_some_and(|line| {
        let is_alone =
            group_length(line).is_some_and(|length| matches!(&line[length..], b"" | b","));
        matches!(line, [b'[' | b'{', b'(', ..])
            || is_alone
                && line.contains(&b',')
                && content(head, b"#%")
                    .take(20)
                    .all(|line| !line.ends_with(b"}"))
                && content(head, b"#%")
                    .take(20)
                    .all(|line| group_length(line).is_some_and(|length| length + 1 >= line.len()))
    })
}
