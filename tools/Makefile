# SPDX-License-Identifier: GPL-2.0
#
# Builds lcdctl in $(O). debian/control lists the packages that it needs.

O ?= ../build/tools
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

VERSION := $(shell cat ../VERSION)
GPIOD := $(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)

SOURCES := main.c $(filter-out wiring/gpio-v%.c,$(sort $(wildcard */*.c))) \
	   wiring/gpio-v$(if $(filter 1.%,$(GPIOD)),1,2).c
# The driver's tables tell a preview what a character display can show, and
# give a graphic display the same signs.
DRIVER := ../drivers/splc780d/charset
TABLES := font rom translit unicode
OBJECTS := $(SOURCES:%.c=$(O)/%.o) $(TABLES:%=$(O)/driver/%.o)

# The libraries that pkg-config knows, and those that it does not everywhere
MODULES := fontconfig freetype2 libgpiod libjpeg libpng raqm zlib
PLAIN_HEADERS := gif_lib.h libfdt.h uninorm.h
PLAIN_LIBS := -lgif -lfdt -lunistring -lm

# Apart from the standard variables, which a command line would replace
OWN_CFLAGS := -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	     -iquote . -I../drivers -DVERSION='"$(VERSION)"' \
	     $(shell $(PKG_CONFIG) --cflags $(MODULES) 2>/dev/null)
OWN_LIBS = $(shell $(PKG_CONFIG) --libs $(MODULES)) $(PLAIN_LIBS)

.PHONY: all objects libraries sparse install uninstall clean

all: $(O)/lcdctl

objects: $(OBJECTS)

include bootconfig/overlays.mk

libraries:
	@$(PKG_CONFIG) --exists 'libgpiod >= 1.6' $(MODULES) && \
	$(CC) $(CPPFLAGS) $(CFLAGS) -E $(PLAIN_HEADERS:%=-include %) -xc /dev/null >/dev/null || \
	{ echo 'lcdctl: a library is missing; run sudo make depends' >&2; exit 1; }

define compile
	@mkdir -p $(@D)
	$(CC) $(OWN_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
endef

$(O)/%.o: %.c Makefile ../VERSION | libraries
	$(compile)

$(O)/driver/%.o: $(DRIVER)/%.c Makefile | libraries
	$(compile)

-include $(OBJECTS:.o=.d)

$(O)/lcdctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(OWN_LIBS) $(LDLIBS)

# sparse does not follow -iquote.
sparse: libraries
	cgcc -no-compile -Wsparse-error -I. $(OWN_CFLAGS) $(CPPFLAGS) $(SOURCES)

install: all
	install -D -m 755 $(O)/lcdctl "$(DESTDIR)$(BINDIR)/lcdctl"
	install -D -m 644 lcdctl.1 "$(DESTDIR)$(MANDIR)/man1/lcdctl.1"
	install -D -m 644 lcdctl-status.5 "$(DESTDIR)$(MANDIR)/man5/lcdctl-status.5"

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/lcdctl" "$(DESTDIR)$(MANDIR)/man1/lcdctl.1" \
		"$(DESTDIR)$(MANDIR)/man5/lcdctl-status.5"

clean:
	rm -f $(O)/lcdctl $(O)/overlays.inc $(OBJECTS) $(OBJECTS:.o=.d)
