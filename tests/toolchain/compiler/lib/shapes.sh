# shellcheck shell=sh
# Programs of one form, repeated to any size. `shape NAME COUNT` writes one that prints 1.

# shellcheck disable=SC2034 # the tests read these
nested_shapes='parentheses blocks lists tuples records insertions lambdas parameters type_lambdas
    fixes negations dereferences arguments right_sums lets conditions branches cases subjects
    constructors traits annotations tuple_types record_types list_types argument_types foralls
    tuple_patterns constructor_patterns comments'
# shellcheck disable=SC2034
flat_shapes='items statements let_chain else_ifs sum conjunction concatenation cons_chain list
    tuple fields merges arms pieces annotation_chain updates members constructor_list list_pattern
    intersection functions'

# repeat COUNT TEXT, with its number from 1 in place of any @.
repeat() {
    text=$2 awk -v count="$1" 'BEGIN {
        parts = split(ENVIRON["text"], part, "@")
        for (i = 1; i <= count; i++) {
            for (j = 1; j < parts; j++) printf "%s%d", part[j], i
            printf "%s", part[parts]
        }
    }'
}

# around COUNT OPENING MIDDLE CLOSING
around() {
    repeat "$1" "$2"
    printf '%s' "$3"
    repeat "$1" "$4"
}

say() {
    printf '%s' "$1"
}

shape() {
    say 'let one = if args () == [] then 1 else 2; ' # which the optimiser cannot know
    "shape_$1" "$2"
    echo
}

shape_parentheses() { around "$1" '(' one ')'; }
shape_blocks() { around "$1" '((); ' one ')'; }
shape_lists() { say 'case '; around "$1" '[' one ']'; say ' of [] -> 0 | _ -> 1 end'; }
shape_tuples() { say 'fst '; around "$1" '(one, ' one ')'; }
shape_records() { around "$1" '{a = ' one '}'; repeat "$1" .a; }
shape_insertions() { around "$1" '"\{' one '}"'; }
shape_lambdas() { say '('; repeat "$1" 'fun (x : Int) -> '; say 'x)'; repeat "$1" ' one'; }
shape_parameters() { say 'let f'; repeat "$1" ' (x@ : Int)'; say ' = x1; f'; repeat "$1" ' one'; }
shape_type_lambdas() { say '('; repeat "$1" '/\A -> '; say 'one)'; repeat "$1" '[Int]'; }
shape_fixes() { repeat "$1" 'fix (x : Int) -> '; say one; }
shape_negations() { repeat $(($1 / 2)) '- - '; say one; }
shape_dereferences() {
    say 'let r = '; around "$1" 'ref (' one ')'; say '; '
    repeat "$1" '!'; say r
}
shape_arguments() { say 'let f (x : Int) = x * one; '; around "$1" 'f (' one ')'; }
shape_right_sums() { around "$1" 'one * (' one ')'; }
shape_lets() { around "$1" 'let x = ' one ' in x'; }
shape_conditions() {
    say 'if '; around "$1" 'if ' 'one == 1' ' then True else False'
    say ' then 1 else 0'
}
shape_branches() { around "$1" 'if one != -@ then ' one ' else 0'; }
shape_cases() { around "$1" 'case one + @ of 0 -> 0 | _ -> ' one ' end'; }
shape_subjects() { around "$1" 'case ' one ' of 0 -> 0 | x -> x end'; }
shape_constructors() {
    say 'data N = Z | S N; case '; around "$1" 'S (' Z ')'; say ' of Z -> 0 | _ -> one end'
}
shape_traits() {
    say 'let o = '; around $(($1 / 2)) 'new trait => {a = ' one '}'
    say '; o'; repeat $(($1 / 2)) .a
}
shape_annotations() { around "$1" '(' one ' : Int)'; }
shape_tuple_types() { say 'let f (x : '; around "$1" '(Int, ' Int ')'; say ') = x; one'; }
shape_record_types() { say 'let f (x : '; around "$1" '{a : ' Int '}'; say ') = x; one'; }
shape_list_types() { say 'let x : '; around "$1" 'List[' Int ']'; say ' = []; one'; }
shape_argument_types() { say 'let f (x : '; around "$1" '(' Int ' -> Int)'; say ') = x; one'; }
shape_foralls() { say 'let f (x : '; repeat "$1" 'forall A@. '; say 'A1) = x; one'; }
shape_tuple_patterns() {
    say 'let '; around "$1" '(_, ' x ')'; say ' = '
    around "$1" '(0, ' one ')'; say '; x'
}
shape_constructor_patterns() {
    say 'data N = Z | S N; let f (n : N) = case n of '; around "$1" 'S (' Z ')'
    say ' -> 0 | _ -> 1 end; f (if one == 1 then S Z else Z)'
}
shape_comments() { around "$1" '{- ' '' ' -}'; say one; }

