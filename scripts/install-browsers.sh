#!/bin/sh
# Installs the browsers that are named, chromium or webkit, from Debian's packages. It needs no Node, so it can run beside
# npm's install. On other systems, and without root, it does nothing.
set -eu
[ "$(id -u)" = 0 ] && [ -f /etc/debian_version ] || exit 0

packages=""
for browser in "$@"; do
  case $browser in
    chromium) command -v chromium-headless-shell || command -v chromium || packages="$packages chromium-headless-shell fonts-liberation" ;;
    webkit) { command -v WebKitWebDriver && command -v Xvfb; } || packages="$packages webkit2gtk-driver xvfb" ;;
  esac
done >/dev/null
[ -n "$packages" ] || exit 0

apt-get update -qq
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages >/dev/null
