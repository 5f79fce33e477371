# SPDX-License-Identifier: GPL-2.0
#
# Cross-compiles what the emulated Pi runs. rig/build.py calls it with O (the
# output directory), KSRC (the kernel's source) and SYSROOT (arm64 libraries).
# All that lands in $(ROOT) is in the guest, at the same path.

ROOT := $(O)/root
LIBDIR := $(SYSROOT)/usr/lib/aarch64-linux-gnu

CC := aarch64-linux-gnu-gcc
CFLAGS := -O1 -Wall -Werror -D_GNU_SOURCE -MMD -MP -I. -I$(KSRC)/tools/testing/selftests \
	  -idirafter $(SYSROOT)/usr/include -idirafter $(SYSROOT)/usr/include/aarch64-linux-gnu
# Libraries go by their paths: -L would put the sysroot's libc before the compiler's.
LDFLAGS := -pthread -Wl,--as-needed,-rpath-link,$(LIBDIR)
LDLIBS := $(LIBDIR)/libgpiod.so $(LIBDIR)/libfdt.so -lm

# The programs to build: by default every test.
TESTS ?= $(basename $(wildcard *.c))
TOOLS := dtoverlay to-host
LIB := $(patsubst %.c,$(O)/%.o,$(wildcard lib/*.c))
BENCH_OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard bench/*.c))
EXAMPLES := $(patsubst ../%,$(ROOT)/%,$(wildcard ../examples/*.sh) \
				     $(basename $(wildcard ../examples/*.c)))
RULES := $(patsubst ../udev/%,$(ROOT)/usr/lib/udev/rules.d/%,$(wildcard ../udev/*.rules))

all: $(TESTS:%=$(ROOT)/tests/%) $(TOOLS:%=$(ROOT)/usr/bin/%) $(RULES) overlays
all: $(if $(filter 1,$(BENCH)),bench)

bench: $(ROOT)/usr/bin/bench

$(O)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(ROOT)/tests/%: $(O)/%.o $(LIB)
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(ROOT)/usr/bin/dtoverlay: $(O)/lib/overlay.o $(O)/lib/dtbo.o $(O)/lib/dtbo_parameter.o
$(ROOT)/usr/bin/%: $(O)/rig/tools/%.o
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(ROOT)/usr/bin/bench: $(BENCH_OBJECTS) $(LIB)
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(ROOT)/usr/lib/udev/rules.d/%: ../udev/%
	install -D -m 644 $< $@

# What only some tests use is built only with them.
$(ROOT)/tests/lcdctl $(ROOT)/tests/doctor: | $(ROOT)/usr/bin/lcdctl
$(ROOT)/tests/lcdctl $(ROOT)/tests/programs $(ROOT)/tests/media: | $(ROOT)/images
$(ROOT)/tests/programs: | $(ROOT)/usr/share/terminfo/a/auxlcd $(EXAMPLES)

$(ROOT)/usr/bin/lcdctl: $(wildcard ../tools/*.[ch]) ../tools/Makefile
	$(MAKE) -C ../tools O=$(@D) CC=$(CC) CFLAGS='-O2 -Werror' LDFLAGS='$(LDFLAGS)' \
		MAGICK_CFLAGS='-isystem $(SYSROOT)/usr/include/GraphicsMagick' \
		MAGICK_LIBS='$(SYSROOT)/usr/lib/libGraphicsMagick.so -Wl,--allow-shlib-undefined'

$(ROOT)/images: images.py
	/usr/bin/python3 -B $< $@
	touch $@

$(ROOT)/usr/share/terminfo/a/auxlcd: ../terminfo/auxlcd.ti
	@mkdir -p $(@D)
	tic -o $(ROOT)/usr/share/terminfo $<

$(ROOT)/examples/%.sh: ../examples/%.sh
	install -D $< $@

$(ROOT)/examples/%: ../examples/%.c
	@mkdir -p $(@D)
	$(CC) -O1 -Wall -Wextra -Werror -o $@ $<

overlays:
	$(MAKE) -C ../dt-bindings/overlays O=$(ROOT)/overlays
	$(MAKE) -C overlays -f ../../dt-bindings/overlays/Makefile O=$(ROOT)/overlays

# The one program for the host.
$(O)/merge-overlay: rig/tools/merge-overlay.c lib/dtbo.c lib/dtbo_parameter.c lib/dtbo.h
	gcc -O1 -Wall -Werror -D_GNU_SOURCE -I. -o $@ $(filter %.c,$^) -lfdt

-include $(wildcard $(O)/*.d $(O)/lib/*.d $(O)/bench/*.d $(O)/rig/tools/*.d)

.PHONY: all bench overlays
.SECONDARY:
.DELETE_ON_ERROR:
