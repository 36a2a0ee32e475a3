type colour = Red | Black
type ('k, 'v) tree = Leaf | Node of colour * ('k, 'v) tree * 'k * 'v * ('k, 'v) tree

let size = int_of_string Sys.argv.(1)

let balance colour left key value right =
  match (colour, left, right) with
  | Black, Node (Red, Node (Red, a, xk, xv, b), yk, yv, c), d
  | Black, Node (Red, a, xk, xv, Node (Red, b, yk, yv, c)), d ->
    Node (Red, Node (Black, a, xk, xv, b), yk, yv, Node (Black, c, key, value, d))
  | Black, a, Node (Red, Node (Red, b, yk, yv, c), zk, zv, d)
  | Black, a, Node (Red, b, yk, yv, Node (Red, c, zk, zv, d)) ->
    Node (Red, Node (Black, a, key, value, b), yk, yv, Node (Black, c, zk, zv, d))
  | _ -> Node (colour, left, key, value, right)

let insert compare key value tree =
  let rec into = function
    | Leaf -> Node (Red, Leaf, key, value, Leaf)
    | Node (colour, left, k, v, right) ->
      let order = compare key k in
      if order < 0 then balance colour (into left) k v right
      else if order > 0 then balance colour left k v (into right)
      else Node (colour, left, key, value, right)
  in
  match into tree with
  | Node (_, left, k, v, right) -> Node (Black, left, k, v, right)
  | Leaf -> Leaf

let rec find compare key = function
  | Leaf -> None
  | Node (_, left, k, v, right) ->
    let order = compare key k in
    if order < 0 then find compare key left
    else if order > 0 then find compare key right
    else Some v

let next seed = seed * 48271 mod 2147483647

let rec fill n seed tree =
  if n = 0 then tree else fill (n - 1) (next seed) (insert Int.compare (seed mod size) n tree)

let () =
  let tree = fill size 1 Leaf in
  let total = ref 0 in
  for key = 0 to size - 1 do
    match find Int.compare key tree with
    | Some value -> total := !total + value
    | None -> ()
  done;
  Printf.printf "%d\n" !total
