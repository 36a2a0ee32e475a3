" Editing F&*: comments, names with primes, gf on an import, % on case and end, and :make.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:-- commentstring=--\ %s
setlocal iskeyword=48-57,65-90,97-122,_,39
setlocal suffixesadd=.fa
setlocal makeprg=fandc\ --check\ %:S errorformat=%f:%l:%c:\ %t%*[a-z]:\ %m,%-G%.%#
let b:match_words = '\<case\>:\<of\>:\<end\>'

let b:undo_ftplugin = 'setlocal comments< commentstring< iskeyword< suffixesadd< makeprg<'
      \ . ' errorformat< | unlet! b:match_words'
