# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
CHIP ?= lc75874

all: modules tools overlays

modules:
	@test -e $(KDIR)/Makefile || { \
		echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

libraries := libedit-dev libfdt-dev libevdev-dev libinih-dev libmpdclient-dev libsystemd-dev

# ARCH and CROSS_COMPILE are for the modules; give the tools a CC to cross-build them.
tools:
	@printf '#include <%s.h>\n' histedit libfdt ini libevdev-1.0/libevdev/libevdev mpd/client \
		systemd/sd-bus | $(CC) $(CPPFLAGS) -E - >/dev/null 2>&1 || { \
		echo "The tools need a compiler and some libraries. Install them first:" >&2; \
		echo "  sudo apt install gcc $(libraries)" >&2; exit 1; }
	$(MAKE) -C tools/ccbctl O=$(CURDIR)/build/ccbctl
	$(MAKE) -C tools/ccbd O=$(CURDIR)/build/ccbd

overlays := $(patsubst dt-bindings/overlays/%.dts,build/overlays/%.dtbo,\
	      $(wildcard dt-bindings/overlays/*.dts))

overlays: $(overlays)

build/overlays/%.dtbo: dt-bindings/overlays/%.dts $(wildcard dt-bindings/overlays/*.dtsi)
	@mkdir -p $(@D)
	dtc -q -@ -I dts -O dtb -o $@ $<

docs:
	sphinx-build -q -n -W -b html Documentation build/html

panels-page := Documentation/reference/panels.rst

pictures:
	tests/vm/pictures Documentation/pictures
	tools/panel-lists $(panels-page) >$(panels-page).new && mv $(panels-page).new $(panels-page)

clean:
	rm -rf build Module.symvers modules.order .*.cmd .*.o
	find drivers Documentation/example-driver \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' -o \
		-name '.*.cmd' -o -name '.*.o.d' -o -name modules.order -o -name Module.symvers \) -delete

demo:
	@tests/vm/demo $(CHIP) "$(HIDDEN)" $(SETUP)

test:
	@tests/run $(ONLY)

# With REST=1, only what "make test" has not run.
test-all:
	@tests/run $(if $(REST),--rest,--all) $(ONLY)

soak:
	@tests/run --soak $(ONLY)

mutate:
	@tests/mutate/run $(ONLY)

coverage:
	@tests/coverage

core-size:
	@tests/core-size

bench:
	@tests/bench/run

include tools/packaging/install.mk

.PHONY: all modules tools overlays docs pictures clean demo test test-all soak mutate coverage \
	core-size bench
