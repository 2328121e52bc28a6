//! Picks the graph from among the files of an archive, or the sheets of a workbook, by their names.
//!
//! Downloads come with read-me files and with side files about the vertices. The one name that ranks
//! highest wins. Where two rank alike, the user is asked.

use crate::error::{Fault, quote, quote_all};
use crate::limits::MAX_MEMBERS;
use crate::{Format, format};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// Prose, a picture, code, or what an operating system has left.
    Never,
    /// It is about the vertices, or about the data.
    Side,
    /// Its name does not tell.
    Table,
    /// It has a graph's extension, or is named after edges.
    Graph,
    /// KONECT and SuiteSparse name the graph so, or the user does.
    Main,
}

const PROSE: &str = "readme license licence copying citation changelog notice release description about notes thumbs manifest citing";
const PROSE_EXTENSIONS: &str = "html htm md rst pdf doc docx rtf bib tex png jpg jpeg gif svg py r m sh ipynb log md5 sha256 ini";
const EDGES: &str = "edge edges edgelist links link arcs ties cites relationships relations rels interactions adj adjacency ratings";
const VERTICES: &str = "node nodes nodelist vertex vertices";
const SIDES: &str = "nodename label labels feat features featnames egofeat attr attrs attributes types target targets coord coords \
    partition indicator idx num meta metadata names circles content mapping info communities classes gprops train valid test";

fn has(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// The last part of a path, and the folder that it is in.
fn file_and_folder(path: &str) -> (&str, &str) {
    let mut parts = path.rsplit(['/', '\\']);
    (
        parts.next().unwrap_or_default(),
        parts.next().unwrap_or_default(),
    )
}

fn stem(path: &str) -> &str {
    file_and_folder(path)
        .0
        .split('.')
        .next()
        .unwrap_or_default()
}

fn rank(path: &str) -> Rank {
    let path = path.to_lowercase();
    let (file, folder) = file_and_folder(&path);
    let words: Vec<&str> = file.split(|c: char| !c.is_alphanumeric()).collect();
    let has_word = |list| words.iter().any(|word| has(list, word));
    let extension = format::extension(file).unwrap_or_default();
    let is_graph = Format::from_name(extension).is_some_and(|format| {
        !matches!(
            format,
            Format::Csv
                | Format::Tsv
                | Format::Json
                | Format::Xlsx
                | Format::Parquet
                | Format::Npy
                | Format::MatrixMarket
        )
    });
    let is_matrix = matches!(extension, "mtx" | "rb");
    match () {
        () if file.starts_with('.') || path.contains("__macosx/") => Rank::Never,
        () if file.starts_with("out.")
            && file.ends_with(folder)
            && extension != "log"
            && !file.ends_with(".txt")
            && !file.ends_with(".csv") =>
        {
            Rank::Main
        }
        // A sheet `Edges`, beside such as `Group Edges`.
        () if has(EDGES, file) => Rank::Main,
        () if has(PROSE_EXTENSIONS, extension) || has(PROSE, words[0]) && !is_graph => Rank::Never,
        () if is_matrix
            && !folder.is_empty()
            && file.strip_prefix(folder) == Some(&format!(".{extension}")) =>
        {
            Rank::Main
        }
        () if is_graph || file.starts_with("out.") => Rank::Graph,
        () if has_word(SIDES) || file.starts_with("ent.") || file.starts_with("rel.") => Rank::Side,
        () if is_matrix && (stem(file).ends_with("_b") || stem(file).ends_with("_x")) => Rank::Side,
        () if is_matrix
            || has_word(EDGES)
            || file.ends_with("_a.txt") && !folder.is_empty() && file.starts_with(folder) =>
        {
            Rank::Graph
        }
        () if has_word(VERTICES) || matches!(file, "x.npy" | "y.npy") => Rank::Side,
        () => Rank::Table,
    }
}

/// A choice among names that come one by one.
pub(super) struct Choice<'a> {
    /// `--member` or `--sheet`.
    flag: &'static str,
    asked: Option<&'a str>,
    offered: Vec<(Rank, String)>,
    /// The place of the first name of the highest rank.
    best: Option<usize>,
}

impl<'a> Choice<'a> {
    pub fn new(flag: &'static str, asked: &'a Option<String>) -> Self {
        Self {
            flag,
            asked: asked.as_deref(),
            offered: Vec::new(),
            best: None,
        }
    }

    /// Whether `name` is better than all before it.
    pub fn offer(&mut self, name: &str) -> Result<bool, Fault> {
        if self.offered.len() == MAX_MEMBERS {
            return Err(Fault::new(format!(
                "the archive has more files than the limit of {MAX_MEMBERS}"
            )));
        }
        let bare = name.trim_start_matches("./");
        let rank = match self.asked.map(|asked| asked.trim_start_matches("./")) {
            None => rank(bare),
            Some(asked) if asked == bare => Rank::Main,
            Some(asked) if bare.ends_with(&format!("/{asked}")) => Rank::Graph,
            Some(asked)
                if asked.eq_ignore_ascii_case(bare) || bare.strip_suffix(".npy") == Some(asked) =>
            {
                Rank::Table
            }
            Some(_) => Rank::Never,
        };
        let is_best = rank > self.best.map_or(Rank::Never, |best| self.offered[best].0);
        if is_best {
            self.best = Some(self.offered.len());
        }
        self.offered.push((rank, bare.chars().take(1000).collect()));
        Ok(is_best)
    }

    /// The place of the winner among the names offered, and what to tell the user about it.
    pub fn finish(self) -> Result<(usize, String), Fault> {
        let Self {
            flag,
            asked,
            offered,
            best,
        } = self;
        let ranked = |rank| {
            offered
                .iter()
                .filter(move |(own, _)| *own == rank)
                .map(|(_, name)| name)
        };
        let Some(best) = best else {
            let all = quote_all(ranked(Rank::Never));
            return Err(Fault::new(match asked {
                _ if offered.is_empty() => "the file is empty".to_owned(),
                Some(asked) => format!("there is no {} for {flag}, only {all}", quote(asked)),
                None => format!("nothing here is named like a graph: {all}; choose with {flag}"),
            }));
        };
        let (rank, name) = &offered[best];
        if ranked(*rank).count() > 1 {
            return Err(Fault::new(format!(
                "the graph could be any of {}; choose with {flag}",
                quote_all(ranked(*rank))
            )));
        }
        Ok((best, format!("the graph was taken from {}", quote(name))))
    }
}
