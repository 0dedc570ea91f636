#!/bin/sh
# Usage: dist.sh FOLDER OS/ARCH…
# Writes an archive of the command, the manual and the examples for each platform.
set -eu
mkdir -p "$1"
out=$(cd "$1" && pwd)
shift
cd "$(dirname "$0")/../.."
version=$(git describe --tags --always --dirty 2>/dev/null || echo devel)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

for platform; do
	export CGO_ENABLED=0 GOOS="${platform%/*}" GOARCH="${platform#*/}"
	name=nerds-$version-$GOOS-$GOARCH
	mkdir -p "$stage/$name/licenses/go"
	go build -trimpath -ldflags='-s -w' -o "$stage/$name/" ./cmd/proofcheck
	cp -R README.md LICENSE docs examples "$stage/$name/"
	# The licences of the code that is linked in ask to travel with it.
	cp "$(go env GOROOT)/LICENSE" "$stage/$name/licenses/go/" 2>/dev/null || echo "This Go has no LICENSE to copy." >&2
	go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/proofcheck | sort -u |
		while read -r module folder; do
			mkdir -p "$stage/$name/licenses/$module"
			find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) \
				-exec cp {} "$stage/$name/licenses/$module/" \;
		done
	tar -C "$stage" -czf "$stage/$name.tar.gz" "$name"
	mv "$stage/$name.tar.gz" "$out/"
	echo "$out/$name.tar.gz"
done
