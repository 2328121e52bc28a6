//! Graphviz DOT, by recursive descent over its grammar. Vertices go by their names.
//!
//! A subgraph at the end of an edge stands for each of its vertices, ports are ignored, `edge [...]`
//! sets defaults until its subgraph closes, and a `strict` graph has no parallel edges.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::Builder;
use super::scanner::{Scanner, check_depth};
use crate::error::Fault;
use crate::graph::check_edge_count;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    let mut parser = Parser {
        scanner: Scanner::new(text),
        builder,
        directed: false,
        seen: None,
        subgraphs: HashMap::default(),
    };
    parser
        .graphs()
        .map_err(|fault| parser.scanner.blame(fault, parser.scanner.offset()))
}

type Text<'a> = Cow<'a, str>;

/// Between calls the scanner stands at the start of a token.
struct Parser<'a, 'b> {
    scanner: Scanner<'a>,
    builder: &'b mut Builder,
    directed: bool,
    /// The edges so far of a strict graph.
    seen: Option<HashSet<[u32; 2]>>,
    /// The vertices of each named subgraph, which may be opened again.
    subgraphs: HashMap<Text<'a>, Vec<u32>>,
}

impl<'a> Parser<'a, '_> {
    fn graphs(&mut self) -> Result<(), Fault> {
        self.advance()?;
        loop {
            self.seen = self.keyword("strict")?.then(HashSet::default);
            self.subgraphs = HashMap::default();
            self.directed = self.keyword("digraph")?;
            if self.directed {
                self.builder.set_directed();
            } else if !self.keyword("graph")? {
                return Err(self.scanner.expected("'graph' or 'digraph'"));
            }
            self.name()?;
            self.block(1, None)?;
            self.builder.end_graph();
            self.symbol(";")?;
            if self.scanner.rest.is_empty() {
                return Ok(());
            }
        }
    }

    /// Reads statements in braces and returns the vertices that they mention, unless outermost.
    fn block(&mut self, depth: usize, mut default: Option<Text<'a>>) -> Result<Vec<u32>, Fault> {
        check_depth(depth)?;
        if !self.symbol("{")? {
            return Err(self.scanner.expected("'{'"));
        }
        let mut members = Vec::new();
        while !self.symbol("}")? {
            if self.keyword("edge")? {
                default = self.attributes()?.or(default);
            } else if self.keyword("node")? || self.keyword("graph")? {
                self.attributes()?;
            } else if !self.symbol(";")? && !self.assignment()? {
                let mut chain = vec![self.end(depth, &default)?];
                while self.symbol("--")? || self.symbol("->")? {
                    chain.push(self.end(depth, &default)?);
                }
                let start = self.scanner.offset();
                let value = self.attributes()?;
                for pair in chain.windows(2) {
                    let joined =
                        self.join(&pair[0], &pair[1], value.as_deref().or(default.as_deref()));
                    joined.map_err(|fault| self.scanner.blame(fault, start))?;
                }
                if depth > 1 {
                    members.extend(chain.into_iter().flatten());
                }
            }
        }
        Ok(members)
    }

    /// Passes `name = value`, if that comes next.
    fn assignment(&mut self) -> Result<bool, Fault> {
        let start = self.scanner.rest;
        let found = self.name()?.is_some() && self.symbol("=")?;
        if found {
            self.required_name("a value")?;
        } else {
            self.scanner.rest = start;
        }
        Ok(found)
    }

    /// The vertices at one end of an edge: a subgraph's, or a list separated by commas.
    fn end(&mut self, depth: usize, default: &Option<Text<'a>>) -> Result<Vec<u32>, Fault> {
        if self.keyword("subgraph")? || self.scanner.rest.starts_with('{') {
            let name = self.name()?;
            let has_body = name.is_none() || self.scanner.rest.starts_with('{');
            let mut members = if has_body {
                self.block(depth + 1, default.clone())?
            } else {
                Vec::new()
            };
            members.extend(
                name.as_ref()
                    .and_then(|name| self.subgraphs.get(name))
                    .into_iter()
                    .flatten(),
            );
            members.sort_unstable();
            members.dedup();
            self.subgraphs
                .extend(name.map(|name| (name, members.clone())));
            return Ok(members);
        }
        let mut vertices = Vec::new();
        loop {
            let name = self.required_name("a vertex")?;
            vertices.push(self.builder.vertex(&name)?);
            while self.symbol(":")? {
                self.required_name("a port")?;
            }
            if !self.symbol(",")? {
                return Ok(vertices);
            }
        }
    }

    fn join(&mut self, sources: &[u32], targets: &[u32], value: Option<&str>) -> Result<(), Fault> {
        check_edge_count(sources.len().saturating_mul(targets.len()))?;
        for &u in sources {
            for &v in targets {
                if let Some(seen) = &mut self.seen {
                    seen.try_reserve(1)?;
                    if !seen.insert(if self.directed {
                        [u, v]
                    } else {
                        [u.min(v), u.max(v)]
                    }) {
                        continue;
                    }
                }
                self.builder.edge(u, v, value)?;
            }
        }
        Ok(())
    }

    /// Reads any lists in brackets and returns the last value of the wanted attribute.
    fn attributes(&mut self) -> Result<Option<Text<'a>>, Fault> {
        let mut wanted = None;
        while self.symbol("[")? {
            while !self.symbol("]")? {
                let key = self.required_name("an attribute or ']'")?;
                if self.symbol("=")? {
                    let value = self.required_name("a value")?;
                    if self.builder.wants(&key) {
                        wanted = Some(value);
                    }
                }
                while self.symbol(",")? || self.symbol(";")? {}
            }
        }
        Ok(wanted)
    }

    /// Passes white space and comments.
    fn advance(&mut self) -> Result<(), Fault> {
        loop {
            self.scanner.skip_blanks(&["//", "#"]);
            if !self.scanner.eat("/*") {
                return Ok(());
            }
            self.scanner
                .take_through("*/")
                .ok_or_else(|| Fault::new("this comment is never closed"))?;
        }
    }

    fn symbol(&mut self, symbol: &str) -> Result<bool, Fault> {
        if self.scanner.eat(symbol) {
            self.advance().map(|()| true)
        } else {
            Ok(false)
        }
    }

    fn at_keyword(&self, keyword: &str) -> bool {
        let split = self.scanner.rest.split_at_checked(keyword.len());
        split.is_some_and(|(word, rest)| {
            word.eq_ignore_ascii_case(keyword) && !rest.starts_with(in_word)
        })
    }

    fn keyword(&mut self, keyword: &str) -> Result<bool, Fault> {
        if !self.at_keyword(keyword) {
            return Ok(false);
        }
        self.scanner.take(keyword.len());
        self.advance().map(|()| true)
    }

    fn required_name(&mut self, what: &str) -> Result<Text<'a>, Fault> {
        self.name()?.ok_or_else(|| self.scanner.expected(what))
    }

    /// A word, a numeral, an HTML string, or quoted strings joined by `+`, if one comes next.
    fn name(&mut self) -> Result<Option<Text<'a>>, Fault> {
        let rest = self.scanner.rest;
        let unsigned = rest.strip_prefix('-').unwrap_or(rest);
        let mut name = if rest.starts_with('"') {
            self.quoted()?
        } else if rest.starts_with('<') {
            self.html()?.into()
        } else if unsigned.starts_with(in_word)
            && !KEYWORDS.iter().any(|keyword| self.at_keyword(keyword))
        {
            let after = unsigned.trim_start_matches(in_word);
            self.scanner.take(rest.len() - after.len()).into()
        } else {
            return Ok(None);
        };
        self.advance()?;
        while self.symbol("+")? {
            name.to_mut().push_str(&self.quoted()?);
            self.advance()?;
        }
        Ok(Some(name))
    }

    /// A backslash escapes a quote, a backslash or a line end, and otherwise stands for itself.
    fn quoted(&mut self) -> Result<Text<'a>, Fault> {
        let start = self.scanner.offset();
        if !self.scanner.eat("\"") {
            return Err(self.scanner.expected("a quoted string"));
        }
        let mut text = Cow::from("");
        loop {
            text += self.scanner.take_while(|c| c != '"' && c != '\\');
            if self.scanner.eat("\"") {
                return Ok(text);
            }
            let escapes = [
                ("\\\"", "\""),
                ("\\\\", "\\"),
                ("\\\r\n", ""),
                ("\\\n", ""),
                ("\\", "\\"),
            ];
            match escapes
                .into_iter()
                .find(|(written, _)| self.scanner.eat(written))
            {
                Some((_, meant)) => text += meant,
                None => {
                    return Err(self
                        .scanner
                        .blame(Fault::new("this string is never closed"), start));
                }
            }
        }
    }

    /// What stands between balanced angle brackets.
    fn html(&mut self) -> Result<&'a str, Fault> {
        let mut depth = 0;
        let end = self.scanner.rest.bytes().position(|byte| {
            depth += i64::from(byte == b'<') - i64::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| Fault::new("this HTML string is never closed"))?;
        Ok(&self.scanner.take(end + 1)[1..end])
    }
}

/// Wider than the grammar, by which `1a` and `a.b` are two names each: nobody means that.
fn in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii()
}
