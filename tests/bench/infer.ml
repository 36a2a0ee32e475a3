(* Hindley-Milner inference with levels and union-find, over large generated well-typed terms. *)
let size = int_of_string Sys.argv.(1)

module Env = Map.Make (String)
module Ints = Map.Make (Int)

type term = Num of int | Var of string | Lam of string * term | App of term * term | Let of string * term * term
  | If of term * term * term | Pair of term * term
type ty = Con of string * ty list | Arrow of ty * ty | Meta of int * binding ref | Generic of int
and binding = Unbound of int | Link of ty

let counter = ref 0
let fresh level = incr counter; Meta (!counter, ref (Unbound level))
let rec resolve t = match t with
  | Meta (_, ({ contents = Link u } as cell)) -> let root = resolve u in cell := Link root; root
  | _ -> t
let rec occurs id level t = match resolve t with
  | Meta (other, cell) ->
    if other = id then failwith "recursive type";
    (match !cell with Unbound l when l > level -> cell := Unbound level | _ -> ())
  | Arrow (a, b) -> occurs id level a; occurs id level b
  | Con (_, ts) -> List.iter (occurs id level) ts
  | Generic _ -> ()
let bind id cell t = match !cell with Unbound level -> occurs id level t; cell := Link t | Link _ -> failwith "bound"
let rec unify a b = match resolve a, resolve b with
  | Meta (i, _), Meta (j, _) when i = j -> ()
  | Meta (i, cell), t | t, Meta (i, cell) -> bind i cell t
  | Arrow (p, r), Arrow (q, s) -> unify p q; unify r s
  | Con (c, ts), Con (d, us) when c = d -> List.iter2 unify ts us
  | _ -> failwith "mismatch"
let rec generalise level t = match resolve t with
  | Meta (id, { contents = Unbound l }) when l > level -> Generic id
  | Arrow (a, b) -> Arrow (generalise level a, generalise level b)
  | Con (c, ts) -> Con (c, List.map (generalise level) ts)
  | other -> other
let instantiate level scheme =
  let seen = ref Ints.empty in
  let rec copy t = match t with
    | Generic id -> (match Ints.find_opt id !seen with
      | Some m -> m
      | None -> let m = fresh level in seen := Ints.add id m !seen; m)
    | Arrow (a, b) -> let a = copy a in Arrow (a, copy b)
    | Con (c, ts) -> Con (c, List.map copy ts)
    | Meta _ -> t in
  copy scheme
let int = Con ("int", [])
let bool = Con ("bool", [])
let list_of t = Con ("list", [t])
let pair_of a b = Con ("pair", [a; b])
let rec infer env level = function
  | Num _ -> int
  | Var x -> (match Env.find_opt x env with Some s -> instantiate level s | None -> failwith ("unbound " ^ x))
  | Lam (x, body) -> let p = fresh level in Arrow (p, infer (Env.add x p env) level body)
  | App (f, a) ->
    let tf = infer env level f in
    let ta = infer env level a in
    let r = fresh level in
    unify tf (Arrow (ta, r));
    r
  | Let (x, e, body) -> infer (Env.add x (generalise level (infer env (level + 1) e)) env) level body
  | If (c, a, b) -> unify (infer env level c) bool; let t = infer env level a in unify t (infer env level b); t
  | Pair (a, b) -> let a = infer env level a in pair_of a (infer env level b)
let initial =
  let a = Generic (-1) and b = Generic (-2) and ( @-> ) a b = Arrow (a, b) in
  Env.of_seq (List.to_seq [
    "add", int @-> int @-> int; "less", int @-> int @-> bool; "nil", list_of a;
    "cons", a @-> list_of a @-> list_of a; "head", list_of a @-> a;
    "fst", pair_of a b @-> a; "snd", pair_of a b @-> b;
    "map", (a @-> b) @-> list_of a @-> list_of b;
    "fold", (b @-> a @-> b) @-> b @-> list_of a @-> b])

(* The generator aims at a shape, so that every term has a type. *)
type shape = SInt | SList of shape | SPair of shape * shape | SFun of shape * shape
let rec same a b = match a, b with
  | SInt, SInt -> true
  | SList a, SList b -> same a b
  | SPair (a, b), SPair (c, d) | SFun (a, b), SFun (c, d) -> same a c && same b d
  | _ -> false
let seed = ref 42
let random n = seed := !seed * 48271 mod 2147483647; !seed mod n
let rec shape depth = if depth = 0 then SInt else match random 5 with
  | 0 -> SList (shape (depth - 1))
  | 1 -> let a = shape (depth - 1) in SPair (a, shape (depth - 1))
  | 2 -> let a = shape (depth - 1) in SFun (a, shape (depth - 1))
  | _ -> SInt
let name () = let n = random 1000000 in Printf.sprintf "v%d_%d" n (!seed mod 97)
let call2 f a b = App (App (Var f, a), b)
let rec generate scope want depth =
  let sub s = generate scope s (depth - 1) in
  if depth <= 0 then match List.find_opt (fun (s, _) -> same s want) scope with
    | Some (_, x) -> Var x
    | None -> build scope want 0
  else match random 9 with
    | 0 -> let s = shape 2 in let x = name () in let e = sub s in Let (x, e, generate ((s, x) :: scope) want (depth - 1))
    | 1 -> let s = shape 2 in let f = sub (SFun (s, want)) in App (f, sub s)
    | 2 -> let c = call2 "less" (sub SInt) (Num 3) in let a = sub want in If (c, a, sub want)
    | 3 -> App (Var "fst", sub (SPair (want, shape 1)))
    | 4 -> let s = shape 1 in let f = sub (SFun (want, SFun (s, want))) in let z = sub want in
      App (call2 "fold" f z, sub (SList s))
    | 5 ->
      let twice = Lam ("f", Lam ("x", App (Var "f", App (Var "f", Var "x")))) in
      let x = name () in
      let f = sub (SFun (want, want)) in
      Let (x, twice, call2 x f (sub want))
    | _ -> build scope want depth
and build scope want depth =
  let sub s = generate scope s (depth - 1) in
  match want with
  | SInt -> if depth <= 0 then Num (random 100) else let a = sub SInt in call2 "add" a (sub SInt)
  | SList s -> if depth <= 0 then Var "nil" else let f = sub (SFun (SInt, s)) in call2 "map" f (sub (SList SInt))
  | SPair (a, b) -> let a = sub a in Pair (a, sub b)
  | SFun (a, b) -> let x = name () in Lam (x, generate ((a, x) :: scope) b (depth - 1))
let rec program scope count =
  if count = 0 then let a = shape 3 in generate scope (SPair (a, shape 3)) 6
  else let s = shape 2 in let x = name () in let e = generate scope s 7 in
    Let (x, e, program ((s, x) :: scope) (count - 1))
let rec show t = match resolve t with
  | Con (c, ts) -> List.fold_left (fun s t -> s ^ " " ^ show t) ("(" ^ c) ts ^ ")"
  | Arrow (a, b) -> Printf.sprintf "(%s -> %s)" (show a) (show b)
  | _ -> "_"

let () =
  let modules = List.init 6 (fun _ -> program [] size) in
  for _ = 1 to 3 do List.iter (fun m -> print_endline (show (infer initial 0 m))) modules done;
  Printf.printf "%d\n" !counter
