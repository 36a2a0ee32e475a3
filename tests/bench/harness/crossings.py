"""The cost of one call between F&* and C, against the same call from C to C."""

from pathlib import Path

from workbench import Failure, Workbench, judged, print_heading, print_row

SOURCES = Path(__file__).resolve().parent.parent / "crossing"
EXTERN_CALLS = 300_000_000
LIBRARY_CALLS = 20_000_000
MOST_EXTERN_RATIO = 1.15
MOST_LIBRARY_NANOSECONDS = 100


def source(name: str) -> str:
    return str(SOURCES / name)


def compile_c(bench: Workbench, output: str, *arguments: str) -> None:
    bench.run([*bench.compiler, "-O2", *arguments, "-o", output])


def time_calls(bench: Workbench, program: str, twin: str, calls: int) -> tuple[float, float]:
    """The nanoseconds that a call takes in each."""
    ours, theirs = bench.race([[f"./{each}", str(calls)] for each in (program, twin)])
    if ours.output != theirs.output:
        raise Failure(f"{program} and {twin} print different things")
    return ours.processor / calls * 1e9, theirs.processor / calls * 1e9


def report_extern(bench: Workbench) -> None:
    bench.run([bench.fandc, source("loop.fa"), source("step.c"), "-o", "extern"])
    compile_c(bench, "extern-c", source("loop.c"), source("step.c"), "-pthread")
    ours, theirs = time_calls(bench, "extern", "extern-c", EXTERN_CALLS)
    ratio = judged(f"{ours / theirs:.2f}", ours / theirs <= MOST_EXTERN_RATIO)
    print_row(["a plain `extern`", f"{ours:.1f}", ratio])


def report_library(bench: Workbench) -> None:
    bench.run([bench.fandc, "-shared", source("step.fa"), "-o", "libstep.so"])
    compile_c(bench, "libstep-c.so", "-shared", "-fPIC", source("step.c"))
    compile_c(bench, "host", source("loop.c"), "./libstep.so", "-pthread")
    compile_c(bench, "host-c", source("loop.c"), "./libstep-c.so", "-pthread")
    ours, theirs = time_calls(bench, "host", "host-c", LIBRARY_CALLS)
    nanoseconds = judged(f"{ours:.1f}", ours < MOST_LIBRARY_NANOSECONDS)
    print_row(["from C into a shared library", nanoseconds, f"{ours / theirs:.2f}"])


def report_crossings(bench: Workbench) -> None:
    print_heading("Calls between F&* and C", ["call", "nanoseconds", "÷ C"])
    for report in (report_extern, report_library):
        with bench.keeping_on():
            report(bench)
