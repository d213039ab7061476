package experiment

import "math/bits"

// This file holds the built-in families of hash functions. A family is k-independent if a function drawn
// from it gives any k keys independent, uniform values. The random words of each function come from a
// generator started at its seed, which is taken to be ideal.

// splitMix returns the i-th output of the generator SplitMix64, which can start at any place.
func splitMix(seed uint64, i int) uint64 {
	z := seed + uint64(i+1)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// multiplyShift draws a and b of 128 bits, and takes the high half of a·key + b modulo 2^128.
//
// It is 2-independent. By b, the sum for a key x is uniform whatever a is. That for y differs from it by
// a·(y−x), which is uniform among the multiples of some 2^s, s < 64, and so leaves the high half uniform.
func multiplyShift(seed uint64) func(uint64) uint64 {
	aHigh, aLow, bHigh, bLow := splitMix(seed, 0), splitMix(seed, 1), splitMix(seed, 2), splitMix(seed, 3)
	return func(key uint64) uint64 {
		high, _ := mulAdd(aLow, key, bLow)
		return high + aHigh*key + bHigh
	}
}

// tabulation is simple tabulation: the XOR of one random word for each byte of the key, from a table for
// that byte's place. The entries are computed when they are read, since a trial reads few of the 2,048.
//
// It is 3-independent: of up to three keys, one reads an entry that the others do not. The four corners
// of a rectangle read each entry twice, and their values XOR to zero.
func tabulation(seed uint64) func(uint64) uint64 {
	return func(key uint64) (sum uint64) {
		for place := range 8 {
			sum ^= splitMix(seed, place<<8|int(uint8(key>>(8*place))))
		}
		return sum
	}
}

// prime is the largest below 2^64. It exceeds every key, and its residues fill a word but for 59 values.
const prime = 1<<64 - 59

// polynomial draws k coefficients modulo prime. It is k-independent, since any values at k keys belong to
// exactly one such polynomial.
func polynomial(seed uint64, k int) func(uint64) uint64 {
	coefficients := make([]uint64, k)
	for i := range coefficients {
		coefficients[i] = splitMix(seed, i) % prime
	}
	return func(key uint64) (value uint64) {
		for _, c := range coefficients { // Horner's rule
			high, low := mulAdd(value, key, c)
			value = bits.Rem64(high, low, prime)
		}
		return value
	}
}

// mulAdd returns the two halves of a·x + b.
func mulAdd(a, x, b uint64) (high, low uint64) {
	high, low = bits.Mul64(a, x)
	low, carry := bits.Add64(low, b, 0)
	return high + carry, low
}
