"""`make bench`: runs the chosen benchmarks, or all of them, and prints the tables as Markdown.

A figure in bold misses its target. Only a failed build or a wrong result makes the run fail."""

import argparse
import os
import shutil
import signal
import sys
from pathlib import Path

from builds import report_checking, report_hello, report_shapes
from crossings import report_crossings
from passes import report_passes
from programs import FEATURES, GENERICS, SUITES, report_features, report_suite
from rebuilds import report_rebuilds, report_scripts
from shapes import SHAPES
from workbench import Workbench

BUILDS = ["hello", "check", "scripts", "rebuilds", "shapes"]
GROUPS = [suite.name for suite in SUITES] + ["objects", "generics", "c", "passes"] + BUILDS
PROGRAMS = [program for suite in SUITES for program in suite.programs]
NAMES = GROUPS + [program.name for program in PROGRAMS] + [shape.name for shape in SHAPES]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fandc", required=True, help="the compiler")
    parser.add_argument("--measure", required=True, help="measure.c, built")
    parser.add_argument("--folder", required=True, help="where to build")
    parser.add_argument("--rounds", type=int, default=5, help="runs of each program")
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(NAMES))
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in NAMES:
            parser.error(f"there is no benchmark {name}; choose from {', '.join(NAMES)}")
    if arguments.rounds < 1:
        parser.error("there must be at least one round")
    return arguments


def run_chosen(bench: Workbench, chosen: list[str]) -> None:
    for suite in SUITES:
        programs = [each for each in suite.programs if suite.name in chosen or each.name in chosen]
        if programs and not shutil.which("ocamlopt"):
            sys.exit("bench: the twins need ocamlopt (Debian: ocaml-nox)")
        if programs:
            report_suite(bench, suite, programs)
    if "objects" in chosen:
        report_features(bench, "The cost of objects", FEATURES)
    if "generics" in chosen:
        report_features(bench, "The cost of generic code", GENERICS)
    if "c" in chosen:
        report_crossings(bench)
    if "passes" in chosen:
        with bench.keeping_on():
            report_passes(bench)
    if "hello" in chosen:
        with bench.keeping_on():
            report_hello(bench)
    if "check" in chosen:
        with bench.keeping_on():
            report_checking(bench)
    if "scripts" in chosen:
        with bench.keeping_on():
            report_scripts(bench)
    if "rebuilds" in chosen:
        with bench.keeping_on():
            report_rebuilds(bench)
    shapes = [each for each in SHAPES if "shapes" in chosen or each.name in chosen]
    if shapes:
        report_shapes(bench, shapes)


def main() -> int:
    arguments = parse_arguments()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that commands are ended too
    os.environ["FANDC_CACHE"] = "off"
    os.environ.pop("MAKEFLAGS", None)  # whose jobserver would limit a build to one processor
    folder = Path(arguments.folder).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    bench = Workbench(
        fandc=os.path.abspath(arguments.fandc),
        compiler=os.environ.get("CC", "cc").split(),
        measurer=os.path.abspath(arguments.measure),
        folder=folder,
        rounds=arguments.rounds,
    )
    run_chosen(bench, arguments.names or GROUPS)
    return 1 if bench.failures else 0


if __name__ == "__main__":
    sys.exit(main())
