//! Edge lists: an edge in each row, or in each column.

use super::size_line::SizeLine;
use crate::error::{Fault, quote};
use crate::format::lines::tokens;
use crate::graph::labels::{Collector, Memo, Piece, number};
use crate::graph::parts::{Keys, Runs};
use crate::graph::{
    Classes, Echo, Edges, Ends, Known, Listing, NO_WEIGHT, Notation, check_multiplicity,
    parse_value, real,
};
use crate::layout::SPACES;
use crate::layout::profile::filled;
use crate::layout::weights::Value;
use crate::names::Kinship;
use crate::options::Request;
use crate::table::text::brackets;
use crate::table::{Grid, Origin, Reader, Row, Rows, Sample, Stored, Table};
use crate::write::{is_guarded, unguard};
use crate::{Columns, Format, MissingWeight};

#[derive(Default)]
pub(in crate::layout) struct EdgeList {
    /// The first column that holds an edge, if the edges are columns and not rows.
    pub first_turned: Option<usize>,
    /// The columns of source and target.
    pub ends: [usize; 2],
    /// What the header calls them, if there is one.
    pub names: Option<[String; 2]>,
    pub kinship: Kinship,
    pub value: Option<Value>,
    pub notation: Notation,
    pub missing_weight: Option<MissingWeight>,
    /// The column in which a 0 is no edge, where the table is a matrix in long form.
    pub entries: Option<usize>,
    /// The column that tells the parts apart, and its name.
    pub by: Option<(usize, String)>,
    pub classes: Classes,
    pub columns: Option<Columns>,
    pub hashtag_width: Option<usize>,
    /// Whether any run of tabs and spaces may stand between two numbers.
    pub is_aligned: bool,
    /// Whether the sample has two labels and a dictionary in each row, between blanks.
    pub has_dictionaries: bool,
    /// Whether the rows would do as adjacency lists, in which a vertex may stand alone.
    pub may_be_lists: bool,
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
    /// For each row that is no edge, how many edges came before it.
    gaps: Vec<usize>,
    /// How many of those are zeros of a matrix.
    zeros: usize,
    cells: Grid,
    keys: Runs,
}

impl EdgeList {
    pub fn new(ends: [usize; 2], origin: Origin, request: Request) -> Self {
        let options = request.options;
        Self {
            ends,
            origin,
            notation: Notation::new(options),
            missing_weight: options.missing_weight,
            is_result: request.is_result(),
            is_counted: options.multiplicity.is_some(),
            kept_names: options.keep_columns.then(Vec::new),
            copies_cells: options.keep_columns,
            ..Self::default()
        }
    }

    /// The columns that are read: the ends, and then any of numbers or of parts.
    pub fn used(&self) -> impl Iterator<Item = usize> {
        let value = self.value.as_ref().map(Value::column);
        self.ends
            .into_iter()
            .chain(value)
            .chain(self.entries.filter(move |&at| Some(at) != value))
            .chain(self.by.as_ref().map(|own| own.0))
    }

    /// Keeps the first row of `sample` until the end if it may be a size line, and says whether it did.
    pub fn hold_back(&mut self, sample: &Sample) -> bool {
        let (row, line, mut block) = (&sample.rows[0], sample.lines[0], Block::default());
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
        let as_edge = self
            .push(row, &mut block)
            .map(|()| block)
            .map_err(|fault| fault.on_line(line));
        let (width_below, is_below_header) = (sample.rows.get(1).map(filled), self.names.is_some());
        self.held_back = Some((
            SizeLine {
                line,
                numbers,
                width_below,
                is_below_header,
            },
            as_edge,
        ));
        true
    }

    pub fn read(mut self, table: &mut impl Table, known: Option<Known>) -> Result<Listing, Fault> {
        let (mut collector, mut notes, mut echo) =
            (Collector::default(), Vec::new(), Echo::default());
        let (mut gaps, mut zeros, mut cells) = (Vec::new(), 0, Grid::default());
        let stored = table.stored().filter(|_| self.first_turned.is_none());
        self.copies_cells &= stored.is_none();
        self.memo = (!self.is_result).then(|| collector.memo());
        let mut keys = self.by.clone().map(|(_, name)| Keys::new(name));
        let types = self.ends.map(|end| stored.as_ref()?.integer(end));
        let absorb = |mut block: Block| {
            keys.iter_mut()
                .try_for_each(|keys| keys.absorb(&block.keys))?;
            block.piece.flush()?;
            gaps.extend(
                block
                    .gaps
                    .iter()
                    .map(|gap| collector.edges.ends.len() + gap),
            );
            zeros += block.zeros;
            cells.append(&block.cells)?;
            match known {
                Some(known) if echo.take(&block.piece, known)? => Ok(()),
                _ => collector.absorb(&block.piece),
            }
        };
        match self.first_turned {
            None => table.scan(&self, absorb)?,
            Some(first) => table.scan_turned(first, &self, absorb)?,
        }
        match self.held_back.take() {
            Some((size, _)) if size.is_size(&collector)? => {
                notes.push(size.note());
                self.kinship = size.kinship();
            }
            Some((_, as_edge)) => {
                let mut first = as_edge?;
                collector.prepend(&first.piece)?;
                gaps.iter_mut().for_each(|gap| *gap += first.piece.len());
                gaps.splice(..0, first.gaps);
                first.cells.append(&cells)?;
                (cells, zeros) = (first.cells, zeros + first.zeros);
            }
            None => {}
        }
        let empty = gaps.len() - zeros;
        notes.extend((empty > 0).then(|| format!("rows with an empty end were skipped: {empty}")));
        notes.extend((zeros > 0).then(|| {
            format!("every pair has a row, as in a matrix, so those with the entry 0 are no edges: {zeros}; --min-weight 0 keeps them")
        }));
        let stored = stored.unwrap_or(Stored::Text(cells));
        Ok(Listing {
            directed: self.directed,
            notes,
            classes: self.classes,
            echo,
            gaps,
            keys,
            types,
            ends: Some(Ends {
                names: self.names,
                kinship: self.kinship,
            }),
            rows: self
                .kept_names
                .map(|names| Box::new(Rows::new(stored, names, self.ends))),
            columns: self.columns,
            format: self.first_turned.map(|_| Format::EdgeIndex),
            ..collector.finish()
        })
    }

