#!/bin/sh
# The Tiny C Compiler as a value for CC, for long runs of `coherence`: see doc/semantics.md. It does
# not optimise, and makes no tail calls, which the generated programs are too short to need.
set -eu

for word; do
    shift
    case $word in
    -Wl,--gc-sections) ;;
    # tcc cannot link the thread-local data of these two archives.
    */libgc.a) set -- "$@" -lgc ;;
    */libfandc.a) set -- "$@" "${word%/*}/tests/property/libtiny.a" ;;
    *) set -- "$@" "$word" ;;
    esac
done

case " $* " in
*" -c "*) exec tcc -w -include "${0%/*}/tiny-cc.h" "$@" ;;
esac

# The archives that gcc built may call its support library.
for support in /usr/lib/gcc/"$(uname -m)"-*/*/libgcc.a; do :; done

exec tcc -w -include "${0%/*}/tiny-cc.h" "$@" "$support"
