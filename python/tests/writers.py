"""Every way in which NetworkX, igraph, pandas, SciPy and NumPy write a graph to a file.

A writer takes a NetworkX graph whose edges have a `weight`, and a path. The table's key is the
file's name.
"""

import json
import pickle
import sqlite3

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def plain(write, **options):
    return lambda graph, path: write(graph, path, **options)


def named_by_text(write):
    return lambda graph, path: write(nx.relabel_nodes(graph, str), path)


NETWORKX = {
    "data.edgelist": nx.write_edgelist,
    "bare.edgelist": plain(nx.write_edgelist, data=False),
    "comma.csv": plain(nx.write_edgelist, delimiter=","),
    "tab.txt.gz": plain(nx.write_edgelist, delimiter="\t"),
    "weighted.txt": nx.write_weighted_edgelist,
    "g.adjlist": nx.write_adjlist,
    "adjlist.txt": nx.write_adjlist,
    "adjlist.csv": plain(nx.write_adjlist, delimiter=";"),
    "tab.adjlist": plain(nx.write_adjlist, delimiter="\t"),
    "multiline.adjlist": nx.write_multiline_adjlist,
    "multiline.txt": nx.write_multiline_adjlist,
    "g.gexf": nx.write_gexf,
    "g.gml": named_by_text(nx.write_gml),
    "g.graphml": nx.write_graphml,
    "xml.graphml": nx.write_graphml_xml,
    "g.net": nx.write_pajek,
    "g.g6": nx.write_graph6,
    "g.s6": lambda graph, path: nx.write_sparse6(nx.convert_node_labels_to_integers(graph), path),
    "g.dot": named_by_text(nx.nx_pydot.write_dot),
    "g.tex": lambda graph, path: nx.write_latex(graph, path),
    "network.txt": lambda graph, path: nx.write_network_text(graph, str(path)),
    "ascii.txt": lambda graph, path: nx.write_network_text(graph, str(path), ascii_only=True),
    "links.json": as_json(nx.node_link_data),
    "adjacency.json": as_json(nx.adjacency_data),
    "cytoscape.json": as_json(nx.cytoscape_data),
    "lists.json": as_json(lambda graph: nx.to_dict_of_lists(nx.relabel_nodes(graph, str))),
    "edges.json": as_json(lambda graph: list(graph.edges)),
    "weighted.json": as_json(lambda graph: list(graph.edges(data="weight"))),
    "printed.txt": lambda graph, path: path.write_text(str(graph.edges)),
    "tuples.txt": lambda graph, path: path.write_text("\n".join(map(str, graph.edges))),
    "g.pickle": lambda graph, path: path.write_bytes(pickle.dumps(graph)),
}


def by_igraph(method, *arguments, **options):
    def write(graph, path):
        own = igraph.Graph.from_networkx(graph)
        own.vs["name"] = [str(vertex) for vertex in graph]
        del own.vs["_nx_name"]
        getattr(own, method)(str(path), *arguments, **options)

    return write


IGRAPH = {
    "adjacency.txt": by_igraph("write_adjacency"),
    "weights.txt": by_igraph("write_adjacency", attribute="weight"),
    "g.dimacs": by_igraph("write_dimacs", 0, 1, "weight"),
    "g.dot": by_igraph("write_dot"),
    "g.edges": by_igraph("write_edgelist"),
    "g.gml": by_igraph("write_gml"),
    "g.graphml": by_igraph("write_graphml"),
    "g.graphmlz": by_igraph("write_graphmlz"),
    "g.gw": by_igraph("write_leda"),
    "leda.txt": by_igraph("write_leda"),
    "g.lgl": by_igraph("write_lgl"),
    "lgl.txt": by_igraph("write_lgl"),
    "bare-lgl.txt": by_igraph("write_lgl", names=None, weights=None),
    "g.ncol": by_igraph("write_ncol"),
    "g.net": by_igraph("write_pajek"),
    "g.pickle": by_igraph("write_pickle"),
    "g.picklez": by_igraph("write_picklez"),
    "g.svg": by_igraph("write_svg", "circle"),
}


def edge_frame(graph):
    """The edges under names that say what they are."""
    if isinstance(next(iter(graph)), tuple):
        graph = nx.relabel_nodes(graph, str)
    return nx.to_pandas_edgelist(graph)


FRAMES = {
    "named": edge_frame,
    "reordered": lambda graph: edge_frame(graph).assign(year=2020).iloc[:, ::-1],
    "renamed": lambda graph: edge_frame(graph).set_axis(["who", "whom", "times"], axis=1),
    "numbered": lambda graph: edge_frame(graph).set_axis(range(3), axis=1),
    "matrix": lambda graph: nx.to_pandas_adjacency(nx.relabel_nodes(graph, str)),
    "binary": lambda graph: nx.to_pandas_adjacency(
        nx.relabel_nodes(graph, str), weight=None, dtype=int
    ),
}


def to_sql(frame, path):
    connection = sqlite3.connect(path)
    frame.to_sql("edges", connection)
    connection.close()


def with_text_names(method, **options):
    return lambda frame, path: getattr(frame.rename(columns=str), method)(path, **options)


