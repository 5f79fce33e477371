#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# "make deb". It works on a copy, because dpkg-buildpackage writes both into the
# tree and beside it.
set -eu
cd "$(dirname "$0")/.."

if ! dpkg-checkbuilddeps; then
	echo "Run: sudo apt build-dep ./" >&2
	exit 1
fi

rm -rf build/deb build/auxlcd_*.deb
mkdir -p build/deb/auxlcd
tar -c --exclude=./.git --exclude=./build --exclude=./out . | tar -x -C build/deb/auxlcd
(cd build/deb/auxlcd && MAKEFLAGS='' dpkg-buildpackage --build=binary --no-sign)
cp build/deb/auxlcd_*.deb build/
echo
echo "To install it: sudo apt install ./$(echo build/auxlcd_*.deb)"
