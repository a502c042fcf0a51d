"""Ordered simplicial complexes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, compress
from numbers import Integral, Rational, Real
from typing import Any, NamedTuple

import numpy as np

from .._algebra.arrays import CACHED, Array, odd_permutations, runs
from .._support.errors import CocyclesError, brief
from .complex_cells import ComplexCells
from .space import Space


class PackedFacets(NamedTuple):
    sizes: Array
    labels: Array  # whole numbers, facet after facet


class SimplicialComplex(Space):
    """The complex of all faces of the given facets.

    `facets` is a list of vertex lists, a 2-D array, a GUDHI simplex tree or a Sage complex. Vertices
    are ordered by `sorted`, unless `vertex_order` lists them.

    >>> K = SimplicialComplex([(0, 1, 2), (2, 3), (1, 2)])
    >>> K.f_vector, K.facets
    ((4, 4, 1), [(2, 3), (0, 1, 2)])
    """

    _cells: ComplexCells

    def __init__(self, facets: Any, vertex_order: Iterable[Hashable] | None = None) -> None:
        if isinstance(facets, np.ndarray) and facets.ndim == 2 and facets.dtype.kind in "iu":
            facets = PackedFacets(np.full(len(facets), facets.shape[1]), facets.ravel())
        if isinstance(facets, PackedFacets):
            sizes = facets.sizes
            labels, flat = _distinct_integers(facets.labels)
        else:
            facets = as_lists(facets)
            sizes = np.fromiter(map(len, facets), dtype=np.int32, count=len(facets))
            labels, flat = _distinct_labels(facets, int(sizes.sum()))
        self._order_vertices(list(labels), vertex_order)
        numbers, groups = self._numbers_of(labels, len(labels)), []
        for part in runs(len(flat), CACHED):
            flat[part] = numbers.take(flat[part])
        for size in np.flatnonzero(np.bincount(sizes)[1:]) + 1:
            rows = flat[np.repeat(sizes == size, sizes)].reshape(-1, size)
            rows.sort(axis=1)
            if (repeats := np.argwhere(rows[:, 1:] == rows[:, :-1])).size:
                place = np.flatnonzero(sizes == size)[repeats[0, 0]]
                label = self._labels[rows[tuple(repeats[0])]]
                raise CocyclesError(f"facet {place + 1} has the repeated vertex {brief(label)}")
            groups.append(rows)
        del flat
        self._cells = ComplexCells(groups, len(self._labels))

    @classmethod
    def _of_rows(
        cls, labels: list[Any], groups: list[Array], vertex_order: Iterable[Hashable] | None
    ) -> "SimplicialComplex":
        """From one array for each size, whose rows hold distinct places in `labels`."""
        is_used = np.zeros(len(labels), dtype=bool)
        for rows in groups:
            is_used[rows] = True
        K, used = cls.__new__(cls), list(compress(labels, is_used))
        K._order_vertices(list(used), vertex_order)
        numbers = np.zeros(len(labels), dtype=np.int32)
        numbers[is_used] = K._numbers_of(used, len(used))
        K._cells = ComplexCells([np.sort(numbers[rows], axis=1) for rows in groups], len(used))
        return K

    def _order_vertices(self, labels: list[Any], order: Iterable[Hashable] | None) -> None:
        if order is None:
            try:
                labels.sort()
                if labels and isinstance(labels[0], frozenset):
                    raise TypeError  # sets sort without complaint, but only partly
            except TypeError:
                raise CocyclesError("the vertex labels do not compare: give a vertex_order") from None
        else:
            if isinstance(order, str | set | frozenset | Mapping) or not isinstance(order, Iterable):
                raise CocyclesError(f"vertex_order must be a list of labels, not {brief(order)}")
            listed = list(order)
            labels_in([listed])
            place = {label: k for k, label in enumerate(listed)}
            for k, label in enumerate(listed):
                if place[label] != k:
                    raise CocyclesError(f"vertex_order has the repeated vertex {brief(label)}")
            for label in labels:
                if label not in place:
                    raise CocyclesError(f"vertex_order leaves out the vertex {brief(label)}")
            labels.sort(key=place.__getitem__)
        self._labels = tuple(labels)
        self._number = {label: k for k, label in enumerate(labels)}

    def _numbers_of(self, labels: Iterable[Hashable], count: int) -> Array:
        return np.fromiter(map(self._number.__getitem__, labels), dtype=np.int32, count=count)

    @property
    def vertices(self) -> tuple[Any, ...]:
        """The labels, in vertex order."""
        return self._labels

    @property
    def facets(self) -> list[Any]:
        """The maximal simplices, by dimension and then in vertex order."""
        return [facet for rows in self._cells.maximal for facet in self._names(rows.shape[1] - 1, rows)]

    @cached_property
    def _label_array(self) -> Array:
        return np.fromiter(self._labels, dtype=object, count=len(self._labels))

    def _names(self, d: int, rows: Array) -> list[Hashable]:
        return list(zip(*self._label_array[rows.T].tolist()))

    def _dimension_of(self, simplex: Any) -> int:
        if not isinstance(simplex, tuple | list | range | np.ndarray) or len(simplex) == 0:
            raise CocyclesError(
                f"a simplex is a tuple of vertices such as (0,) or (0, 1), not {brief(simplex)}"
            )
        return len(simplex) - 1

    def _parse(self, d: int, simplices: Sequence[Any]) -> tuple[Array, Array]:
        def refuse(place: Any, cause: str) -> CocyclesError:
            return CocyclesError(f"the simplex {brief(tuple(simplices[place]))} {cause}")

        if unknown := set(labels_in(simplices)).difference(self._number):
            place = next(k for k, simplex in enumerate(simplices) if unknown.intersection(simplex))
            raise refuse(place, "is not in the complex")
        written = self._numbers_of(chain.from_iterable(simplices), len(simplices) * (d + 1)).reshape(
            -1, d + 1
        )
        rows = np.sort(written, axis=1).astype(self._cells.vertex_type)
        if (repeats := (rows[:, 1:] == rows[:, :-1]).any(axis=1)).any():
            raise refuse(repeats.argmax(), "has a repeated vertex")
        if not (inside := self._cells.contains(rows)).all():
            raise refuse(inside.argmin(), "is not in the complex")
        odd = (written != rows).any(axis=1)
        odd[odd] = odd_permutations(written[odd]) if odd.any() else False
        return rows, odd

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, SimplicialComplex) or self._labels != other._labels:
            return False
        ours, theirs = self._cells.maximal, other._cells.maximal
        return len(ours) == len(theirs) and all(map(np.array_equal, ours, theirs))

    def __hash__(self) -> int:
        return hash(self._labels)

    def __repr__(self) -> str:
        facets = brief(self.facets)
        order = "" if self._has_default_order() else f", vertex_order={brief(list(self._labels))}"
        return f"SimplicialComplex({facets}{order})"

    def _has_default_order(self) -> bool:
        try:
            return all(a < b for a, b in zip(self._labels, self._labels[1:]))
        except TypeError:
            return False


def as_lists(facets: Any) -> list[Any]:
    if hasattr(facets, "get_simplices"):  # a GUDHI simplex tree
        return [simplex for simplex, _filtration in facets.get_simplices()]
    if hasattr(facets, "facets"):  # Sage has a method, and we a property
        facets = facets.facets() if callable(facets.facets) else facets.facets
    if isinstance(facets, str | bytes | Mapping) or not isinstance(facets, Iterable):
        raise CocyclesError(f"facets must be a list of vertex lists, not {brief(facets)}")
    lists: list[Any] = facets.tolist() if isinstance(facets, np.ndarray) else list(facets)
    if not set(map(type, lists)) <= {list, tuple}:
        for place, facet in enumerate(lists):
            if isinstance(facet, str | bytes | Mapping) or not hasattr(facet, "__iter__"):
                raise CocyclesError(f"facet {place + 1} must be a list of vertices, not {brief(facet)}")
            lists[place] = list(facet)
    return lists


def _distinct_integers(flat: Array) -> tuple[list[Any], Array]:
    """The labels, and the place of each entry among them."""
    if flat.min(initial=0) < 0 or (largest := int(flat.max(initial=0))) > len(flat):
        labels, places = np.unique(flat, return_inverse=True)
        return labels.tolist(), places
    is_used = np.zeros(largest + 1, dtype=bool)  # small labels need no sorting
    is_used[flat] = True
    return np.flatnonzero(is_used).tolist(), (np.cumsum(is_used, dtype=np.int32) - 1)[flat]


def _distinct_labels(facets: list[Any], count: int) -> tuple[list[Any], Array]:
    if set(map(type, chain.from_iterable(facets))) == {int}:
        for kind in (np.int32, np.int64):
            with suppress(OverflowError):
                return _distinct_integers(np.fromiter(chain.from_iterable(facets), kind, count))
    place = {label: k for k, label in enumerate(labels_in(facets))}
    return list(place), np.fromiter(map(place.__getitem__, chain.from_iterable(facets)), np.int32, count)


def labels_in(simplices: Sequence[Any]) -> list[Any]:
    # 1, 1.0 and True are one dictionary key, so the types are looked at first.
    for kind in set(map(type, chain.from_iterable(simplices))):
        is_float = issubclass(kind, Real) and not issubclass(kind, Rational)
        if is_float or issubclass(kind, bool | np.bool_ | type(None)) or not issubclass(kind, Hashable):
            label = next(label for label in chain.from_iterable(simplices) if type(label) is kind)
            raise CocyclesError(f"{brief(label)} cannot be a vertex: use whole numbers or names")
    try:
        labels = set(chain.from_iterable(simplices))
    except TypeError as error:
        raise CocyclesError(f"a vertex label must be hashable: {error}") from None
    return [
        label if type(label) is int or not isinstance(label, Integral) else int(label) for label in labels
    ]
