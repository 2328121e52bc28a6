//! Graphviz DOT, by recursive descent over its grammar. Vertices go by their names.
//!
//! A subgraph at the end of an edge stands for each of its vertices, ports are ignored, `edge [...]`
//! sets defaults until its subgraph closes, and in a `strict` graph a repeated edge only changes the
//! first one's attributes. A subgraph's name counts within its parent.

use std::borrow::Cow;

use foldhash::HashMap;

use super::Builder;
use super::scanner::{Scanner, check_depth};
use crate::ReadOptions;
use crate::error::Fault;
use crate::graph::check_edge_count;
use crate::graph::positions::is_coordinate;
use crate::options::Request;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

pub(crate) fn read(text: &str, builder: &mut Builder) -> Result<(), Fault> {
    builder.weigh_one_by_default();
    let mut parser = Parser::new(text, builder);
    parser
        .graphs()
        .map_err(|fault| parser.scanner.blame(fault, parser.scanner.offset()))
}

/// Whether `text` begins as a graph does, up to its opening brace.
pub(crate) fn recognise(text: &str) -> bool {
    let options = ReadOptions::default();
    let mut builder = Builder::new(Request::graph(&options));
    let mut parser = Parser::new(text, &mut builder);
    let is_graph = parser.advance().and_then(|()| parser.heading()).is_ok();
    // `graph tree {'weight': 1}` is an edge from NetworkX.
    is_graph
        && parser
            .scanner
            .rest
            .strip_prefix('{')
            .is_some_and(|rest| !rest.starts_with('\''))
}

type Text<'a> = Cow<'a, str>;
/// Names and values. Of two with one name, the first counts.
type Attributes<'a> = Vec<(Text<'a>, Text<'a>)>;

/// A graph or subgraph whose statements are being read.
struct Scope<'a> {
    /// Tells it from all others. A subgraph that is opened again has the same.
    id: usize,
    depth: usize,
    defaults: Attributes<'a>,
}

/// Puts `own` before those of `inherited` that it does not override.
fn overriding<'a>(mut own: Attributes<'a>, inherited: &Attributes<'a>) -> Attributes<'a> {
    let kept = inherited
        .iter()
        .filter(|(name, _)| own.iter().all(|(other, _)| other != name));
    own.append(&mut kept.cloned().collect());
    own
}

/// Between calls the scanner stands at the start of a token.
struct Parser<'a, 'b, 'c> {
    scanner: Scanner<'a>,
    builder: &'b mut Builder<'c>,
    directed: bool,
    doubles_backslashes: bool,
    /// The number of each edge so far of a strict graph.
    seen: Option<HashMap<[u32; 2], usize>>,
    /// By its parent and its name, the id and the vertices of each subgraph, which may be opened again.
    subgraphs: HashMap<(usize, Text<'a>), (usize, Vec<u32>)>,
    /// The last id of a scope.
    scopes: usize,
}

impl<'a, 'b, 'c> Parser<'a, 'b, 'c> {
    fn new(text: &'a str, builder: &'b mut Builder<'c>) -> Self {
        Self {
            scanner: Scanner::new(text),
            doubles_backslashes: builder.request.is_result()
                && crate::answers::migrate::doubles_backslashes(text),
            builder,
            directed: false,
            seen: None,
            subgraphs: HashMap::default(),
            scopes: 0,
        }
    }

    fn graphs(&mut self) -> Result<(), Fault> {
        self.advance()?;
        loop {
            self.heading()?;
            self.subgraphs.clear();
            self.block(Scope {
                id: 0,
                depth: 1,
                defaults: Vec::new(),
            })?;
            self.builder.end_graph()?;
            self.symbol(";")?;
            if self.scanner.rest.is_empty() {
                return Ok(());
            }
        }
    }

    /// Reads what stands before a graph's opening brace.
    fn heading(&mut self) -> Result<(), Fault> {
        self.seen = self.keyword("strict")?.then(HashMap::default);
        self.directed = self.keyword("digraph")?;
        if self.directed {
            self.builder.set_directed();
        } else if !self.keyword("graph")? {
            return Err(self.scanner.expected("'graph' or 'digraph'"));
        }
        self.name().map(drop)
    }

