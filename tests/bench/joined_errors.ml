(* The twin of joined_errors.fa, with polymorphic variants. *)
let size = int_of_string Sys.argv.(1)

let check n =
  if n mod 61 = 0 then Error (`Negative n) else if n mod 1009 = 1 then Error (`Large n) else Ok n
let halve n =
  if n mod 7 = 0 then Error `Skipped else if n mod 4001 = 1 then Error `Odd else Ok (n / 2)
let leaf n = match check n with Ok a -> halve a | Error e -> Error e

let or_zero = function
  | Ok n -> Ok n
  | Error `Skipped -> Ok 0
  | Error ((`Negative _ | `Large _ | `Odd) as other) -> Error other

let rec tree depth seed : (int, [ `Negative of int | `Large of int | `Odd ]) result =
  if depth = 0 then or_zero (leaf seed)
  else
    match mended (depth - 1) ((seed * 7919 + 1) mod 1000003) with
    | Error e -> Error (e :> [ `Negative of int | `Large of int | `Odd ])
    | Ok a -> (
        match tree (depth - 1) ((seed * 7919 + 2) mod 1000003) with
        | Error e -> Error e
        | Ok b -> Ok ((a + b) mod 1000003))

and mended depth seed : (int, [ `Large of int | `Odd ]) result =
  match tree depth seed with
  | Ok n -> Ok n
  | Error (`Negative n) -> Ok (n mod 10)
  | Error ((`Large _ | `Odd) as other) -> Error other

let () =
  let total = ref 0 in
  for i = 0 to size - 1 do
    let n = match mended 8 i with Ok n -> n | Error (`Large n) -> n | Error `Odd -> 1 in
    total := (!total + n) mod 1000003
  done;
  Printf.printf "%d\n" !total
