//! Pajek networks (`.net`) and projects (`.paj`), whose other objects are skipped.
//!
//! Vertices are numbered from 1 and go by their labels where those are distinct. Those without a
//! label take no memory, so `*Vertices` alone cannot claim any.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::Builder;
use super::naming::labels_are_distinct;
use super::scanner::each_line;
use crate::Labels;
use crate::error::{Fault, quote};
use crate::graph::labels::{Names, Words};
use crate::graph::{Edges, is_symmetric, parse_value, real};
use crate::limits::MAX_UNBACKED_VERTICES;

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    builder.weigh_one_by_default();
    let mut file = File {
        text,
        builder,
        network: None,
        section: Section::Start,
        unbacked: 0,
    };
    each_line(text, &["%", "#"], |line, start| file.line(line, start))?;
    file.end_network()?;
    builder.require_graph("there is no network with a '*Vertices' line in this Pajek file")
}

struct File<'a, 'b, 'c> {
    text: &'a str,
    builder: &'b mut Builder<'c>,
    network: Option<Network<'a>>,
    section: Section,
    /// How many vertices so far no line accounts for.
    unbacked: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Pairs,
    Lists,
    /// `read` entries have been seen, and the edges from position `first` on came from them.
    Matrix {
        start: usize,
        first: usize,
        read: u64,
    },
    /// A partition, vector or the like, whose own `*Vertices` line may be still to come.
    Other {
        sized: bool,
    },
}

#[derive(Default)]
struct Network<'a> {
    /// The offset of the `*Vertices` line.
    start: usize,
    count: u32,
    /// In a two-mode network, how many vertices the first side has. Otherwise 0.
    first_side: u32,
    labels: BTreeMap<u32, Cow<'a, str>>,
    /// With the weights, if those are wanted.
    edges: Vec<([u32; 2], Option<&'a str>)>,
}

