//! Parses short numbers eight bytes at a time, as SIMD within a register. A loop over the digits would
//! mispredict the end of each number.

use crate::kernel::eight_digits;

const WIDTH: usize = size_of::<u64>();

/// A word in which every byte is `byte`.
const fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; WIDTH])
}

/// Returns the value of the digits from `start` on, and the position where they end. Returns `None`
/// unless there are 1 to 7 digits, and the text has at least eight bytes.
#[inline(always)]
pub(crate) fn short_number(text: &[u8], start: usize) -> Option<(u64, usize)> {
    let values = eight_from(text, start)? ^ each(b'0');
    // A carry can only corrupt the bytes after the first non-digit, which are ignored.
    let non_digits = (values.wrapping_add(each(0x80 - 10)) | values) & each(0x80);
    let count = non_digits.trailing_zeros() as usize / 8;
    if !(1..WIDTH).contains(&count) {
        return None;
    }
    let right_aligned = values << (8 * (WIDTH - count));
    Some((eight_digits(right_aligned).into(), start + count))
}

/// The eight bytes from `start` on, padded with zeros past the end of the text.
#[inline(always)]
fn eight_from(text: &[u8], start: usize) -> Option<u64> {
    let first = start.min(text.len().checked_sub(WIDTH)?);
    let word = u64::from_le_bytes(*text[first..].first_chunk()?);
    word.checked_shr(u32::try_from(8 * (start - first)).ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_plain_parser() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..100_000 {
            let length = rng.usize(..20);
            let byte = |_| if rng.u8(..5) == 0 { rng.u8(..) } else { rng.u8(b'0'..=b'9') };
            let text: Vec<u8> = (0..length).map(byte).collect();
            let start = rng.usize(..=length + 1);
            let count = text.iter().skip(start).take_while(|byte| byte.is_ascii_digit()).count();
            let parsed =
                || (str::from_utf8(&text[start..start + count]).unwrap().parse().unwrap(), start + count);
            assert_eq!(short_number(&text, start), (length >= 8 && (1..8).contains(&count)).then(parsed));
        }
    }
}
