#!/bin/sh
# Runs the notebooks on the gonb that is on PATH.
#
#   jupyter.sh kernel             registers the kernel "Go (nerds)" for this user
#   jupyter.sh lab [FLAG...]      does that, and starts JupyterLab
#   jupyter.sh execute [FILE...]  executes notebooks in place; all, if none is named
set -eu

here=$(cd "$(dirname "$0")" && pwd)
checkout=$(dirname "$here")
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
	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	trap 'exit 130' INT TERM
	warm_up
}

# warm_up does for a cell that imports everything what the kernel does for each cell,
# so that later cells need neither the network nor a long wait for the compiler.
warm_up() (
	mkdir "$scratch/cell"
	cd "$scratch/cell"
	module=$(go list -C "$checkout" -m)
	{
		echo 'package main'
		go list -C "$checkout" -f '{{if and .GoFiles (ne .Name "main")}}import _ "{{.ImportPath}}"{{end}}' ./... | sed '/\/internal\//d'
		echo 'func main() {}'
	} >main.go
	log=$({ go mod init cell && go work init . "$checkout" && go mod edit -replace "$module=$checkout" &&
		go get && go build; } 2>&1) || {
		printf 'The toolkit could not be fetched and built for the kernel:\n%s\n' "$log" >&2
		exit 1
	}
)

quoted() { printf '"%s"' "$(printf %s "$1" | sed 's/[\\"]/\\&/g')"; }

# describe_kernel [FLAG] writes our kernel's description. It has a name of its own, so
# a GoNB kernel that is already registered stays as it is.
describe_kernel() {
	case $checkout in *,*)
		echo "GoNB cannot take a workspace with a comma in its path: $checkout" >&2
		exit 2
		;;
	esac
	tools=
	for tool in go goimports gopls; do
		if found=$(command -v $tool); then tools=$tools$(dirname "$found"):; fi
	done
	mkdir -p "$scratch/kernels/nerds"
	# Jupyter puts its own PATH in place of ${PATH}, and one $ in place of two.
	cat >"$scratch/kernels/nerds/kernel.json" <<-JSON
		{"argv": [$(quoted "$(command -v gonb)"), "--kernel", "{connection_file}", $(quoted "--go_work=$checkout")${1:+, \"$1\"}],
		 "env": {"PATH": $(quoted "$(printf %s "$tools" | sed 's/\$/$$/g')\${PATH}")},
		 "display_name": "Go (nerds)", "language": "go", "interrupt_mode": "message"}
	JSON
}

kernel() {
	require lab jupyterlab
	command -v gopls >/dev/null ||
		echo "For completion and help in cells: go install golang.org/x/tools/gopls@latest" >&2
	describe_kernel
	jupyter kernelspec install --user "$scratch/kernels/nerds"
}

lab() {
	kernel
	rm -rf "$scratch"
	cd "$checkout"
	# The first notebook can be opened only if the server's root is the checkout.
	for flag; do
		case $flag in --notebook[-_]dir* | --*.root_dir* | --*.notebook_dir*) exec jupyter lab "$@" ;; esac
		case $flag in -*) ;; *) [ ! -e "$flag" ] || exec jupyter lab "$@" ;; esac
	done
	exec jupyter lab --ServerApp.root_dir="$checkout" --LabApp.default_url=/lab/tree/notebooks/1-horse-race.ipynb "$@"
}

execute() {
	require nbconvert nbconvert
	describe_kernel --raw_error
	[ $# -gt 0 ] || set -- "$here"/*.ipynb
	for notebook; do
		start=$(date +%s)
		# With a cache of its own, so that no result is one that was kept earlier.
		NERDS_KEPT=$scratch/kept JUPYTER_PATH=$scratch jupyter nbconvert --to notebook --execute --stdout \
			--ExecutePreprocessor.kernel_name=nerds --ExecutePreprocessor.timeout=600 --ExecutePreprocessor.record_timing=False \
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
kernel | lab | execute) "$@" ;;
*)
	echo "usage: $0 kernel | lab [FLAG...] | execute [FILE...]" >&2
	exit 2
	;;
esac
