// Package nb lets a notebook read like mathematics. It has no mathematics of its
// own: each method calls the library, and package show does the displaying.
//
//	var A = nb.Read("[3 2 2; 1 5 1; 2 4 7]").Named("A")
//
//	%%
//	nb.Show(A, A.Search(), A.Inv(), A.Inv().Inverts(A), A.Pivots())
//
// # Values are recipes
//
// A [Matrix], [Search] or [Report] is computed when it is first shown or asked for its
// contents, and at most once in a cell. So a declaration costs later cells nothing,
// and if it fails, only the cells that use it do. A failure names the line of the
// operation that failed, and ends the cell. Err returns it instead.
//
// Long work shows its progress. An interrupt ends a search with its best certified
// bounds, and any other work with a failure.
//
// # Keeping results
//
// Each cell is a new process. Keep stores a result on disk under a digest of its
// recipe: the operations, their settings and the contents of every input, files
// included. A change to any of those is therefore computed anew.
//
// The folder is nerds/kept in [os.UserCacheDir], or the one that NERDS_KEPT names.
// It may be deleted at any time.
package nb
