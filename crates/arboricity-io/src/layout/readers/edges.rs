//! Edge lists: an edge in each row, or in each column.

use super::size_line::{SizeLine, Verdict};
use super::spaced;
use crate::error::{Fault, quote};
use crate::format::lines::tokens;
use crate::graph::labels::{Collector, Memo, Piece, number};
use crate::graph::{
    Classes, Commas, Echo, Edges, Known, Listing, MIXED_NAMES, check_multiplicity, parse_value,
    parse_weight,
};
use crate::layout::evidence::profile::filled;
use crate::layout::evidence::weights::Value;
use crate::options::Request;
use crate::table::text::brackets;
use crate::table::{Grid, MISSING, Origin, Reader, Row, Rows, Sample, Stored, Table};
use crate::write::{is_guarded, unguard};
use crate::{Columns, Format, Note};

/// How the edges lie in the table.
#[derive(Default)]
pub(crate) enum Shape {
    #[default]
    Rows,
    /// An edge in each column from `first` on.
    Turned { first: usize },
    /// Rows whose labels have fallen apart at their spaces.
    Spaced,
}

#[derive(Default)]
pub(crate) struct EdgeList {
    pub shape: Shape,
    /// The columns of source and target.
    pub ends: [usize; 2],
    pub value: Option<Value>,
    pub classes: Classes,
    pub columns: Option<Columns>,
    /// What the header calls the ends, if there is one.
    pub header: Option<[String; 2]>,
    pub hashtag_width: Option<usize>,
    /// Whether any run of tabs and spaces may stand between two numbers.
    pub is_aligned: bool,
    /// Whether the sample has two labels and a dictionary in each row, between blanks.
    pub has_dictionaries: bool,
    /// Whether the rows would do as adjacency lists, in which a vertex may stand alone.
    pub may_be_lists: bool,
    pub bipartite: bool,
    pub directed: bool,
    pub origin: Origin,
    pub is_result: bool,
    /// Whether the values are multiplicities.
    pub is_counted: bool,
    /// `None` for a result, whose labels are compared as text.
    pub memo: Option<Memo>,
    /// The header's names, if the rows are to be kept.
    pub kept_names: Option<Vec<String>>,
    /// Whether that is done by copying their text.
    pub copies_cells: bool,
    /// A first row that may be the graph's size, and its reading as an edge.
    pub held_back: Option<(SizeLine, Result<Block, Fault>)>,
}

#[derive(Default)]
pub(crate) struct Block {
    piece: Piece,
    /// For each row that had an empty end, how many edges came before it.
    gaps: Vec<usize>,
    cells: Grid,
    commas: Commas,
    /// Whether a dictionary lacked the first of the keys for its weight, and had another.
    mixes_keys: bool,
}

impl EdgeList {
    pub fn new(ends: [usize; 2], origin: Origin, request: Request) -> Self {
        Self {
            ends,
            origin,
            is_result: request.is_result(),
            is_counted: request.options.multiplicity.is_some(),
            bipartite: request.options.bipartite,
            kept_names: request.options.keep_columns.then(Vec::new),
            copies_cells: request.options.keep_columns,
            ..Self::default()
        }
    }

    /// Keeps `row`, the first of `sample`, until the end if it may be a size line, and says whether it did.
    pub fn hold_back(&mut self, row: &Row, sample: &Sample, is_below_header: bool) -> bool {
        let numbers: Option<Vec<u64>> = row
            .iter()
            .flat_map(|field| tokens(field))
            .take(4)
            .map(number)
            .collect();
        let is_text = matches!(self.origin, Origin::Text { .. });
        let Some(numbers) = numbers.filter(|numbers| is_text && (2..=3).contains(&numbers.len()))
        else {
            return false;
        };
        let (line, mut block) = (sample.lines[0], Block::default());
        let as_edge = self
            .push(row, &mut block)
            .map(|()| block)
            .map_err(|fault| fault.on_line(line));
        let size = SizeLine {
            line,
            numbers,
            width_below: sample.rows.get(1).map(filled),
            is_below_header,
        };
        self.held_back = Some((size, as_edge));
        true
    }

