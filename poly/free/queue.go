package free

// A queue is a binary heap. Unlike container/heap it boxes no item, which
// matters in the inner loop of reduction.
type queue[T any] struct {
	items  []T
	before func(x, y T) bool
}

func (q *queue[T]) push(x T) {
	i := len(q.items)
	q.items = append(q.items, x)
	for ; i > 0 && q.before(x, q.items[(i-1)/2]); i = (i - 1) / 2 {
		q.items[i] = q.items[(i-1)/2]
	}
	q.items[i] = x
}

func (q *queue[T]) pop() T {
	last := len(q.items) - 1
	first, x := q.items[0], q.items[last]
	i := 0
	for child := 1; child < last; child = 2*i + 1 {
		if child+1 < last && q.before(q.items[child+1], q.items[child]) {
			child++
		}
		if !q.before(q.items[child], x) {
			break
		}
		q.items[i], i = q.items[child], child
	}
	q.items[i] = x
	q.items = q.items[:last]
	return first
}
