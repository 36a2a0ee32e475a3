# A C program that calls a shared library written in F&*. Try `make check`.

FANDC ?= fandc
FANDCFLAGS ?= -O2

all: till

# The run path lets the program find the library beside itself.
till: till.c rules.h librules.so
	$(CC) $(CPPFLAGS) $(CFLAGS) -I. till.c $(LDFLAGS) -L. -lrules -Wl,-rpath,'$$ORIGIN' -o $@

librules.so: rules.fa
	$(FANDC) $(FANDCFLAGS) -MMD -MP -MF rules.d -shared rules.fa -o $@

rules.h: rules.fa librules.so
	$(FANDC) --emit-header rules.fa -o $@

-include rules.d

check: till
	./till winter < orders.txt | diff till.expected -

clean:
	rm -f till librules.so rules.h rules.d

.PHONY: all check clean
