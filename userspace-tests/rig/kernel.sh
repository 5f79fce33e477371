#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Build the emulated Pi's kernel from Debian's source package, unless the cache
# has it, and print its build directory.
#
# Usage: kernel.sh CACHE plain|debug|16k|oldest|newest
set -euo pipefail

rig=$(dirname "$(realpath "$0")")
cache=$1
flavour=$2
package=linux-source-6.12
configs=("$rig/pi3.config")
[ ! -e "$rig/$flavour.config" ] || configs+=("$rig/$flavour.config")

case $flavour in
oldest | newest)
	source=$("$rig/from-debian.sh" "$cache" "linux-$flavour")
	;;
*)
	source=$cache/linux-$(dpkg-query -W -f '${Version}' $package | tr -c '0-9a-z.' -)
	;;
esac
options=$(grep -h '^CONFIG_' "${configs[@]}")
out=$source-$flavour-$(sha256sum <<<"$options" | cut -c1-8)

kmake() {
	make -C "$source" O="$out" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@"
}

unpack() {
	echo "Unpacking $package"
	rm -rf "$source.part"
	mkdir "$source.part"
	tar -C "$source.part" --strip-components=1 -xf /usr/src/$package.tar.xz
	mv "$source.part" "$source"
}

configure() {
	local option name

	mkdir -p "$out"
	echo "$options" >"$out/wanted.config"
	kmake -s KCONFIG_ALLCONFIG="$out/wanted.config" allnoconfig
	# Kconfig silently drops an option whose dependencies are not met. One that this
	# version does not have at all is left to the tests, which skip what needs it.
	for option in $(comm -13 <(sort "$out/.config") <(sort "$out/wanted.config")); do
		name=${option#CONFIG_}
		if grep -rqxE --include='Kconfig*' "(menu)?config ${name%=*}" "$source"; then
			echo "kernel.sh: the kernel did not accept $option"
			exit 1
		fi
		echo "This kernel has no $option"
	done
}

build() {
	local line files=0

	echo "Building the $flavour kernel; this is done once"
	kmake -j"$(nproc)" DTC_FLAGS='-@ -q' Image modules broadcom/bcm2837-rpi-3-b.dtb |
		while read -r line; do
			if [[ $line == CC* ]] && ((++files % 100 == 0)); then
				echo "  $files files compiled, $SECONDS s"
			fi
		done
	touch "$out/complete"
}

mkdir -p "$cache"
if [ ! -e "$out/complete" ]; then
	{
		flock 9
		[ -d "$source" ] || unpack
		[ -e "$out/complete" ] || { configure; build; }
	} >&2 9>"$cache/kernel.lock"
fi
echo "$out"
