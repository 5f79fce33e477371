#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Succeed if a kernel's headers are there; otherwise name the package to install.
#
# Usage: check-headers.sh [KDIR]
release=$(uname -r)
headers=${1:-/lib/modules/$release/build}
[ ! -e "$headers/Makefile" ] || exit 0

case $release in
# Raspberry Pi OS, as in 6.12.75+rpt-rpi-v8. This package follows kernel updates.
*-rpi-*) package=linux-headers-rpi-${release#*-rpi-} ;;
# Its releases before Debian 12, as in 6.1.21-v7l+.
*-v[78]+ | *-v7l+) package=raspberrypi-kernel-headers ;;
*) package=linux-headers-$release ;;
esac

cat >&2 <<END
There are no kernel headers in $headers. For the running kernel:

    sudo apt install $package

If that is installed, the kernel was updated since the last boot: reboot first.
END
# Only a caller in the source tree names the directory.
[ $# = 0 ] || echo 'To try auxlcd with no Pi and no panel, run "make demo".' >&2
exit 1