shape_items() { say 'let x = one; '; repeat "$1" 'let x = x * one; '; say x; }
shape_statements() { say 'let r = ref 0; '; repeat "$1" 'r := one; '; say '!r'; }
shape_let_chain() { say 'let x = one in '; repeat "$1" 'let x = x * one in '; say x; }
shape_else_ifs() { repeat "$1" 'if one == -@ then 0 else '; say one; }
shape_sum() { repeat "$1" 'one + '; say "1 - $1"; }
shape_conjunction() { say 'if '; repeat "$1" 'one != -@ && '; say 'True then 1 else 0'; }
shape_concatenation() {
    say 'let s = if one == 1 then "" else "a"; '; repeat "$1" 's ++ '
    say '"1"'
}
shape_cons_chain() { say 'case '; repeat "$1" 'one :: '; say '[] of x :: _ -> x | _ -> 0 end'; }
shape_list() {
    say 'import "std/list"; length ['; repeat "$1" '@, '; say "] + one - $1"
}
shape_tuple() { say 'let (x'; repeat "$1" ', _'; say ') = (one'; repeat "$1" ', @'; say '); x'; }
shape_fields() { say '{'; repeat "$1" 'f@ = @, '; say 'last = one}.last'; }
shape_merges() { say '('; repeat "$1" '{f@ = @} ,, '; say '{last = one}).last'; }
shape_arms() { say 'case one of '; repeat "$1" '| @ -> @ '; say '| _ -> 0 end'; }
shape_pieces() { say 'let s = if one == 1 then "" else "a"; "'; repeat "$1" '\{s}'; say '1"'; }
shape_annotation_chain() { say one; repeat "$1" ' : Int'; }
shape_updates() { say '({a = 0}'; repeat "$1" ' with {a = one}'; say ').a'; }
shape_members() { say '(new trait => {'; repeat "$1" 'm@ = @; '; say 'last = one}).last'; }
shape_constructor_list() {
    say 'data D = C0'; repeat "$1" ' | C@'
    say '; case C0 of C0 -> one | _ -> 0 end'
}
shape_list_pattern() { say 'case [one] of ['; repeat "$1" '_, '; say '] -> 0 | _ -> 1 end'; }
shape_intersection() { say 'let f (r : '; repeat "$1" '{f@ : Int} & '; say 'Int) = r.f1; one'; }
shape_functions() { say 'let f (g : '; repeat "$1" 'Int -> '; say 'Int) = g; one'; }
shape_record_patterns() {
    say 'let '; around "$1" '{a = ' x '}'; say ' = '; around "$1" '{a = ' one '}'; say '; x'
}
shape_pipes() { say 'let f (x : Int) = x * one; one'; repeat "$1" ' |> f'; }
shape_alternatives() { say 'case one of 0'; repeat "$1" ' | @'; say ' -> one | _ -> 0 end'; }
shape_later_uses() { repeat "$1" 'let r@ = ref []; '; repeat "$1" 'r@ := [one]; '; say one; }
shape_local_later_uses() { say '('; repeat "$1" 'let r = ref []; r := [one]; '; say 'one)'; }
shape_private_lets() { say '(new trait => {'; repeat "$1" 'let x = one; '; say 'last = x}).last'; }
shape_tries() {
    say 'case ('; repeat "$1" 'let? x = Some one; '
    say 'Some x) of Some x -> x | _ -> 0 end'
}
