# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules clean demo test bench

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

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
