#!/bin/sh
# logos-stream in one file: this script, then an archive of Deno and the bundle. The first run unpacks it.

cache=${XDG_CACHE_HOME:-${HOME:?set HOME or XDG_CACHE_HOME}/.cache}/logos-stream
home=$cache/@BUILD@

# A folder appears under its final name only once it is whole, so copies may start at the same time.
[ -d "$home" ] || (
  umask 077
  mkdir -p "$cache" && scratch=$(mktemp -d "$cache/unpacking.XXXXXX") || exit 1
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 1' HUP INT TERM
  tail -n +@PAYLOAD_LINE@ "$0" | tar -xzof - -C "$scratch" && mv "$scratch/@BUILD@" "$cache/" 2>/dev/null
)

if [ ! -x "$home/logos-stream" ] || [ ! -O "$cache" ] || [ ! -O "$home" ]; then
  echo "error: cannot unpack into $home; remove it, or set XDG_CACHE_HOME to a folder of your own" >&2
  exit 2
fi
case $0 in *logos-stream-abc) set -- abc "$@" ;; espresso | */espresso) set -- espresso "$@" ;; esac
exec "$home/logos-stream" "$@"
