# SPDX-License-Identifier: GPL-2.0

O ?= ../../build/ccbctl
CFLAGS ?= -O2 -g

# What ccbctl and the drivers must agree on, it includes by its path from the tree's top.
top := ../..
display := $(top)/drivers/auxdisplay
# The chips' table, the layouts and the way from a text to its segments are the drivers' own.
borrowed := core/chips core/layout layouts/notation matrix/rom text/compose text/decode \
	    text/digit text/fold text/font text/row text/segment-fonts text/translit
generated := $(O)/key-names.h $(O)/pins-dtsi.h $(O)/version.h
objects := $(patsubst %.c,$(O)/%.o,$(wildcard */*.c */*/*.c)) $(borrowed:%=$(O)/driver/kernel/%.o)
compile = $(CC) -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -I$(O) -iquote $(top) $(layer-flags) \
	  $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(O)/ccbctl: $(O)/main.o $(O)/libccbctl.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -ledit -lfdt -lm $(LDLIBS)

# The tests' programs use it too.
$(O)/libccbctl.a: $(objects)
	rm -f $@
	$(AR) qcs $@ $^

include $(top)/tools/include/kernel.mk

$(O)/driver/%.o: layer-flags := $(kernel-flags)

$(O)/%.o: %.c Makefile | $(generated) $(kernel-headers)
	@mkdir -p $(@D)
	$(compile)

$(O)/driver/kernel/%.o: $(display)/%.c Makefile | $(kernel-headers)
	@mkdir -p $(@D)
	$(compile)

$(O)/key-names.h:
	mkdir -p $(O)
	echo '#include <linux/input-event-codes.h>' | $(CC) -E -dM - | \
		sed -En 's/^#define ((KEY|BTN)_[A-Z0-9_]+) (0x[0-9a-f]+|[0-9]+).*/{ "\1", \1 },/p' | \
		LC_ALL=C sort >$@

# The pins' part of the shipped overlays, without its comments, as a C string for dts/source.c.
$(O)/pins-dtsi.h: $(top)/dt-bindings/overlays/ccb-pins.dtsi
	mkdir -p $(O)
	sed '/^\s*\(\/\/\|\/\?\*\)/d; s/["\\]/\\&/g; s/.*/"&\\n"/' $< >$@

$(O)/version.h: $(top)/dkms.conf
	mkdir -p $(O)
	sed -n 's/^PACKAGE_VERSION=/#define VERSION /p' $< >$@

# Rewrite the lists of chips in TREE that follow from the drivers' table.
TREE ?= $(top)
chip-lists: $(O)/libccbctl.a
	$(CC) -Wall -Wextra -iquote $(top) $(CFLAGS) -o $(O)/chip-table $(top)/tools/chip-lists/table.c $<
	$(O)/chip-table | $(top)/tools/chip-lists/update.py $(TREE)

-include $(O)/main.d $(objects:.o=.d)

.PHONY: chip-lists
.DELETE_ON_ERROR:
