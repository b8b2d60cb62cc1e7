# SPDX-License-Identifier: GPL-2.0
# The guest's programs, into $(O)/bin. The libraries that they need are unpacked in $(LIBRARIES).

top := ../../..
ccbctl := $(top)/tools/ccbctl
# Static, because a dynamic program takes twice as long to start under KASAN.
flags := -static -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -iquote $(top)
triplet := $(CC:-gcc=)
libraries := -L$(LIBRARIES)/usr/lib/$(triplet)

all: $(addprefix $(O)/bin/,bench ccbctl ccbd chaos keytest poke power raw reader sim terminal)

# The other programs always link with the plain library, so that they add nothing to its coverage.
coverage := $(if $(CCB_COVERAGE),$(O)/ccbctl-coverage/ccbctl)
$(O)/ccbctl-coverage/ccbctl: coverage-flags := -O0 --coverage

all: $(coverage)

$(O)/bin/ccbctl: $(O)/ccbctl/ccbctl | $(O)/bin
	cp $< $@

$(O)/exit-log.o: $(top)/tests/exit-log.c | $(O)/bin
	$(CC) $(flags) -c -o $@ $<
	rm -f $(O)/ccbctl*/ccbctl $(O)/ccbd/ccbd

$(O)/ccbctl/ccbctl $(coverage): $(O)/exit-log.o FORCE
	$(MAKE) -C $(ccbctl) O=$(@D) AR=$(triplet)-ar CFLAGS='-O2 -Werror $(coverage-flags)' \
		CPPFLAGS='-isystem $(LIBRARIES)/usr/include' \
		LDFLAGS='-static $(libraries) $<' LDLIBS='-ltinfo -lbsd -lmd'

# Debian has no static libsystemd or libmpdclient, so ccbd is dynamic. $(O)/lib has its libraries.
shared := $(foreach name,cap evdev gcrypt gpg-error inih lz4 lzma mpdclient systemd zstd, \
	    $(wildcard $(foreach dir,lib usr/lib,$(LIBRARIES)/$(dir)/$(triplet)/lib$(name).so.? \
						 $(LIBRARIES)/$(dir)/$(triplet)/lib$(name).so.??)))

$(O)/bin/ccbd: $(O)/exit-log.o FORCE
	mkdir -p $(O)/lib && cp -Lu $(shared) $(O)/lib
	$(MAKE) -C $(top)/tools/ccbd O=$(O)/ccbd AR=$(triplet)-ar CFLAGS='-O2 -Werror' \
		CPPFLAGS='-isystem $(LIBRARIES)/usr/include -isystem $(LIBRARIES)/usr/include/libevdev-1.0' \
		EVDEV_CFLAGS= LDFLAGS='$(libraries) -Wl,-rpath-link,$(O)/lib $<'
	cp -u $(O)/ccbd/ccbd $@

$(O)/bin/chaos $(O)/bin/raw: pll.c pll.h
$(O)/bin/reader: $(addprefix ../../reader/,eye.c eye.h trials.c trials.h)

vpath %.c ../../bench ../../reader

$(O)/bin/%: %.c Makefile $(O)/ccbctl/ccbctl | $(O)/bin
	$(CC) $(flags) -isystem $(LIBRARIES)/usr/include -o $@ $(filter %.c,$^) \
		$(O)/exit-log.o $(O)/ccbctl/libccbctl.a $(libraries) -lfdt

$(O)/bin:
	mkdir -p $@

FORCE:
