"""Run time and peak memory of the programs in tests/bench, against their twins."""

import shutil
import statistics
from dataclasses import dataclass
from pathlib import Path

from workbench import Failure, Measurement, Workbench, judged, print_heading, print_row

SOURCES = Path(__file__).resolve().parent.parent


@dataclass(frozen=True)
class Program:
    name: str
    size: int  # its argument, chosen to take about a second in OCaml
    ocaml_twin: str | None = None  # if that has another name
    fused_twin: str | None = None  # the same in F&*, with nothing left to merge


PROGRAMS = [
    Program("fib", 42),
    Program("tak", 11),
    Program("sieve", 20),
    Program("nbody", 10_000_000),
    Program("binarytrees", 19),
    Program("rbtree", 500_000),
    Program("nqueens", 12),
    Program("deriv", 40),
    Program("pipeline", 3000),
    Program("algebra_combined", 32, "algebra", "algebra_fused"),
    Program("algebra_merged", 32, "algebra", "algebra_fused"),
    Program("visitor", 200),
    Program("traits", 600_000),
    Program("records", 200_000_000),
]


def build(bench: Workbench, source: Path) -> str:
    """Compiles a program in any of the three languages, and gives the executable's path."""
    executable = str(bench.folder / source.name.replace(".", "-"))
    if source.suffix == ".fa":
        command = [bench.fandc, str(source)]
    elif source.suffix == ".ml":
        # ocamlopt writes its object files beside the source, so it gets a copy.
        command = ["ocamlopt", "-inline", "200", str(shutil.copy(source, bench.folder))]
    else:
        command = [*bench.compiler, "-O2", str(source), "-lm"]
    bench.run([*command, "-o", executable])
    return executable


def measure(bench: Workbench, program: Program) -> dict[str, Measurement]:
    """The best run of the program and of each twin that it has, which must all print the same."""
    sources = {
        "F&*": SOURCES / f"{program.name}.fa",
        "OCaml": SOURCES / f"{program.ocaml_twin or program.name}.ml",
    }
    if (SOURCES / f"{program.name}.c").exists():
        sources["C"] = SOURCES / f"{program.name}.c"
    if program.fused_twin:
        sources["fused"] = SOURCES / f"{program.fused_twin}.fa"
    commands = [[build(bench, source), str(program.size)] for source in sources.values()]
    runs = dict(zip(sources, bench.race(commands)))
    if len({run.output for run in runs.values()}) > 1:
        outputs = "".join(f"{twin}: {run.output}" for twin, run in runs.items())
        raise Failure(f"the twins of {program.name} disagree:\n{outputs}")
    return runs


def time_ratio(runs: dict[str, Measurement], twin: str) -> float:
    return runs["F&*"].processor / runs[twin].processor


def ratio_cell(runs: dict[str, Measurement], twin: str, target: float) -> str:
    if twin not in runs:
        return ""
    ratio = time_ratio(runs, twin)
    return judged(f"{ratio:.2f}", ratio <= target)


def cells(runs: dict[str, Measurement]) -> list[str]:
    ours, ocaml = runs["F&*"], runs["OCaml"]
    return [
        f"{ours.processor:.2f}",
        ratio_cell(runs, "OCaml", 1.5),
        ratio_cell(runs, "C", 1.15),
        ratio_cell(runs, "fused", 1.1),
        judged(f"{ours.mebibytes:.0f}", ours.mebibytes <= 2 * ocaml.mebibytes + 32),
        f"{ocaml.mebibytes:.0f}",
        f"{ours.mebibytes / ocaml.mebibytes:.1f}",
    ]


def report_programs(bench: Workbench, programs: list[Program]) -> None:
    columns = ["seconds", "÷ OCaml", "÷ C", "÷ fused", "MiB", "OCaml's MiB", "MiB ÷ OCaml's"]
    print_heading("Run time and peak memory", ["program", *columns])
    ratios: list[float] = []
    for program in programs:
        with bench.keeping_on():
            runs = measure(bench, program)
            ratios.append(time_ratio(runs, "OCaml"))
            print_row([f"`{program.name}`", *cells(runs)])
    if len(ratios) == len(PROGRAMS):
        mean = statistics.geometric_mean(ratios)
        print_row(["geometric mean", "", judged(f"{mean:.2f}", mean <= 0.8), *[""] * 5])
