//! The crate `arboricity-io`.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use arboricity::{Control, ForestMethod, Graph, forests};
use arboricity_io::draw::{DrawError, html, svg};
use arboricity_io::write::{Edges, Layout, Output, Vertices, same_file};
use arboricity_io::{
    Cause, Error, Format, Graphs, Labels, Loaded, ReadOptions, Result, Table, read, read_from,
    read_table, read_vertex_numbers, read_vertices,
};

use crate::{cloned, plain, shared};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn reading() -> Outcome {
    let (text, counter) = (
        "to,from,weight\na,b,2\na,b,3\n",
        Arc::new(AtomicU64::new(0)),
    );
    let mut options = ReadOptions::default();
    options.format = Some(Format::Csv);
    options.header = Some(true);
    options.columns = Some(["from".into(), "to".into()]);
    (options.multi, options.bipartite, options.weighted) = (true, true, true);
    options.stop = Some(Arc::new(AtomicBool::new(false)));
    options.bytes_read = Some(counter.clone());
    let mut graphs: Graphs = read_from("table", text.as_bytes(), &options)?;
    let Loaded {
        graph,
        labels,
        weights,
        directed,
        format,
        notes,
        ..
    } = graphs.next().unwrap()?;
    assert_eq!(
        (graph.edge_count(), weights, directed, format),
        (2, Some(vec![2.0f64, 3.0]), false, Format::Csv)
    );
    assert_eq!(
        (labels.second_side(), counter.load(Ordering::Relaxed)),
        (Some(1u32), text.len() as u64)
    );
    assert!(notes.iter().any(|note| note.contains("L:")));

    let Error {
        file, line, cause, ..
    } = read("no such file", &options).unwrap_err();
    assert!(
        file == "no such file" && Option::<u64>::is_none(&line) && matches!(cause, Cause::Io(_))
    );
    let broken =
        read_from("g.gml", &b"graph ["[..], &ReadOptions::default()).and_then(Graphs::only);
    assert!(matches!(broken.unwrap_err().cause, Cause::Invalid(message) if !message.is_empty()));
    assert!(!Cause::Stopped.to_string().is_empty());
    fn sent<T: Send>() {}
    sent::<(Graphs, Output)>();
    shared::<(Error, Cause)>();
    cloned::<(Loaded, Labels, Table, ReadOptions, DrawError)>();
    plain::<(Format, Layout)>();
    Ok(())
}

#[test]
fn formats() {
    use Format::{
        AdjacencyList, Csv, Dimacs, Dot, EdgeList, Gexf, Gml, Graph6, GraphMl, Json, MatrixMarket,
        Metis, Pajek, Tsv,
    };
    let formats = [
        EdgeList,
        Csv,
        Tsv,
        AdjacencyList,
        MatrixMarket,
        Metis,
        Dimacs,
        Graph6,
        Gml,
        GraphMl,
        Gexf,
        Pajek,
        Dot,
        Json,
    ];
    let names = "edgelist,edges,el,konect csv tsv,tab adjlist mtx,mm,matrix-market metis,graph,chaco \
        dimacs,pace,col,clq,gr graph6,sparse6,digraph6,g6,s6,d6 gml graphml gexf pajek,net,paj dot,gv json";
    for (format, names) in formats.into_iter().zip(names.split(' ')) {
        assert!(
            names.split(',').next() == Some(format.name())
                && Format::NAMES.contains(&format.name())
        );
        assert!(
            names
                .split(',')
                .all(|name| Format::from_name(name) == Some(format)),
            "{names}"
        );
    }
}

#[test]
fn labels() {
    let (numbers, names) = (
        Labels::numbered(1, 3),
        Labels::from_names(["a", "b"]).unwrap(),
    );
    assert!(numbers.is_numeric() && !names.is_numeric() && !names.is_empty());
    assert_eq!(
        (numbers.len(), numbers.get(0), names.find("b")),
        (3usize, "1".into(), Some(1u32))
    );
    let mut text = Vec::new();
    names.write(1, &mut text);
    assert_eq!(text, b"b");
}

#[test]
fn writing_and_reading_back() -> Outcome {
    use Layout::{Csv, Dot, Gml, GraphMl, Json, Tsv};
    let (directory, labels) = (
        tempfile::tempdir()?,
        Labels::from_names(["a", "b"]).unwrap(),
    );
    let edges = Edges::new(&[[1, 0]], &labels)
        .with_column("forest", &[7])
        .directed(true)
        .multi(false);
    for (layout, name) in [Tsv, Csv, Json, GraphMl, Gml, Dot].into_iter().zip([
        "r.tsv",
        "r.csv",
        "r.json",
        "r.graphml",
        "r.gml",
        "r.dot",
    ]) {
        let path = directory.path().join(name);
        let mut output = Output::create(&path)?;
        edges.write(Layout::of(name), &mut output)?;
        output.flush()?;
        assert!(Layout::of(name) == layout && output.temporary_path().is_some_and(Path::exists));
        output.commit()?;
        let Table {
            rows,
            column,
            unknown,
            ..
        } = read_table(&path, &labels, &["forest"])?;
        assert_eq!(
            (rows, column, unknown),
            (
                vec![[1u32, 0]],
                Some(("forest", vec![7u32])),
                Vec::<String>::new()
            )
        );
        assert!(same_file(&path, &path) && !Output::is_stdout(&path));
    }
    let (path, mut text) = (directory.path().join("parts.tsv"), Vec::new());
    Vertices::new(&[0], &labels)
        .with_column("part", &[4])
        .write(Tsv, &mut text)?;
    Vertices::new(&[1], &labels)
        .with_column("part", &[5])
        .append(Tsv, &mut text)?;
    std::fs::write(&path, &text)?;
    assert_eq!(read_vertex_numbers(&path, &labels)?, [(0u32, 4u32), (1, 5)]);
    std::fs::write(&path, "b\na\n")?;
    assert_eq!(
        read_vertices(&path, &labels)?,
        Ok::<Vec<u32>, String>(vec![1, 0])
    );
    edges.append(Tsv, &mut text)?;
    assert!(text.ends_with(b"b\t5\nb\ta\t7\n"));
    Ok(())
}

#[test]
fn drawing() -> Outcome {
    let (graph, other) = (Graph::simple(2, vec![[0, 1]])?, Graph::simple(2, vec![])?);
    let (found, label) = (
        forests(&graph, ForestMethod::Exact, &Control::new())?,
        |v: u32| format!("v{v}"),
    );
    assert!(svg(&graph, label, &found, "Title")?.contains("v1"));
    assert!(html(&graph, label, &found, "Title")?.contains("Title"));
    assert_eq!(svg(&other, label, &found, ""), Err(DrawError::OtherGraph));
    assert!(DrawError::TooLarge.to_string().contains("draw"));
    Ok(())
}