    /// The ends in a row that lacks one, or `None` if the row has an empty cell in its place. Lists of
    /// numbers often mix tabs with spaces, or align their columns with several tabs.
    #[cold]
    fn loose_ends<'r>(&self, row: &'r Row) -> Result<Option<[&'r [u8]; 2]>, Fault> {
        let mut parts = row.iter().flat_map(|field| tokens(field));
        let is_loose = self.is_aligned
            || row.len() == 1 && self.origin.separator() == b'\t' && self.names.is_none();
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
    fn push_edge(
        &self,
        [source, target]: [&[u8]; 2],
        row: &Row,
        block: &mut Block,
    ) -> Result<(), Fault> {
        match &self.memo {
            Some(memo) => block.piece.push_recalled(source, target, memo)?,
            None => block.piece.push(source, target)?,
        }
        if let Some((by, _)) = self.by {
            block.keys.push(row.get(by).map_or(&[][..], |cell| cell))?;
        }
        if let Some(value) = &self.value {
            let number = self
                .parse_value(value, row)
                .or_else(|fault| self.excuse([source, target], fault))?;
            block.piece.edges.values.push(number);
        }
        Ok(())
    }

    fn parse_value(&self, value: &Value, row: &Row) -> Result<f64, Fault> {
        let field = row.get(value.column()).map_or(&[][..], |field| field);
        let number = match value {
            Value::Column(_) if self.is_result => return parse_value(field),
            Value::Column(_) => self.notation.read(field)?,
            Value::Attribute(_, key) => {
                let found = brackets::entries(field)
                    .into_iter()
                    .find(|(own, _)| own.eq_ignore_ascii_case(key));
                self.notation
                    .read(found.map_or(b"", |(_, text)| text.as_bytes()))?
            }
        };
        match number {
            _ if self.is_counted => check_multiplicity(number, self.missing_weight),
            _ if number.is_nan() && self.missing_weight.is_none() => Err(Fault::new(NO_WEIGHT)),
            _ => Ok(number),
        }
    }

    /// Lets the `fault` in a row's number pass if its `ends` may show later that it is no edge.
    #[cold]
    fn excuse(&self, ends: [&[u8]; 2], fault: Fault) -> Result<f64, Fault> {
        let is_header = self
            .names
            .iter()
            .flatten()
            .any(|name| name.as_bytes() == ends[1]);
        let may_be_none = is_header || ends.iter().any(|end| self.notation.is_missing(end));
        if may_be_none && !self.is_result {
            Ok(f64::NAN)
        } else {
            Err(fault)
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
                self.keep(row, block).map(|()| Some([source, target]))?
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
        let is_zero = self
            .entries
            .is_some_and(|at| row.get(at).and_then(|cell| real(cell)) == Some(0.0));
        let Some(ends) = ends.filter(|_| !is_zero) else {
            block.gaps.push(block.piece.len());
            block.zeros += usize::from(is_zero);
            return Ok(());
        };
        if self.is_result {
            let is_guarded = matches!(self.origin, Origin::Text { separator: Some(mark), .. } if is_guarded(mark));
            return self.push_edge(
                if is_guarded { ends.map(unguard) } else { ends },
                row,
                block,
            );
        } else if ends.iter().any(|end| end.contains(&0)) {
            return Err(Fault::new(
                "a label holds a zero byte; the file is binary or damaged",
            ));
        } else if self.has_dictionaries
            && row.len() > 3
            && brackets::is_dictionary(&row[row.len() - 1])
        {
            return Err(Fault::new(format!(
                "a label seems to hold a space, and {SPACES}"
            )));
        }
        self.push_edge(ends, row, block)
    }

    fn columns(&self) -> Option<Vec<usize>> {
        (!self.copies_cells).then(|| self.used().collect())
    }

    fn pairs<'b>(&self, block: &'b mut Block) -> Option<&'b mut Vec<[u32; 2]>> {
        (block.piece.is_numeric() && self.by.is_none()).then_some(&mut block.piece.edges.ends)
    }

    fn triples<'b>(&self, block: &'b mut Block) -> Option<&'b mut Edges> {
        let is_plain = matches!(self.value, Some(Value::Column(_)))
            && self.entries.is_none()
            && self.by.is_none()
            && !self.notation.has_own_marks();
        (is_plain && block.piece.is_numeric() && !self.has_dictionaries)
            .then_some(&mut block.piece.edges)
    }

    #[inline]
    fn push_plain(&self, row: &Row, block: &mut Block) -> Result<(), Fault> {
        let is_special = self.has_dictionaries | self.copies_cells | self.entries.is_some();
        match self.ends.map(|end| row.get(end)) {
            [Some(source), Some(target)] if !is_special => {
                self.push_edge([source, target], row, block)
            }
            _ => self.push(row, block),
        }
    }

    fn keys<'b>(&self, block: &'b mut Block) -> Option<&'b mut Piece> {
        (block.piece.is_recalling() && !self.has_dictionaries && self.by.is_none())
            .then_some(&mut block.piece)
    }

    fn hashtag_width(&self) -> Option<usize> {
        self.hashtag_width
    }
}
