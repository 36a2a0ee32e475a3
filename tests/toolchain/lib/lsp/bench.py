"""`make bench-lsp`: how soon the language server answers, and whether its memory stays level."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from client import Client, Json
from shapes import ordinary_code
from workbench import print_heading, print_row

LINES = 5000
EDITS = 1000
REQUESTS = 50


def time_each(count: int, action: Callable[[int], object]) -> list[float]:
    """In milliseconds, from the quickest to the slowest."""
    times = []
    for turn in range(count):
        start = time.perf_counter()
        action(turn)
        times.append(1000 * (time.perf_counter() - start))
    return sorted(times)


def resident_kibibytes(client: Client) -> int:
    command = ["ps", "-o", "rss=", "-p", str(client.process.pid)]
    return int(subprocess.run(command, check=True, capture_output=True).stdout)


def first_line(start: int, end: int) -> Json:
    return {"start": {"line": 0, "character": start}, "end": {"line": 0, "character": end}}


def measure(fandc: str, path: Path) -> None:
    text = "let p = {x = 1}; let q = p.x;\n" + ordinary_code(LINES)
    label = text.index(".x") + 1
    path.write_text(text)
    uri = path.as_uri()
    client = Client([fandc, "--lsp"])
    client.call("initialize", {"capabilities": {}})
    client.open(uri, text)

    def edit(turn: int) -> None:
        is_wrong = turn % 2 == 0
        change = {"range": first_line(label, label + 1), "text": "y" if is_wrong else "x"}
        if len(client.change(uri, change)) != is_wrong:
            sys.exit("bench: the diagnostics are wrong")

    def ask(method: str) -> list[float]:
        params = {"textDocument": {"uri": uri}, "position": first_line(label, label)["start"]}

        def request(_: int) -> None:
            if not client.call(f"textDocument/{method}", params).get("result"):
                sys.exit(f"bench: there is no {method}")

        return time_each(REQUESTS, request)

    peer = time_each(REQUESTS, lambda _: subprocess.run([fandc, "--check", path], check=True))
    time_each(10, edit)
    before = resident_kibibytes(client)
    rows = {"`fandc --check`": peer, "diagnostics after an edit": time_each(EDITS, edit)}
    after = resident_kibibytes(client)
    rows["hover"] = ask("hover")
    client.change(uri, {"range": first_line(label, label + 1), "text": ""})
    rows["completion, with a syntax error"] = ask("completion")
    client.finish()

    print_heading(f"{LINES:,} lines", ["", "median, ms", "95th percentile, ms", "to `--check`"])
    for name, times in rows.items():
        median = statistics.median(times)
        ratio = median / statistics.median(peer)
        print_row([name, f"{median:.0f}", f"{times[len(times) * 95 // 100]:.0f}", f"{ratio:.1f}"])
    print(f"\nThe server held {before} KiB before {EDITS:,} edits, and {after} KiB after them.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        measure(sys.argv[1], Path(folder) / "ordinary.fa")
