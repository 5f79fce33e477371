#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Succeed if a kernel's headers are there; otherwise name the package to install.
#
# Usage: check-headers.sh KDIR
[ ! -e "$1/Makefile" ] || exit 0

release=$(uname -r)
case $release in
# Raspberry Pi OS, as in 6.12.75+rpt-rpi-v8. This package follows kernel updates.
*-rpi-*) package=linux-headers-rpi-${release#*-rpi-} ;;
*) package=linux-headers-$release ;;
esac

cat >&2 <<EOF
There are no kernel headers in $1. For the running kernel:

    sudo apt install $package

If that is installed, the kernel was updated since the last boot: reboot first.
To try auxlcd with no Pi and no panel, run "make demo".
EOF
exit 1
