AC_PREREQ([2.69])
AC_INIT([fandc], [1.2.0])
AC_CONFIG_SRCDIR([runtime/primitives.def])
AC_CONFIG_AUX_DIR([.autotools])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AS
AM_PROG_AR
AC_PROG_RANLIB

# A tarball holds what these two generate, so neither has to be present.
AM_MISSING_PROG([LEX], [flex])
AM_MISSING_PROG([YACC], [bison])
AC_SUBST([LEX_OUTPUT_ROOT], [lex.yy])

PKG_CHECK_MODULES([GC], [bdw-gc >= 8.2], [],
    [AC_MSG_ERROR([pkg-config cannot find Boehm GC 8.2 or later (Debian: pkg-config, libgc-dev)])])

# The runtime keeps its blocks through a hook that the collector has unless it was built without.
fandc_libs=$LIBS
LIBS="$GC_LIBS $LIBS"
AC_CHECK_FUNC([GC_register_disclaim_proc], [],
    [AC_MSG_ERROR([Boehm GC was built with --disable-disclaim, and fandc needs that feature])])
LIBS=$fandc_libs

# Programs start sooner, and run on machines without the collector, if its archive is linked in.
AC_MSG_CHECKING([for the collector's archive])
GC_ARCHIVE=$($PKG_CONFIG --variable=libdir bdw-gc)/libgc.a
AS_IF([test -f "$GC_ARCHIVE"], [], [GC_ARCHIVE=])
AC_MSG_RESULT([${GC_ARCHIVE:-none}])
AC_SUBST([GC_ARCHIVE])
AC_SUBST([GC_ARCHIVE_LIBS], [$($PKG_CONFIG --static --libs bdw-gc | sed 's/-lgc //')])

# FANDC_PREFER_ARCHIVES(PREFIX, MODULE, FUNCTION): a shared library would slow every start of fandc.
# The C library comes first, or libbsd, which libedit uses, would replace some of its functions.
AC_DEFUN([FANDC_PREFER_ARCHIVES],
    [AC_MSG_CHECKING([whether $2 can be linked in])
     fandc_archives="-lc -Wl,-Bstatic $($PKG_CONFIG --static --libs $2) -Wl,-Bdynamic"
     fandc_libs=$LIBS
     LIBS="$fandc_archives $LIBS"
     AC_LINK_IFELSE([AC_LANG_CALL([], [$3])],
        [AC_MSG_RESULT([yes]); $1_LIBS=$fandc_archives], [AC_MSG_RESULT([no])])
     LIBS=$fandc_libs])

# FANDC_TOOL_LIBRARY(PREFIX, NAME, MODULE, TOOL, FUNCTION): a library that only one tool needs.
AC_DEFUN([FANDC_TOOL_LIBRARY],
    [AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [leave out $4])])
     fandc_given_libs=$$1_LIBS
     AS_IF([test "$with_$2" != no],
        [PKG_CHECK_MODULES([$1], [$3], [with_$2=yes; AC_DEFINE([HAVE_$1])],
            [AS_IF([test "$with_$2" = yes], [AC_MSG_ERROR([pkg-config cannot find $3])])
             AC_MSG_WARN([pkg-config cannot find $3, so $4 is left out])])])
     AS_IF([test "$with_$2" = yes && test -z "$fandc_given_libs"],
        [FANDC_PREFER_ARCHIVES([$1], [$3], [$5])])
     AM_CONDITIONAL([HAVE_$1], [test "$with_$2" = yes])])
FANDC_TOOL_LIBRARY([JANSSON], [jansson], [jansson], [fandc --lsp], [json_loads])
FANDC_TOOL_LIBRARY([LIBEDIT], [libedit], [libedit], [fandc --repl], [el_init])

# What POSIX lacks. The code has another way for each.
AC_CHECK_FUNCS([getentropy listxattr memfd_create])
AC_CHECK_DECLS([MAP_NORESERVE], [], [], [[#include <sys/mman.h>]])
AC_CHECK_MEMBERS([FILE._IO_write_base], [], [], [[#include <stdio.h>]])
AC_CACHE_CHECK([for /proc/self/exe], [fandc_cv_proc_self_exe],
    [AS_IF([test -h /proc/self/exe], [fandc_cv_proc_self_exe=yes], [fandc_cv_proc_self_exe=no])])
AS_IF([test "$fandc_cv_proc_self_exe" = yes], [AC_DEFINE([HAVE_PROC_SELF_EXE])])

AC_CACHE_CHECK([how to switch stacks], [fandc_cv_stack_switch],
    [AC_COMPILE_IFELSE([AC_LANG_SOURCE([[
        #if !defined __ELF__ || !(defined __x86_64__ || defined __aarch64__)
        #error runtime/stack/switch.S is not for this target
        #endif
        int fits;]])], [fandc_cv_stack_switch=assembly], [fandc_cv_stack_switch=makecontext])])
AM_CONDITIONAL([SWITCH_IN_ASSEMBLY], [test "$fandc_cv_stack_switch" = assembly])
AS_IF([test "$fandc_cv_stack_switch" != assembly],
    [AC_CHECK_FUNC([makecontext], [],
        [AC_MSG_ERROR([on this processor the runtime needs makecontext])])])

AC_ARG_ENABLE([plain-calloc],
    [AS_HELP_STRING([--enable-plain-calloc],
        [give each of the compiler's objects a block of its own, for memory checkers])])
AC_ARG_ENABLE([sanitizers],
    [AS_HELP_STRING([--enable-sanitizers],
        [put fandc and the programs it builds under ASan and UBSan; implies --enable-plain-calloc])])
AS_IF([test "$enable_sanitizers" = yes],
    [enable_plain_calloc=yes
     SANITIZER_FLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all"])
AC_SUBST([SANITIZER_FLAGS])
AS_IF([test "$enable_plain_calloc" = yes], [AC_DEFINE([FANDC_PLAIN_CALLOC])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
