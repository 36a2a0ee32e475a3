type body = {
  mutable x : float; mutable y : float; mutable z : float;
  mutable vx : float; mutable vy : float; mutable vz : float;
  mass : float;
}

let dt = 0.01

let accelerate bodies i =
  let body = bodies.(i) in
  let vx = ref body.vx and vy = ref body.vy and vz = ref body.vz in
  for j = 0 to Array.length bodies - 1 do
    if j <> i then begin
      let other = bodies.(j) in
      let dx = other.x -. body.x and dy = other.y -. body.y and dz = other.z -. body.z in
      let squared = dx *. dx +. dy *. dy +. dz *. dz in
      let pull = other.mass *. dt /. (squared *. sqrt squared) in
      vx := !vx +. dx *. pull;
      vy := !vy +. dy *. pull;
      vz := !vz +. dz *. pull
    end
  done;
  body.vx <- !vx;
  body.vy <- !vy;
  body.vz <- !vz

let move body =
  body.x <- body.x +. dt *. body.vx;
  body.y <- body.y +. dt *. body.vy;
  body.z <- body.z +. dt *. body.vz

let advance bodies =
  for i = 0 to Array.length bodies - 1 do accelerate bodies i done;
  for i = 0 to Array.length bodies - 1 do move bodies.(i) done

let kinetic_energy bodies =
  let add energy { vx; vy; vz; mass; _ } =
    energy +. 0.5 *. mass *. (vx *. vx +. vy *. vy +. vz *. vz)
  in
  Array.fold_left add 0.0 bodies

let bodies = [|
  { x = 0.0; y = 0.0; z = 0.0; vx = 0.0; vy = 0.0; vz = 0.0; mass = 39.478 };
  { x = 4.841; y = -1.16; z = -0.104; vx = 0.606; vy = 2.812; vz = -0.025; mass = 0.0377 };
  { x = 8.343; y = 4.125; z = -0.404; vx = -1.011; vy = 1.826; vz = 0.008; mass = 0.0113 };
  { x = 12.894; y = -15.111; z = -0.223; vx = 1.083; vy = 0.869; vz = -0.011; mass = 0.0017 };
  { x = 15.38; y = -25.919; z = 0.179; vx = 0.979; vy = 0.595; vz = -0.035; mass = 0.002 };
|]

let () =
  for _ = 1 to int_of_string Sys.argv.(1) do advance bodies done;
  Printf.printf "%d\n" (truncate (kinetic_energy bodies *. 1e9))
