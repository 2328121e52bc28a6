//! The formats of results, and which of them a file's name asks for.

use std::io;
use std::path::Path;

use super::compression::Codec;
use super::refusal;
use crate::Format;
use crate::format::foreign;

/// Extensions of formats that are neither written nor known to the reader by their name.
const OTHERS: &str = "svg svgz png jpg jpeg gif webp tif tiff bmp \
    pdf eps ps html htm xml xls xlsb ods doc docx md jsonl ndjson \
    feather arrow ipc orc avro h5 hdf5 mat rds rdata pkl pickle gpickle db sqlite duckdb dta sav gt \
    cyjs cx cx2 cys gephi pt pth safetensors joblib dgl bin msgpack bson yaml yml toml tex rtf odt pptx \
    xlsm numbers sql sqlite3 rda jld2 nc zarr ttl nt rdf owl \
    tar tgz 7z rar lz4 lzma br graphmlz";

/// A format that results can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Tab-separated, with a header line.
    Tsv,
    /// Comma-separated, with a header line.
    Csv,
    /// Node-link JSON.
    Json,
    /// GraphML.
    GraphMl,
    /// Graph Modelling Language.
    Gml,
    /// Graphviz DOT.
    Dot,
    /// Gephi's GEXF.
    Gexf,
    /// A Parquet file. It needs the feature `parquet`.
    Parquet,
    /// The whole answer in one file.
    Zip,
}

impl Layout {
    /// The name of every layout.
    pub const NAMES: &[&str] = &[
        "tsv", "csv", "parquet", "json", "graphml", "gexf", "gml", "dot", "zip",
    ];

    /// The layout with this name or file extension, in any letter case.
    pub fn from_name(name: &str) -> Option<Self> {
        Some(match &*name.to_ascii_lowercase() {
            "tsv" | "tab" => Self::Tsv,
            "csv" => Self::Csv,
            "parquet" | "pq" => Self::Parquet,
            "json" => Self::Json,
            "graphml" => Self::GraphMl,
            "gexf" => Self::Gexf,
            "gml" => Self::Gml,
            "dot" | "gv" => Self::Dot,
            "zip" => Self::Zip,
            _ => return None,
        })
    }

    /// The layout for `path`: the `stated` one, or that of its extension, or else TSV. It is an error if the
    /// two differ, or if none is stated and the extension names a format that is not written.
    pub fn choose(path: impl AsRef<Path>, stated: Option<Self>) -> io::Result<Self> {
        let extension = extension(path.as_ref()).unwrap_or_default();
        match (Self::from_name(extension), stated) {
            (Some(named), Some(stated)) if named != stated => Err(refusal(format!(
                ".{extension} names another format than --output-format"
            ))),
            (Some(layout), _) | (_, Some(layout)) => Ok(layout),
            (None, None) if is_other_format(extension) => Err(refusal(format!(
                "results are not written as .{extension}; end the name in .{}",
                Self::NAMES.join(", .")
            ))),
            (None, None) => Ok(Self::Tsv),
        }
    }

    /// Whether it holds any table, and not only the edges of a graph.
    pub fn is_table(self) -> bool {
        matches!(self, Self::Tsv | Self::Csv | Self::Parquet)
    }
}

/// The extension of `path`, behind which that of a compression may stand.
fn extension(path: &Path) -> Option<&str> {
    let name = if Codec::of(path).is_some() {
        path.file_stem()?.as_ref()
    } else {
        path
    };
    name.extension()?.to_str()
}

fn is_other_format(extension: &str) -> bool {
    Format::from_name(extension).is_some_and(|format| format != Format::EdgeList)
        || foreign::has_extension(extension)
        || OTHERS
            .split_whitespace()
            .any(|other| other.eq_ignore_ascii_case(extension))
}
