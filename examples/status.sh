#!/bin/sh
# status.sh [ROW [SECONDS]]: keeps the time and the load in one row. The other rows stay as they are.
row=${1:-0}
seconds=${2:--1}

while [ "$seconds" -ne 0 ]; do
    read -r load _ </proc/loadavg
    lcdctl text --row "$row" "$(date +%H:%M) load $load"
    seconds=$((seconds - 1))
    sleep 1
done
