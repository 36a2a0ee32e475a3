"""The speed of the compiler itself: hello world, checking, and whole builds of large programs."""

import shutil

from shapes import INTERFACES, Shape, ordinary_code
from workbench import Failure, Measurement, Workbench, judged, print_heading, print_row

CHECKED_LINES = 200_000
ENOUGH_SECONDS = 10  # after which a build is not repeated
HELLO_BUILDS = 11
HELLO_RUNS = 201


def least_seconds(bench: Workbench, command: list[str], times: int) -> float:
    return min(bench.run(command).elapsed for _ in range(times))


def report_hello(bench: Workbench) -> None:
    source = bench.write("hello.fa", 'println "Hello, world!"\n')
    building = least_seconds(bench, [bench.fandc, source, "-o", "hello"], HELLO_BUILDS)
    running = least_seconds(bench, ["./hello"], HELLO_RUNS)
    print_heading("Hello world", ["to", "milliseconds"])
    print_row(["build", judged(f"{building * 1000:.0f}", building < 0.15)])
    print_row(["run", judged(f"{running * 1000:.2f}", running < 0.002)])


def check(bench: Workbench, name: str, text: str) -> Measurement:
    [run] = bench.race([[bench.fandc, "--check", bench.write(name, text)]])
    return run


def report_checking(bench: Workbench) -> None:
    print_heading("Checking", ["program", "seconds", "MiB"])
    ordinary = ordinary_code(CHECKED_LINES)
    recursive = INTERFACES.generate(INTERFACES.size).text
    for description, name, text in [
        (f"{CHECKED_LINES:,} ordinary lines", "ordinary.fa", ordinary),
        (f"{INTERFACES.size} {INTERFACES.description}", "interfaces.fa", recursive),
    ]:
        run = check(bench, name, text)
        seconds = judged(f"{run.processor:.2f}", run.processor < 1)
        print_row([description, seconds, f"{run.mebibytes:.0f}"])


def build_shape(bench: Workbench, shape: Shape, size: int, compiler: str) -> Measurement:
    """The quickest build of the shape at one size, whose program must be right."""
    generated = shape.generate(size)
    source = bench.write(f"{shape.name}-{size}.fa", generated.text)
    builds: list[Measurement] = []
    while len(builds) < bench.rounds and sum(build.elapsed for build in builds) < ENOUGH_SECONDS:
        builds.append(bench.run([bench.fandc, source, "-o", "shape"], compiler))
    printed = bench.run(["./shape"]).output
    if printed != f"{generated.result}\n":
        raise Failure(f"{source} should print {generated.result}, but prints {printed}")
    return min(builds, key=lambda build: build.elapsed)


def shape_cells(bench: Workbench, shape: Shape, compiler: str) -> list[str]:
    tenth = build_shape(bench, shape, shape.size // 10, compiler)
    full = build_shape(bench, shape, shape.size, compiler)
    growth = full.elapsed / tenth.elapsed
    return [
        f"{tenth.elapsed:.2f}",
        judged(f"{full.elapsed:.2f}", full.elapsed < 60),
        judged(f"{growth:.1f}", growth <= 15),
        judged(f"{full.mebibytes:.0f}", full.mebibytes < 2e9 / 2**20),
    ]


def report_shapes(bench: Workbench, shapes: list[Shape]) -> None:
    columns = ["program", "C compiler", "seconds at a tenth", "seconds", "growth", "MiB"]
    print_heading("Whole builds", columns)
    for shape in shapes:
        for compiler in filter(shutil.which, ["gcc", "clang"]):
            with bench.keeping_on():
                cells = shape_cells(bench, shape, compiler)
                print_row([f"{shape.size:,} {shape.description}", compiler, *cells])
