//! Generated roads.

use fastrand::Rng;

/// A two-way street grid of `side` × `side` nodes from 0, with a fifth of its streets missing. Every tenth
/// road is three times as fast, and every hundredth six times.
pub fn roads(side: u32) -> Vec<(u32, u32, u64)> {
    let (mut rng, mut arcs) = (Rng::with_seed(1), Vec::new());
    for (row, column) in (0..side).flat_map(|row| (0..side).map(move |column| (row, column))) {
        let node = row * side + column;
        for (along, line, next) in [(column, row, node + 1), (row, column, node + side)] {
            let speed = match line % 100 {
                90 => 6,
                line if line % 10 == 0 => 3,
                _ => 1,
            };
            if along + 1 < side && (speed > 1 || rng.u8(..5) > 0) {
                let length = rng.u64(500..1500) / speed;
                arcs.extend([(node, next, length), (next, node, length)]);
            }
        }
    }
    arcs
}
