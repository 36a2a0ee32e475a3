#!/bin/sh
# usage: unit.sh EXECUTABLE
# Runs a test that judges itself, in the build folder.
cd "$(dirname "${FANDC:?}")" && exec "$1"
