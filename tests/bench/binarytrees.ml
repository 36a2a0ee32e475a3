type tree = Leaf | Node of tree * tree

let size = int_of_string Sys.argv.(1)

let rec make depth =
  if depth = 0 then Node (Leaf, Leaf) else Node (make (depth - 1), make (depth - 1))

let rec count = function
  | Leaf -> 0
  | Node (left, right) -> 1 + count left + count right

let rec churn depth =
  if depth <= size then begin
    let trees = 1 lsl (size - depth + 4) in
    let nodes = ref 0 in
    for _ = 1 to trees do nodes := !nodes + count (make depth) done;
    Printf.printf "%d trees of depth %d: %d\n" trees depth !nodes;
    churn (depth + 2)
  end

let () =
  Printf.printf "stretch tree: %d\n" (count (make (size + 1)));
  let long_lived = make size in
  churn 4;
  Printf.printf "long-lived tree: %d\n" (count long_lived)
