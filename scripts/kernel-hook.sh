#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A kernel update may rewrite the boot partition, so put auxlcd's overlays back.
# This runs after the firmware's own hook, and never fails the update.
script=@PREFIX@/lib/auxlcd/boot-overlays.sh

[ ! -x $script ] || $script refresh >&2 || true
