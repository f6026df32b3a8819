#!/bin/sh
# Starts Deno on the bundle beside this file, with only the permissions that the command line calls for.
# Under the name logos-stream-abc, it stands in for ABC, and through a link named espresso, for Espresso.

self=$0
while [ -L "$self" ]; do
  target=$(readlink "$self")
  case $target:$self in
    /*) self=$target ;;
    *:*/*) self=${self%/*}/$target ;;
    *) self=$target ;;
  esac
done
case $self in */*) here=${self%/*} ;; *) here=. ;; esac

# The single file keeps Deno beside the bundle. npm keeps it in this package or beside it, and leaves it
# in the platform's own package when install scripts are turned off.
deno=deno
for candidate in "$here/deno" "$here"/../node_modules/@deno/*/deno "$here"/../../@deno/*/deno "$here/../../deno/deno"; do
  if [ -f "$candidate" ] && [ -x "$candidate" ]; then deno=$candidate && break; fi
done

case $self in *logos-stream-abc) set -- abc "$@" ;; esac
case $0 in espresso | */espresso) set -- espresso "$@" ;; esac

writing= serving=
for argument; do
  case $argument in -o* | -qo* | --output* | --out-dir* | --fix*) writing=--allow-write ;; esac
done
case $1 in abc | -s | -c) writing="--allow-write --allow-env=LOGOS_STREAM_OPTIONS" ;; esac
[ "$1" = studio ] && serving=--allow-net=127.0.0.1
[ "$1" = view ] && [ -t 1 ] && writing=--allow-write

# Left alone, V8 grows each thread's young heap for as long as a stream runs, and is no faster for it.
entry=main tuning=--max-semi-space-size=4
# Espresso's bundle is small, so Deno may as well keep all of it compiled, and not only its top level.
[ "$1" = espresso ] && entry=espresso/main tuning=--no-lazy writing= && shift

DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1 exec "$deno" run --quiet --no-config --no-lock --no-npm --no-remote \
  --v8-flags=$tuning --no-prompt --allow-read $writing $serving "$here/command/$entry.js" "$@"
