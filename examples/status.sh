#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A status screen: the host's name, the time and the load, once a second.
# Usage: status.sh [DEVICE]
set -e
exec >"${1:-/dev/lcd}"

while :; do
	read -r load _ </proc/loadavg
	# Only the cells that change are sent, so clearing with \f does not flicker.
	printf '\f%s\n%s  %s' "$(uname -n)" "$(date +%T)" "$load"
	sleep 1
done
