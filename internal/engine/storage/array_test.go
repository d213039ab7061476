package storage

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOnlyTheFirstChunkMoves(t *testing.T) {
	var a Array[int]
	var at []*int
	for i := range 3*ChunkSize + 1 {
		a.Grow(i + 1)
		require.LessOrEqual(t, a.Cap(), min(2*i+1, i+ChunkSize))
		at = append(at, a.At(uint32(i)))
		*at[i] = i
	}
	a.Grow(20 * ChunkSize)
	for i, p := range at {
		require.Equal(t, i, *a.At(uint32(i)))
		require.Equal(t, i >= ChunkSize/2, p == a.At(uint32(i)))
	}
	a.Clear()
	assert.Zero(t, *at[3*ChunkSize])
	assert.Equal(t, 20*ChunkSize, a.Cap())
}

func TestPoolReusesTheIDFreedLast(t *testing.T) {
	var p Pool[uint32, int]
	for want := range uint32(2 * ChunkSize) {
		require.Equal(t, want+1, p.New())
	}
	*p.At(7) = 1
	p.Free(7)
	p.Free(2 * ChunkSize)
	assert.Equal(t, 2*ChunkSize-2, p.Len())
	assert.Equal(t, []uint32{2 * ChunkSize, 7, 2*ChunkSize + 1}, []uint32{p.New(), p.New(), p.New()})
	p.Clear()
	assert.Equal(t, []int{0, 0, 1}, []int{*p.At(7), p.Len(), int(p.New())})
}
