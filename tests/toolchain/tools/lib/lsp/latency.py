"""`make bench-lsp`: how soon the language server answers, and whether its memory stays level."""

import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from client import Client, Json
from shapes import ordinary_code
from workbench import print_heading, print_row

LINES = 5000
EDITS = 1000
REQUESTS = 50
FIRST_LINE = "let p = {x = 1}; let q = p.x;\n"
LABEL = FIRST_LINE.index(".x") + 1


@dataclass(frozen=True)
class Timing:
    """Of one turn, in milliseconds."""

    median: float
    slow: float  # the 95th percentile
    processor: float  # the mean


def processor_seconds() -> float:
    """Of the processes that have ended, and theirs."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_turns(count: int, turn: Callable[[int], object], finish: Callable[[], object]) -> Timing:
    before = processor_seconds()
    times = []
    for number in range(count):
        start = time.perf_counter()
        turn(number)
        times.append(1000 * (time.perf_counter() - start))
    finish()
    processor = 1000 * (processor_seconds() - before) / count
    return Timing(statistics.median(times), sorted(times)[count * 95 // 100], processor)


def resident_kibibytes(client: Client) -> int:
    command = ["ps", "-o", "rss=", "-p", str(client.process.pid)]
    return int(subprocess.run(command, check=True, capture_output=True).stdout)


def column(number: int) -> Json:
    return {"line": 0, "character": number}


def serve(fandc: str, uri: str, text: str) -> Client:
    client = Client([fandc, "--lsp"])
    client.call("initialize", {"capabilities": {}})
    client.open(uri, text)
    return client


def time_edits(client: Client, uri: str) -> Timing:
    memory = []

    def edit(number: int) -> None:
        is_wrong = number % 2 == 0
        label = {"start": column(LABEL), "end": column(LABEL + 1)}
        if len(client.change(uri, {"range": label, "text": "y" if is_wrong else "x"})) != is_wrong:
            sys.exit("bench: the diagnostics are wrong")
        if number in (0, EDITS - 1):
            memory.append(resident_kibibytes(client))

    timing = time_turns(EDITS, edit, client.finish)
    print(f"The server held {memory[0]} KiB after one edit, and {memory[1]} KiB after {EDITS:,}.")
    return timing


def time_requests(client: Client, uri: str, method: str) -> Timing:
    def request(_: int) -> None:
        params = {"textDocument": {"uri": uri}, "position": column(LABEL)}
        if not client.call(f"textDocument/{method}", params).get("result"):
            sys.exit(f"bench: there is no {method}")

    return time_turns(REQUESTS, request, client.finish)


def measure(fandc: str, path: Path) -> None:
    text = FIRST_LINE + ordinary_code(LINES)
    unfinished = text[:LABEL] + text[LABEL + 1:]
    path.write_text(text)
    uri = path.as_uri()
    check = [fandc, "--check", str(path)]
    peer = time_turns(REQUESTS, lambda _: subprocess.run(check, check=True), lambda: None)
    rows = {
        "`fandc --check`": peer,
        "diagnostics after an edit": time_edits(serve(fandc, uri, text), uri),
        "hover": time_requests(serve(fandc, uri, text), uri, "hover"),
        "completion in an unfinished line":
            time_requests(serve(fandc, uri, unfinished), uri, "completion"),
    }
    print_heading(f"{LINES:,} lines, in milliseconds",
                  ["", "median", "95th percentile", "processor", "that, to `--check`"])
    for name, timing in rows.items():
        cells = [f"{value:.0f}" for value in (timing.median, timing.slow, timing.processor)]
        print_row([name, *cells, f"{timing.processor / peer.processor:.1f}"])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure(sys.argv[1], Path(folder) / "ordinary.fa")
