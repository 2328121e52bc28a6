//! `arboricity filter`.

use std::collections::BTreeMap;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::ops::{ControlFlow, RangeInclusive};

use anyhow::{Context, Result};
use arboricity::Graph;
use arboricity_io::{Format, ReadOptions};
use clap::{ArgGroup, Args};

use crate::Status;
use crate::flags::Basics;
use crate::progress::Meter;

/// Copy the graph6 or sparse6 lines whose graphs have certain values, or count them
#[derive(Args)]
#[command(group(ArgGroup::new("question").args(["arboricity", "pseudoarboricity", "count"]).required(true).multiple(true)))]
#[command(mut_arg("file", |file| file.required(false).default_value("-").help("The graphs, one on each line and perhaps compressed; - is standard input")))]
#[command(mut_arg("json", |json| json.requires("count").help("Print each count as one JSON object")))]
#[command(mut_arg("quiet", |quiet| quiet.help("Print no progress")))]
#[command(after_help = "Examples:
  arboricity filter graphs.g6 --arboricity 2:4
  nauty-geng -c 8 | arboricity filter - --arboricity 3 --pseudoarboricity :2
  nauty-geng 9 | arboricity filter - --count

A range R is 3, 2:4, 4: or :2, with both ends included.")]
pub struct Filter {
    /// Keep the graphs whose arboricity is in R
    #[arg(long, value_name = "R", value_parser = range)]
    arboricity: Option<RangeInclusive<u32>>,
    /// Keep the graphs whose pseudoarboricity is in R
    #[arg(long, value_name = "R", value_parser = range)]
    pseudoarboricity: Option<RangeInclusive<u32>>,
    /// Print how many of the kept graphs have each value, instead of their lines
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    basics: Basics,
}

/// A value that is asked about.
struct Test {
    name: &'static str,
    solve: fn(&Graph) -> u32,
    range: RangeInclusive<u32>,
}

/// The value for each test, of which there are at most two.
type Values = [u32; 2];

impl Filter {
    pub fn run(&self) -> Result<Status> {
        let tests = self.tests();
        let judge = |graph: &Graph| {
            let mut values = Values::default();
            for (value, test) in values.iter_mut().zip(&tests) {
                *value = Some((test.solve)(graph)).filter(|value| test.range.contains(value))?;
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

    /// With no range given, the arboricity is what is counted.
    fn tests(&self) -> Vec<Test> {
        let any = self.pseudoarboricity.is_none().then_some(0..=u32::MAX);
        let test = |name, solve, range: Option<_>| range.map(|range| Test { name, solve, range });
        let both = [
            test(
                "arboricity",
                arboricity::arboricity as fn(&Graph) -> u32,
                self.arboricity.clone().or(any),
            ),
            test(
                "pseudoarboricity",
                arboricity::pseudoarboricity,
                self.pseudoarboricity.clone(),
            ),
        ];
        both.into_iter().flatten().collect()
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
            let named = tests.iter().map(|test| test.name).zip(values);
            if self.basics.json {
                let fields: String = named
                    .map(|(name, value)| format!("\"{name}\":{value},"))
                    .collect();
                writeln!(out, "{{{fields}\"graphs\":{graphs}}}")?;
            } else {
                let cells: String = named.map(|(_, value)| format!("{value}\t")).collect();
                writeln!(out, "{cells}{graphs}")?;
            }
        }
        Ok(())
    }
}

fn range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (low, high) = text.split_once(':').unwrap_or((text, text));
    let end = |text: &str, open| {
        if text.is_empty() {
            Ok(open)
        } else {
            text.parse()
        }
    };
    match (end(low, 0), end(high, u32::MAX)) {
        (Ok(low), Ok(high)) if low > high => Err("the range is empty; put its smaller end first"),
        (Ok(low), Ok(high)) if !text.is_empty() => Ok(low..=high),
        _ => Err("give a value or a range, such as 3, 2:4, 4: or :2"),
    }
}
