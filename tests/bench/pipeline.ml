let range low high = List.init (high - low) (fun i -> low + i)

let score round =
  range round (round + 10_000)
  |> List.map (fun n -> (n * n) + round)
  |> List.filter (fun n -> n mod 3 <> 0)
  |> List.map (fun n -> (n / 10, n mod 10))
  |> List.fold_left (fun sum (tens, units) -> sum + (tens * units)) 0

let () =
  range 0 (int_of_string Sys.argv.(1))
  |> List.fold_left (fun total round -> (total + score round) mod 1_000_000_007) 0
  |> Printf.printf "%d\n"