    pub fn read(mut self, table: &mut impl Table, known: Option<Known>) -> Result<Listing, Fault> {
        let (mut collector, mut notes) = (Collector::new(self.bipartite), Vec::new());
        let (mut gaps, mut cells) = (Vec::new(), Grid::default());
        let stored = table.stored().filter(|_| matches!(self.shape, Shape::Rows));
        self.copies_cells &= stored.is_none();
        let (mut echo, mut commas, mut mixes_keys) = (Echo::default(), Commas::default(), false);
        self.memo = (!self.is_result).then(|| collector.memo());
        let absorb = |mut block: Block| {
            block.piece.flush()?;
            gaps.extend(
                block
                    .gaps
                    .iter()
                    .map(|gap| collector.edges.ends.len() + gap),
            );
            cells.append(&block.cells)?;
            commas.absorb(block.commas);
            mixes_keys |= block.mixes_keys;
            match known {
                Some(known) if echo.take(&block.piece, known)? => Ok(()),
                _ => collector.absorb(&block.piece),
            }
        };
        match self.shape {
            Shape::Rows => table.scan(&self, absorb)?,
            Shape::Turned { first } => table.scan_turned(first, &self, absorb)?,
            Shape::Spaced => {
                let (mut rows, doubt) = spaced::rejoin(table)?;
                notes.push(doubt);
                rows.scan(&self, absorb)?;
            }
        }
        if let Some((size, as_edge)) = self.held_back.take() {
            let verdict = size.judge(&collector);
            notes.extend(size.note(&verdict));
            match verdict {
                Verdict::Size if size.is_rectangular() => collector.split_sides(),
                Verdict::Size => {}
                Verdict::Edge | Verdict::Either => {
                    let mut first = as_edge?;
                    collector.prepend(&first.piece)?;
                    gaps.iter_mut().for_each(|gap| *gap += first.piece.len());
                    gaps.splice(..0, first.gaps);
                    first.cells.append(&cells)?;
                    cells = first.cells;
                }
            }
        }
        let mut listing = collector.finish();
        notes.append(&mut listing.notes);
        let skipped = gaps.len();
        notes.extend(
            (skipped > 0)
                .then(|| Note::warning(format!("rows with an empty end were skipped: {skipped}"))),
        );
        notes.extend(self.doubt(&listing));
        notes.extend(commas.doubt());
        notes.extend(mixes_keys.then(|| Note::warning(MIXED_NAMES)));
        Ok(Listing {
            directed: self.directed,
            notes,
            classes: self.classes,
            echo,
            gaps,
            rows: self.kept_names.map(|names| {
                Box::new(Rows::new(
                    stored.unwrap_or(Stored::Text(cells)),
                    names,
                    self.ends,
                ))
            }),
            columns: self.columns,
            format: matches!(self.shape, Shape::Turned { .. }).then_some(Format::EdgeIndex),
            ..listing
        })
    }

    /// A warning about a graph that was read as written, but probably not as meant.
    fn doubt(&self, listing: &Listing) -> Option<Note> {
        let is_label = |name: &str| listing.labels.find(name).is_some();
        let is_repeated = |name: &String| number(name.as_bytes()).is_none() && is_label(name);
        if self
            .header
            .as_ref()
            .is_some_and(|names| names.iter().all(is_repeated))
        {
            Some(Note::warning(
                "the header's names are also vertices; if files were joined, remove the repeated header",
            ))
        } else {
            let mark = MISSING.iter().find(|mark| is_label(mark))?;
            Some(Note::warning(format!(
                "'{mark}' was taken as a vertex, but may mark a missing value"
            )))
        }
    }

    /// The ends in a row that lacks one, or `None` if the row has an empty cell in its place. Lists of
    /// numbers often mix tabs with spaces, or align their columns with several tabs.
    #[cold]
    fn loose_ends<'r>(&self, row: &'r Row) -> Result<Option<[&'r [u8]; 2]>, Fault> {
        let mut parts = row.iter().flat_map(|field| tokens(field));
        let is_loose = self.is_aligned
            || row.len() == 1 && self.origin.separator() == b'\t' && self.header.is_none();
        if let (Some(source), Some(target)) = (parts.next(), parts.next())
            && is_loose
            && self.ends == [0, 1]
            && self.value.is_none()
            && number(source).and(number(target)).is_some()
        {
            return Ok(Some([source, target]));
        }
        let mut present = row.iter().filter(|field| !field.is_empty());
        if let (true, Some(source), Some(target)) =
            (self.is_aligned, present.next(), present.next())
        {
            return Ok(Some([source, target]));
        }
        if !self.origin.splits_at_blanks() && self.ends.iter().all(|&end| end < row.len()) {
            return Ok(None);
        }
        let shown = quote(row.join(&[self.origin.separator()][..]));
        let [source, target] = self.ends.map(|column| column + 1);
        Err(Fault::new(match row.len() {
            1 if self.may_be_lists => format!(
                "an edge needs two ends, but {shown} is a lone field; if each row is a vertex and its neighbours, pass --format adjlist"
            ),
            1 => format!("an edge needs two ends, but {shown} is a lone field"),
            _ => format!(
                "an edge needs its ends in columns {source} and {target}, but the row is {shown}"
            ),
        }))
    }

    #[inline]
    fn keep(
        &self,
        row: impl IntoIterator<Item = impl AsRef<[u8]>>,
        block: &mut Block,
    ) -> Result<(), Fault> {
        if self.copies_cells {
            block.cells.push(row)
        } else {
            Ok(())
        }
    }

    #[inline]
    fn push_ends(&self, source: &[u8], target: &[u8], block: &mut Block) -> Result<(), Fault> {
        match &self.memo {
            Some(memo) => block
                .piece
                .push_recalled(source, target, self.bipartite.into(), memo),
            None => block.piece.push(source, target),
        }
    }

    #[inline]
    fn push_value(&self, row: &Row, block: &mut Block) -> Result<(), Fault> {
        if let Some(value) = &self.value {
            let number = self.parse_value(value, row, block)?;
            block.piece.edges.values.push(number);
        }
        Ok(())
    }

    fn parse_value(&self, value: &Value, row: &Row, block: &mut Block) -> Result<f64, Fault> {
        let field = row.get(value.column()).map_or(&[][..], |field| field);
        match value {
            Value::Column(_) if self.is_result => parse_value(field),
            Value::Column(_) => {
                block.commas.see(field);
                if self.is_counted {
                    check_multiplicity(parse_value(field)?)
                } else {
                    parse_weight(field)
                }
            }
            Value::Attribute(_, keys) => {
                let entries = brackets::entries(field);
                let found = keys.iter().enumerate().find_map(|(rank, key)| {
                    let (_, text) = entries
                        .iter()
                        .find(|(own, _)| own.eq_ignore_ascii_case(key))?;
                    Some((rank, text.as_bytes()))
                });
                let Some((rank, text)) = found else {
                    return Ok(f64::NAN);
                };
                block.mixes_keys |= rank > 0;
                block.commas.see(text);
                parse_weight(text)
            }
        }
    }
}

