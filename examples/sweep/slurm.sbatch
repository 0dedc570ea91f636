#!/bin/sh
#SBATCH --job-name=sweep
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --requeue
#
# Sweeps one shard in each task of a Slurm job array.
#
#   sbatch --array=1-SHARDS slurm.sbatch INPUT SHARDS DIR [FLAGS OF SWEEP]
#
# A task that is requeued or submitted again resumes its shard. SHARDS is an
# argument, not the size of the array, so that --array=3,17 repeats just those.
set -eu
if [ $# -lt 3 ] || [ -z "${SLURM_ARRAY_TASK_ID:-}" ]; then
	echo "usage: sbatch --array=1-SHARDS slurm.sbatch INPUT SHARDS DIR [FLAGS OF SWEEP]" >&2
	exit 2
fi
input=$1 shards=$2 dir=$3
shift 3

mkdir -p "$dir"
exec proofcheck sweep "$input" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
	--output "$dir/shard-$SLURM_ARRAY_TASK_ID.jsonl" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
