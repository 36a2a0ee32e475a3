let size = int_of_string Sys.argv.(1)

type regex = Nothing | Empty | Range of int * int | Then of regex * regex | Or of regex * regex | Star of regex

let rec same a b =
  match (a, b) with
  | Nothing, Nothing | Empty, Empty -> true
  | Range (i, j), Range (k, l) -> i = k && j = l
  | Then (p, q), Then (r, s) | Or (p, q), Or (r, s) -> same p r && same q s
  | Star p, Star q -> same p q
  | _ -> false

let rec offers choices r =
  match choices with Or (first, rest) -> same first r || offers rest r | _ -> same choices r

let rec either a b =
  match (a, b) with
  | Nothing, _ -> b
  | _, Nothing -> a
  | Or (p, q), _ -> either p (either q b)
  | _ -> if offers b a then b else Or (a, b)

let rec follow a b =
  match a with
  | Nothing -> Nothing
  | Empty -> b
  | Or (p, q) -> either (follow p b) (follow q b)
  | _ -> Then (a, b)

let rec is_nullable = function
  | Nothing | Range _ -> false
  | Then (a, b) -> is_nullable a && is_nullable b
  | Or (a, b) -> is_nullable a || is_nullable b
  | _ -> true

let rec derive (c : int) r =
  match r with
  | Range (low, high) when low <= c && c <= high -> Empty
  | Then (a, b) -> if is_nullable a then either (follow (derive c a) b) (derive c b) else follow (derive c a) b
  | Or (a, b) -> either (derive c a) (derive c b)
  | Star a -> follow (derive c a) r
  | _ -> Nothing

let sequence parts = List.fold_right (fun a b -> Then (a, b)) parts Empty
let word letters = sequence (List.map (fun c -> Range (c, c)) letters)
let any = Range (0, 3)

let patterns = [
  sequence [ Star any; word [ 0 ]; any; any; any; any; word [ 1; 2 ] ];
  sequence [ Star any; Or (word [ 0; 1; 2 ], word [ 2; 1; 0 ]); Star (Range (1, 3)); word [ 0 ] ];
  Star (Or (sequence [ Range (0, 1); Star (Range (2, 3)) ], sequence [ Range (2, 3); any ])) ]

let rec scan left seed r count =
  if left = 0 then count
  else scan (left - 1) (seed * 48271 mod 2147483647) (derive (seed / 7 mod 4) r) (if is_nullable r then count + 1 else count)

let () = List.iter (fun r -> Printf.printf "%d\n" (scan size 1 r 0)) patterns
