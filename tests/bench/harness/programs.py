"""Run time and peak memory of the programs in tests/bench, against their twins."""

import shutil
import statistics
from dataclasses import dataclass
from pathlib import Path

from workbench import Failure, Measurement, Workbench, judged, print_heading, print_row

SOURCES = Path(__file__).resolve().parent.parent

# The most time that a program may take, as a multiple of each kind of twin's.
TIME_TARGETS = {"OCaml": 1.15, "C": 1.15, "fused": 1.1}


@dataclass(frozen=True)
class Program:
    name: str
    size: int  # its argument, chosen to take about a second in OCaml
    ocaml_twin: str | None = None  # if that has another name
    fused_twin: str | None = None  # the same in F&*, with nothing left to merge


KERNELS = [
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
    Program("open_terms", 10_000),
    Program("joined_errors", 400_000),
]

APPLICATIONS = [
    Program("dijkstra", 250),
    Program("infer", 400),
    Program("interp", 10),
    Program("parsec", 13_000),
    Program("streams", 10_000),
    Program("concordance", 100_000),
    Program("matcher", 2_000_000),
    Program("rewriter", 1000),
    Program("solver", 75),
    Program("versions", 500_000),
]

HEAPS = [
    Program("persistent", 100),
    Program("bigheap", 600_000),
    Program("churn", 600_000),
    Program("bigmap", 2_000_000),
    Program("leftist", 1_000_000),
    Program("ledger", 20_000_000),
]


@dataclass(frozen=True)
class Suite:
    name: str
    title: str
    programs: list[Program]
    mean_target: float  # for the time against OCaml


SUITES = [
    Suite("applications", "Applications", APPLICATIONS, 0.9),
    Suite("kernels", "Kernels", KERNELS, 0.8),
    Suite("heaps", "Many objects", HEAPS, 0.85),
]


@dataclass(frozen=True)
class Feature:
    """A program that uses a feature, and one in F&* that does without."""

    name: str
    plain_twin: str
    size: int
    target: float = 1.1  # the most time that it may take, as a multiple of its twin's


FEATURES = [
    Feature("recursive_type", "recursive_data", 2_000_000),
    Feature("state_private", "state_captured", 10_000_000),
    Feature("self_calls", "fib", 42),
]


DERIVED = [
    Feature(f"derived/{name}_{keys}", f"derived/{name}_{keys}_by_hand", size)
    for name, size in [("sort", 150), ("map", 60), ("table", 400)]
    for keys in ["ints", "strings"]
]

GENERICS = [*DERIVED, Feature("monad_generic", "monad_direct", 60_000, target=1.2)]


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


def race(bench: Workbench, sources: dict[str, Path], size: int) -> dict[str, Measurement]:
    """The best run of each of a program's twins, which must all print the same."""
    commands = [[build(bench, source), str(size)] for source in sources.values()]
    runs = dict(zip(sources, bench.race(commands)))
    if len({run.output for run in runs.values()}) > 1:
        outputs = "".join(f"{twin}: {run.output}" for twin, run in runs.items())
        raise Failure(f"the twins of {sources['F&*'].stem} disagree:\n{outputs}")
    return runs


def sources_of(program: Program) -> dict[str, Path]:
    sources = {
        "F&*": SOURCES / f"{program.name}.fa",
        "OCaml": SOURCES / f"{program.ocaml_twin or program.name}.ml",
    }
    if (SOURCES / f"{program.name}.c").exists():
        sources["C"] = SOURCES / f"{program.name}.c"
    if program.fused_twin:
        sources["fused"] = SOURCES / f"{program.fused_twin}.fa"
    return sources


def time_ratio(runs: dict[str, Measurement], twin: str) -> float:
    return runs["F&*"].processor / runs[twin].processor


def ratio_cell(runs: dict[str, Measurement], twin: str) -> str:
    if twin not in runs:
        return ""
    ratio = time_ratio(runs, twin)
    return judged(f"{ratio:.2f}", ratio <= TIME_TARGETS[twin])


def cells(runs: dict[str, Measurement], twins: list[str]) -> list[str]:
    ours, ocaml = runs["F&*"], runs["OCaml"]
    return [
        f"{ours.processor:.2f}",
        *(ratio_cell(runs, twin) for twin in twins),
        judged(f"{ours.mebibytes:.0f}", ours.mebibytes <= 2 * ocaml.mebibytes + 32),
        f"{ocaml.mebibytes:.0f}",
    ]


def report_suite(bench: Workbench, suite: Suite, programs: list[Program]) -> None:
    twins = [twin for twin in TIME_TARGETS if any(twin in sources_of(p) for p in suite.programs)]
    ratio_columns = [f"÷ {twin}" for twin in twins]
    print_heading(suite.title, ["program", "seconds", *ratio_columns, "MiB", "OCaml's MiB"])
    ratios: list[float] = []
    for program in programs:
        with bench.keeping_on():
            runs = race(bench, sources_of(program), program.size)
            ratios.append(time_ratio(runs, "OCaml"))
            print_row([f"`{program.name}`", *cells(runs, twins)])
    if len(ratios) == len(suite.programs):
        mean = statistics.geometric_mean(ratios)
        mean_cell = judged(f"{mean:.2f}", mean <= suite.mean_target)
        print_row(["geometric mean", "", mean_cell, *[""] * (len(twins) + 1)])


def report_features(bench: Workbench, title: str, features: list[Feature]) -> None:
    print_heading(title, ["program", "plain twin", "seconds", "÷ plain"])
    for feature in features:
        with bench.keeping_on():
            names = {"F&*": feature.name, "plain": feature.plain_twin}
            sources = {twin: SOURCES / f"{name}.fa" for twin, name in names.items()}
            runs = race(bench, sources, feature.size)
            ratio = time_ratio(runs, "plain")
            cell = judged(f"{ratio:.2f}", ratio <= feature.target)
            figures = [f"{runs['F&*'].processor:.2f}", cell]
            print_row([*(f"`{name}`" for name in names.values()), *figures])
