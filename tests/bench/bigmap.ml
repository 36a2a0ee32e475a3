let size = int_of_string Sys.argv.(1)

module M = Map.Make (Int)
type r = {hits : int; last : int}
let seed = ref 5
let roll n = seed := !seed * 48271 mod 2147483647; !seed mod n
let () = let m = ref M.empty in
  for i = 0 to size - 1 do m := M.add i {hits = 0; last = 0} !m done;
  for t = 0 to size / 4 - 1 do m := M.update (roll size) (function Some r -> Some {hits = r.hits + 1; last = t} | None -> Some {hits = 0; last = t}) !m done;
  Printf.printf "%d\n" (M.fold (fun _ r h -> (h * 31 + r.hits + r.last) mod 1000000007) !m 0)
