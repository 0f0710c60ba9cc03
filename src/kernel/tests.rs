//! Every kernel that this processor has, against the plain meaning of each operation.

use std::array::from_fn;

use fastrand::Rng;

use super::*;

fn for_each_kernel(check: impl Fn(Choice, &mut Rng)) {
    let choices = Choice::all();
    #[cfg(target_arch = "x86_64")]
    let choices = choices.chain(Avx2::detect().map(Avx2::with_other_way_to_bits).map(Choice::Avx2));
    for choice in choices {
        let mut rng = Rng::with_seed(1);
        (0..3000).for_each(|_| check(choice, &mut rng));
    }
}

fn bits(count: usize, test: impl Fn(usize) -> bool) -> u64 {
    (0..count).filter(|&index| test(index)).map(|index| 1 << index).sum()
}

#[test]
fn bytes_are_classified() {
    for_each_kernel(|choice, rng| {
        let top = if rng.bool() { 64 } else { 255 };
        let block: [u8; 64] = from_fn(|_| rng.u8(..=top));
        let expected = Classes {
            digits: bits(64, |at| block[at].is_ascii_digit()),
            blanks: bits(64, |at| b" \t\n\x0b\x0c\r".contains(&block[at])),
            non_ascii: bits(64, |at| block[at] >= 128),
            spaces: bits(64, |at| block[at] == b' '),
            line_feeds: bits(64, |at| block[at] == b'\n'),
            zeros: bits(64, |at| block[at] == b'0'),
        };
        assert_eq!(with_kernel!(choice, |kernel| kernel.classify(&block)), expected);
    });
}

#[test]
fn set_bits_are_found() {
    for_each_kernel(|choice, rng| {
        let (set, n) = (rng.u64(..), rng.u32(..40));
        let expected = (0..64).filter(|bit| set >> bit & 1 == 1).nth(n as usize).unwrap_or(64);
        assert_eq!(with_kernel!(choice, |kernel| kernel.nth_bit(set, n)), expected);
        let thirds = (0..64).filter(|bit| set >> bit & 1 == 1).skip(2).step_by(3).take(4);
        let expected: u64 = thirds.map(|bit| 1 << bit).sum();
        assert_eq!(with_kernel!(choice, |kernel| kernel.every_third_bit(set)), expected);
    });
}

#[test]
fn lines_of_every_shape_are_converted() {
    for_each_kernel(|choice, rng| {
        let numbers = [2, 2, 6].map(|most| 10_u32.pow(rng.u32(1..=most))).map(|top| rng.u32(..top));
        let line = format!("{} {}\t{}", numbers[0], numbers[1], numbers[2]);
        let shape = Shape::of(bits(line.len(), |at| line.as_bytes()[at].is_ascii_digit())).unwrap();
        let text = from_fn(|at| line.as_bytes().get(at).copied().unwrap_or(rng.u8(..)));
        let arc = with_kernel!(choice, |kernel| kernel.short_arc(&text, shape));
        assert_eq!([arc.from.into(), arc.to.into(), arc.length], numbers);
    });
}

fn check_lanes<const N: usize>(choice: Choice, rng: &mut Rng) {
    let steps = Lanes::<N>(from_fn(|_| rng.u32(..FAR / 64)));
    let keys = Lanes::<N>(from_fn(|_| if rng.bool() { FAR } else { rng.u32(..FAR / 2) }));
    let allowed = (rng.u64(..) & rng.u64(..) & rng.u64(..)) >> (64 - N);
    let sums = (0..N).filter(|v| allowed >> v & 1 == 1).map(|v| steps.0[v] + keys.0[v] / 64 * 64);
    let least = with_kernel!(choice, |kernel| kernel.least(&steps, &keys, allowed));
    assert_eq!(least.min(FAR), sums.fold(FAR, u32::min));

    let (base, mut relaxed) = (rng.u32(..FAR / 2), keys);
    with_kernel!(choice, |kernel| kernel.relax(&mut relaxed, &steps, base));
    assert_eq!(relaxed.0, from_fn(|v| keys.0[v].min(steps.0[v] + base)));

    let sets: [u64; N] = from_fn(|_| 1 << rng.u32(..64) | 1 << rng.u32(..64));
    let meeting = with_kernel!(choice, |kernel| kernel.meeting(&sets, allowed));
    assert_eq!(meeting, bits(N, |v| sets[v] & allowed != 0));
}

#[test]
fn lanes_of_every_width_agree() {
    for check in [check_lanes::<8>, check_lanes::<16>, check_lanes::<32>, check_lanes::<64>] {
        for_each_kernel(check);
    }
}
