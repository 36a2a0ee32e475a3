(* An interpreter that compiles a small Lisp with call/cc to closures in continuation-passing style. *)
let size = int_of_string Sys.argv.(1)

type sexp = Atom of string | Group of sexp list
let rec read_all tokens acc = match tokens with
  | [] -> (List.rev acc, [])
  | ")" :: rest -> (List.rev acc, rest)
  | "(" :: rest -> let items, after = read_all rest [] in read_all after (Group items :: acc)
  | word :: rest -> read_all rest (Atom word :: acc)
let pad c text = String.concat (Printf.sprintf " %c " c) (String.split_on_char c text)
let read text = fst (read_all (List.filter (( <> ) "") (String.split_on_char ' ' (pad '(' (pad ')' text)))) [])

type value = Num of int | Truth of bool | Empty | Pair of value * value | Proc of code
and code = value list -> (value -> value) -> value
let rec fetch i = function v :: rest -> if i = 0 then v else fetch (i - 1) rest | [] -> failwith "bad index"
let apply f args k = match f with Proc p -> p args k | _ -> failwith "not a procedure"
let arithmetic f = (); fun a b -> match a, b with Num x, Num y -> f x y | _ -> failwith "not a number"
let binary = [
  "+", arithmetic (fun a b -> Num (a + b)); "-", arithmetic (fun a b -> Num (a - b));
  "*", arithmetic (fun a b -> Num (a * b)); "%", arithmetic (fun a b -> Num (a mod b));
  "<", arithmetic (fun a b -> Truth (a < b)); "=", arithmetic (fun a b -> Truth (a = b));
  "cons", (fun a b -> Pair (a, b))]
let unary = [
  "car", (function Pair (a, _) -> a | _ -> failwith "car");
  "cdr", (function Pair (_, b) -> b | _ -> failwith "cdr");
  "null?", (function Empty -> Truth true | _ -> Truth false)]
let globals = ref []
let global name = match List.assoc_opt name !globals with
  | Some cell -> cell
  | None -> let cell = ref Empty in globals := (name, cell) :: !globals; cell
let names = List.map (function Atom x -> x | _ -> failwith "parameter")
let rec index word i = function [] -> None | x :: rest -> if x = word then Some i else index word (i + 1) rest

let rec compile scope e : code = match e with
  | Atom "nil" -> fun _ k -> k Empty
  | Atom word -> (match int_of_string_opt word, index word 0 scope with
    | Some n, _ -> let v = Num n in fun _ k -> k v
    | _, Some i -> fun env k -> k (fetch i env)
    | _ -> let cell = global word in fun _ k -> k !cell)
  | Group [Atom "if"; c; a; b] ->
    let c = compile scope c and a = compile scope a and b = compile scope b in
    fun env k -> c env (function Truth false -> b env k | _ -> a env k)
  | Group [Atom "let"; Atom x; e; body] ->
    let e = compile scope e and body = compile (x :: scope) body in
    fun env k -> e env (fun v -> body (v :: env) k)
  | Group [Atom "fn"; Group params; body] ->
    let body = compile (names params @ scope) body in
    fun env k -> k (Proc (fun args k -> body (List.rev_append args env) k))
  | Group [Atom "def"; Atom x; e] ->
    let cell = global x and e = compile scope e in
    fun env k -> e env (fun v -> cell := v; k Empty)
  | Group [Atom "callcc"; f] ->
    let f = compile scope f in
    fun env k -> f env (fun p -> apply p [Proc (fun args _ -> k (fetch 0 args))] k)
  | Group (head :: args) ->
    let name = match head with Atom x -> x | _ -> "" in
    let args = List.map (compile scope) args in
    (match List.assoc_opt name unary, List.assoc_opt name binary, args with
     | Some op, _, [a] -> fun env k -> a env (fun x -> k (op x))
     | _, Some op, [a; b] -> fun env k -> a env (fun x -> b env (fun y -> k (op x y)))
     | _ -> let f = compile scope head in fun env k -> f env (fun p -> call p args [] env k))
  | Group [] -> failwith "empty form"
and call p args finished env k =
  match args with [] -> apply p finished k | a :: rest -> a env (fun v -> call p rest (v :: finished) env k)

let guest = String.concat " " [
  "(def fold (fn (f z xs) (if (null? xs) z (fold f (f z (car xs)) (cdr xs)))))";
  "(def noise (fn (n s) (if (= n 0) nil (cons (% s 10007) (noise (- n 1) (% (* s 48271) 2147483647))))))";
  "(def odds (fn (xs) (if (null? xs) nil (cons (car xs) (if (null? (cdr xs)) nil (odds (cdr (cdr xs))))))))";
  "(def merge (fn (a b) (if (null? a) b (if (null? b) a";
  "  (if (< (car b) (car a)) (cons (car b) (merge a (cdr b))) (cons (car a) (merge (cdr a) b)))))))";
  "(def sort (fn (xs) (if (null? xs) xs (if (null? (cdr xs)) xs (merge (sort (odds xs)) (sort (odds (cdr xs))))))))";
  "(def safe (fn (q qs) (callcc (fn (return) (fold (fn (d p)";
  "  (if (= p q) (return 0) (if (= (* (- p q) (- p q)) (* d d)) (return 0) (+ d 1)))) 1 qs)))))";
  "(def sum (fn (i n f) (if (< i n) (+ (f i) (sum (+ i 1) n f)) 0)))";
  "(def queens (fn (n row qs) (if (= row n) 1";
  "  (sum 0 n (fn (q) (if (= (safe q qs) 0) 0 (queens n (+ row 1) (cons q qs))))))))";
  "(def fib (fn (n) (if (< n 2) n (let a (fib (- n 1)) (+ a (fib (- n 2)))))))";
  "(sum 1 6 (fn (s) (fold (fn (h x) (% (+ (* h 31) x) 1000003)) 0 (sort (noise "
  ^ string_of_int (10 * size * size * size) ^ " s)))))";
  Printf.sprintf "(queens %d 0 nil)" size;
  Printf.sprintf "(fib %d)" (3 * size)]
let () = List.iter (fun form -> match compile [] form [] (fun v -> v) with Num n -> Printf.printf "%d\n" n | _ -> ()) (read guest)
