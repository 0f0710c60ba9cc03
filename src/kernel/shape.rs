//! Where the digits of a short `x y d` line lie.

const MAX_NODE_DIGITS: usize = 2;
const MAX_LENGTH_DIGITS: usize = 6;
const MAX_BYTES: usize = 2 * (MAX_NODE_DIGITS + 1) + MAX_LENGTH_DIGITS;
const COUNT: usize = MAX_NODE_DIGITS * MAX_NODE_DIGITS * MAX_LENGTH_DIGITS;

/// Three numbers of up to 2, 2 and 6 digits, one byte apart.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(crate) struct Shape {
    /// Gathers the digits, right-aligned in fields of 4, 4 and 8 bytes. `0x80` stands for none.
    pub(super) gather: [u8; 16],
    pub(super) digits: [u8; 3],
}

struct Table {
    shapes: [Shape; COUNT],
    /// Indices into `shapes`, by the pattern of digits; out of range for every other pattern.
    by_pattern: [u8; 1 << MAX_BYTES],
}

static TABLE: Table = {
    let mut table = Table {
        shapes: [Shape { gather: [0x80; 16], digits: [0; 3] }; COUNT],
        by_pattern: [u8::MAX; 1 << MAX_BYTES],
    };
    let mut index = 0;
    while index < COUNT {
        let digits = [index % 2 + 1, index / 2 % 2 + 1, index / 4 + 1];
        let (mut pattern, mut byte, mut field) = (0, 0, 0);
        while field < 3 {
            let mut left = digits[field];
            while left > 0 {
                table.shapes[index].gather[[4, 8, 16][field] - left] = byte;
                pattern |= 1 << byte;
                byte += 1;
                left -= 1;
            }
            table.shapes[index].digits[field] = digits[field] as u8;
            byte += 1;
            field += 1;
        }
        table.by_pattern[pattern] = index as u8;
        index += 1;
    }
    table
};

impl Shape {
    /// The shape whose digits are the set bits of `pattern`.
    #[inline(always)]
    pub fn of(pattern: u64) -> Option<&'static Self> {
        let index = TABLE.by_pattern.get(usize::try_from(pattern).ok()?)?;
        TABLE.shapes.get(usize::from(*index))
    }
}
