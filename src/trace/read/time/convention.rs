//! A way of writing that one cell may leave open and the whole file settles.

use crate::trace::log::error::RowError;

/// A cell's value under each convention: day, month or year first for a date, and decimal point or
/// comma for a number. None where it cannot be read so.
pub(super) type Readings = [Option<f64>; 3];

/// What the cells so far allow of one convention. Its options are indices into [`Readings`].
#[derive(Clone)]
pub(super) struct Convention {
    /// The user's choice, which every cell must fit.
    chosen: Option<usize>,
    /// The reading to take where there are several.
    pub preferred: usize,
    /// The first cell that has different readings.
    pub doubtful: Option<String>,
    cells: usize,
    /// How many cells cannot be read under each convention, with the first of them.
    misfits: [(usize, String); 3],
    /// The least and the greatest value under each convention.
    extents: [(f64, f64); 3],
}

impl Convention {
    /// Starts with every option possible, and prefers the user's choice or else the first.
    pub fn new(chosen: Option<usize>) -> Convention {
        Convention {
            chosen,
            preferred: chosen.unwrap_or(0),
            doubtful: None,
            cells: 0,
            misfits: Default::default(),
            extents: [(f64::INFINITY, f64::NEG_INFINITY); 3],
        }
    }

    /// Whether the user chose an option, so that the cells are not asked.
    pub fn is_chosen(&self) -> bool {
        self.chosen.is_some()
    }

    /// Whether any cell has been read.
    pub fn is_used(&self) -> bool {
        self.extents.iter().any(|(least, most)| least <= most)
    }

    /// A cell's value under the preferred option, or under another if that does not fit and is not
    /// the user's choice. It also notes which options the cell rules out.
    pub fn pick(&mut self, cell: &str, readings: Readings) -> Result<f64, RowError> {
        let fallback = readings.into_iter().flatten().next();
        let value = readings[self.preferred].or(fallback.filter(|_| !self.is_chosen()));
        let value = value.ok_or_else(|| RowError::OtherConvention { cell: cell.into() })?;
        self.cells += 1;
        for (index, reading) in readings.into_iter().enumerate() {
            let Some(reading) = reading else {
                let (count, first) = &mut self.misfits[index];
                if *count == 0 {
                    *first = cell.into();
                }
                *count += 1;
                continue;
            };
            let (least, most) = &mut self.extents[index];
            *least = least.min(reading);
            *most = most.max(reading);
            if reading != value && self.doubtful.is_none() {
                self.doubtful = Some(cell.into());
            }
        }
        Ok(value)
    }

    /// How far apart the values lie under one convention.
    pub fn span(&self, index: usize) -> f64 {
        self.extents[index].1 - self.extents[index].0
    }

    /// The first cell that rules out a convention, if under a quarter of the cells do.
    pub fn stray(&self, index: usize) -> Option<&str> {
        let (count, first) = &self.misfits[index];
        (*count > 0 && 4 * count < self.cells).then_some(first)
    }

    /// The conventions that fit every cell.
    pub fn candidates(&self) -> Vec<usize> {
        (0..3).filter(|&index| self.misfits[index].0 == 0).collect()
    }
}
