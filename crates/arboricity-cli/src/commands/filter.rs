//! `arboricity filter`.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::ops::{ControlFlow, RangeInclusive};

use anyhow::{Context, Result};
use arboricity::{Control, Fraction, Goal, Graph, Question, is_sparse};
use arboricity_io::{Format, ReadOptions};
use clap::{ArgGroup, Args};

use crate::Status;
use crate::flags::Basics;
use crate::progress::Meter;

/// Copy the graph6 or sparse6 lines whose graphs have certain values, or count them
#[derive(Args)]
#[command(group(ArgGroup::new("question").args(["arboricity", "pseudoarboricity", "fractional_arboricity", "sparse", "tight", "count"]).required(true).multiple(true)))]
#[command(mut_arg("file", |file| file.required(false).default_value("-").help("The graphs, one on each line and perhaps compressed; - is standard input")))]
#[command(mut_arg("json", |json| json.requires("count").help("Print each count as one JSON object")))]
#[command(mut_arg("quiet", |quiet| quiet.help("Print no progress")))]
#[command(after_help = "Examples:
  arboricity filter graphs.g6 --arboricity 2:4
  nauty-geng -c 8 | arboricity filter - --arboricity 3 --pseudoarboricity :2
  nauty-geng 9 | arboricity filter - --count
  nauty-geng 7 | arboricity filter - --tight 2,3

A range R is 3, 2:4, 4: or :2, with both ends included. Its ends may be fractions, as in 3/2:.")]
pub struct Filter {
    /// Keep the graphs whose arboricity is in R
    #[arg(long, value_name = "R", value_parser = range)]
    arboricity: Option<RangeInclusive<Fraction>>,
    /// Keep the graphs whose pseudoarboricity is in R
    #[arg(long, value_name = "R", value_parser = range)]
    pseudoarboricity: Option<RangeInclusive<Fraction>>,
    /// Keep the graphs whose fractional arboricity is in R
    #[arg(long, value_name = "R", value_parser = range)]
    fractional_arboricity: Option<RangeInclusive<Fraction>>,
    /// Keep the (K, L)-sparse graphs: no X vertices with an edge have more than K·X - L
    #[arg(long, value_name = "K,L", value_parser = counts)]
    sparse: Option<[u32; 2]>,
    /// Keep the (K, L)-sparse graphs that have K·n - L edges; for 2,3 the Laman graphs
    #[arg(long, value_name = "K,L", value_parser = counts)]
    tight: Option<[u32; 2]>,
    /// Print how many of the kept graphs have each value, instead of their lines
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    basics: Basics,
}

/// A value that is asked about.
struct Test {
    name: &'static str,
    solve: fn(&Graph) -> Fraction,
    range: RangeInclusive<Fraction>,
}

/// The value for each test, of which there are at most three.
type Values = [Option<Fraction>; 3];

