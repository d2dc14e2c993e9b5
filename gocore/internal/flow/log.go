package flow

import "math"

// logBits is how many leading bits of a fraction choose its row of logTable.
const logBits = 8

// logTable holds, for the middle of each slice of [1, 2), its inverse and its logarithm.
var logTable = func() (table [1 << logBits]struct{ inverse, log float64 }) {
	for i := range table {
		middle := 1 + (float64(i)+0.5)/(1<<logBits)
		// log x = 2·(z + z³/3 + z⁵/5 + ...), where z = (x - 1)/(x + 1).
		z, series := (middle-1)/(middle+1), 0.0
		for k := 41.0; k >= 1; k -= 2 {
			series = 1/k + float64(series*z*z)
		}
		table[i].inverse, table[i].log = 1/middle, 2*z*series
	}
	return table
}()

// Log is the natural logarithm of a finite number that is not negative, within 1e-15 and its own rounding. It is quicker
// than math.Log, and the same on every processor. Below 2⁻¹⁰²² it is about -709, so that x·Log(x) is 0 at 0.
func Log(x float64) float64 {
	// Without weights, most rates are small whole numbers.
	if whole := uint16(int64(x)) % wholeNumbers; float64(whole) == x {
		return wholeLogs[whole]
	}
	return anyLog(x)
}

const wholeNumbers = 1 << 12

var wholeLogs = func() (logs [wholeNumbers]float64) {
	for x := range logs {
		logs[x] = anyLog(float64(x))
	}
	return logs
}()

func anyLog(x float64) float64 {
	roughLog, rest := reduce(x)
	return roughLog + logNearOne(rest)
}

// reduce returns a logarithm, and a rest under 2⁻⁹, such that x is the exponential of the first times 1 + rest.
func reduce(x float64) (roughLog, rest float64) {
	const fractionBits, one = 52, 1023 << 52
	bits := math.Float64bits(x)
	row := &logTable[uint8(bits>>(fractionBits-logBits))]
	return float64(float64(int(bits>>fractionBits)-1023)*math.Ln2) + row.log,
		float64(math.Float64frombits(bits&(1<<fractionBits-1)|one)*row.inverse) - 1
}

// logNearOne is the series of log(1 + r).
func logNearOne(r float64) float64 {
	square := float64(r * r)
	return r + float64(square*(float64(r*(1.0/3))-0.5+float64(square*(float64(r*0.2)-0.25))))
}

// Term is XLogX(use) - XLogX(exit) - XLogX(entry) in one call, for rates that are not negative.
func Term(use, exit, entry float64) float64 {
	a, restA := reduce(use)
	b, restB := reduce(exit)
	c, restC := reduce(entry)
	return float64(use*(a+logNearOne(restA))) - float64(exit*(b+logNearOne(restB))) - float64(entry*(c+logNearOne(restC)))
}

// XLogX is x·Log(x), and 0 where rounding has taken x below 0.
func XLogX(x float64) float64 {
	if whole := uint16(int64(x)) % wholeNumbers; float64(whole) == x {
		return float64(x * wholeLogs[whole])
	}
	if x < 0 {
		return 0
	}
	return float64(x * anyLog(x))
}
