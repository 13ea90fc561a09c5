#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# A first program for a character display: a greeting with an icon of its own,
# and a clock below it. Ctrl-C ends it.

set -e

# An icon is eight rows of five pixels, with two hexadecimal digits for each row.
lcdctl set glyph0 000a1f1f1f0e0400
# The character U+E000 shows glyph0. In bash, that is $'\ue000'.
heart=$(printf '\356\200\200')

trap 'lcdctl clear; exit' INT TERM
lcdctl text "Hello, world $heart"

while :; do
	lcdctl text --row 1 "$(date +%T)"
	sleep 1
done