impl Filter {
    pub fn run(&self) -> Result<Status> {
        let tests = self.tests();
        let judge = |graph: &Graph| {
            let mut values = self.has_counts(graph).then(Values::default)?;
            for (value, test) in values.iter_mut().zip(&tests) {
                *value =
                    Some(Some((test.solve)(graph)).filter(|value| test.range.contains(value))?);
            }
            Some(values)
        };
        let shares_screen = !self.count && io::stdout().is_terminal();
        let meter = Meter::start(self.basics.quiet || shares_screen, &self.basics.file);
        let mut options = ReadOptions::default();
        options.format = Some(Format::Graph6);
        options.multi = self.basics.multi;
        options.bytes_read = Some(meter.bytes_read.clone());

        let mut out =
            BufWriter::with_capacity(if shares_screen { 0 } else { 1 << 16 }, io::stdout());
        let (mut counts, mut seen, mut written) = (BTreeMap::new(), 0, Ok(()));
        let take = |line: &[u8], values: Option<Values>| {
            seen += 1;
            meter.count(seen);
            match values {
                Some(values) if self.count => *counts.entry(values).or_default() += 1,
                Some(_) => written = out.write_all(line).and_then(|()| out.write_all(b"\n")),
                None => {}
            }
            if written.is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        self.basics.on_threads(|| {
            Ok(arboricity_io::read(&self.basics.file, &options)?.solve_lines(judge, take)?)
        })?;
        drop(meter);
        written
            .and_then(|()| {
                if self.count {
                    self.print(&tests, &counts, &mut out)
                } else {
                    Ok(())
                }
            })
            .and_then(|()| out.flush())
            .context("cannot write standard output")?;
        Ok(Status::Answered)
    }

    /// Whether the graph is as sparse and as tight as is asked.
    fn has_counts(&self, graph: &Graph) -> bool {
        let is_full = |[k, l]: [u32; 2]| {
            (k as usize * graph.vertex_count()).saturating_sub(l as usize) == graph.edge_count()
        };
        let mut counts = self.tight.into_iter().chain(self.sparse);
        self.tight.is_none_or(is_full) && counts.all(|[k, l]| is_sparse(graph, k, l) == Ok(true))
    }

    /// With no range given, the arboricity is what is counted.
    fn tests(&self) -> Vec<Test> {
        let has_other = self.pseudoarboricity.is_some() || self.fractional_arboricity.is_some();
        let any = range(":").ok().filter(|_| self.count && !has_other);
        let test = |name, solve: fn(&Graph) -> Fraction, range: Option<_>| {
            range.map(|range| Test { name, solve, range })
        };
        let fractional = |graph: &Graph| {
            let found = arboricity::fractional_arboricity(graph, &Control::new());
            found.expect("the graph has no loops").value()
        };
        let all = [
            test(
                "arboricity",
                |graph| arboricity::arboricity(graph).into(),
                self.arboricity.clone().or(any),
            ),
            test(
                "pseudoarboricity",
                |graph| arboricity::pseudoarboricity(graph).into(),
                self.pseudoarboricity.clone(),
            ),
            test(
                "fractional_arboricity",
                fractional,
                self.fractional_arboricity.clone(),
            ),
        ];
        all.into_iter().flatten().collect()
    }

    fn print(
        &self,
        tests: &[Test],
        counts: &BTreeMap<Values, u64>,
        out: &mut impl Write,
    ) -> io::Result<()> {
        if !self.basics.json {
            tests
                .iter()
                .try_for_each(|test| write!(out, "{}\t", test.name))?;
            writeln!(out, "graphs")?;
        }
        for (values, graphs) in counts {
            let named = tests
                .iter()
                .map(|test| test.name)
                .zip(values.iter().flatten());
            if self.basics.json {
                let fields: String = named
                    .map(|(name, value)| format!("\"{name}\":{},", value.to_f64()))
                    .collect();
                writeln!(out, "{{{fields}\"graphs\":{graphs}}}")?;
            } else {
                let cells: String = named
                    .map(|(_, value)| format!("{value}\t").replace("/1\t", "\t"))
                    .collect();
                writeln!(out, "{cells}{graphs}")?;
            }
        }
        Ok(())
    }
}

fn range(text: &str) -> Result<RangeInclusive<Fraction>, &'static str> {
    let (low, high) = text.split_once(':').unwrap_or((text, text));
    let end = |text: &str, open: u32| {
        if text.is_empty() {
            Ok(open.into())
        } else {
            text.parse()
        }
    };
    match (end(low, 0), end(high, u32::MAX)) {
        (Ok(low), Ok(high)) if low > high => Err("the range is empty; put its smaller end first"),
        (Ok(low), Ok(high)) if !text.is_empty() => Ok(low..=high),
        _ => Err("give a value or a range, such as 3, 2:4, 3/2: or :2"),
    }
}

fn counts(text: &str) -> Result<[u32; 2], String> {
    let (k, l) = text.split_once(',').ok_or("give K and L, such as 2,3")?;
    let question = Question {
        k: k.trim().parse().ok(),
        l: l.trim().parse().ok(),
        ..Goal::Sparse.into()
    };
    question.sparsity().map_err(|error| error.to_string())
}
