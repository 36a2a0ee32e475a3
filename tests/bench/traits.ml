(* OCaml's classes cannot inherit from a value, so a trait is a function from self to a record. *)
type machine = { step : int -> int; weight : int Lazy.t; offset : int -> int }

let core self = {
  step = (fun n -> (Lazy.force self).offset n mod 1_000_003);
  weight = lazy 1;
  offset = (fun n -> n + Lazy.force (Lazy.force self).weight);
}

let shifting amount base self =
  let super = base self in
  { super with step = (fun n -> super.step ((Lazy.force self).offset n) + amount) }

let weighted amount base self =
  let super = base self in
  { super with
    step = (fun n -> super.step (n + Lazy.force (Lazy.force self).weight));
    weight = lazy (Lazy.force super.weight + amount) }

let rec tower levels choices =
  if levels = 0 then core
  else if choices mod 2 = 0 then shifting levels (tower (levels - 1) (choices / 2))
  else weighted levels (tower (levels - 1) (choices / 2))

let instantiate trait =
  let rec self = lazy (trait self) in
  Lazy.force self

let () =
  let state = ref 0 in
  for round = 0 to int_of_string Sys.argv.(1) - 1 do
    let machine = instantiate (tower 10 round) in
    for _ = 1 to 20 do state := machine.step !state done
  done;
  Printf.printf "%d\n" !state
