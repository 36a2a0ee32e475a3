let count_primes limit =
  let is_prime = Array.make limit true in
  let rec strike multiple step =
    if multiple < limit then begin
      is_prime.(multiple) <- false;
      strike (multiple + step) step
    end
  in
  let count = ref 0 in
  for n = 2 to limit - 1 do
    if is_prime.(n) then begin
      incr count;
      strike (n * n) n
    end
  done;
  !count

let () =
  let total = ref 0 in
  for round = 0 to int_of_string Sys.argv.(1) - 1 do
    total := !total + count_primes (5_000_000 + round)
  done;
  Printf.printf "%d\n" !total
