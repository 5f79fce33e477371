#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A bar graph across the second row, in eighths of a cell. The driver draws the
# block characters that the panel's ROM lacks.
# Usage: bar.sh PERCENT [DEVICE]
set -e

case $1 in
[0-9] | [1-9][0-9] | 100) percent=$1 ;;
*) echo "Usage: bar.sh PERCENT [DEVICE], with PERCENT from 0 to 100" >&2 && exit 2 ;;
esac
device=$(realpath "${2:-/dev/lcd}")
read -r columns <"/sys/class/misc/${device##*/}/device/columns"

eighths=$((percent * columns * 8 / 100))
bar=
while [ "$eighths" -ge 8 ]; do
	bar=$bar█
	eighths=$((eighths - 8))
done
set -- '' ▏ ▎ ▍ ▌ ▋ ▊ ▉
shift "$eighths"

printf '\f%d%%\n%s' "$percent" "$bar$1" >"$device"
