LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

ENGINE := ./internal/kernel ./internal/modp ./internal/engine ./internal/wordmat

.PHONY: build test test-variants test-arm test-release lint api dist bench kernel lab notebooks

build:
	go build -o bin/ ./cmd/proofcheck

test:
	go test ./...

# The engine without assembly, and the concurrent packages under the race detector.
test-variants:
	go test -short -vet=off -tags purego $(ENGINE) ./rational/internal/enginetest
	CGO_ENABLED=1 go test -short -vet=off -race ./internal/parallel $(ENGINE)

# The NEON kernel against the twin in Go, and the engine on it, under qemu-user.
test-arm:
	GOOS=linux GOARCH=arm64 go test -vet=off -short -exec qemu-aarch64 ./internal/kernel
	GOOS=linux GOARCH=arm64 go test -vet=off -short -exec qemu-aarch64 -run AgainstTheOracle ./rational/internal/enginetest

# Installs the last commit in each of the README's ways.
test-release:
	@tools/release/try.sh

lint:
	$(LINT) run ./...

# Adds new exported names and flags to the record in docs/api.
api:
	RECORD_API=1 go test -count=1 -run IsRecorded ./cmd/proofcheck/internal/apirecord ./cmd/proofcheck

dist:
	@tools/release/dist.sh dist $(PLATFORMS)

# Flags go in BENCH, as in: make bench BENCH='-suites headline -peers FLINT'
bench:
	go run ./tools/bench $(BENCH)

# Registers the kernel "Go (nerds)", for any Jupyter of this user.
kernel:
	@notebooks/jupyter.sh kernel

# JupyterLab with that kernel. Flags go in LAB, as in: make lab LAB=--no-browser
lab:
	@notebooks/jupyter.sh lab $(LAB)

# Executes every notebook, or those in NOTEBOOKS, and stores the outputs.
notebooks:
	@notebooks/jupyter.sh execute $(NOTEBOOKS)
