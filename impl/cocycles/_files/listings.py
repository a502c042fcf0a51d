"""What readers produce, and the checks that can name a line."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain
from random import Random
from typing import Any, NamedTuple

from .._cells.complexes import SimplicialComplex
from .._cells.orbits import from_orbits
from .._cells.space import Space
from .._support.errors import CocyclesError, brief

FROM_ZERO = "labels are positions from 0"
DROPPED_VALUES = "dropped the filtration values"
FROM_ONE = "labels are positions from 1"
NOT_FACETS = re.compile(
    r"(?i)non[-_ ]?faces?|missing[-_ ]?faces|orbit[-_ ]?(rep|gen)\w*|^orbits\b|^reps\b|representatives"
    r"|diff(erence)?[-_ ]?cycles"
)
ELLIPSIS = re.compile(r"\.\.\.+|[…⋮⋱⋯]")
CUT_SHORT = "the printout leaves something out here; print all of it"


class Declined(Exception):
    """The content is not in this reader's format. Damage within the format is a `CocyclesError`."""


class Row(NamedTuple):
    line: int
    cells: list[Any]


class Listing(NamedTuple):
    """One complex in a file that may hold several."""

    name: str
    facets: list[Any]
    generators: Sequence[Any] | None = None  # of a group, if the facets stand for their orbits
    vertex_order: Any = None

    def build(self) -> SimplicialComplex:
        if self.generators is None:
            return SimplicialComplex(self.facets, self.vertex_order)
        return from_orbits([list(map(tuple, x)) for x in self.generators], self.facets, self.vertex_order)


class Reading(NamedTuple):
    """A whole file, as one reader understands it."""

    found: Sequence[Listing | Space]
    skipped: Sequence[int] = ()
    notes: Sequence[str] = ()
    doubt: str = ""  # for a format that no mark proves: what speaks for it, and where
    listed: tuple[int, str] | None = None  # how many facets or cubes, if the space is already built


def checked_listing(rows: list[Row], name: str = "") -> Listing:
    facets = [row.cells for row in rows]
    if len(set(map(type, chain.from_iterable(facets)))) > 1:
        line, word = next((line, label) for line, labels in rows for label in labels if type(label) is str)
        raise CocyclesError(f"line {line}: {brief(word)} is not a whole number, as other vertices are")
    for line, labels in rows:
        if len(set(labels)) < len(labels):
            ((twice, _),) = Counter(labels).most_common(1)
            raise CocyclesError(
                f"line {line}: the facet {brief(labels)} has the repeated vertex {brief(twice)}"
            )
    return Listing(name, facets)


def require_count(place: str, announced: Any, found: int, noun: str) -> None:
    if announced != found:
        raise CocyclesError(f"{place} announces {brief(announced)} {noun}, but there are {found}")


def vertex_count(facets: list[Any]) -> int:
    return len(set(chain.from_iterable(facets)))


def is_apart(facets: list[Any], end: int) -> bool:
    """Whether the first or the last column shares no label with the others."""
    others = slice(0, -1) if end else slice(1, None)
    return all(
        {facet[end] for facet in part}.isdisjoint(x for facet in part for x in facet[others])
        for part in (facets[:1000], facets)
    )


def odd_columns(facets: list[Any]) -> list[str]:
    """A note on an end that may be an index or a weight. Both ends are apart in any coloured complex."""
    if len(facets) < 4 or len(facets[0]) < 3 or not all(facets):
        return []
    first, last = is_apart(facets, 0), is_apart(facets, -1)
    end = "first" if first else "last"
    return [f"took the {end} column for vertices, though it shares no label with the rest"] * (first != last)


def ridge_degrees(facets: list[Any]) -> set[int]:
    """In how many facets the ridges lie. A ridge is known by a sum of weights, which takes linear time."""
    draw = Random(0).getrandbits
    weight = {vertex: draw(96) for vertex in set(chain.from_iterable(facets))}
    totals = (sum(map(weight.__getitem__, facet)) for facet in facets)
    return set(Counter(total - weight[v] for total, facet in zip(totals, facets) for v in facet).values())
