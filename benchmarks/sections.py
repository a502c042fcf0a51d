"""The benchmark's tables. Every ratio compares measurements of one run, and answers must agree."""

import random
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from math import inf
from pathlib import Path
from typing import Any

from cocycles import SimplicialComplex, count_summands, read_complex, spaces
from cocycles._products.counts import TABLE_ROWS
from inputs import (
    PLANE,
    coprime_moore_spaces,
    plane_times_torus,
    random_triangles,
    saved,
    shuffled,
    vietoris_rips,
)
from measure import RUNS, Measurement, measure

Row = dict[str, Any]
PEER_MODULES = {
    "fastop": "fastop.simplicial",
    "gudhi": "gudhi",
    "sage": "passagemath_graphs",
    "comch": "comch",
    "numpy": "numpy",
}
THRESHOLD = 4392  # where torsion bursts in this list of random triangles


@dataclass
class Setting:
    folder: Path
    interpreters: dict[str, str]
    rp5: Path | None
    enumerate_all: bool


def _require_agreement(first: Any, second: Any, what: str) -> None:
    if first != second:
        sys.exit(f"the answers differ on {what}: {first} and {second}")


def _cost(seconds: float, megabytes: float) -> str:
    return (
        f"{seconds * 1000:.3g} ms, {megabytes:,.0f} MB"
        if seconds < 1
        else f"{seconds:.3g} s, {megabytes:,.0f} MB"
    )


@cache
def _peer(python: str, contender: str, *arguments: object) -> Measurement | None:
    """Measured once for all rows; None if the peer is not installed."""
    module = PEER_MODULES[contender.split("_")[0]]
    if subprocess.run([python, "-c", f"import {module}"], capture_output=True).returncode:
        return None
    return measure(contender, *arguments, python=python)


def race(
    setting: Setting, work: str, ours: Measurement, theirs: str, *arguments: object, whole: bool = False
) -> Row:
    """`whole` compares whole processes, with their imports and reading."""
    peer = theirs.split("_")[0]
    mine = ours.process_seconds if whole else ours.seconds
    row: Row = {"work": work, "cocycles": _cost(mine, ours.megabytes), "peer": f"{peer} is not installed"}
    if other := _peer(setting.interpreters.get(peer, sys.executable), theirs, *arguments):
        _require_agreement({key: ours.answer[key] for key in other.answer}, other.answer, work)
        its = other.process_seconds if whole else other.seconds
        row |= {"peer": f"{peer}: {_cost(its, other.megabytes)}", "times faster": its / mine}
    return row


