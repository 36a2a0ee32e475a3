# Writes a program of `count` random list pipelines, chosen by `seed`. Their callbacks are pure, or
# read, write or fail, and the program prints each result or error, and all that was written.

# The same in every awk, which rand() is not.
function below(limit) {
    seed = (seed * 48271) % 2147483647
    return seed % limit
}

function one_of(choices,    items) {
    return items[1 + below(split(choices, items, "@"))]
}

# An Int that depends on x.
function number() {
    if (below(2) == 0) {
        return one_of("x + 1@x * 3 % 7@twice x@last [x, x + 2] 0@list.sum (list.range 0 (x % 4))@own x")
    }
    return one_of("x + !state@note x@note (x + 1)@12 / (x - 3)@12 % (x - 5)@cells.(x)@down x@ord (chr (4 - x))")
}

function step(    kind) {
    kind = below(9)
    if (kind < 2) return "list.map (fun x -> " number() ")"
    if (kind < 3) return "list.map " one_of("twice@note@(add 2)@(divide 12)@unknown")
    if (kind < 4) return "list.map (fun c -> ord c) @list.map chr @list.map (fun x -> 6 - x)"
    if (kind < 6) return "list.filter (fun x -> (" number() ") % 3 != 0)"
    if (kind < 7) return "list.filterMap (fun x -> if x % 4 == 1 then None else Some (" number() "))"
    return "list.concatMap (fun x -> if x % 3 == 0 then [] else [x, " number() "])"
}

function source(    kind) {
    kind = below(4)
    if (kind == 0) return "list.init " one_of("0@(-1)@3@7") " (fun x -> " number() ")"
    if (kind == 1) return one_of("numbers@shared@list.drop 9 numbers")
    return "list.range " one_of("0@1@(-2)") " " one_of("0@3@5@8")
}

function ending(    kind) {
    kind = below(8)
    if (kind == 0) return "list." one_of("sum@length@reverse@head@isEmpty")
    if (kind == 1) return "list.foldl (fun total x -> total * 2 + " number() ") (note 1)"
    if (kind == 2) return "list.foldl (fun total x -> total * 2 + " number() ") 1"
    if (kind == 3) return "list.iter (fun x -> state := !state + " number() ")"
    if (kind == 4) return "list.findMap (fun x -> if x > 2 then Some (" number() ") else None)"
    if (kind == 5) return "list.map (fun x -> (x, " number() "))"
    return "list." one_of("any@all@find@count") " (fun x -> " number() " > 2)"
}

# Applies functions, the last first, in one of the three ways to write that.
function apply(functions, text,    items, i, style) {
    for (i = split(functions, items, "@"); i > 0; i--) {
        style = below(5)
        if (style < 2) {
            text = items[i] " (" text ")"
        } else if (style < 4) {
            text = "(" text ") |> " items[i]
        } else {
            names++
            bindings = bindings "let xs" names " = " text "; " one_of("@@state := 2; @let _ = 1 / !state; ")
            text = items[i] " xs" names
        }
    }
    return text
}

BEGIN {
    print "import \"std/array\" as array; import \"std/list\" as list; import \"std/result\" as result;"
    print "let state = ref 0;"
    print "let numbers = [4, 1, 2, 7, 3, 0, 5];"
    print "let shared = list.range 1 6;"
    print "let cells = array.make 6 1;"
    print "let twice (x : Int) = 2 * x;"
    print "let add (x : Int) (y : Int) = x + y;"
    print "let divide (x : Int) (y : Int) = x / y;"
    print "let note (x : Int) = (print \"\\{x} \"; state := !state + 1; x);"
    print "let own (x : Int) = (let r = ref x; r := !r + 1; !r);"
    print "let unknown = if list.isEmpty (args ()) then note else twice;"
    print "let rec last (xs : List[Int]) (x : Int) : Int = case xs of [] -> x | y :: ys -> last ys y end;"
    print "let rec down (x : Int) : Int = if x > 2 then down (x - 2) else x;"
    print "let show (f : Unit -> String) = (state := 0; println \"\\{result.attempt f} \\{!state}\");"
    for (n = 0; n < count; n++) {
        bindings = ""
        text = source()
        for (steps = below(4); steps > 0; steps--) {
            text = apply(step(), text)
        }
        text = apply(ending(), text)
        print "show (fun () -> (" bindings "(" text ").toString()));"
    }
    print "()"
}
