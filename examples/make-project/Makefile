# Two F&* programs that share modules and a C file. Try `make -j check`, then touch a module.

FANDC ?= fandc
FANDCFLAGS ?= -O2

programs = report selftest

all: $(programs)

# fandc compiles a program whole, so it is given only the main file ($<). -MMD writes the imports
# to a .d file, and -MP lets make carry on when one of them has been deleted.
%.o: %.fa
	$(FANDC) $(FANDCFLAGS) -MMD -MP -c $< -o $@

# Linking through fandc adds the runtime. make's own rule compiles checksum.c.
$(programs): %: %.o checksum.o
	$(FANDC) $^ -o $@

-include $(programs:=.d)

check: all
	./selftest
	./report | diff report.expected -

clean:
	rm -f $(programs) *.o *.d

.PHONY: all check clean