    /// Reads statements in braces and returns the vertices that they mention, unless outermost.
    fn block(&mut self, mut scope: Scope<'a>) -> Result<Vec<u32>, Fault> {
        check_depth(scope.depth)?;
        if !self.symbol("{")? {
            return Err(self.scanner.expected("'{'"));
        }
        let mut members = Vec::new();
        while !self.symbol("}")? {
            if self.keyword("edge")? {
                scope.defaults = overriding(self.attributes(false)?, &scope.defaults);
            } else if self.keyword("node")? || self.keyword("graph")? {
                self.attributes(false)?;
            } else if !self.symbol(";")? && !self.assignment()? {
                let mut chain = vec![self.end(&scope)?];
                while self.symbol("--")? || self.symbol("->")? {
                    chain.push(self.end(&scope)?);
                }
                let start = self.scanner.offset();
                let own = self.attributes(chain.len() == 1)?;
                if let [vertices] = &chain[..] {
                    for (name, text) in own.iter().rev() {
                        vertices
                            .iter()
                            .for_each(|&v| self.builder.positions().offer(v, name, text));
                    }
                }
                for pair in chain.windows(2) {
                    let joined = self.join(&pair[0], &pair[1], &own, &scope);
                    joined.map_err(|fault| self.scanner.blame(fault, start))?;
                }
                if scope.depth > 1 {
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
    fn end(&mut self, scope: &Scope<'a>) -> Result<Vec<u32>, Fault> {
        if self.keyword("subgraph")? || self.scanner.rest.starts_with('{') {
            return self.subgraph(scope);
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

    /// Reads a subgraph after its keyword, and returns all the vertices that it has so far.
    fn subgraph(&mut self, parent: &Scope<'a>) -> Result<Vec<u32>, Fault> {
        let key = self.name()?.map(|name| (parent.id, name));
        self.scopes += 1;
        let known = key.as_ref().and_then(|key| self.subgraphs.remove(key));
        let (id, mut members) = known.unwrap_or((self.scopes, Vec::new()));
        if key.is_none() || self.scanner.rest.starts_with('{') {
            members.extend(self.block(Scope {
                id,
                depth: parent.depth + 1,
                defaults: parent.defaults.clone(),
            })?);
        }
        members.sort_unstable();
        members.dedup();
        self.subgraphs
            .extend(key.map(|key| (key, (id, members.clone()))));
        Ok(members)
    }

    fn join(
        &mut self,
        sources: &[u32],
        targets: &[u32],
        own: &Attributes<'a>,
        scope: &Scope<'a>,
    ) -> Result<(), Fault> {
        check_edge_count(sources.len().saturating_mul(targets.len()))?;
        let attributes = overriding(own.clone(), &scope.defaults);
        for &u in sources {
            for &v in targets {
                let new = self.builder.edge_count();
                let mut edge = new;
                if let Some(seen) = &mut self.seen {
                    seen.try_reserve(1)?;
                    let ends = if self.directed {
                        [u, v]
                    } else {
                        [u.min(v), u.max(v)]
                    };
                    edge = *seen.entry(ends).or_insert(new);
                }
                if edge == new {
                    self.builder.edge([u, v], &attributes)?;
                } else {
                    self.builder.set_attributes(edge, own)?;
                }
            }
        }
        Ok(())
    }

    /// Reads any lists in brackets and returns the attributes that may be wanted, the last first. Those
    /// `of_vertices` are wanted for their position.
    fn attributes(&mut self, of_vertices: bool) -> Result<Attributes<'a>, Fault> {
        let mut wanted = Vec::new();
        while self.symbol("[")? {
            while !self.symbol("]")? {
                let key = self.required_name("an attribute or ']'")?;
                if self.symbol("=")? {
                    let value = self.required_name("a value")?;
                    if self.builder.wants(&key) || (of_vertices && is_coordinate(&key)) {
                        wanted.push((key, value));
                    }
                }
                while self.symbol(",")? || self.symbol(";")? {}
            }
        }
        wanted.reverse();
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

    /// A backslash escapes a quote or a line end. Two in a row escape nothing, and both stay.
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
                (
                    "\\\\",
                    if self.doubles_backslashes {
                        "\\"
                    } else {
                        "\\\\"
                    },
                ),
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
