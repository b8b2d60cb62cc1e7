# SPDX-License-Identifier: GPL-2.0
# Installing, with and without packages. With DESTDIR set, only files are copied.

PREFIX ?= /usr/local
UDEVDIR ?= /lib/udev
UNITDIR ?= $(PREFIX)/lib/systemd/system
# libsigrokdecode looks in no other system directory.
DECODERDIR ?= /usr/share/libsigrokdecode/decoders

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
source-dir := $(DESTDIR)/usr/src/ccb-$(version)
share-dir := $(DESTDIR)$(PREFIX)/share/ccb
completion := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/ccbctl
sysusers := $(DESTDIR)$(PREFIX)/lib/sysusers.d/ccbd.conf
module-sources = Kbuild $(shell find drivers include -name Kbuild -o -name '*.mk' -o \
			       -name '*.[ch]' ! -name '*.mod.c')

install-source:
	rm -rf $(source-dir)
	for file in $(module-sources); do install -Dm644 $$file $(source-dir)/$$file; done
	install -Dm644 -t $(source-dir)/placeholder tools/packaging/placeholder/*
	install -m755 -t $(source-dir) tools/packaging/ccb-kernels

units := $(notdir $(wildcard examples/*.service))

install-examples:
	install -d $(share-dir)/examples $(DESTDIR)$(UNITDIR)
	install -m755 -t $(share-dir)/examples $(filter-out %.conf %.service,$(wildcard examples/*))
	install -m644 -t $(share-dir)/examples examples/*.conf
	for unit in $(units); do \
		sed 's,/usr/share/ccb,$(PREFIX)/share/ccb,' examples/$$unit | \
			install -m644 /dev/stdin $(DESTDIR)$(UNITDIR)/$$unit || exit; \
	done

# ccbd's unit, user and man page, and an empty directory for its optional configuration file.
install-service:
	install -d $(DESTDIR)$(UNITDIR) $(DESTDIR)/etc/ccb
	sed 's,/usr/bin/ccbd,$(PREFIX)/bin/ccbd,' tools/ccbd/ccbd.service | \
		install -m644 /dev/stdin $(DESTDIR)$(UNITDIR)/ccbd.service
	install -Dm644 tools/ccbd/ccbd.sysusers $(sysusers)
	install -Dm644 -t $(DESTDIR)$(PREFIX)/share/man/man8 tools/ccbd/ccbd.8

install-tools: tools overlays install-examples install-service
	install -Dm755 -t $(DESTDIR)$(PREFIX)/bin build/ccbctl/ccbctl build/ccbd/ccbd
	install -Dm644 -t $(DESTDIR)$(PREFIX)/share/man/man1 tools/ccbctl/ccbctl.1
	install -Dm644 -t $(DESTDIR)$(PREFIX)/include/linux include/uapi/linux/ccb-dev.h
	install -Dm644 tools/packaging/ccbctl.bash $(completion)
	install -Dm644 -t $(DESTDIR)$(UDEVDIR)/rules.d tools/packaging/60-ccb.rules
	install -Dm755 -t $(DESTDIR)$(UDEVDIR) tools/packaging/ccb-permissions
	install -Dm644 -t $(DESTDIR)$(DECODERDIR)/ccb tools/sigrok/ccb/*.py
	install -Dm755 -t $(share-dir) tools/packaging/ccb-overlays
	install -Dm644 -t $(share-dir)/overlays $(overlays) dt-bindings/overlays/*.dts*
	install -Dm644 -t $(share-dir)/overlays/samples dt-bindings/overlays/samples/*.dts

check-dkms:
ifeq ($(DESTDIR),)
	@test "$$(id -u)" = 0 || { echo "Run this with sudo." >&2; exit 1; }
	@command -v dtc >/dev/null && command -v dkms >/dev/null || { \
		echo "This needs dkms and device-tree-compiler: install them first." >&2; exit 1; }
	@! dpkg-query -W -f '$${db:Status-Status}' ccb-dkms 2>/dev/null | grep -qx installed || { \
		echo "The package ccb-dkms is installed: use apt instead." >&2; exit 1; }
endif

# Any version, so that an upgrade leaves none behind.
remove-modules: check-dkms
ifeq ($(DESTDIR),)
	for old in $$(ls /var/lib/dkms/ccb 2>/dev/null | grep '^[0-9]'); do \
		dkms remove ccb/$$old --all && rm -rf /usr/src/ccb-$$old || exit; \
	done
endif

install: check-dkms
	$(MAKE) install-tools remove-modules
	$(MAKE) install-source
	install -m644 dkms.conf $(source-dir)
	DESTDIR=$(DESTDIR) $(share-dir)/ccb-overlays install
ifeq ($(DESTDIR),)
	dkms add ccb/$(version)
	@udevadm control --reload 2>/dev/null || true
	@! command -v systemd-sysusers >/dev/null || systemd-sysusers $(sysusers)
	@systemctl daemon-reload 2>/dev/null && systemctl try-restart ccbd.service || true
	@$(source-dir)/ccb-kernels
endif

uninstall: remove-modules
ifeq ($(DESTDIR),)
	@systemctl disable --now ccbd.service $(units) 2>/dev/null || true
endif
	test ! -e $(share-dir)/ccb-overlays || DESTDIR=$(DESTDIR) $(share-dir)/ccb-overlays remove
	rm -rf $(source-dir) $(share-dir) $(DESTDIR)$(DECODERDIR)/ccb
	rm -f $(DESTDIR)$(PREFIX)/bin/ccbctl $(DESTDIR)$(PREFIX)/share/man/man1/ccbctl.1 \
		$(DESTDIR)$(UDEVDIR)/rules.d/60-ccb.rules $(DESTDIR)$(UDEVDIR)/ccb-permissions \
		$(DESTDIR)$(PREFIX)/include/linux/ccb-dev.h \
		$(DESTDIR)$(PREFIX)/bin/ccbd $(DESTDIR)$(PREFIX)/share/man/man8/ccbd.8 $(sysusers) \
		$(completion) $(addprefix $(DESTDIR)$(UNITDIR)/,ccbd.service $(units))
	@rmdir $(DESTDIR)/etc/ccb 2>/dev/null || true

deb:
	tools/packaging/build-debs build

.PHONY: install-examples install-service install-source install-tools check-dkms remove-modules \
	install uninstall deb
