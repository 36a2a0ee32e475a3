let size = int_of_string Sys.argv.(1)

class type heap = object
  method rank : int
  method least : int
  method rest : heap
  method merge : heap -> heap
  method under : int -> heap -> heap -> heap
end

class node (rank : int) (key : int) (left : heap) (right : heap) : heap = object (self)
  method rank = rank
  method least = key
  method rest = left#merge right
  method merge (other : heap) =
    if other#rank = 0 then (self :> heap)
    else if key <= other#least then left#under key left (right#merge other)
    else other#merge (self :> heap)
  method under top (one : heap) (other : heap) =
    if rank >= other#rank then new node (other#rank + 1) top one other
    else new node (rank + 1) top other one
end

let empty : heap = object (self)
  method rank = 0
  method least = 0
  method rest = self
  method merge other = other
  method under top one other = new node 1 top other one
end

let add key (heap : heap) = heap#merge (new node 1 key empty empty)

let () =
  let events = ref empty and sum = ref 0 in
  for i = 0 to 19999 do events := add (i * 7919 mod 20011) !events done;
  for i = 0 to size - 1 do
    let now = !events#least in
    sum := (!sum * 31 + now) mod 1000000007;
    events := add (now + 1 + i * 104729 mod 20011) !events#rest
  done;
  Printf.printf "%d\n" !sum
