"""Converts the user's values to the forms that the engine takes."""

from kpaths._values.columns import (
    as_array,
    as_lengths,
    as_list,
    as_plain_list,
    as_positions,
    has_arrow_nulls,
    plain,
    position_at,
)

__all__ = [
    "as_array",
    "as_lengths",
    "as_list",
    "as_plain_list",
    "as_positions",
    "has_arrow_nulls",
    "plain",
    "position_at",
]
