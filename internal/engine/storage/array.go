package storage

import "math/bits"

// ChunkSize is the number of elements in a chunk.
const ChunkSize = 1024

// An Array is a sequence of elements that start out zero. Its zero value has no room.
//
// Elements live in chunks of [ChunkSize] and are named by 32-bit indexes. The first chunk starts short and
// doubles until it is whole; no other ever moves. An element type without pointers keeps the garbage
// collector out of everything but the directory of chunks. That directory is an ordinary slice: when it
// grows, three words are copied for every chunk.
type Array[T any] struct {
	chunks [][]T
	room   int
}

// At returns element i, which must be below Cap. The pointer lasts until the array next grows.
func (a *Array[T]) At(i uint32) *T { return &a.chunks[i/ChunkSize][i%ChunkSize] }

// Cap returns the number of elements there is room for.
func (a *Array[T]) Cap() int { return a.room }

// Grow makes room for n elements in all, in time proportional to the room that it adds.
func (a *Array[T]) Grow(n int) {
	if n > a.room {
		a.grow(n)
	}
}

func (a *Array[T]) grow(n int) {
	if a.room < ChunkSize {
		first := make([]T, 1<<bits.Len(uint(min(n, ChunkSize)-1)))
		if a.room > 0 {
			copy(first, a.chunks[0])
		}
		a.chunks, a.room = append(a.chunks[:0], first), len(first)
	}
	if n <= a.room {
		return
	}
	slab := make([][ChunkSize]T, (n-1)/ChunkSize+1-len(a.chunks))
	for i := range slab {
		a.chunks = append(a.chunks, slab[i][:])
	}
	a.room += len(slab) * ChunkSize
}

// Clear sets every element to zero and keeps the room.
func (a *Array[T]) Clear() {
	for _, c := range a.chunks {
		clear(c)
	}
}
