#!/bin/sh
# Takes the last commit by each route that the README offers a user: go install, the
# archive, and the library in another module. Each must work away from the clone.
set -eu
origin=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT
cd "$work"
git clone -q "file://$origin" nerds

expect() {
	want=$1
	shift
	got=$("$@")
	case $got in
	*"$want"*) echo "ok: $*" ;;
	*) printf '%s printed:\n%s\nwithout: %s\n' "$*" "$got" "$want" && exit 1 ;;
	esac
}

# readme LANGUAGE prints the code of that language in the README's part on the library.
readme() {
	sed -n '/^## The library/,/^## [^T]/p' nerds/README.md | sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" | grep -v '^```'
}

mkdir mine
readme go >mine/main.go
readme sh | sed "s|/path/to/nerds|$work/nerds|" >mine/steps.sh
(cd mine && expect 'pseudo-rank 1' sh -e steps.sh)

(cd nerds && GOBIN=$work/bin go install ./cmd/proofcheck)
make -s -C nerds dist PLATFORMS="$(go env GOOS)/$(go env GOARCH)"
tar -xzf nerds/dist/*.tar.gz
rm -rf nerds
for command in bin/proofcheck nerds-*/proofcheck; do
	expect 'proofcheck version v' "$command" --version
	expect 'pseudo-rank 1, proved minimal' "$command" search nerds-*/examples/horse-race.csv
done
