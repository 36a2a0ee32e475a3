"""A generated program of many modules, and one-line edits to it.

Each module has a little language with its evaluator, printer and simplifier, and uses two others.
All of it runs, so the time of the program shows what its split into units costs."""

from dataclasses import dataclass

from shapes import SEED

MODULES = 60
ROUNDS = 1500

# The module's number is in place of @, and those of the two that it uses in place of ^ and ~.
MODULE = """\
import "std/list" as list;
import "std/string" as string;
import "m^" as near;
import "m~" as far;

data Term@ =
  | Number@ Int
  | Name@ String
  | Sum@ Term@ Term@
  | Product@ Term@ Term@
  | Choice@ Term@ Term@ Term@;
type Entry@ = {name : String, value : Int};

let mix (a : Int) (b : Int) : Int = (a * 31 + b + @) % 1000003;

let rec find (name : String) (entries : List[Entry@]) : Int =
  case entries of
  | [] -> @
  | entry :: rest -> if entry.name == name then entry.value else find name rest
  end;

let rec grow (depth : Int) (n : Int) : Term@ =
  if depth == 0 then (if n % 3 == 0 then Name@ "x" else Number@ (n % 7))
  else if n % 5 == 0 then Choice@ (Name@ "y") (grow (depth - 1) (n + 1)) (Number@ n)
  else if n % 2 == 0 then Sum@ (grow (depth - 1) (n / 2)) (grow (depth - 1) (far.mix n 1))
  else Product@ (grow (depth - 1) (n + 3)) (grow (depth - 1) (mix n 2));

let rec evaluate (entries : List[Entry@]) (term : Term@) : Int =
  case term of
  | Number@ n -> n
  | Name@ name -> find name entries
  | Sum@ a b -> near.mix (evaluate entries a) (evaluate entries b)
  | Product@ a b -> evaluate entries a * evaluate entries b % 10007
  | Choice@ c a b -> evaluate entries (if evaluate entries c % 2 == 0 then a else b)
  end;

let rec simplify (term : Term@) : Term@ =
  case term of
  | Sum@ (Number@ 0) b -> simplify b
  | Product@ (Number@ 1) b -> simplify b
  | Sum@ a b -> Sum@ (simplify a) (simplify b)
  | Product@ a b -> Product@ (simplify a) (simplify b)
  | other -> other
  end;

let rec show (term : Term@) : String =
  case term of
  | Number@ n -> n.toString()
  | Name@ name -> name
  | Sum@ a b -> "(\\{show a} + \\{show b})"
  | Product@ a b -> "\\{show a} * \\{show b}"
  | Choice@ c _ _ -> "if \\{show c}"
  end;

let rec digits (n : Int) (base : Int) : Int =
  if n < base then n else n % base + digits (n / base) base;

let score (n : Int) : Int = (
  let entries = [{name = "y", value = n}, {name = "x", value = near.digits n 10}];
  let terms = list.map (fun k -> simplify (grow 4 (n + k))) (list.range 0 8);
  let values = list.map (fun term -> evaluate entries term) terms;
  let kept = list.filter (fun value -> far.digits value 7 % 3 != 1) values;
  list.foldl mix (if n % 16 == 0 then string.length (show (grow 2 n)) else 0) kept
);

let rec total (n : Int) (sum : Int) : Int =
  if n == 0 then sum else total (n - 1) (mix sum (score (n + sum % 100)));
"""

FIRST_MODULE = """\
let mix (a : Int) (b : Int) : Int = (a + b * 17) % 1000003;
let rec digits (n : Int) (base : Int) : Int = if n < base then 1 else 1 + digits (n / base) base;
"""


@dataclass(frozen=True)
class Edit:
    description: str
    file: str
    old: str
    new: str


EDITS = [
    Edit("a constant", "m30.fa", "% 10007", "% 10009"),
    Edit("a new first line", "m20.fa", "import", "-- Terms.\nimport"),
    Edit("a function that others inline", "m10.fa", "a * 31", "a * 37"),
    Edit("a new closure and string", "m40.fa", "kept\n",
         '(list.map (fun v -> v + string.length "\\{v}!") kept)\n'),
    Edit("the main file", "main.fa", "sum + m5.total", "2 * sum + m5.total"),
]


def project_files() -> dict[str, str]:
    files = {"m0.fa": FIRST_MODULE}
    numbers = range(1, MODULES + 1)
    for number in numbers:
        text = MODULE.replace("@", str(number)).replace("^", str(number - 1))
        files[f"m{number}.fa"] = text.replace("~", str(number // 2))
    imports = "".join(f'import "m{number}" as m{number};\n' for number in numbers)
    steps = "".join(f"let sum = sum + m{number}.total {ROUNDS} sum;\n" for number in numbers)
    files["main.fa"] = f"{imports}{SEED}let sum = seed;\n{steps}sum\n"
    return files
