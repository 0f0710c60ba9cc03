//! A table of resource amounts with one column for each budget, stored row by row in one vector.

use crate::search::scratch::clear_scratch;

#[derive(Default)]
pub(crate) struct AmountTable {
    amounts: Vec<u64>,
    width: usize,
    row_count: usize,
}

impl AmountTable {
    pub fn restart(&mut self, width: usize) {
        clear_scratch(&mut self.amounts);
        self.width = width;
        self.row_count = 0;
    }

    #[inline]
    pub fn row_count(&self) -> usize {
        self.row_count
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[u64] {
        &self.amounts[index * self.width..][..self.width]
    }

    #[inline]
    pub fn push(&mut self, row: &[u64]) {
        debug_assert_eq!(row.len(), self.width);
        self.amounts.extend_from_slice(row);
        self.row_count += 1;
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(self.amounts.as_slice())
    }
}
