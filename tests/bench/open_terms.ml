(* The twin of open_terms.fa, with polymorphic variants. *)
let size = int_of_string Sys.argv.(1)

type 'e arith = [ `Lit of int | `Add of 'e * 'e | `Mul of 'e * 'e ]
type 'e logic = [ `Less of 'e * 'e | `When of 'e * 'e * 'e ]
type 'e names = [ `Name of int | `Bind of 'e * 'e ]
type exp = [ exp arith | exp logic | exp names ]

let arith eval env : 'e arith -> int = function
  | `Lit n -> n
  | `Add (a, b) -> (eval env a + eval env b) mod 1000003
  | `Mul (a, b) -> eval env a * eval env b mod 1000003
let logic eval env : 'e logic -> int = function
  | `Less (a, b) -> if (eval env a : int) < eval env b then 1 else 0
  | `When (c, a, b) -> if eval env c <> 0 then eval env a else eval env b
let rec find i = function [] -> 7 | v :: rest -> if i = 0 then v else find (i - 1) rest
let names eval env : 'e names -> int = function
  | `Name i -> find i env
  | `Bind (a, b) -> eval (eval env a :: env) b
let rec eval env : exp -> int = function
  | #arith as a -> arith eval env a
  | #logic as l -> logic eval env l
  | #names as n -> names eval env n

let rec make depth seed : exp =
  let part k = make (depth - 1) ((seed * 7919 + k * 104729) mod 1000003) in
  if depth = 0 then (if seed mod 2 = 0 then `Lit seed else `Name (seed mod 3))
  else if seed mod 4 = 0 then `Add (part 1, part 2)
  else if seed mod 4 = 1 then `Mul (part 1, part 2)
  else if seed mod 4 = 2 then `Bind (part 1, part 2)
  else `When (`Less (part 1, `Lit 500000), part 2, part 3)

let () =
  let program = make 12 1 and total = ref 0 in
  for i = 0 to size - 1 do total := (!total + eval [i] program) mod 1000003 done;
  Printf.printf "%d\n" !total
