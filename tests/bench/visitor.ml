type 'e visitor = { lit : int -> 'e; neg : 'e -> 'e; add : 'e -> 'e -> 'e }
type exp = { accept : 'e. 'e visitor -> 'e } [@@unboxed]

let lit n = { accept = (fun visitor -> visitor.lit n) }
let neg x = { accept = (fun visitor -> visitor.neg (x.accept visitor)) }
let add x y = { accept = (fun visitor -> visitor.add (x.accept visitor) (y.accept visitor)) }

let evaluator = { lit = Fun.id; neg = ( ~- ); add = ( + ) }
let counter = { lit = (fun _ -> 1); neg = succ; add = (fun x y -> x + y + 1) }

let rec term make depth seed =
  if depth = 0 then make.lit seed
  else if seed mod 4 = 0 then make.neg (term make (depth - 1) (seed + 1))
  else make.add (term make (depth - 1) (seed + 1)) (term make (depth - 1) (seed + 2))

let () =
  let total = ref 0 in
  for round = 0 to int_of_string Sys.argv.(1) - 1 do
    let exp = term { lit; neg; add } 18 round in
    total := !total + exp.accept evaluator + exp.accept counter
  done;
  Printf.printf "%d\n" !total
