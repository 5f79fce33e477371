#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# "make install" and "make uninstall". With DESTDIR it only lays out the files,
# which is how the Debian package gets the same ones.
#
# Usage: [DESTDIR=] [PREFIX=] install.sh install|uninstall
set -euo pipefail
shopt -s nullglob
umask 022
cd "$(dirname "$0")/.."

PATH=$PATH:/usr/sbin:/sbin
prefix=${PREFIX:-/usr/local}
lib=$prefix/lib/auxlcd
# What an installation added, so that a clone of any version can remove it.
manifest=$lib/manifest
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

fail() {
	echo "$*" >&2
	exit 1
}

# put DIRECTORY FILE...: copy the files there, keeping their paths.
put() {
	local directory=$1 file

	shift
	for file; do
		install -D -m 644 "$file" "$directory/$file"
	done
}

# Build in the scratch directory, so that sudo leaves nothing of root's in the clone.
lay_out() {
	local root=$1 doc=$1$prefix/share/doc/auxlcd terminfo=/etc/terminfo

	put "$root/usr/src/auxlcd-$version" dkms.conf Kbuild drivers/Kbuild drivers/*/*.[ch]
	make -s -C tools install O="$scratch/tools" DESTDIR="$root" PREFIX="$prefix"
	make -s -C dt-bindings/overlays O="$(realpath -m "$root$lib/overlays")"
	install -t "$root$lib" scripts/boot-overlays.sh scripts/check-headers.sh
	sed "s|@PREFIX@|$prefix|" scripts/kernel-hook.sh >"$scratch/hook"
	install -D "$scratch/hook" "$root/etc/kernel/postinst.d/zz-auxlcd"
	install -D -m 644 -t "$root$prefix/lib/udev/rules.d" udev/*.rules

	# ncurses does not look under /usr/local.
	[ "$prefix" != /usr ] || terminfo=/usr/share/terminfo
	mkdir -p "$root$terminfo"
	tic -o "$root$terminfo" terminfo/auxlcd.ti

	put "$doc" README* examples/*
	chmod +x "$doc"/examples/*.sh
	mkdir -p "$doc/Documentation"
	tar -c -C Documentation --exclude='*.py' --exclude=__pycache__ . |
		tar -x -C "$doc/Documentation" --no-same-owner --no-same-permissions
}

require_root() {
	((EUID == 0)) || fail "This needs root. Run: sudo make $1"
	if [ "$(dpkg-query -W -f '${db:Status-Status}' auxlcd 2>/dev/null)" = installed ]; then
		fail "auxlcd is installed as a package. To remove that: sudo apt purge auxlcd"
	fi
}

require_tools() {
	local missing=()

	command -v dkms >/dev/null || missing+=(dkms)
	command -v gcc >/dev/null || missing+=(build-essential)
	command -v dtc >/dev/null || missing+=(device-tree-compiler)
	command -v tic >/dev/null || missing+=(ncurses-bin)
	pkg-config --exists GraphicsMagick 2>/dev/null || missing+=(libgraphicsmagick1-dev pkgconf)
	((${#missing[@]} == 0)) || fail "Run: sudo apt install ${missing[*]}"
}

# Directories that exist keep their owner and mode, and stay out of the manifest.
copy_to_system() {
	local path

	(cd "$1" && find . -mindepth 1 -printf '/%P\n') | while read -r path; do
		if [ ! -d "$1$path" ]; then
			cp -P --remove-destination "$1$path" "$path"
			echo "$path"
		elif [ ! -d "$path" ]; then
			mkdir "$path"
			echo "$path"
		fi
	done >"$scratch/manifest"
	cp "$scratch/manifest" "$manifest"
}

remove_from_system() {
	local path paths old

	old=$(sed -n 's|^/usr/src/auxlcd-\(.*\)/dkms.conf$|\1|p' "$manifest")
	[ ! -d "/var/lib/dkms/auxlcd/$old" ] || dkms remove "auxlcd/$old" --all
	"$lib/boot-overlays.sh" remove
	mapfile -t paths < <(tac "$manifest")
	rm "$manifest"
	for path in "${paths[@]}"; do
		if [ -d "$path" ]; then
			rmdir --ignore-fail-on-non-empty "$path"
		else
			rm -f "$path"
		fi
	done
}

install_everything() {
	local kernels=(/lib/modules/*/build/Makefile) kernel

	require_root install
	require_tools
	((${#kernels[@]})) || scripts/check-headers.sh
	lay_out "$scratch/root"
	[ ! -e "$manifest" ] || remove_from_system
	copy_to_system "$scratch/root"
	# All of them, because a card may move between Pis that boot different kernels.
	for kernel in "${kernels[@]%/build/Makefile}"; do
		dkms install "auxlcd/$version" -k "${kernel##*/}"
	done
	"$lib/boot-overlays.sh" install
	scripts/check-headers.sh || true
}

case ${1:-} in
install)
	if [ "${DESTDIR:-}" ]; then
		lay_out "$(realpath -m "$DESTDIR")"
	else
		install_everything
	fi
	;;
uninstall)
	[ -z "${DESTDIR:-}" ] || fail "There is nothing to undo for DESTDIR: delete that directory."
	require_root uninstall
	[ -e "$manifest" ] || fail "auxlcd is not installed under $prefix."
	remove_from_system
	echo "auxlcd is removed. Its dtoverlay lines in config.txt can go too."
	;;
*)
	fail "Usage: $0 install|uninstall"
	;;
esac
