(* Memoised lazy streams: a self-referential stream of primes, smooth numbers by merging, and a long pipeline. *)
let size = int_of_string Sys.argv.(1)

type 'a stream = More of 'a * 'a stream Lazy.t
let rec iterate f x = More (x, lazy (iterate f (f x)))
let rec map f (More (x, rest)) = More (f x, lazy (map f (Lazy.force rest)))
let rec filter test (More (x, rest)) =
  if test x then More (x, lazy (filter test (Lazy.force rest))) else filter test (Lazy.force rest)
let rec zip_with f (More (x, xs)) (More (y, ys)) = More (f x y, lazy (zip_with f (Lazy.force xs) (Lazy.force ys)))
let rec union (More ((x : int), xs) as a) (More (y, ys) as b) =
  if x < y then More (x, lazy (union (Lazy.force xs) b))
  else if y < x then More (y, lazy (union a (Lazy.force ys)))
  else More (x, lazy (union (Lazy.force xs) (Lazy.force ys)))
let rec digest count h (More (x, rest)) =
  if count = 0 then h else digest (count - 1) ((h * 31 + x) mod 1000000007) (Lazy.force rest)

let rec coprime n (More (p, rest)) = p * p > n || (n mod p <> 0 && coprime n (Lazy.force rest))
let primes () =
  let rec self = More (2, lazy (filter (fun n -> coprime n self) (iterate (fun n -> n + 2) 3))) in self
let smooth () =
  let rec self = More (1, lazy (
    let by k = map (fun n -> n * k) self in
    union (union (union (by 2) (by 3)) (union (by 5) (by 7))) (union (by 11) (by 13)))) in self
let pipeline start = zip_with (fun a b -> a mod 1000 * b)
  (filter (fun n -> n mod 3 <> 0) (iterate (fun n -> n * 48271 mod 2147483647) start))
  (map (fun n -> n * n mod 1009) (iterate (fun n -> n + 1) 0))

let () =
  Printf.printf "%d\n" (digest (6 * size) 0 (primes ()));
  for i = 0 to 2 do Printf.printf "%d\n" (digest (15 * size) i (smooth ())) done;
  Printf.printf "%d\n" (digest (100 * size) 0 (pipeline 1))
