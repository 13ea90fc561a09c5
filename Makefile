# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc
PREFIX ?= /usr/local

# The other Makefiles and DKMS run in other folders.
override DESTDIR := $(if $(filter-out /%,$(firstword $(DESTDIR))),$(CURDIR)/)$(DESTDIR)

RELEASE := $(shell cat VERSION)
SRCDIR = $(DESTDIR)/usr/src/splc-lcd-$(RELEASE)
DATADIR = $(DESTDIR)$(PREFIX)/share/splc-lcd
DOCDIR = $(DESTDIR)$(PREFIX)/share/doc/splc-lcd
# Below /usr/local, Debian's Python looks only in a folder with its version.
PYTHON_VERSION = $(if $(filter /usr,$(PREFIX)),3,$(or $(shell \
	/usr/bin/python3 -c 'import sys; print("%d.%d" % sys.version_info[:2])' 2>/dev/null),3))
PYTHONDIR = $(DESTDIR)$(PREFIX)/lib/python$(PYTHON_VERSION)/dist-packages
RULESDIR = $(DESTDIR)$(PREFIX)/lib/udev/rules.d
UNITDIR = $(DESTDIR)$(PREFIX)/lib/systemd/system

OVERLAYS := $(patsubst dt-bindings/overlays/%-overlay.dts,build/overlays/%.dtbo,\
	      $(wildcard dt-bindings/overlays/*-overlay.dts))

MODULE_SOURCES = dkms.conf VERSION Kbuild \
		 $(shell find drivers -name '*.[ch]' ! -name '*.mod.c' -o -name 'K*')
TOOLS = -C tools O=$(CURDIR)/build/tools PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)"

.PHONY: modules overlays tools deb clean demo test test-all bench
.PHONY: depends install install-source install-files install-python install-docs uninstall

# Goals run in the order given, so that "make depends install" also works with -j.
# The makes that they start still run in parallel.
.NOTPARALLEL:

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

overlays: $(OVERLAYS)

# A parameter gives each backlight node a unit address, to keep names apart.
build/overlays/%.dtbo: dt-bindings/overlays/%-overlay.dts \
		       $(wildcard dt-bindings/overlays/*.dtsi)
	@mkdir -p $(@D)
	$(DTC) -W no-unit_address_vs_reg -I dts -O dtb -o $@ $<

tools:
	$(MAKE) $(TOOLS)

# dpkg-buildpackage litters the source and its parent, so it gets a copy.
deb:
	rm -rf build/deb build/*.deb
	mkdir -p build/deb/source
	cp -R --parents $(MODULE_SOURCES) Makefile $(wildcard README.md) Documentation \
		debian dt-bindings examples packaging python tools build/deb/source
	cd build/deb/source && env -u MAKEFLAGS dpkg-buildpackage --build=binary --no-sign
	cp build/deb/*.deb build
	@echo "Install them with: sudo apt install ./build/*.deb"

depends:
	@packaging/install-depends

install: overlays tools
	@packaging/dkms-modules check-owner "$(DESTDIR)"
	@packaging/dkms-modules check-tools "$(DESTDIR)"
	@packaging/dkms-modules remove "$(DESTDIR)"
	$(MAKE) install-source install-files install-python install-docs
	install -D -m 644 -t "$(UNITDIR)" packaging/splc-lcd-status.service
	@packaging/dkms-modules install "$(DESTDIR)"
	@$(if $(DESTDIR),,packaging/reload-udev && packaging/status-unit install)
	@"$(DATADIR)/boot-overlays" install "$(DESTDIR)"

install-source:
	rm -rf "$(SRCDIR)"
	@for file in $(MODULE_SOURCES); do \
		install -D -m 644 $$file "$(SRCDIR)/$$file" || exit; \
	done
	install -D -m 755 -t "$(SRCDIR)/packaging" packaging/dkms-modules packaging/no-charlcd

install-files: overlays
	$(MAKE) $(TOOLS) install
	install -D -m 644 -t "$(DATADIR)/overlays" $(OVERLAYS)
	install -m 755 -t "$(DATADIR)" packaging/boot-overlays packaging/reload-udev
	install -D -m 644 -t "$(RULESDIR)" packaging/60-splc-lcd.rules
	install -D -m 644 -t "$(UNITDIR)-preset" packaging/80-splc-lcd.preset

install-python:
	rm -rf "$(DESTDIR)$(PREFIX)"/lib/python3*/dist-packages/splc_lcd
	install -D -m 644 -t "$(PYTHONDIR)/splc_lcd" python/splc_lcd/*.py python/splc_lcd/py.typed

install-docs:
	rm -rf "$(DOCDIR)"
	install -d "$(DOCDIR)"
	cp -R Documentation/* examples "$(DOCDIR)"
	cp --parents dt-bindings/*.yaml "$(DOCDIR)"
	chmod -R u=rwX,go=rX "$(DOCDIR)"

uninstall:
	@packaging/dkms-modules check-owner "$(DESTDIR)"
	@packaging/dkms-modules purge "$(DESTDIR)"
	@$(if $(DESTDIR),,packaging/status-unit remove)
	[ ! -d "$(DATADIR)" ] || "$(DATADIR)/boot-overlays" remove "$(DESTDIR)"
	$(MAKE) $(TOOLS) uninstall
	rm -rf "$(SRCDIR)" "$(DATADIR)" "$(DOCDIR)" "$(RULESDIR)/60-splc-lcd.rules" \
		"$(DESTDIR)$(PREFIX)"/lib/python3*/dist-packages/splc_lcd \
		"$(UNITDIR)/splc-lcd-status.service" "$(UNITDIR)-preset/80-splc-lcd.preset"
	@echo "splc-lcd: take its dtoverlay lines out of config.txt"

clean:
	rm -rf build
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

# The text travels in the environment, unexpanded, so that neither make nor a
# shell ever reads it as a command.
ifeq ($(origin TEXT),command line)
demo: export SPLC_DEMO_TEXT := $(value TEXT)
endif
unexport TEXT
MAKEOVERRIDES := $(if $(filter demo,$(MAKECMDGOALS)),,$(MAKEOVERRIDES))

demo: export SPLC_DEMO_CHIPS := $(value CHIPS)
demo:
	@tests/run demo

test:
	@tests/run $(or $(SUITE),--level quick)

test-all:
	@tests/run $(SUITE)

bench:
	@tests/run bench
