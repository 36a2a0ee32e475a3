"""What every part of the benchmarks uses: running a command to measure it, and printing tables."""

import os
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

TIME_LIMIT = 300  # seconds, for any one command


class Failure(Exception):
    """A command failed, or programs that should print the same did not."""


@dataclass(frozen=True)
class Measurement:
    elapsed: float  # seconds
    processor: float  # seconds, user and system
    mebibytes: float  # peak resident memory of the largest process
    output: str


@dataclass
class Workbench:
    fandc: str
    compiler: list[str]  # for the twins in C: the one that fandc uses
    measurer: str
    folder: Path  # for everything that is built
    rounds: int
    failures: int = 0

    @contextmanager
    def keeping_on(self) -> Iterator[None]:
        """Reports a failure in its block, and lets the other benchmarks run."""
        try:
            yield
        except Failure as failure:
            self.failures += 1
            print(f"bench: {failure}", file=sys.stderr)

    def run(self, command: list[str], compiler: str | None = None) -> Measurement:
        """Runs a command once, with `compiler`, if there is one, as its CC."""
        report = self.folder / "report"
        with subprocess.Popen(
            [self.measurer, str(report), *command],
            cwd=self.folder,
            env={**os.environ, "CC": compiler} if compiler else None,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as process:
            try:
                output, errors = process.communicate(timeout=TIME_LIMIT)
            except subprocess.TimeoutExpired:
                raise Failure(f"{' '.join(command)} took over {TIME_LIMIT} s") from None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGTERM)
        if process.returncode != 0:
            raise Failure(f"{' '.join(command)} failed:\n{errors[:2000]}")
        elapsed, processor, kibibytes = map(float, report.read_text().split())
        return Measurement(elapsed, processor, kibibytes / 1024, output)

    def race(self, commands: list[list[str]]) -> list[Measurement]:
        """The best run of each command. They take turns, so that a busy spell slows them alike."""
        runs = [self.run(command) for _ in range(self.rounds) for command in commands]
        count = len(commands)
        return [min(runs[turn::count], key=lambda run: run.processor) for turn in range(count)]

    def write(self, name: str, text: str) -> str:
        path = self.folder / name
        path.write_text(text)
        return str(path)


def print_row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(title: str, columns: list[str]) -> None:
    """Starts a Markdown table, with all but its first column aligned to the right."""
    print(f"\n### {title}\n")
    print_row(columns)
    print_row(["---"] + ["---:"] * (len(columns) - 1))


def judged(text: str, meets_target: bool) -> str:
    """A figure that misses its target is printed in bold."""
    return text if meets_target else f"**{text}**"
