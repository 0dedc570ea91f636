#!/bin/sh
# Sweeps a file in shards under GNU parallel, and merges them into DIR/all.jsonl.
# Run it again to resume.
#
#   parallel.sh INPUT SHARDS DIR [FLAGS OF SWEEP]
#
# Options for parallel go in $PARALLEL. To use other machines that see the same
# files and have proofcheck on their PATH:
#
#   PARALLEL='--sshloginfile hosts --workdir .' parallel.sh graphs.g6 64 parts
set -eu
if [ $# -lt 3 ]; then
	echo "usage: $0 INPUT SHARDS DIR [FLAGS OF SWEEP]" >&2
	exit 2
fi
input=$1 shards=$2 dir=$3
shift 3

mkdir -p "$dir"
seq "$shards" | parallel --quote \
	proofcheck sweep "$input" --shard "{}/$shards" --output "$dir/shard-{}.jsonl" --jobs 1 --quiet "$@"
proofcheck sweep merge "$dir"/shard-*.jsonl --output "$dir/all.jsonl"
