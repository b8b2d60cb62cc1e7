# SPDX-License-Identifier: GPL-2.0

O ?= ../../build/ccbd
CFLAGS ?= -O2 -g

top := ../..
version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' $(top)/dkms.conf)

# ccbd shares ccbctl's basic helpers, and its reader of segment maps.
shared := base/dt base/file base/list base/node base/spelling base/text base/util \
	  panel/digit panel/panel panel/read panel/segments panel/dot-matrix
headers := $(wildcard *.h ../include/*.h ../ccbctl/base/*.h ../ccbctl/panel/*.h)
objects := $(patsubst %.c,$(O)/%.o,$(filter-out main.c,$(wildcard *.c))) $(shared:%=$(O)/%.o)

EVDEV_CFLAGS ?= -I/usr/include/libevdev-1.0
compile = $(CC) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -iquote $(top) $(EVDEV_CFLAGS) \
	  -DVERSION='"$(version)"' $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/ccbd: $(O)/main.o $(O)/libccbd.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lsystemd -lmpdclient -levdev -linih $(LDLIBS)

# The tests' programs use it too.
$(O)/libccbd.a: $(objects)
	rm -f $@
	$(AR) qcs $@ $^

$(O)/main.o: $(top)/dkms.conf

$(O)/%.o: %.c $(headers)
	@mkdir -p $(@D)
	$(compile)

$(O)/%.o: ../ccbctl/%.c $(headers)
	@mkdir -p $(@D)
	$(compile)

.DELETE_ON_ERROR:
