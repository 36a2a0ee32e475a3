type expr =
  | Num of int | X | Add of expr * expr | Mul of expr * expr | Pow of expr * expr | Ln of expr

let rec add a b =
  match (a, b) with
  | Num m, Num n -> Num (m + n)
  | Num 0, e | e, Num 0 -> e
  | e, Num n -> add (Num n) e
  | Num m, Add (Num n, e) -> add (Num (m + n)) e
  | Add (e, f), g -> add e (add f g)
  | _ -> Add (a, b)

let rec mul a b =
  match (a, b) with
  | Num m, Num n -> Num (m * n)
  | Num 0, _ | _, Num 0 -> Num 0
  | Num 1, e | e, Num 1 -> e
  | e, Num n -> mul (Num n) e
  | Num m, Mul (Num n, e) -> mul (Num (m * n)) e
  | Mul (e, f), g -> mul e (mul f g)
  | _ -> Mul (a, b)

let pow a b = match b with Num 0 -> Num 1 | Num 1 -> a | _ -> Pow (a, b)

let rec derive expr =
  match expr with
  | Num _ -> Num 0
  | X -> Num 1
  | Add (f, g) -> add (derive f) (derive g)
  | Mul (f, g) -> add (mul f (derive g)) (mul g (derive f))
  | Pow (f, g) -> mul expr (add (mul (mul g (derive f)) (pow f (Num (-1)))) (mul (Ln f) (derive g)))
  | Ln f -> mul (derive f) (pow f (Num (-1)))

let rec leaves = function
  | Num _ | X -> 1
  | Add (f, g) | Mul (f, g) | Pow (f, g) -> leaves f + leaves g
  | Ln f -> leaves f

let rec derive_times n expr = if n = 0 then expr else derive_times (n - 1) (derive expr)

let () =
  let total = ref 0 in
  for round = 0 to int_of_string Sys.argv.(1) - 1 do
    total := !total + leaves (derive_times 8 (add (Num round) (Pow (X, X))))
  done;
  Printf.printf "%d\n" !total
