#!/bin/sh
# Runs a command on a virtual display. A display that reset when its last window closed could refuse the next one.
exec xvfb-run -a -s "-screen 0 1280x1024x24 -noreset" "$@"
