"""Timing one contender in a fresh process, under any interpreter. Standard library only."""

import json
import resource
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

RUNS, PATIENCE = 3, 6  # the best of so many runs, but no new run after so many seconds


class Measurement(NamedTuple):
    seconds: float
    process_seconds: float
    megabytes: float  # the peak of the whole process
    answer: Any


def measure(
    contender: str, *arguments: object, python: str = sys.executable, patience: float = PATIENCE
) -> Measurement:
    runs: list[Measurement] = []
    while len(runs) < RUNS and sum(run.process_seconds for run in runs) < patience:
        start = time.perf_counter()
        output = subprocess.check_output([python, __file__, contender, json.dumps(arguments, default=str)])
        seconds, *rest = json.loads(output.splitlines()[-1])
        runs.append(Measurement(seconds, time.perf_counter() - start, *rest))
    return min(runs)._replace(process_seconds=min(run.process_seconds for run in runs))


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, ru_maxrss would inherit the parent's peak
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


if __name__ == "__main__":
    import contenders
    import operation_contenders

    work = (vars(contenders) | vars(operation_contenders))[sys.argv[1]](*json.loads(sys.argv[2]))
    start = time.perf_counter()
    result = work()
    seconds, peak = time.perf_counter() - start, peak_megabytes()
    print(json.dumps([seconds, peak, result() if callable(result) else result]))
