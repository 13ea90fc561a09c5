#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Keep the files of the now-playing templates up to date, from MPD's client mpc.
# Usage: now-playing.sh [FOLDER]
mkdir -p "${1:-/run/now-playing}" && cd "${1:-/run/now-playing}" || exit

while :; do
	mpc current -f '[%title%|%name%|%file%]' | grep . >title || echo >title
	mpc current -f '[%artist%]' | grep . >artist || echo >artist
	mpc status %state% | sed 's/^play.*/⏵/; s/^pause.*/⏸/; s/^[a-zA-Z].*/⏹/' >state
	mpc status %percenttime% >percent
	mpc status %currenttime% >elapsed
	mpc status %totaltime% >length
	sleep 1
done
