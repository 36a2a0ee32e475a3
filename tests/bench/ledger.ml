let size = int_of_string Sys.argv.(1)

class plain (opening : int) = object (self)
  val mutable held = opening
  method balance = held
  method deposit amount = held <- held + amount
  method withdraw amount =
    let due = amount + self#fee amount in
    due <= held && (held <- held - due; true)
  method fee (_ : int) = 0
end

class charged opening rate = object
  inherit plain opening
  method! fee amount = 1 + amount / rate
end

class rewarded opening = object
  inherit plain opening as super
  val mutable deposits = 0
  method! deposit amount = deposits <- deposits + 1; super#deposit (amount + deposits mod 3)
end

let account n : plain =
  if n mod 3 = 0 then new plain 500
  else if n mod 3 = 1 then new charged 700 (10 + n mod 7)
  else new rewarded 300

let seed = ref 7
let roll n = seed := !seed * 48271 mod 2147483647; !seed mod n

let () =
  let accounts = Array.init 5000 account in
  for i = 0 to size - 1 do
    let payer = roll 5000 in
    let amount = roll 200 in
    if accounts.(payer)#withdraw amount then accounts.(roll 5000)#deposit amount
    else accounts.(payer) <- account i
  done;
  let add sum (each : plain) = (sum * 31 + each#balance) mod 1000000007 in
  Printf.printf "%d\n" (Array.fold_left add 0 accounts)
