"""What a list of facets does not show of a failing complex. The fast code says it; no verdict rests on it."""

from functools import lru_cache
from itertools import chain
from math import prod

from .._cells.complexes import SimplicialComplex
from .._cohomology.cohomology import Cohomology
from .._reference.geometry import Facets
from .._support.wording import group


@lru_cache(maxsize=1)  # one failure is described in several ways
def _integral(facets: Facets) -> Cohomology:
    return Cohomology(SimplicialComplex(facets), "Z")


def largest_torsion(facets: Facets) -> int:
    return max(chain(*_integral(facets).torsion), default=1)


def groups_of(facets: Facets) -> str:
    H = _integral(facets)
    groups = (f"H^{d} = {group(H.orders(d), 'Z')}" for d in range(len(H.betti)) if H.orders(d))
    return f"over Z the complex has {', '.join(groups)}"


def ring_with_betti_numbers(facets: Facets, numbers: list[int]) -> str | None:
    """Q, or the field of a prime of the torsion, over which the complex has these."""
    from flint import fmpz

    H = _integral(facets)
    primes = sorted(prime for prime, _ in fmpz(prod(map(prod, H.torsion))).factor_smooth(32))
    rings = ["Q", *(f"Z/{prime}" for prime in primes)]
    return next((ring for ring in rings if list(H.change_ring(ring).betti) == numbers), None)