FRAME_WRITERS = {
    "index.csv": pd.DataFrame.to_csv,
    "plain.csv": plain(pd.DataFrame.to_csv, index=False),
    "bare.csv": plain(pd.DataFrame.to_csv, index=False, header=False),
    "rows.csv": plain(pd.DataFrame.to_csv, header=False),
    "tab.tsv.gz": plain(pd.DataFrame.to_csv, sep="\t"),
    "blank.txt": plain(pd.DataFrame.to_csv, sep=" "),
    "r.txt": plain(pd.DataFrame.to_csv, sep=" ", index_label=False, quoting=2),
    "german.csv": plain(pd.DataFrame.to_csv, sep=";", decimal=",", encoding="utf-16"),
    "packed.csv.zip": pd.DataFrame.to_csv,
    "packed.csv.tar.xz": pd.DataFrame.to_csv,
    "index.xlsx": pd.DataFrame.to_excel,
    "plain.xlsx": plain(pd.DataFrame.to_excel, index=False, startrow=2, startcol=1),
    "g.parquet": with_text_names("to_parquet"),
    "index.parquet": with_text_names("to_parquet", index=True, row_group_size=7),
    "g.feather": with_text_names("to_feather"),
    "g.orc": lambda frame, path: frame.rename(columns=str).reset_index().to_orc(path),
    "g.pickle": pd.DataFrame.to_pickle,
    "g.sqlite": to_sql,
    "g.html": pd.DataFrame.to_html,
    "g.xml": lambda frame, path: frame.rename(columns=lambda _: f"c{id(_)}").to_xml(path),
    "g.dta": lambda frame, path: frame.rename(columns=str).to_stata(path, version=118),
    "g.tex": pd.DataFrame.to_latex,
    "g.md": pd.DataFrame.to_markdown,
    "plain.md": plain(pd.DataFrame.to_markdown, index=False),
    "string.txt": pd.DataFrame.to_string,
    "lines.json": plain(pd.DataFrame.to_json, orient="records", lines=True),
    **{
        f"{orient}.json": plain(pd.DataFrame.to_json, orient=orient)
        for orient in ["columns", "index", "records", "split", "table", "values"]
    },
}


def composed(make, write):
    return lambda graph, path: write(make(graph), path)


PANDAS = {
    f"{kind}-{name}": composed(make, write)
    for kind, make in FRAMES.items()
    for name, write in FRAME_WRITERS.items()
}


def sparse(graph):
    return nx.to_scipy_sparse_array(graph, dtype=float)


def by_scipy(write, shape=lambda matrix: matrix, **options):
    return lambda graph, path: write(path, shape(sparse(graph)), **options)


SCIPY = {
    "g.mtx": by_scipy(scipy.io.mmwrite),
    "general.mtx": by_scipy(scipy.io.mmwrite, symmetry="general", comment=" 2024 10 5"),
    "pattern.mtx": by_scipy(scipy.io.mmwrite, field="pattern"),
    "dense.mtx": by_scipy(scipy.io.mmwrite, lambda matrix: matrix.toarray()),
    "g.hb": by_scipy(scipy.io.hb_write, lambda matrix: matrix.tocsc()),
    "boeing.txt": by_scipy(scipy.io.hb_write, lambda matrix: matrix.tocsc()),
    "g.mat": by_scipy(scipy.io.savemat, lambda matrix: {"A": matrix}),
    "upper.npz": by_scipy(scipy.sparse.save_npz, scipy.sparse.triu, compressed=False),
    "blocks.npz": by_scipy(
        scipy.sparse.save_npz, lambda matrix: matrix.tobsr((matrix.shape[0], 1))
    ),
    **{
        f"{form}.npz": by_scipy(scipy.sparse.save_npz, lambda matrix, f=form: matrix.asformat(f))
        for form in ["csr", "csc", "coo", "bsr", "dia"]
    },
}


def pairs(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


ARRAYS = {
    "pairs": pairs,
    "index": lambda graph: pairs(graph).T,
    "triples": lambda graph: np.array(
        list(nx.convert_node_labels_to_integers(graph).edges(data="weight"))
    ),
    "matrix": nx.to_numpy_array,
    "upper": lambda graph: np.triu(nx.to_numpy_array(graph)),
    "binary": lambda graph: nx.to_numpy_array(graph, weight=None, dtype=np.uint8),
}
ARRAY_WRITERS = {
    "g.npy": lambda array, path: np.save(path, array),
    "swapped.npy": lambda array, path: np.save(path, np.ascontiguousarray(array, dtype=">f4")),
    "g.npz": lambda array, path: np.savez(path, array),
    "named.npz": lambda array, path: np.savez_compressed(path, edges=array, x=np.ones((3, 9))),
    "default.txt": lambda array, path: np.savetxt(path, array),
    "short.csv": lambda array, path: np.savetxt(path, array, "%g", ",", header="made by NumPy"),
    "printed.txt": lambda array, path: path.write_text(np.array2string(array, threshold=10**6)),
    "raw.bin": lambda array, path: array.tofile(path),
    "list.json": lambda array, path: path.write_text(json.dumps(array.tolist())),
}
NUMPY = {
    "records.npy": lambda graph, path: np.save(
        path,
        np.array(
            [(weight, str(u), str(v)) for u, v, weight in graph.edges(data="weight")],
            dtype=[("cost", "f8"), ("from", "U20"), ("to", "S20")],
        ),
    ),
    "words.npy": lambda graph, path: np.save(path, [[str(u), str(v)] for u, v in graph.edges]),
    "objects.npy": lambda graph, path: np.save(path, edge_frame(graph).to_numpy(dtype=object)),
    **{
        f"{kind}-{name}": composed(make, write)
        for kind, make in ARRAYS.items()
        for name, write in ARRAY_WRITERS.items()
    },
}
