#!/bin/sh
# Finder runs this on a double click.
exec "$(dirname "$0")/fermata" serve --open
