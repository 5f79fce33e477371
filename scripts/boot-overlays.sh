#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Copy the installed overlays to the Pi's boot partition, or take them off it.
# That partition is FAT, where dpkg cannot replace a file, so no package owns them.
#
# Usage: boot-overlays.sh install|refresh|remove
set -eu

here=$(dirname "$0")
boot=/boot/firmware
[ -d $boot/overlays ] || boot=/boot

# A power cut must not leave half an overlay under a name that config.txt loads.
copy() {
	for overlay in "$here"/overlays/*.dtbo; do
		target=$boot/overlays/${overlay##*/}
		if cmp -s "$overlay" "$target"; then
			continue
		fi
		if ! { cp "$overlay" "$target.new" && sync "$target.new" &&
			mv "$target.new" "$target"; }; then
			rm -f "$target.new"
			echo "auxlcd: is $boot full or read-only? Mend that, then run:" >&2
			echo "    sudo $0 install" >&2
			exit 1
		fi
	done
}

advise() {
	cat <<-END

		Add the line for your panel to $boot/config.txt, then reboot:

		    dtoverlay=auxlcd-hd44780-i2c          character LCD on an I2C backpack
		    dtoverlay=auxlcd-hd44780              character LCD on GPIO
		    dtoverlay=auxlcd-st7920,t16032b       ST7920 of 160x32
		    dtoverlay=auxlcd-t6963c,m4157         T6963C of 240x128

		The manual has the wiring and the other panels. If the screen stays
		blank, run "lcdctl doctor".

	END
}

case ${1:-} in
install)
	if [ -d $boot/overlays ]; then
		copy
		advise
	else
		echo "auxlcd: there is no /boot/firmware/overlays or /boot/overlays. On a Pi,"
		echo "mount the boot partition, then run: sudo $0 install"
	fi
	;;
refresh)
	[ ! -d $boot/overlays ] || copy
	;;
remove)
	for overlay in "$here"/overlays/*.dtbo; do
		rm -f "$boot/overlays/${overlay##*/}"
	done
	;;
*)
	echo "Usage: $0 install|refresh|remove" >&2
	exit 2
	;;
esac
