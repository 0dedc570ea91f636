// Package notebooks holds the Jupyter notebooks, and the tests that run their
// cells without Jupyter. It exports nothing: the displays are in package show.
package notebooks
