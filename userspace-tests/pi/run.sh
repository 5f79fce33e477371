#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Run test programs on this machine, and total their results. A program that needs
# the models counts as one skipped test.
#
# Usage: run.sh PROGRAM...
set -u

passed=0 failed=0 skipped=0
for program; do
	said=$("$program" 2>&1)
	status=$?
	printf '# %s\n%s\n' "${program##*/}" "$said"

	good=$(echo "$said" | grep '^ok ' | grep -vc '# SKIP')
	bad=$(echo "$said" | grep -c '^not ok ')
	# 4 is kselftest's status for a skip. A crash prints no "not ok".
	if [ "$bad" -eq 0 ] && [ $status -ne 0 ] && [ $status -ne 4 ]; then
		bad=1
	fi
	passed=$((passed + good))
	failed=$((failed + bad))
	skipped=$((skipped + $(echo "$said" | grep -Ec '^(ok |1\.\.0 ).*# SKIP')))
done
echo "$passed passed, $failed failed, $skipped skipped"
[ $failed -eq 0 ]
