type 'e algebra = { lit : int -> 'e; neg : 'e -> 'e; add : 'e -> 'e -> 'e }

let eval_alg = { lit = (fun n -> n); neg = (fun x -> -x); add = (fun x y -> x + y) }
let count_alg = { lit = (fun _ -> 1); neg = (fun x -> x + 1); add = (fun x y -> x + y + 1) }

let combine f g = {
  lit = (fun n -> (f.lit n, g.lit n));
  neg = (fun (a, b) -> (f.neg a, g.neg b));
  add = (fun (a, b) (c, d) -> (f.add a c, g.add b d));
}

let rec term alg depth seed =
  if depth = 0 then alg.lit seed
  else if seed mod 4 = 0 then alg.neg (term alg (depth - 1) (seed + 1))
  else alg.add (term alg (depth - 1) (seed + 1)) (term alg (depth - 1) (seed + 2))

let () =
  let eval, count = term (combine eval_alg count_alg) (int_of_string Sys.argv.(1)) 1 in
  Printf.printf "%d from %d nodes\n" eval count
