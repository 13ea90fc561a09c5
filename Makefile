# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc

OVERLAYS := $(patsubst dt-bindings/overlays/%-overlay.dts,build/overlays/%.dtbo,\
	      $(wildcard dt-bindings/overlays/*-overlay.dts))

.PHONY: modules overlays tools deb install uninstall clean demo test bench

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

overlays: $(OVERLAYS)

# A parameter gives each backlight node a unit address, to keep names apart.
build/overlays/%.dtbo: dt-bindings/overlays/%-overlay.dts \
		       $(wildcard dt-bindings/overlays/*.dtsi)
	@mkdir -p $(@D)
	$(DTC) -W no-unit_address_vs_reg -I dts -O dtb -o $@ $<

tools:
	$(MAKE) -C tools O=$(CURDIR)/build/tools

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

demo:
	@tests/run demo

test:
	@tests/run $(SUITE)

bench:
	@tests/run bench
