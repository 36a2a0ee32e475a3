type position = { x : int; y : int }
type 'a moving = { thing : 'a; dx : int; dy : int }
type massive = { position : position; mass : int }

let size = int_of_string Sys.argv.(1)

let launch turn thing = { thing; dx = (turn mod 8) - 3; dy = 2 - (turn mod 4) }

let move { thing = { position; _ }; dx; dy } = { x = position.x + dx; y = position.y + dy }

let cost { thing; dx; _ } = thing.mass * dx * dx

let rec travel turn position spent =
  if turn = size then (position, spent)
  else
    let body = launch turn { position; mass = position.x mod 16 } in
    travel (turn + 1) (move body) (spent + cost body)

let () =
  let { x; y }, spent = travel 0 { x = 100; y = 0 } 0 in
  Printf.printf "%d %d %d\n" x y spent
