package textin

// ParseDigits reads a whole number of up to 18 digits, without a sign. Unlike strconv, it allocates
// nothing for a word that is no number.
func ParseDigits[T string | []byte](word T) (n int64, ok bool) {
	if len(word) == 0 || len(word) > 18 {
		return 0, false
	}
	for i := range len(word) {
		digit := word[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	return n, true
}
