let size = int_of_string Sys.argv.(1)

class ['a] queue (front : 'a list) (back : 'a list) (size : int) = object (self : 'self)
  val front = front val back = back val size = size
  method size = size
  method is_empty = size = 0
  method push x = if self#is_empty then {<front = [x]; back = []; size = 1>} else {<back = x :: back; size = size + 1>}
  method push_all xs = List.fold_left (fun (q : 'self) x -> q#push x) self xs
  method first = match front with x :: _ -> x | [] -> failwith "empty"
  method rest = match front with
    | [_] -> {<front = List.rev back; back = []; size = size - 1>}
    | _ :: more -> {<front = more; size = size - 1>}
    | [] -> failwith "empty"
end

class type set = object
  method size : int method contains : int -> bool method insert : int -> set
  method fold : (int -> int -> int) -> int -> int method least : int -> int method union : set -> set
end
class node (left : set) (key : int) (right : set) : set = object (self)
  val size = left#size + 1 + right#size
  method size = size
  method contains x = x = key || (if x < key then left#contains x else right#contains x)
  method insert x = if x < key then new node (left#insert x) key right else if x > key then new node left key (right#insert x) else (self :> set)
  method fold f start = right#fold f (f (left#fold f start) key)
  method least (_ : int) = left#least key
  method union (other : set) = right#union (left#union (other#insert key))
end
let empty : set = object (self)
  method size = 0
  method contains _ = false
  method insert x = new node self x self
  method fold _ start = start
  method least default = default
  method union other = other
end

let places = 20011
let neighbours n = [(n * 7919 + 13) mod places; (n * 104729 + 7) mod places; (n * n + 1) mod places]
let rec explore (todo : int queue) (seen : set) budget widest =
  if todo#is_empty || budget = 0 then (seen, widest)
  else
    let here = todo#first in
    if seen#contains here then explore todo#rest seen budget widest
    else
      let next = todo#rest#push_all (neighbours here) in
      explore next (seen#insert here) (budget - 1) (if next#size > widest then next#size else widest)
let digest (s : set) = s#fold (fun h x -> (h * 31 + x) mod 1000000007) (s#size + s#least 0)
let () =
  let sum = ref 0 and known = ref empty in
  for i = 0 to size - 1 do
    let seen, widest = explore (new queue [i * 97] [] 1) empty 4000 0 in
    known := if i mod 10 = 0 then seen else seen#union !known;
    sum := (!sum + digest seen + widest + !known#size) mod 1000000007
  done;
  Printf.printf "%d %d\n" !sum (digest !known)
