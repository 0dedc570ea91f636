// Package skeletontest holds the tests of internal/skeleton and internal/residue,
// which need the field Q and so cannot lie beside them.
package skeletontest
