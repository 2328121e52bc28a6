//! The file formats: their names and extensions, how they are told apart, and their parsers.

mod detect;
mod documents;
pub(crate) mod foreign;
pub(crate) mod lines;
mod parse;
#[cfg(feature = "numpy")]
pub(crate) mod sparse;

#[cfg(feature = "archives")]
pub(crate) use detect::extension;
pub(crate) use detect::{by_extension, detect, detect_result};
pub(crate) use parse::parse;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident $name:literal [$($extension:literal),*],)*) => {
        /// A file format that can be read.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// The name of every format.
            pub const NAMES: &[&str] = &[$($name),*];

            /// The format with this name or file extension, in any letter case.
            pub fn from_name(name: &str) -> Option<Self> {
                match name.to_ascii_lowercase().as_str() {
                    $($name $(| $extension)* => Some(Self::$variant),)*
                    _ => None,
                }
            }

            /// The format's entry in [`NAMES`](Self::NAMES).
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

formats! {
    /// One edge a line, with any separator: SNAP, KONECT, Network Repository.
    EdgeList "edgelist" ["edges", "el", "konect"],
    /// An edge list separated by commas or semicolons.
    Csv "csv" [],
    /// An edge list separated by tabs.
    Tsv "tsv" ["tab"],
    /// A vertex and its neighbours on each line.
    AdjacencyList "adjlist" [],
    /// Matrix Market, coordinate or array.
    MatrixMarket "mtx" ["mm", "matrix-market"],
    /// METIS and Chaco.
    Metis "metis" ["graph", "chaco"],
    /// DIMACS and PACE.
    Dimacs "dimacs" ["pace", "col", "clq", "gr"],
    /// nauty's graph6, sparse6 and digraph6.
    Graph6 "graph6" ["sparse6", "digraph6", "g6", "s6", "d6"],
    /// Graph Modelling Language.
    Gml "gml" [],
    /// GraphML.
    GraphMl "graphml" [],
    /// Gephi's GEXF.
    Gexf "gexf" [],
    /// Pajek networks.
    Pajek "pajek" ["net", "paj"],
    /// Graphviz DOT.
    Dot "dot" ["gv"],
    /// Node-link JSON, Cytoscape.js elements, and arrays of edges, rows or records.
    Json "json" [],
    /// A table of numbers as an adjacency matrix. A rectangular one is two-mode.
    Matrix "matrix" [],
    /// A row of sources above a row of targets.
    EdgeIndex "edge-index" [],
    /// Lines such as `a -> b`.
    Arrows "arrows" [],
    /// Cytoscape's simple interaction format.
    Sif "sif" [],
    /// The Trivial Graph Format.
    Tgf "tgf" [],
    /// GDF, of GUESS and Gephi.
    Gdf "gdf" [],
    /// The Large Graph Layout format, as igraph writes it.
    Lgl "lgl" [],
    /// UCINET's data language.
    Dl "dl" ["ucinet"],
    /// Cytoscape's XGMML.
    Xgmml "xgmml" [],
    /// The members of a set, or the machines of a job, on each line.
    Sets "sets" [],
    /// The hypergraphs of hMETIS and KaHyPar.
    Hmetis "hmetis" [],
    /// A sheet of an Excel workbook.
    Xlsx "xlsx" ["xlsm"],
    /// A Parquet file, or a folder of parts.
    Parquet "parquet" [],
    /// A NumPy array.
    Npy "npy" [],
    /// A sparse matrix as SciPy saves it.
    Npz "npz" [],
}
