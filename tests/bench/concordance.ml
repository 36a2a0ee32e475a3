let size = int_of_string Sys.argv.(1)

module Pairs = Map.Make (String)

let seed = ref 11
let random n = seed := !seed * 48271 mod 2147483647; !seed mod n
let word () = let rank = random (1 + random (1 + random 60000)) in "w" ^ string_of_int (rank * 7919 mod 100003)
let line () = String.concat " " (List.init (4 + random 9) (fun _ -> word ()))
let index : (string, int list) Hashtbl.t = Hashtbl.create 16
let pairs = ref Pairs.empty

let () =
  for number = 0 to size - 1 do
    let words = String.split_on_char ' ' (line ()) in
    List.iter (fun w -> Hashtbl.replace index w (number :: Option.value (Hashtbl.find_opt index w) ~default:[])) words;
    match words with
    | first :: second :: _ ->
      pairs := Pairs.update (first ^ " " ^ second) (function Some n -> Some (n + 1) | None -> Some 1) !pairs
    | _ -> ()
  done;
  let counts = Hashtbl.fold (fun w numbers rest -> (List.length numbers, w) :: rest) index [] in
  let ranked = List.sort (fun (m, v) (n, w) -> if m <> n then Int.compare n m else String.compare v w) counts in
  List.iteri (fun i (n, w) -> if i < 3 then Printf.printf "%s %d\n" w n) ranked;
  Printf.printf "%d\n" (Pairs.fold (fun key n h -> ((h * 31) + String.length key + n) mod 1000000007) !pairs 0)
