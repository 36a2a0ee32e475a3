"""Generated programs of the shapes that make compilers slow, each with what it must print.

Each starts from `seed`, which is 0 but is not known until the program runs, so that the C compiler
has the whole of it to compile."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

SEED = "let seed : Int = case args () of [] -> 0 | _ -> 1 end;\n"
MODULUS = 1_000_003
MEMBERS = 20  # of an interface


@dataclass(frozen=True)
class Generated:
    text: str
    result: int


@dataclass(frozen=True)
class Shape:
    name: str
    description: str
    size: int
    generate: Callable[[int], Generated]


def functions(count: int) -> Generated:
    """One recursive group, in which each function calls the next and, if it can, a distant one."""

    def distant(i: int) -> int:
        return (7 * i + 3) % count

    group = "\nand ".join(
        f"f{i} (n : Int) : Int = if n <= 0 then {i}"
        f" else if n % 2 == 0 then f{(i + 1) % count} (n - 1) + {i} else f{distant(i)} (n - 1)"
        for i in range(count)
    )
    steps = 1000
    total, current = 0, 0
    for n in range(steps, 0, -1):
        if n % 2 == 0:
            total, current = total + current, (current + 1) % count
        else:
            current = distant(current)
    return Generated(f"{SEED}let rec {group};\nf0 (seed + {steps})\n", total + current)


def values(count: int) -> Generated:
    lines = ["let v0 = seed;"]
    known = [0]
    for i in range(1, count):
        lines.append(f"let v{i} = (v{i - 1} * 3 + v{i // 2} + {i}) % {MODULUS};")
        known.append((known[i - 1] * 3 + known[i // 2] + i) % MODULUS)
    return Generated(SEED + "\n".join(lines) + f"\nv{count - 1}\n", known[-1])


def list_literal(count: int) -> Generated:
    elements = ",\n".join(str(i) for i in range(count))
    text = f'import "std/list" as list;\n{SEED}list.sum (seed :: [{elements}])\n'
    return Generated(text, sum(range(count)))


def wide_record(count: int) -> Generated:
    merge = "\n  ,, ".join(f"{{f{i} = seed + {i}}}" for i in range(count))
    fields = ",\n  ".join(f"f{i} : Int" for i in reversed(range(count)))
    total = "\n  + ".join(f"reversed.f{i}" for i in range(count))
    text = f"{SEED}let merged = {merge};\nlet reversed : {{{fields}}} = merged;\n{total}\n"
    return Generated(text, sum(range(count)))


def sum_over(function: str, count: int) -> str:
    """The end of a program: the sum of a function over the numbers below `count`."""
    loop = f"for seed {count} (fun i -> total := !total + {function})"
    return f"let total = ref 0;\n{loop};\n!total\n"


def constructors(count: int) -> Generated:
    declaration = "\n  | ".join(f"C{i} Int" for i in range(count))
    makers = "".join(f"  | {i} -> C{i} n\n" for i in range(1, count))
    arms = "".join(f"  | C{i} n -> n * {i} + {i % 7}\n" for i in range(count))
    text = (
        f"{SEED}data Wide = {declaration};\n"
        f"let make (n : Int) : Wide = case n of\n{makers}  | _ -> C0 n\n  end;\n"
        f"let score (wide : Wide) : Int = case wide of\n{arms}  end;\n"
    )
    result = sum(i * i + i % 7 for i in range(count))
    return Generated(text + sum_over("score (make i)", count), result)


def else_ifs(count: int) -> Generated:
    chain = "".join(f"if n < {i + 1} then n * {i} + {i % 7}\n  else " for i in range(count))
    text = f"{SEED}let grade (n : Int) : Int = {chain}0;\n"
    result = sum(i * i + i % 7 for i in range(count))
    return Generated(text + sum_over("grade i", count), result)


def long_sum(count: int) -> Generated:
    terms = "\n  + ".join(f"(seed + {3 * i}) / {i % 9 + 2}" for i in range(count))
    return Generated(f"{SEED}{terms}\n", sum(3 * i // (i % 9 + 2) for i in range(count)))


def towers(depth: int) -> Generated:
    """The converted value would have 2^depth leaves, so the conversion is compiled but not run."""
    lines = ["type A0 = {x : Int, y : Int};", "type B0 = {x : Int};"]
    for i in range(1, depth + 1):
        lines += [f"type {name}{i} = ({name}{i - 1}, {name}{i - 1});" for name in "AB"]
    lines += [
        f"let convert (a : A{depth}) : B{depth} = a;",
        'import "std/array" as array;',
        "array.length (array.make (seed + 1) convert)",
    ]
    return Generated(SEED + "\n".join(lines) + "\n", 1)


def interfaces(count: int) -> Generated:
    """One recursive group of records, and its conversion to a copy with the members reversed."""

    def member(prefix: str, i: int, j: int) -> str:
        other = f"{prefix}{(i * 7 + j) % count}"
        kinds = ["Int", f"Unit -> {other}", f"{other} -> Int", f"Int -> List[{other}]"]
        return f"m{j} : {kinds[j % len(kinds)]}"

    def group(prefix: str, order: Sequence[int]) -> str:
        records = (", ".join(member(prefix, i, j) for j in order) for i in range(count))
        return "\nand ".join(f"{prefix}{i} = {{{record}}}" for i, record in enumerate(records))

    def maker(i: int) -> str:
        def field(j: int) -> str:
            other = f"make{(i * 7 + j) % count}"
            kinds = ["= n", f"() = {other} (n + 1)", "x = x.m0 + n", f"k = [{other} k]"]
            return f"m{j} {kinds[j % len(kinds)]}"

        return f"make{i} (n : Int) : A{i} = {{{', '.join(map(field, members))}}}"

    members = range(MEMBERS)
    makers = "\nand ".join(map(maker, range(count)))
    text = (
        f"{SEED}type rec {group('A', members)};\ntype rec {group('B', members[::-1])};\n"
        f"let rec {makers};\nlet copy : B0 = make0 seed;\n((copy.m1 ()).m5 ()).m0\n"
    )
    return Generated(text, 2)


def updates(count: int) -> Generated:
    """A record, and for each of its fields a function that updates it."""
    fields = range(count)
    lines = [
        'import "std/list" as list;',
        f"type Wide = {{{', '.join(f'f{i} : Int' for i in fields)}}};",
        *(f"let set{i} (r : Wide) : Wide = r with {{f{i} = r.f{i} + {i}}};" for i in fields),
        f"let setters = [{', '.join(f'set{i}' for i in fields)}];",
        f"let first : Wide = {{{', '.join(f'f{i} = seed' for i in fields)}}};",
        "let last = list.foldl (fun (r : Wide) (set : Wide -> Wide) -> set r) first setters;",
        " + ".join(f"last.f{i}" for i in fields),
    ]
    return Generated(SEED + "\n".join(lines) + "\n", sum(fields))


def data_types(count: int) -> Generated:
    """Data types that hold lists of each other, and one conversion of their parameter."""

    def declaration(i: int) -> str:
        nodes = (f"Node{i}_{j} List[D{(7 * i + j + 1) % count}[A]]" for j in range(MEMBERS))
        return f"D{i}[A] = Leaf{i} A | {' | '.join(nodes)}"

    group = "\nand ".join(map(declaration, range(count)))
    text = (
        f"{SEED}data {group};\n"
        "let wide : D0[Int & Bool] =\n"
        "  if seed == 0 then Node0_0 [Leaf1 (7 ,, True)] else Leaf0 (1 ,, False);\n"
        "case (wide : D0[Int]) of Node0_0 [Leaf1 n] -> n | _ -> 0 end\n"
    )
    return Generated(text, 7)


def inserts(count: int) -> Generated:
    lines = [
        'import "std/map" as map;',
        "let m0 = map.empty[Int, Int] (fun a b -> a < b);",
        *(f"let m{i + 1} = map.insert (seed + {i}) {i} m{i};" for i in range(count)),
        f"map.size m{count}",
    ]
    return Generated(SEED + "\n".join(lines) + "\n", count)


def filters(count: int) -> Generated:
    """Each list is kept, so that no two calls can be fused."""
    lines = [
        'import "std/list" as list;',
        f"let xs = list.range seed {count};",
        *(f"let xs{i} = list.filter (fun x -> x < {i}) xs;" for i in range(count)),
        f"list.length (list.concat [{', '.join(f'xs{i}' for i in range(count))}])",
    ]
    return Generated(SEED + "\n".join(lines) + "\n", sum(range(count)))


INTERFACES = Shape("interfaces", f"recursive interfaces of {MEMBERS}, reordered", 200, interfaces)

SHAPES = [
    Shape("functions", "functions that call each other", 10_000, functions),
    Shape("values", "top-level values", 10_000, values),
    Shape("list", "elements in a list literal", 100_000, list_literal),
    Shape("fields", "fields merged, reversed and read", 2000, wide_record),
    Shape("constructors", "constructors in one `case`", 1000, constructors),
    Shape("ifs", "`else if`s", 2000, else_ifs),
    Shape("sum", "terms in a sum", 2000, long_sum),
    Shape("towers", "levels of aliases, converted", 40, towers),
    INTERFACES,
    Shape("updates", "fields, with a `with` for each", 200, updates),
    Shape("types", "data types that hold each other, converted", 50, data_types),
    Shape("inserts", "lines of `map.insert`", 200, inserts),
    Shape("filters", "calls of `filter`", 300, filters),
]

# Ordinary code for the checker: data, patterns, records, merges and inferred type arguments. Each
# copy has a number in place of the @ signs.
ORDINARY_CODE = """\
data Shape@ = Circle@ Int | Box@ Int Int | Group@ List[Shape@];
type Sized@ = {area@ : Int, name : String};
let rec area@ (shape : Shape@) : Int =
  case shape of
  | Circle@ radius -> 3 * radius * radius
  | Box@ width height if width > 0 -> width * height
  | Box@ _ _ -> 0
  | Group@ [] -> 0
  | Group@ (first :: rest) -> area@ first + area@ (Group@ rest)
  end;
let measure@ (shape : Shape@) : Sized@ =
  {area@ = area@ shape, name = "shape \\{area@ shape}"};
let tag@[A * {tag : Int}] (thing : A) : A & {tag : Int} =
  thing ,, {tag = @};
let twice@[A] (step : A -> A) (start : A) : A =
  step (step start);
let report@ (size : Int) : String = (
  let sized = tag@ (measure@ (Group@ [Circle@ size, Box@ size 2]));
  if twice@ (fun n -> n + sized.tag) sized.area@ > 100 then sized.name else "small"
);
"""


def ordinary_code(lines: int) -> str:
    copies = lines // ORDINARY_CODE.count("\n")
    return "".join(ORDINARY_CODE.replace("@", str(number)) for number in range(copies))
