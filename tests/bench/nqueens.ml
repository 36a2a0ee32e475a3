let size = int_of_string Sys.argv.(1)

let rec is_safe column distance = function
  | [] -> true
  | queen :: rest ->
    queen <> column && queen <> column + distance && queen <> column - distance
    && is_safe column (distance + 1) rest

let extend queens =
  List.init size Fun.id
  |> List.filter (fun column -> is_safe column 1 queens)
  |> List.map (fun column -> column :: queens)

let rec solutions rows = if rows = 0 then [ [] ] else List.concat_map extend (solutions (rows - 1))

let () = Printf.printf "%d\n" (List.length (solutions size))
