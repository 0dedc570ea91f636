LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

.PHONY: build test test-variants lint bench lab notebooks

build:
	go build -o bin/ ./cmd/proofcheck

test:
	go test ./...

# The engine without assembly, and the concurrent packages under the race detector.
test-variants:
	go test -short -tags purego ./internal/kernel ./internal/modp ./internal/engine
	go test -short -race ./internal/kernel ./internal/engine

lint:
	$(LINT) run ./...

# Flags go in BENCH, as in: make bench BENCH='-suites headline -peers FLINT'
bench:
	go run ./internal/bench $(BENCH)

# JupyterLab with the Go kernel. Flags go in LAB, as in: make lab LAB=--no-browser
lab:
	@notebooks/jupyter.sh lab $(LAB)

# Executes every notebook, or those in NOTEBOOKS, and stores the outputs.
notebooks:
	@notebooks/jupyter.sh execute $(NOTEBOOKS)
