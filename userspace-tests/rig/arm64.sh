#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Unpack Debian's arm64 packages and their dependencies, unless the cache has
# them, and print the directory. Apt keeps its state in the cache, so this needs
# no root and leaves the host's packages alone.
#
# Usage: arm64.sh CACHE PACKAGE...
set -euo pipefail

state=$1/arm64
shift
out=$state/root-$(printf '%s\n' "$@" | sort -u | sha256sum | cut -c1-12)

private_apt() {
	apt-get -qq -c "$state/apt.conf" "$@"
}

configure() {
	mkdir -p "$state/lists/partial"
	: >"$state/status"
	cat >"$state/apt.conf" <<-EOF
		APT::Architecture "arm64";
		#clear APT::Architectures;
		APT::Architectures { "arm64"; };
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Debug::NoLocking "true";
		Dir::Cache "$state";
		Dir::State "$state";
		Dir::State::lists "$state/lists";
		Dir::State::status "$state/status";
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
	EOF
}

download() {
	rm -rf "$state/archives"
	mkdir -p "$state/archives/partial"
	private_apt install --download-only "$@"
}

unpack() {
	local deb

	rm -rf "$out.part"
	for deb in "$state"/archives/*.deb; do
		dpkg-deb -x "$deb" "$out.part"
	done
	# The guest unpacks every byte at each boot, and has no use for these.
	rm -rf "$out.part"/usr/share/{doc,info,lintian,locale,man} "$out.part"/usr/lib/*/gconv \
		"$out.part"/usr/lib/*/{dri,libLLVM*,libz3*} "$state/archives"
	mv "$out.part" "$out"
}

mkdir -p "$state"
if [ ! -d "$out" ]; then
	{
		flock 9
		if [ ! -d "$out" ]; then
			echo "Downloading for arm64: $*"
			configure
			# The lists may be absent, or older than the mirror's files.
			download "$@" 2>/dev/null || { private_apt update || true; download "$@"; }
			unpack
		fi
	} >&2 9>"$state/lock"
fi
echo "$out"
