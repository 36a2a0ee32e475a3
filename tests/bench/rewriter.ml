let size = int_of_string Sys.argv.(1)

type term = Var of string | App of string * term list

let rec match_term pattern term found =
  match (pattern, term) with
  | Var x, _ -> Some ((x, term) :: found)
  | App (f, ps), App (g, ts) when String.equal f g -> match_all ps ts found
  | _ -> None

and match_all patterns terms found =
  match (patterns, terms) with
  | p :: ps, t :: ts -> (
      match match_term p t found with Some more -> match_all ps ts more | None -> None)
  | _ -> Some found

let x, y, xs = (Var "x", Var "y", Var "xs")
let constant name = App (name, [])
let unary name a = App (name, [ a ])
let binary name a b = App (name, [ a; b ])
let zero, nil, succ, cons = (constant "zero", constant "nil", unary "succ", binary "cons")

let rules = [
  (binary "plus" zero y, y);
  (binary "plus" (succ x) y, succ (binary "plus" x y));
  (binary "times" zero y, zero);
  (binary "times" (succ x) y, binary "plus" y (binary "times" x y));
  (binary "less" x zero, constant "false");
  (binary "less" zero (succ y), constant "true");
  (binary "less" (succ x) (succ y), binary "less" x y);
  (binary "insert" x nil, cons x nil);
  (binary "insert" x (cons y xs), App ("place", [ binary "less" x y; x; y; xs ]));
  (App ("place", [ constant "true"; x; y; xs ]), cons x (cons y xs));
  (App ("place", [ constant "false"; x; y; xs ]), cons y (binary "insert" x xs));
  (unary "sort" nil, nil);
  (unary "sort" (cons x xs), binary "insert" x (unary "sort" xs)) ]

let rec lookup name = function
  | [] -> failwith (name ^ " is not bound")
  | (other, value) :: rest -> if String.equal other name then value else lookup name rest

let rec normalise bindings = function
  | Var name -> lookup name bindings
  | App (f, parts) -> rewrite (App (f, List.map (normalise bindings) parts)) rules

and rewrite term = function
  | [] -> term
  | (left, right) :: others -> (
      match match_term left term [] with
      | Some bindings -> normalise bindings right
      | None -> rewrite term others)

let rec number n = if n = 0 then zero else succ (number (n - 1))

let rec digest h = function
  | Var _ -> h
  | App (_, parts) -> List.fold_left digest (((h * 31) + List.length parts) mod 1000000007) parts

let products = List.init size (fun i -> binary "times" (number (i * 7 mod 17)) (number (i * 5 mod 13)))
let () = Printf.printf "%d\n" (digest 0 (normalise [] (unary "sort" (List.fold_right cons products nil))))