def _best_time(*arguments: str, runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
        return time.perf_counter() - start

    return min(once() for _ in range(runs))


def peers(setting: Setting) -> Iterator[Row]:
    cube = spaces.product(PLANE, PLANE, PLANE)
    for name, facets in (("RP²×RP²×RP²", cube.facets), ("the same, shuffled", shuffled(cube))):
        ours = measure("our_squares", path := saved(setting.folder / f"cube{len(name)}.json", facets))
        command = ours._replace(
            process_seconds=_best_time("-m", "cocycles", "cohomology", str(path), "--json", runs=RUNS)
        )
        if "shuffled" not in name:
            yield race(setting, f"every Sq rank, {name}", ours, "fastop_squares", path)
            yield race(setting, "every Sq rank, whole process", command, "fastop_squares", path, whole=True)
        yield race(setting, f"{name}; the peer finds only Betti numbers", ours, "gudhi_betti", path)
        yield race(setting, f"{name}, whole process", command, "gudhi_betti", path, whole=True)
    wu = saved(setting.folder / "wu.json", spaces.wu_manifold().facets)
    yield race(setting, "every Sq rank, Wu manifold", measure("our_squares", wu), "sage_squares", wu)
    K = spaces.product(spaces.real_projective_space(4), PLANE)
    half = random.Random(0).sample(K.simplices(3), K.f_vector[3] // 2)
    paths = saved(setting.folder / "rp4rp2.json", K.facets), saved(setting.folder / "half.json", sorted(half))
    yield race(setting, "c ∪₁ c, half dense, RP⁴×RP²", measure("our_cup_1", *paths), "fastop_cup_1", *paths)
    summands = measure("our_summands", 5, 6)
    yield race(setting, "summands of ∪₅ on the 6-simplex", summands, "comch_summands", 5, 6)
    if setting.rp5:
        rp5 = saved(setting.folder / "rp5.json", SimplicialComplex(read_complex(setting.rp5)).facets)
        yield race(setting, "integral cohomology, RP⁵", measure("our_integral", rp5), "sage_integral", rp5)


def integral(setting: Setting) -> Iterator[Row]:
    """Whole processes. The peer works mod 3 throughout."""
    complexes = {
        "C(7,7)": spaces.chessboard_complex(7, 7).facets,
        "M(11)": spaces.matching_complex(11).facets,
        "M(12)": spaces.matching_complex(12).facets,
        "4,700 random triangles": random_triangles(4700),
        f"{THRESHOLD:,} random triangles": random_triangles(THRESHOLD),
    }
    for k, (name, facets) in enumerate(complexes.items()):
        path = saved(setting.folder / f"integral{k}.json", facets)
        for ring in ("Z",) if "random" in name else ("Z/3", "Z"):
            ours = measure("our_groups", path, ring)
            torsion = f", torsion of {digits} digits" if (digits := ours.answer["digits"]) > 1 else ""
            yield race(
                setting, f"groups over {ring}, {name}{torsion}", ours, "gudhi_betti", path, 3, whole=True
            )


def bases(setting: Setting) -> Iterator[Row]:
    """Whole processes."""
    path = saved(setting.folder / "bases.json", spaces.chessboard_complex(6, 6).facets)
    groups, basis = measure("our_groups", path, "Z"), measure("our_basis", path)
    _require_agreement(basis.answer, True, "the classes of the representatives")
    yield {
        "complex": "C(6,6)",
        "groups over Z": _cost(groups.process_seconds, groups.megabytes),
        "every representative, and its class": _cost(basis.process_seconds, basis.megabytes),
        "time ×": basis.process_seconds / groups.process_seconds,
    }


def paper(setting: Setting) -> Iterator[Row]:
    for triple in TABLE_ROWS:
        every, needed = count_summands(*triple)
        row: Row = {"p, q, n": str(triple)[1:-1], "times fewer summands": every / needed}
        if needed < (10**8 if setting.enumerate_all else 10**6):
            fast = measure("theorem3_summands", *triple)
            _require_agreement(fast.answer[0], needed, str(triple))
            row["Theorem 3"] = _cost(fast.seconds, fast.megabytes)
            if every < (10**8 if setting.enumerate_all else 10**6):
                slow = measure("theorem2_summands", *triple)
                _require_agreement(slow.answer, fast.answer, str(triple))
                row |= {
                    "Theorem 2": _cost(slow.seconds, slow.megabytes),
                    "times faster": slow.seconds / fast.seconds,
                }
        yield row


def _growth_row(name: str, work: str, small: Measurement, large: Measurement) -> Row:
    return {
        "input": name,
        "work": work,
        "small": _cost(small.seconds, small.megabytes),
        "large": _cost(large.seconds, large.megabytes),
        "time ×": large.seconds / small.seconds,
        "memory ×": large.megabytes / small.megabytes,
    }


def growth(setting: Setting) -> Iterator[Row]:
    best = partial(measure, patience=inf)  # or the small input would get more runs than the large
    squares, groups = {"every Sq rank": ("our_squares",)}, {"groups over Z": ("our_groups", "Z")}
    products: dict[str, tuple[Any, ...]] = {
        "dense ∪₁, Theorem 3": ("our_product", "theorem3", 1, 2, 2, 1),
        "dense ∪₁, Procedure": ("our_product", "procedure", 1, 2, 2, 1),
        "∪₁ of fixed supports, Procedure": ("our_product", "procedure", 1, 2, 2, 1, 5000),
    }
    families: list[tuple[str, Callable[[int], Any], tuple[int, int], dict[str, Any]]] = [
        ("RP²×T²", plane_times_torus, (19, 60), products | squares),
        ("Vietoris–Rips", vietoris_rips, (8_000, 80_000), products | squares),
        ("surfaces", lambda genus: spaces.surface(genus).facets, (2_000, 20_000), squares | groups),
        ("Moore spaces of coprime orders", coprime_moore_spaces, (4_000, 40_000), groups),
    ]
    for name, build, sizes, works in families:
        paths = [saved(setting.folder / f"{size}.json", build(size)) for size in sizes]
        small, large = (best("our_reading", path) for path in paths)
        yield _growth_row(f"{name}, {small.answer:,} → {large.answer:,}", "reading and listing", small, large)
        for work, (contender, *arguments) in works.items():
            yield _growth_row("", work, *(best(contender, path, *arguments) for path in paths))
    columns = (best("our_smith_form", rows) for rows in (5_000, 50_000))
    yield _growth_row("one column, 5,000 → 50,000", "Smith form", *columns)


def auto(setting: Setting) -> Iterator[Row]:
    complexes = {
        "RP⁴×RP²": (spaces.product(spaces.real_projective_space(4), PLANE).facets, (3, 3, 1)),
        "Vietoris–Rips": (vietoris_rips(8_000), (1, 2, 0)),
    }
    for name, (facets, triple) in complexes.items():
        path = saved(setting.folder / "auto.json", facets)
        for density in (0.001, 0.01, 0.03, 0.1, 0.3, 1):
            found = {
                m: measure("our_product", path, m, density, *triple)
                for m in ("theorem3", "procedure", "auto")
            }
            for measurement in found.values():
                _require_agreement(measurement.answer, found["auto"].answer, f"{name} at density {density}")
            ratio = found["auto"].seconds / min(found["theorem3"].seconds, found["procedure"].seconds)
            times = {f"{method}, ms": m.seconds * 1000 for method, m in found.items()}
            yield {"complex": name, "density": density, **times, "auto / better": ratio}


def start(setting: Setting) -> Iterator[Row]:
    numpy = _best_time("-c", "import numpy", runs=15)
    for command in ("--help", "count"):
        ratio = _best_time("-m", "cocycles", command, runs=15) / numpy
        yield {"command": f"cocycles {command}", "time / import numpy": ratio}


SECTIONS = {section.__name__: section for section in (peers, integral, bases, paper, growth, auto, start)}
