" Syntax highlighting for F&*. It follows grammar/lexer.l.
scriptencoding utf-8

if exists('b:current_syntax')
  finish
endif

" Where two patterns match at one place, the later one wins. A name is matched whole, primes and
" all, so that nothing is found inside it; keywords are matched as names are, since Vim's own idea
" of a word would join them to a λ in front.
syntax match fandcOperator "[-+*/%<>=!:&|^?]\|,,\|\.\.\|[→⇒∩]"
syntax match fandcName "[a-z_][A-Za-z0-9_']*"
syntax match fandcType "[A-Zα-κμ-ω][A-Za-z0-9_']*\|[⊤⊥]"

function s:Words(group, words) abort
  execute 'syntax match' a:group '"\%(' . join(split(a:words), '\|') . '\)[A-Za-z0-9_'']\@!"'
endfunction
call s:Words('fandcKeyword', 'let rec and in type data fun fix forall with without new')
call s:Words('fandcKeyword', 'trait implements inherits override private extern')
call s:Words('fandcConditional', 'if then else case of end')
call s:Words('fandcImport', 'import as')
call s:Words('fandcBoolean', 'True False')
call s:Words('fandcSelf', 'self super')
delfunction s:Words

" A keyword is a label before `=` or `:`, and after a dot. But `end` may come before an annotation,
" and the dot of `λx.if` before an expression.
syntax match fandcName "\l\+\ze\s*\%(=[=>]\@!\|?\s*:\)"
syntax match fandcName "\%(\%(end\|self\|super\)\>\)\@!\l\+\ze\s*:"
syntax match fandcName "\%([{,]\s*\)\@20<=end\ze\s*:"
syntax match fandcName "\.\@1<=\%(\%(if\|case\|let\|fun\|fix\|forall\|new\|trait\|self\|super\)\>\)\@!\l[A-Za-z0-9_']*"
syntax match fandcName "\.\@1<=\%(self\|super\)\@!\l\+\ze\s*[]),;}.+*<>&|]"

syntax match fandcKeyword "/\\\|[\\λΛ∀]"
syntax match fandcMethod "\.toString()"

syntax match fandcNumber "\d[0-9_]*\%(\.\d[0-9_]*\)\?\%([eE][-+]\?\d[0-9_]*\)\?"
syntax match fandcNumber "0[xX]\x[0-9A-Fa-f_]*"

syntax match fandcBadEscape "\\." contained
syntax match fandcEscape "\\\%([ntr0\\'\"]\|u{\x\+}\)" contained
syntax match fandcCharacter "'\%([^'\\]\|\\u{\x\+}\|\\.\)'" contains=fandcEscape,fandcBadEscape
syntax region fandcString start=+"+ end=+"+ end="$"
      \ contains=fandcEscape,fandcBadEscape,fandcInsertion,@Spell
syntax region fandcLongString start=+"""\s*$+ end=+^\s*"""+
      \ contains=fandcEscape,fandcBadEscape,fandcInsertion,@Spell
syntax region fandcInsertion matchgroup=fandcInsertionMark start="\\{" end="}" contained
      \ contains=TOP,@Spell

" Braces are paired, so that a record does not end the insertion around it.
syntax region fandcBraces matchgroup=fandcBrace start="{" end="}" contains=TOP,@Spell

syntax keyword fandcTodo TODO FIXME contained
syntax match fandcComment "--.*\|\%^#!.*" contains=fandcTodo,@Spell
syntax region fandcBlockComment matchgroup=fandcBlockComment start="{-" end="-}"
      \ contains=fandcBlockComment,fandcTodo,@Spell

syntax sync fromstart

highlight default link fandcOperator Operator
highlight default link fandcType Type
highlight default link fandcKeyword Keyword
highlight default link fandcConditional Conditional
highlight default link fandcImport Include
highlight default link fandcBoolean Boolean
highlight default link fandcSelf Identifier
highlight default link fandcMethod Function
highlight default link fandcNumber Number
highlight default link fandcBadEscape Error
highlight default link fandcEscape SpecialChar
highlight default link fandcCharacter Character
highlight default link fandcString String
highlight default link fandcLongString String
highlight default link fandcInsertionMark Delimiter
highlight default link fandcTodo Todo
highlight default link fandcComment Comment
highlight default link fandcBlockComment Comment

let b:current_syntax = 'fandc'
