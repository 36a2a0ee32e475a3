let size = int_of_string Sys.argv.(1)

type post = {author : int; time : int; score : int}
let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
class member (id : int) = object (self)
  val mutable follows : int list = []
  val mutable feed : post list = []
  val mutable karma = 0
  method id = id
  method follow other = follows <- other :: take 2 follows
  method follows = follows
  method receive post = feed <- post :: take 1 feed
  method feed = feed
  method karma = karma
  method reward n = karma <- karma + n
  method digest = List.fold_left (fun n p -> n + p.score + p.time mod 7 + p.author mod 3) (self#karma + self#id) self#feed
end
class moderator id = object
  inherit member id as super
  val mutable refused = 0
  method! receive post = if post.score < 20 then refused <- refused + 1 else super#receive post
  method! karma = super#karma + refused
end
class celebrity id = object
  inherit member id as super
  method! reward n = super#reward (3 * n)
end
let join id : member = if id mod 10 = 0 then new moderator id else if id mod 10 = 1 then new celebrity id else new member id
let seed = ref 11
let roll n = seed := !seed * 48271 mod 2147483647; !seed mod n
let count = size
let members = Array.init count join
let announce (author : member) time =
  let post = {author = author#id; time; score = roll 100} in
  List.iter (fun i -> members.(i)#receive post) author#follows;
  author#reward 1
let rec wander (m : member) steps sum = match m#follows with
  | next :: _ when steps > 0 -> wander members.(next) (steps - 1) (sum + m#karma)
  | _ -> sum
let () =
  Array.iter (fun (m : member) -> m#follow (roll count)) members;
  let sum = ref 0 in
  for time = 0 to size * 5 / 3 - 1 do
    let slot = roll count in
    let m = members.(slot) in
    match roll 10 with
    | 0 | 1 | 2 -> m#follow (roll count)
    | 3 -> sum := (!sum + wander m 3 0) mod 1000000007
    | 4 -> sum := (!sum + m#digest) mod 1000000007; members.(slot) <- join (count + time)
    | _ -> announce m time
  done;
  Printf.printf "%d %d\n" !sum (Array.fold_left (fun h (m : member) -> (h * 31 + m#digest) mod 1000000007) 0 members)
