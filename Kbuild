# SPDX-License-Identifier: GPL-2.0

# Outside a kernel tree there is no Kconfig to ask: build each driver that the
# kernel has the options for.
ifneq ($(KBUILD_EXTMOD),)
splc780d-needs := GPIOLIB
splc501c-needs := GPIOLIB FB FB_DEFERRED_IO FB_SYS_COPYAREA FB_SYS_FILLRECT \
		  FB_SYS_IMAGEBLIT

splc-lacking = $(strip $(foreach o,$($1-needs),$(if $(CONFIG_$o),,CONFIG_$o)))
splc-choose = $(if $(call splc-lacking,$1),$(warning \
	not building $1: the kernel lacks $(call splc-lacking,$1)),m)

CONFIG_SPLC780D := $(call splc-choose,splc780d)
CONFIG_SPLC501C := $(call splc-choose,splc501c)
endif

ccflags-y := -I$(src)/drivers

include $(src)/drivers/common/Kbuild.compat
include $(src)/drivers/splc780d/Kbuild
include $(src)/drivers/splc501c/Kbuild
