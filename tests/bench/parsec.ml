(* Monadic parser combinators read a few megabytes of generated JSON into trees that are kept. *)
let size = int_of_string Sys.argv.(1)

type 'a reply = Failed of int | Parsed of 'a * int
type 'a parser = { run : string -> int -> 'a reply }
let parser run = { run }
let pure x = parser (fun _ i -> Parsed (x, i))
let bind p f = parser (fun s i -> match p.run s i with Parsed (x, j) -> (f x).run s j | Failed j -> Failed j)
let fmap f p = bind p (fun x -> pure (f x))
let right p q = bind p (fun _ -> q)
let left p q = bind p (fun x -> fmap (fun _ -> x) q)
let either p q = parser (fun s i -> match p.run s i with Failed j when j = i -> q.run s i | reply -> reply)
let choice ps = List.fold_right either ps (parser (fun _ i -> Failed i))
let satisfy test = parser (fun s i -> if i < String.length s && test s.[i] then Parsed (s.[i], i + 1) else Failed i)
let exactly (c : char) = satisfy (fun d -> c = d)
let many p = parser (fun s start ->
  let rec more acc i = match p.run s i with
    | Parsed (x, j) -> more (x :: acc) j
    | Failed j -> if j = i then Parsed (List.rev acc, i) else Failed j in
  more [] start)
let some p = bind p (fun x -> fmap (fun xs -> x :: xs) (many p))
let sep_by p sep = either (bind p (fun x -> fmap (fun xs -> x :: xs) (many (right sep p)))) (pure [])
let spaces = many (satisfy (function ' ' | '\t' .. '\r' -> true | _ -> false))
let token p = left p spaces
let symbol c = token (exactly c)
let keyword word = token (String.fold_right (fun c rest -> right (exactly c) rest) word (pure ()))
let between opening closing p = right (symbol opening) (left p (symbol closing))

type json = Null | Flag of bool | Number of int | Text of string | Items of json list | Object of (string * json) list
let implode cs = let b = Bytes.create (List.length cs) in List.iteri (Bytes.set b) cs; Bytes.unsafe_to_string b
let natural = fmap (List.fold_left (fun n c -> n * 10 + Char.code c - 48) 0) (some (satisfy (fun c -> c >= '0' && c <= '9')))
let number = token (either (right (exactly '-') (fmap (fun n -> -n) natural)) natural)
let escape = right (exactly '\\') (choice [exactly '"'; exactly '\\'; fmap (fun _ -> '\n') (exactly 'n')])
let letter = either (satisfy (fun c -> c <> '"' && c <> '\\')) escape
let text = token (right (exactly '"') (left (fmap implode (many letter)) (exactly '"')))
let rec json = lazy (
  let value = parser (fun s i -> (Lazy.force json).run s i) in
  let member = bind (left text (symbol ':')) (fun key -> fmap (fun v -> (key, v)) value) in
  choice [
    fmap (fun s -> Text s) text; fmap (fun n -> Number n) number;
    fmap (fun ms -> Object ms) (between '{' '}' (sep_by member (symbol ',')));
    fmap (fun js -> Items js) (between '[' ']' (sep_by value (symbol ',')));
    fmap (fun _ -> Flag true) (keyword "true"); fmap (fun _ -> Flag false) (keyword "false");
    fmap (fun _ -> Null) (keyword "null")])

let seed = ref 7
let random n = seed := !seed * 48271 mod 2147483647; !seed mod n
let word out =
  Buffer.add_char out '"';
  for _ = 1 to 3 + random 10 do
    if random 40 = 0 then Buffer.add_string out "\\n" else Buffer.add_char out (Char.chr (97 + random 26))
  done;
  Buffer.add_char out '"'
let rec write depth out = match random (if depth = 0 then 6 else 10) with
  | 0 -> Buffer.add_string out (match random 3 with 0 -> "null" | 1 -> "true" | _ -> "false")
  | 1 | 2 -> Buffer.add_string out (string_of_int (random 2000000 - 1000000))
  | 3 | 4 | 5 -> word out
  | 6 | 7 ->
    Buffer.add_string out "[";
    for i = 0 to random 8 - 1 do if i > 0 then Buffer.add_string out ", "; write (depth - 1) out done;
    Buffer.add_string out "]"
  | _ ->
    Buffer.add_string out "{\n  ";
    for i = 0 to random 8 - 1 do
      if i > 0 then Buffer.add_string out ",\n  ";
      word out; Buffer.add_string out ": "; write (depth - 1) out
    done;
    Buffer.add_string out "}"
let document =
  let out = Buffer.create 16 in
  Buffer.add_string out "[";
  for i = 0 to size - 1 do if i > 0 then Buffer.add_string out ",\n"; write 6 out done;
  Buffer.add_string out "]";
  Buffer.contents out

let mix h n = (h * 31 + n) mod 1000000007
let rec digest h = function
  | Null -> mix h 1
  | Flag b -> mix h (if b then 2 else 3)
  | Number n -> mix h (n + 1000000)
  | Text s -> mix h (String.length s)
  | Items js -> List.fold_left digest (mix h 4) js
  | Object ms -> List.fold_left (fun h (key, v) -> digest (mix h (String.length key)) v) (mix h 5) ms
let () =
  let trees = List.init 3 (fun _ -> match (Lazy.force json).run document 0 with
    | Parsed (j, _) -> j
    | Failed i -> failwith (Printf.sprintf "error at %d" i)) in
  Printf.printf "%d %d\n" (String.length document) (List.fold_left digest 0 trees)
