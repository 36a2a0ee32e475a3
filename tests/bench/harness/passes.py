"""What each optional pass of the optimiser gains, found by building programs without it."""

from programs import APPLICATIONS, FEATURES, HEAPS, KERNELS, SOURCES
from workbench import Failure, Workbench, judged, print_heading, print_row

# Those of src/opt/limits/ are left out, since they are for the time of a build.
PASSES = [
    "fuse",
    "tie",
    "unbox",
    "refs",
    "unchanged",
    "simplify",
    "objects",
    "defunctionalise",
    "variants",
    "eager",
    "cons",
    "sink",
    "dispatch",
    "peel",
]
LEAST_GAIN = 1.05
FINALISTS = 2

FULL_SIZES = {each.name: each.size for each in APPLICATIONS + KERNELS + HEAPS} | {
    each.name: each.size for each in FEATURES
}

# For about a twentieth of the work, which in some programs grows faster than the size.
SMALL_SIZES = {name: size // 20 for name, size in FULL_SIZES.items()} | {
    "fib": 36,
    "self_calls": 36,
    "tak": 9,
    "binarytrees": 15,
    "nqueens": 10,
    "algebra_combined": 25,
    "algebra_merged": 25,
    "dijkstra": 70,
    "interp": 7,
    "solver": 50,
    "rewriter": 200,
}


def compile_without(bench: Workbench, program: str, passes: list[str], options: list[str]) -> None:
    disabling = [f"--disable-pass={name}" for name in passes]
    bench.run([bench.fandc, str(SOURCES / f"{program}.fa"), *disabling, *options])


def emitted(bench: Workbench, program: str, passes: list[str]) -> str:
    compile_without(bench, program, passes, ["--emit-c", "-o", "emitted.c"])
    return (bench.folder / "emitted.c").read_text()


def built(bench: Workbench, program: str, passes: list[str]) -> str:
    executable = "./" + "-without-".join([program, *passes])
    compile_without(bench, program, passes, ["-o", executable])
    return executable


def slowdown(bench: Workbench, executables: list[str], size: int) -> float:
    """The time of the second executable over that of the first."""
    usual, without = bench.race([[executable, str(size)] for executable in executables])
    if usual.output != without.output:
        raise Failure(f"{' and '.join(executables)} disagree")
    return without.processor / usual.processor


def pass_cells(bench: Workbench, name: str, usual: dict[str, str]) -> list[str]:
    """Short runs choose the finalists among the programs that it changes, and full runs decide."""
    pairs = {
        program: [executable, built(bench, program, [name])]
        for program, executable in usual.items()
        if emitted(bench, program, [name]) != emitted(bench, program, [])
    }
    if not pairs:
        raise Failure(f"the pass {name} changes no program")
    ranked = sorted(pairs, key=lambda each: slowdown(bench, pairs[each], SMALL_SIZES[each]))
    gain, program = max(
        (slowdown(bench, pairs[each], FULL_SIZES[each]), each) for each in ranked[-FINALISTS:]
    )
    return [str(len(pairs)), f"`{program}`", judged(f"{gain:.2f}", gain >= LEAST_GAIN)]


def report_passes(bench: Workbench) -> None:
    columns = ["pass", "programs changed", "helped most", "time without ÷ with"]
    print_heading("What each pass gains", columns)
    usual = {program: built(bench, program, []) for program in FULL_SIZES}
    for name in PASSES:
        with bench.keeping_on():
            print_row([f"`{name}`", *pass_cells(bench, name, usual)])
