autocmd BufNewFile,BufRead *.fa setfiletype fandc