impl Reader for EdgeList {
    type Block = Block;

    #[inline]
    fn push(&self, row: &Row, block: &mut Block) -> Result<(), Fault> {
        let is_label = |field: &&[u8]| {
            self.is_result
                || !field.is_empty() && (*field != b"#" || !self.origin.splits_at_blanks())
        };
        let ends = match self
            .ends
            .map(|column| row.get(column).map(|field| &**field).filter(is_label))
        {
            [Some(source), Some(target)] => {
                self.keep(row, block)?;
                Some([source, target])
            }
            _ => {
                let ends = self.loose_ends(row)?;
                match ends {
                    Some(_) if row.len() == 1 => self.keep(tokens(&row[0]), block)?,
                    Some(_) => self.keep(row.iter().filter(|field| !field.is_empty()), block)?,
                    None => self.keep(row, block)?,
                }
                ends
            }
        };
        let Some([source, target]) = ends else {
            block.gaps.push(block.piece.len());
            return Ok(());
        };
        if self.is_result
            && matches!(self.origin, Origin::Text { separator: Some(mark), .. } if is_guarded(mark))
        {
            block.piece.push(unguard(source), unguard(target))?;
        } else if !self.is_result && (source.contains(&0) || target.contains(&0)) {
            return Err(Fault::new(
                "a label holds a zero byte; the file is binary or damaged",
            ));
        } else if self.has_dictionaries
            && row.len() > 3
            && brackets::is_dictionary(&row[row.len() - 1])
        {
            return Err(Fault::new(
                "a label seems to hold a space; put tabs between the fields",
            ));
        } else {
            self.push_ends(source, target, block)?;
        }
        self.push_value(row, block)
    }

    fn columns(&self) -> Option<Vec<usize>> {
        let used = self
            .ends
            .into_iter()
            .chain(self.value.as_ref().map(Value::column));
        (!self.copies_cells).then(|| used.collect())
    }

    fn pairs<'b>(&self, block: &'b mut Block) -> Option<&'b mut Vec<[u32; 2]>> {
        block
            .piece
            .is_numeric()
            .then_some(&mut block.piece.edges.ends)
    }

    fn triples<'b>(&self, block: &'b mut Block) -> Option<&'b mut Edges> {
        let is_plain = block.piece.is_numeric() && matches!(self.value, Some(Value::Column(_)));
        (is_plain && !self.has_dictionaries).then_some(&mut block.piece.edges)
    }

    #[inline]
    fn push_plain(&self, row: &Row, block: &mut Block) -> Result<(), Fault> {
        let ([Some(source), Some(target)], false) = (
            self.ends.map(|end| row.get(end)),
            self.has_dictionaries | self.copies_cells,
        ) else {
            return self.push(row, block);
        };
        self.push_ends(source, target, block)?;
        self.push_value(row, block)
    }

    fn keys<'b>(&self, block: &'b mut Block) -> Option<(&'b mut Piece, usize)> {
        (block.piece.is_recalling() && !self.has_dictionaries)
            .then_some((&mut block.piece, self.bipartite.into()))
    }

    fn hashtag_width(&self) -> Option<usize> {
        self.hashtag_width
    }
}
