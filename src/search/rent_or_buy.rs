//! The rent-or-buy (ski rental) rule: do the expensive thing once the cheap one has cost as much.
//!
//! Several parts of the search can either pay a small cost again and again (rent), or a large cost once
//! (buy), without knowing how often the need will come. Buying when the rent paid reaches the price costs
//! at most twice the better choice in hindsight (Karlin, Manasse, Rudolph and Sleator, 1988).
//!
//! | rent | buy | where |
//! |---|---|---|
//! | look a node up in the root path | list the root path's nodes | `sparse/blocked_nodes.rs` |
//! | a spur search that finds nothing | find all dead ends off the path | `sparse/dead_ends.rs` |
//! | a spur search for each arc of a node | a part of a tree that avoids the root path | `sparse/spur_bounds.rs` |
//! | labels under weak lower bounds | tighter lower bounds | `budgets/lower_bounds.rs` |
//! | searches under a weak potential | landmarks, or a contraction hierarchy | `potential/policy.rs` |

/// When to buy. The choice changes the cost of a search, and never its answer. Not a stable interface.
///
/// A graph that is small enough for exhaustive search hardly ever sees both sides of the break-even point,
/// so the tests force each side in turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "internals"), expect(dead_code, reason = "only tests force a choice"))]
pub enum RentOrBuy {
    /// Buy once the rent has reached the price.
    #[default]
    BreakEven,
    /// For tests: buy at the first chance.
    AlwaysBuy,
    /// For tests: never buy.
    AlwaysRent,
}

impl RentOrBuy {
    /// Whether to buy at this `price`, given the `rent` that has been paid or is expected, in the same unit.
    #[inline]
    pub(super) fn should_buy(self, rent: u64, price: u64) -> bool {
        match self {
            Self::BreakEven => rent >= price,
            Self::AlwaysBuy => true,
            Self::AlwaysRent => false,
        }
    }

    /// Whether a test has forced the choice. The search then also drops its other limits of size, so that
    /// small graphs reach the code that otherwise only large ones do.
    #[inline]
    pub(super) fn is_forced(self) -> bool {
        self != Self::BreakEven
    }
}
