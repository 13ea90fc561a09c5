# SPDX-License-Identifier: GPL-2.0
#
# The overlays go into lcdctl, so that it knows their pins and parameters even
# where they are not installed. overlay-builtin.c includes the result.

DTC ?= dtc
OVERLAY_SOURCES := $(sort $(wildcard ../dt-bindings/overlays/*))
OWN_CFLAGS += -I $(O)

$(O)/bootconfig/overlay-builtin.o sparse: $(O)/overlays.inc

$(O)/overlays.inc: $(OVERLAY_SOURCES) bootconfig/overlays.mk | libraries
	@mkdir -p $(@D)
	@for source in $(filter %-overlay.dts,$^); do \
		$(DTC) -q -I dts -O dtb -o $@.dtbo $$source || exit; \
		echo "{ \"$$(basename $$source -overlay.dts)\", $$(wc -c <$@.dtbo),"; \
		echo '(const unsigned char[]){'; \
		od -An -v -tu1 $@.dtbo | sed 's/[0-9][0-9]*/&,/g'; \
		echo '} },'; \
	done >$@.new
	@rm $@.dtbo
	@mv $@.new $@
