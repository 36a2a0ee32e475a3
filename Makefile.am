# One Makefile builds everything. Each folder lists its own files in a sources.am or a targets.am.

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src -I$(srcdir)/runtime -Igrammar -I$(srcdir)/grammar \
    $(GC_CFLAGS) $(JANSSON_CFLAGS) $(LIBEDIT_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra $(PROGRAM_CFLAGS) -ffunction-sections -fdata-sections
AM_YFLAGS = -d -Wall -Werror -o y.tab.c
AM_LFLAGS = -o lex.yy.c
ARFLAGS = cr

# What the C of an F&* program is compiled with, by fandc or through fandc.pc. A fused multiply-add
# would round differently from the evaluator, and from one machine to the next. A short loop is much
# slower if it happens to straddle two cache lines.
PROGRAM_CFLAGS = -ffp-contract=off -fno-math-errno -falign-loops=32 $(SANITIZER_FLAGS)

LDADD = libcompiler.a libfandc.a $(GC_LIBS) -lm
fandc_LDADD = $(LDADD) $(JANSSON_LIBS) $(LIBEDIT_LIBS)

bin_PROGRAMS = fandc
lib_LIBRARIES = libfandc.a
noinst_LIBRARIES = libcompiler.a
fandcincludedir = $(includedir)/fandc
stddir = $(pkgdatadir)/std

fandc_SOURCES =
libcompiler_a_SOURCES =
libfandc_a_SOURCES =
include_HEADERS = runtime/fandc.h
fandcinclude_HEADERS =
dist_std_DATA =
check_PROGRAMS =
EXTRA_PROGRAMS =
UNIT_TESTS =
BUILT_SOURCES =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = bootstrap tests/run tests/runner $(TESTED)

include grammar/sources.am
include src/support/sources.am
include src/syntax/sources.am
include src/types/sources.am
include src/typed/sources.am
include src/check/sources.am
include src/core/sources.am
include src/elaborate/sources.am
include src/ir/sources.am
include src/opt/sources.am
include src/emit/sources.am
include src/eval/sources.am
include src/cc/sources.am
include src/tools/sources.am
include src/driver/sources.am
include runtime/sources.am
include runtime/primitives/sources.am
include runtime/std/sources.am
include tests/unit/targets.am
include tests/property/targets.am
include tests/format/targets.am
include tests/fuzz/targets.am
include tests/bench/targets.am

# Where things are is known only to make, since `make prefix=...` may change it.
BUILT_SOURCES += configured.h
CLEANFILES += configured.h
configured.h: Makefile
	$(AM_V_GEN)printf '#define CONFIGURED_%s "%s"\n' \
	    VERSION '$(VERSION)' \
	    SOURCE_FOLDER '$(srcdir)' \
	    BIN_FOLDER '$(bindir)' \
	    LIB_FOLDER '$(libdir)' \
	    INCLUDE_FOLDER '$(includedir)' \
	    STD_FOLDER '$(stddir)' \
	    CFLAGS '$(PROGRAM_CFLAGS) $(GC_CFLAGS)' \
	    GC_LIBS '$(GC_LIBS)' \
	    GC_ARCHIVE '$(GC_ARCHIVE)' \
	    GC_ARCHIVE_LIBS '$(GC_ARCHIVE_LIBS)' > $@

dist_man_MANS = doc/fandc.1

# The folders that hold nothing but fandc's files go with them.
uninstall-hook:
	-rmdir '$(DESTDIR)$(fandcincludedir)' '$(DESTDIR)$(stddir)' '$(DESTDIR)$(pkgdatadir)'

pkgconfigdir = $(libdir)/pkgconfig
nodist_pkgconfig_DATA = fandc.pc
CLEANFILES += fandc.pc
# Folders under the prefix are named from where the file itself is, so that the tree can be moved.
# A shared library that holds the runtime must stay loaded; an executable ignores `-z nodelete`.
fandc.pc: Makefile
	$(AM_V_GEN)prefix='$(prefix)'; prefix=$${prefix%/}; \
	below() { printf '%s\n' "$${1#"$$prefix"}" | sed 's|//*|/|g'; }; \
	named() { case $$1 in "$$prefix"/*) echo "\$${prefix}$$(below "$$1")" ;; *) echo "$$1" ;; esac; }; \
	case '$(pkgconfigdir)' in \
	"$$prefix"/*) root="\$${pcfiledir}$$(below '$(pkgconfigdir)' | sed 's|[^/][^/]*|..|g')" ;; \
	*) root=$$prefix ;; \
	esac; \
	printf '%s\n' \
	    "prefix=$$root" \
	    "libdir=$$(named '$(libdir)')" \
	    "includedir=$$(named '$(includedir)')" \
	    '' \
	    'Name: fandc' \
	    'Description: The runtime for C that fandc --emit-c writes' \
	    'Version: $(VERSION)' \
	    'Requires: bdw-gc' \
	    'Cflags: -I$${includedir} $(PROGRAM_CFLAGS)' \
	    'Libs: -L$${libdir} -lfandc -lm -Wl,-z,nodelete $(SANITIZER_FLAGS)' > $@

# `make check ONLY=tests/programs/traits TESTFLAGS=-O0` runs a part, or with other options.
TESTED = tests/programs tests/messages tests/toolchain examples doc README.md
.PHONY: test-programs
test-programs: $(check_PROGRAMS)
check-local: test-programs
	@if test -n '$(ONLY)'; then parts='$(ONLY)'; else parts='$(UNIT_TESTS) $(TESTED)'; fi; \
	for part in $$parts; do \
	    case " $(check_PROGRAMS) " in *" $$part "*) ;; *) part=$(srcdir)/$$part ;; esac; \
	    set -- "$$@" "$$part"; \
	done; \
	CC='$(CC)' FANDC=./fandc $(SHELL) $(srcdir)/tests/run $(TESTFLAGS) "$$@"
