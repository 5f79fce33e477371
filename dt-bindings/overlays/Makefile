# SPDX-License-Identifier: GPL-2.0
#
# Compiles each overlay of the current directory into $(O).

O ?= .
DTC ?= dtc
# A node that can be loaded several times has a unit address but no "reg", dtc
# cannot see the GPIO controller, and it takes the "label" parameter for a label.
DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-gpios_property -Wno-label_is_string

all: $(patsubst %.dts,$(O)/%.dtbo,$(wildcard *.dts))

$(O)/%.dtbo: %.dts $(wildcard *.dtsi *.h)
	@mkdir -p $(@D)
	cpp -nostdinc -undef -x assembler-with-cpp -o $@.tmp $<
	$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $@.tmp
	@rm $@.tmp

.PHONY: all
.DELETE_ON_ERROR:
