let size = int_of_string Sys.argv.(1)

type tree = Leaf | Red of tree * int * int * tree | Black of tree * int * int * tree

let balance left k v right =
  match (left, right) with
  | Red (Red (a, xk, xv, b), yk, yv, c), _ | Red (a, xk, xv, Red (b, yk, yv, c)), _ ->
    Red (Black (a, xk, xv, b), yk, yv, Black (c, k, v, right))
  | _, Red (Red (b, yk, yv, c), zk, zv, d) | _, Red (b, yk, yv, Red (c, zk, zv, d)) ->
    Red (Black (left, k, v, b), yk, yv, Black (c, zk, zv, d))
  | _ -> Black (left, k, v, right)

let insert key value root =
  let rec within = function
    | Leaf -> Red (Leaf, key, value, Leaf)
    | Red (a, k, v, b) ->
      if key < k then Red (within a, k, v, b) else if key > k then Red (a, k, v, within b) else Red (a, k, value, b)
    | Black (a, k, v, b) ->
      if key < k then balance (within a) k v b
      else if key > k then balance a k v (within b)
      else Black (a, k, value, b)
  in
  match within root with Red (a, k, v, b) -> Black (a, k, v, b) | tree -> tree

let rec find key = function
  | Leaf -> 0
  | Red (a, k, v, b) | Black (a, k, v, b) -> if key < k then find key a else if key > k then find key b else v

let next seed = seed * 48271 mod 2147483647

let rec history step seed tree kept =
  if step = size then kept
  else history (step + 1) (next seed) (insert (seed mod 20000) step tree) (if step mod 8 = 0 then tree :: kept else kept)

let digest h tree = ((h * 31) + find (h mod 20000) tree + 1) mod 1000000007
let () = Printf.printf "%d\n" (List.fold_left digest 0 (history 0 1 Leaf []))
