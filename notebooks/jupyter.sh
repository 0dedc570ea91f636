#!/bin/sh
# Runs the notebooks on the gonb that is on PATH.
#
#   jupyter.sh lab [FLAG...]      registers the kernel and starts JupyterLab
#   jupyter.sh execute [FILE...]  executes notebooks in place; all, if none is named
set -eu

here=$(cd "$(dirname "$0")" && pwd)
missing=

# need NAME HOW COMMAND... notes NAME as missing unless the command succeeds.
need() {
	name=$1 how=$2
	shift 2
	"$@" >/dev/null 2>&1 || missing="$missing
  $name: $how"
}

# require APP PACKAGE stops unless the kernel and "jupyter APP" are installed.
require() {
	need go "install Go 1.26 or later" command -v go
	if [ -z "$missing" ]; then
		gobin=$(go env GOBIN)
		PATH=$PATH:${gobin:-$(go env GOPATH | cut -d: -f1)/bin}
	fi
	need gonb "go install github.com/janpfeifer/gonb@latest" command -v gonb
	need goimports "go install golang.org/x/tools/cmd/goimports@latest" command -v goimports
	need "jupyter $1" "pip install $2" jupyter "$1" --version
	if [ -n "$missing" ]; then
		echo "Install what is missing, then try again:$missing" >&2
		exit 2
	fi
	# So that the first cell need not wait for downloads and the compiler.
	(cd "$here" && go build ./show ../rational/gallery)
}

lab() {
	require lab jupyterlab
	command -v gopls >/dev/null ||
		echo "For completion and help in cells: go install golang.org/x/tools/gopls@latest" >&2
	log=$(gonb --install --force_deps 2>&1) || {
		printf 'gonb could not register its kernel:\n%s\n' "$log" >&2
		exit 1
	}
	cd "$here/.."
	exec jupyter lab --LabApp.default_url=/lab/tree/notebooks/1-horse-race.ipynb "$@"
}

execute() {
	require nbconvert nbconvert
	[ $# -gt 0 ] || set -- "$here"/*.ipynb

	# A kernel of our own comes before any that is registered, which may be another gonb.
	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	trap 'exit 130' INT TERM
	mkdir -p "$scratch/kernels/gonb"
	cat >"$scratch/kernels/gonb/kernel.json" <<-JSON
		{"argv": ["gonb", "--kernel", "{connection_file}", "--raw_error"],
		 "display_name": "Go (gonb)", "language": "go", "interrupt_mode": "message"}
	JSON

	for notebook; do
		start=$(date +%s)
		JUPYTER_PATH=$scratch jupyter nbconvert --to notebook --execute --stdout \
			--ExecutePreprocessor.timeout=600 --ExecutePreprocessor.record_timing=False \
			"$notebook" >"$scratch/executed" 2>"$scratch/log" || {
			tail -n 60 "$scratch/log" >&2
			echo "$notebook failed, and is unchanged." >&2
			exit 1
		}
		# GoNB names no lexer, and viewers would then colour the cells as Python.
		sed 's/^\( *"pygments_lexer": \)""/\1"go"/' "$scratch/executed" >"$notebook.new"
		mv "$notebook.new" "$notebook"
		echo "$(basename "$notebook"): $(($(date +%s) - start)) s"
	done
}

case ${1-} in
lab | execute) "$@" ;;
*)
	echo "usage: $0 lab [FLAG...] | execute [FILE...]" >&2
	exit 2
	;;
esac
