"""What units and the cache gain and cost: rebuilds, the start of a script, and split code."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from operator import attrgetter

from programs import APPLICATIONS, SOURCES
from project import EDITS, MODULES, project_files
from workbench import Failure, Measurement, Workbench, judged, print_heading, print_row

SCRIPT = SOURCES / "infer.fa"
SCRIPT_STARTS = 21
LEAVE = "let left : Unit = case args () of [] -> exit 0 | _ -> () end;\n"


@contextmanager
def empty_cache() -> Iterator[None]:
    """The other benchmarks run with the cache off."""
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(XDG_CACHE_HOME=folder, FANDC_CACHE="on")
        try:
            yield
        finally:
            os.environ["FANDC_CACHE"] = "off"


def build_and_edit(bench: Workbench, files: dict[str, str]) -> list[Measurement]:
    """A clean build, and then one for each edit."""
    command = [bench.fandc, "main.fa", "-o", "edited"]
    with empty_cache():
        builds = [bench.run(command)]
        for edit in EDITS:
            if edit.old not in files[edit.file]:
                raise Failure(f"{edit.file} has no {edit.old} to edit")
            bench.write(edit.file, files[edit.file].replace(edit.old, edit.new, 1))
            builds.append(bench.run(command))
            bench.write(edit.file, files[edit.file])
    return builds


def report_edits(bench: Workbench, files: dict[str, str]) -> None:
    lines = sum(text.count("\n") for text in files.values())
    print_heading("Rebuilds", ["after", "seconds", "processor seconds", "of a clean build"])
    rounds = [build_and_edit(bench, files) for _ in range(bench.rounds)]
    clean, *rebuilds = [min(builds, key=attrgetter("elapsed")) for builds in zip(*rounds)]
    description = f"nothing: {lines:,} lines in {MODULES} modules"
    print_row([description, f"{clean.elapsed:.2f}", f"{clean.processor:.2f}", "1"])
    for edit, build in zip(EDITS, rebuilds):
        share = build.elapsed / clean.elapsed
        times = [f"{build.elapsed:.2f}", f"{build.processor:.2f}"]
        print_row([edit.description, *times, judged(f"{share:.2f}", share <= 0.25)])


def split_cost(bench: Workbench, source: str, arguments: list[str]) -> str:
    bench.run([bench.fandc, "--split", source, "-o", "split"])
    bench.run([bench.fandc, "--no-split", source, "-o", "whole"])
    split, whole = bench.race([["./split", *arguments], ["./whole", *arguments]])
    if split.output != whole.output:
        raise Failure(f"{source} prints something else when it is split")
    ratio = split.processor / whole.processor
    return judged(f"{ratio:.2f}", ratio <= 1.05)


def report_split_costs(bench: Workbench) -> None:
    print_heading("The cost of units", ["program", "run time, split ÷ whole"])
    print_row([f"{MODULES} modules", split_cost(bench, "main.fa", [])])
    for program in APPLICATIONS:
        source = str(SOURCES / f"{program.name}.fa")
        print_row([f"`{program.name}`", split_cost(bench, source, [str(program.size)])])


def report_rebuilds(bench: Workbench) -> None:
    files = project_files()
    for name, text in files.items():
        bench.write(name, text)
    report_edits(bench, files)
    with empty_cache():
        report_split_costs(bench)


def report_scripts(bench: Workbench) -> None:
    """The longer script is loaded whole, but leaves before its work."""
    hello = bench.write("hello.fa", 'println "Hello, world!"\n')
    text = SCRIPT.read_text()
    longer = bench.write("script.fa", LEAVE + text)
    print_heading("Scripts", ["under `--run`", "milliseconds at first", "unchanged"])
    with empty_cache():
        for description, source in [("hello", hello), (f"{len(text.splitlines())} lines", longer)]:
            command = [bench.fandc, "-I", str(SOURCES), "--run", source]
            first = bench.run(command).elapsed
            again = min(bench.run(command).elapsed for _ in range(SCRIPT_STARTS))
            unchanged = judged(f"{again * 1000:.1f}", again < 0.03)
            print_row([description, f"{first * 1000:.0f}", unchanged])