impl<'a> File<'a, '_, '_> {
    fn line(&mut self, line: &'a str, start: usize) -> Result<(), Fault> {
        if let Some(heading) = line.strip_prefix('*') {
            return self.heading(heading, start);
        }
        let weighted = self.builder.wants("weight");
        let mut fields = line.split_ascii_whitespace();
        match (&mut self.section, &mut self.network) {
            // Free text may stand before a network.
            (Section::Other { .. } | Section::Start, _) | (_, None) => {}
            (Section::Vertices, Some(network)) => {
                let (number, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
                let vertex = network.vertex(number)?;
                if let Some((label, rest)) = label(rest.trim_ascii())? {
                    network.labels.insert(vertex, label);
                    self.builder.positions().point_down();
                    self.builder.positions().offer(vertex, "pos", rest);
                }
            }
            (Section::Pairs, Some(network)) => {
                let (Some(source), Some(target)) = (fields.next(), fields.next()) else {
                    return Err(Fault::new(format!(
                        "an edge needs two vertices, found only {}",
                        quote(line)
                    )));
                };
                // Drawing parameters such as `c Blue` may stand in the weight's place.
                let weight = fields
                    .next()
                    .filter(|field| weighted && parse_value(field.as_bytes()).is_ok());
                network.add([network.vertex(source)?, network.vertex(target)?], weight)?;
            }
            (Section::Lists, Some(network)) => {
                let source = network.vertex(fields.next().unwrap_or_default())?;
                for field in fields {
                    // A minus sign marks a negative tie in a signed network.
                    let (target, sign) = field
                        .strip_prefix('-')
                        .map_or((field, None), |target| (target, Some("-1")));
                    network.add([source, network.vertex(target)?], sign.filter(|_| weighted))?;
                }
            }
            (Section::Matrix { read, .. }, Some(network)) => {
                let [rows, columns] = network.shape();
                for field in fields {
                    if *read == rows * columns {
                        return Err(Fault::new(format!(
                            "the matrix has more than its {rows} by {columns} entries"
                        )));
                    }
                    if parse_value(field.as_bytes())? != 0.0 {
                        network.add(
                            [
                                (*read / columns) as u32,
                                network.first_side + (*read % columns) as u32,
                            ],
                            Some(field),
                        )?;
                    }
                    *read += 1;
                }
            }
        }
        Ok(())
    }

    fn heading(&mut self, heading: &str, start: usize) -> Result<(), Fault> {
        self.end_matrix()?;
        let (word, rest) = heading.split_at(
            heading
                .find(|c: char| !c.is_ascii_alphabetic())
                .unwrap_or(heading.len()),
        );
        let keyword = word.to_ascii_lowercase();
        self.section = match (keyword.as_str(), &self.network) {
            ("network", _) => self.end_network().map(|()| Section::Start)?,
            ("vertices", _) if self.section == (Section::Other { sized: false }) => {
                Section::Other { sized: true }
            }
            ("vertices", _) => {
                self.end_network()?;
                let mut numbers = rest.split_ascii_whitespace().map(str::parse::<u32>);
                let count = numbers.next().and_then(Result::ok);
                let count = count.ok_or_else(|| {
                    Fault::new(format!(
                        "expected a number of vertices, found {}",
                        quote(rest.trim())
                    ))
                })?;
                let first_side = numbers.next().and_then(Result::ok).unwrap_or(0);
                if first_side > count {
                    return Err(Fault::new(format!(
                        "the first side has {first_side} vertices, but the network only {count}"
                    )));
                }
                self.network = Some(Network {
                    start,
                    count,
                    first_side,
                    ..Network::default()
                });
                Section::Vertices
            }
            ("partition" | "vector" | "permutation" | "hierarchy", _) => {
                Section::Other { sized: false }
            }
            ("cluster" | "description", _) => Section::Other { sized: true },
            ("arcs" | "edges", Some(_)) => Section::Pairs,
            ("arcslist" | "edgeslist", Some(_)) => Section::Lists,
            ("matrix", Some(network)) => Section::Matrix {
                start,
                first: network.edges.len(),
                read: 0,
            },
            (_, Some(_)) => {
                return Err(Fault::new(format!(
                    "unknown section {}",
                    quote(format!("*{word}"))
                )));
            }
            (_, None) => {
                return Err(Fault::new(format!(
                    "expected '*Vertices', found {}",
                    quote(format!("*{word}"))
                )));
            }
        };
        // Pajek writes an empty `*Arcs` section into undirected networks.
        let next = self.text[start + 1 + heading.len()..].trim_ascii_start();
        if keyword.starts_with("arcs") && next.starts_with(|c| c != '*') {
            self.builder.set_directed();
        }
        Ok(())
    }

    /// Checks that a matrix is whole. A symmetric one lists each edge twice, and half is dropped.
    fn end_matrix(&mut self) -> Result<(), Fault> {
        let (Section::Matrix { start, first, read }, Some(network)) =
            (self.section, &mut self.network)
        else {
            return Ok(());
        };
        self.section = Section::Start;
        let [rows, columns] = network.shape();
        if read < rows * columns {
            return Err(Fault::new(format!(
                "the matrix has only {read} of its {rows} by {columns} entries"
            ))
            .at_offset(self.text, start));
        }
        let mut entries = network.edges.split_off(first);
        let (ends, values) = entries
            .iter()
            .filter_map(|&(ends, value)| Some((ends, real(value?.as_bytes())?)))
            .unzip();
        if is_symmetric(&Edges { ends, values }) {
            entries.retain(|([u, v], _)| u <= v);
        } else if network.first_side == 0 {
            self.builder.set_directed();
        }
        let weighted = self.builder.wants("weight");
        entries
            .into_iter()
            .try_for_each(|(ends, value)| network.add(ends, value.filter(|_| weighted)))
    }

    fn end_network(&mut self) -> Result<(), Fault> {
        self.end_matrix()?;
        let Some(Network {
            start,
            count,
            labels,
            edges,
            ..
        }) = self.network.take()
        else {
            return Ok(());
        };
        self.unbacked += (count as usize).saturating_sub(labels.len() + 2 * edges.len());
        if self.unbacked > MAX_UNBACKED_VERTICES {
            let message = format!(
                "{count} vertices are declared, but at most {MAX_UNBACKED_VERTICES} in a file may have no label or edge"
            );
            return Err(Fault::new(message).at_offset(self.text, start));
        }
        // A vertex without a label goes by its number, which may be another's label.
        let is_taken = |label: &str| {
            label.parse().is_ok_and(|number: u32| {
                (1..=count).contains(&number) && !labels.contains_key(&(number - 1))
            })
        };
        let names = || labels.values().map(|label| &**label);
        let by_label = labels_are_distinct(
            names().chain(names().filter(|label| is_taken(label))),
            self.builder,
        );
        let (mut named, mut words) = (Vec::new(), Words::default());
        for (&vertex, label) in labels.iter().filter(|_| by_label) {
            named.push(vertex);
            words.intern(label.as_bytes())?;
        }
        let count = count as usize;
        let names = match named.len() {
            0 => Names::Range { first: 1, count },
            all if all == count => Names::Words(words.into()),
            _ => Names::Partly {
                count,
                named,
                words: words.into(),
            },
        };
        for (ends, weight) in edges {
            self.builder.weighted_edge(ends, weight)?;
        }
        self.builder.end_graph_with(Labels::new(names, None))?;
        Ok(())
    }
}

impl<'a> Network<'a> {
    fn vertex(&self, field: &str) -> Result<u32, Fault> {
        let number = field
            .parse()
            .ok()
            .filter(|number| (1..=self.count).contains(number));
        number.map(|number| number - 1).ok_or_else(|| {
            Fault::new(format!(
                "expected a vertex from 1 to {}, found {}",
                self.count,
                quote(field)
            ))
        })
    }

    fn add(&mut self, ends: [u32; 2], weight: Option<&'a str>) -> Result<(), Fault> {
        self.edges.try_reserve(1)?;
        self.edges.push((ends, weight));
        Ok(())
    }

    /// The rows and columns of this network's matrix.
    fn shape(&self) -> [u64; 2] {
        [
            if self.first_side == 0 {
                self.count
            } else {
                self.first_side
            },
            self.count - self.first_side,
        ]
        .map(u64::from)
    }
}

/// The label that opens `text`: a word, or a string up to a quote that ends a field. With it what follows.
fn label(text: &str) -> Result<Option<(Cow<'_, str>, &str)>, Fault> {
    let Some(quoted) = text.strip_prefix('"') else {
        return Ok(text
            .split_ascii_whitespace()
            .next()
            .map(|word| (word.into(), &text[word.len()..])));
    };
    let ends_field = |&at: &usize| {
        quoted
            .as_bytes()
            .get(at + 1)
            .is_none_or(u8::is_ascii_whitespace)
    };
    let end = quoted
        .match_indices('"')
        .map(|(at, _)| at)
        .find(ends_field)
        .ok_or_else(|| Fault::new("this label's quote is never closed"))?;
    // igraph writes a quote inside a label as an entity.
    let label = &quoted[..end];
    let label = if label.contains("&#34;") {
        label.replace("&#34;", "\"").into()
    } else {
        label.into()
    };
    Ok(Some((label, &quoted[end + 1..])))
}
