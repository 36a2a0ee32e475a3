let size = int_of_string Sys.argv.(1)

let assume (literal : int) clauses =
  List.filter_map (fun clause ->
    if List.exists (fun other -> other = literal) clause then None
    else Some (List.filter (fun other -> other <> -literal) clause)) clauses

let shortest first rest =
  List.fold_left (fun best clause -> if List.length clause < List.length best then clause else best) first rest

let rec solve clauses chosen =
  match clauses with
  | [] -> Some chosen
  | first :: rest -> (
      match shortest first rest with
      | [] -> None
      | [ literal ] -> solve (assume literal clauses) (literal :: chosen)
      | literal :: _ -> (
          match solve (assume literal clauses) (literal :: chosen) with
          | None -> solve (assume (-literal) clauses) (-literal :: chosen)
          | found -> found))

let seed = ref 5
let random n = seed := !seed * 48271 mod 2147483647; !seed mod n
let literal () = let variable = 1 + random size in if random 2 = 0 then variable else -variable

let () =
  for _ = 1 to 10 do
    match solve (List.init (size * 43 / 10) (fun _ -> List.init 3 (fun _ -> literal ()))) [] with
    | Some chosen -> Printf.printf "%d\n" (List.fold_left ( + ) 0 chosen)
    | None -> print_endline "none"
  done
