package simd

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Each test holds a function and its twin in pure Go to a value that it works out itself.

func TestXor(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	sparse := func(lines int) []uint64 {
		words := make([]uint64, lines*LineWords)
		for range r.IntN(2*lines + 1) {
			words[r.IntN(len(words))] = r.Uint64()
		}
		return words
	}
	for range 5000 {
		lines := r.IntN(6)
		src, dst := sparse(lines), sparse(lines+r.IntN(2)+1) // the last line is a guard
		end, from := len(dst)-LineWords, r.IntN(lines+1)*LineWords
		copy(dst[from:], src[from:]) // so that some lines cancel
		want, twin := slices.Clone(dst), slices.Clone(dst)
		for i, w := range src {
			want[i] ^= w
		}
		used := end
		for end == len(src) && used > 0 && slices.Max(want[used-LineWords:used]) == 0 {
			used -= LineWords
		}
		require.Equal(t, []int{used, used}, []int{Xor(dst[:end], src), xorGo(twin[:end], src)})
		require.True(t, slices.Equal(want, dst) && slices.Equal(want, twin))
	}
}

func TestIndex(t *testing.T) {
	for first := range IndexWords {
		for second := first; second < IndexWords; second++ {
			for _, x := range []uint32{1, 1 << 16, 1<<32 - 1} {
				var words [IndexWords]uint32
				for i := range words {
					words[i] = x ^ 1<<i
				}
				words[first], words[second] = x, x
				require.Equal(t, []int{first, first}, []int{Index(&words, x), indexGo(&words, x)})
			}
		}
	}
}

func TestMatchAndFind(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 3000 {
		var words [4 * MatchWords]uint32
		for i := range words {
			words[i] = r.Uint32N(40) << 26
		}
		x, n, first := r.Uint32N(40)<<26, r.IntN(len(words)+1), (*[MatchWords]uint32)(words[:])
		wantPlace, wantSet := -1, uint32(0)
		for i, w := range slices.Backward(words[:]) {
			if w == x && i < n {
				wantPlace = i
			}
			if w == x && i < MatchWords {
				wantSet += 1 << i
			}
		}
		require.Equal(t, wantPlace, Find(words[:n], x))
		require.Equal(t, []uint32{wantSet, wantSet}, []uint32{Match(first, x), matchGo(first, x)})
	}
}

func BenchmarkXor(b *testing.B) {
	dst, src := make([]uint64, 6*LineWords), make([]uint64, 6*LineWords)
	b.Run("impl=vector", func(b *testing.B) {
		for b.Loop() {
			Xor(dst, src)
		}
	})
	b.Run("impl=purego", func(b *testing.B) {
		for b.Loop() {
			xorGo(dst, src)
		}
	})
}
