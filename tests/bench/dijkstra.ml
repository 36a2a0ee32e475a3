(* Shortest paths on a road-like graph, with an ordered set as the queue and an ordered map of distances. *)
let size = int_of_string Sys.argv.(1)

module Queue = Set.Make (struct
  type t = int * int
  let compare (d, v) (e, w) = if d <> e then Int.compare d e else Int.compare v w
end)
module Best = Map.Make (Int)

type edge = { target : int; cost : int }
let seed = ref 13
let random n = seed := !seed * 48271 mod 2147483647; !seed mod n
let side = size
let nodes = side * side
let graph = Array.init nodes (fun v ->
  let roads = List.map (fun step -> { target = (v + step + nodes) mod nodes; cost = 1 + random 100 }) [1; -1; side; -side] in
  if random 50 = 0 then { target = random nodes; cost = 500 } :: roads else roads)

let rec search queue best = match Queue.min_elt_opt queue with
  | None -> best
  | Some (d, v) ->
    let queue, best = List.fold_left (fun (queue, best) edge ->
      let far = d + edge.cost in
      match Best.find_opt edge.target best with
      | Some known when known <= far -> (queue, best)
      | Some known -> (Queue.add (far, edge.target) (Queue.remove (known, edge.target) queue), Best.add edge.target far best)
      | None -> (Queue.add (far, edge.target) queue, Best.add edge.target far best)) (Queue.remove (d, v) queue, best) graph.(v) in
    search queue best
let () =
  for _ = 1 to 3 do
    let source = random nodes in
    let best = search (Queue.singleton (0, source)) (Best.singleton source 0) in
    Printf.printf "%d %d\n" (Best.cardinal best) (Best.fold (fun _ d sum -> sum + d) best 0)
  done
