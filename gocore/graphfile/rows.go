package graphfile

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"unicode/utf8"

	"cliquecd/gocore/work"
)

// Dialect says how text is cut into rows of fields. Lines that start with # or % are comments.
type Dialect struct {
	// Delimiter is one byte, or empty for runs of blanks. With blanks, # starts a comment after two fields too.
	Delimiter string `json:"delimiter"`
	// Hashtags lets a field start with # or %, unless a blank or another such mark follows.
	Hashtags bool `json:"hashtags"`
	// SkipLines is the number of lines to pass over first, such as a title and a header.
	SkipLines int `json:"skip_lines"`
}

// rowScanner reads the rows that are neither comments nor empty.
type rowScanner struct {
	*scanner
	Dialect
	// fields is the latest row, which starts on firstLine. An empty field is nil unless it was quoted.
	fields    [][]byte
	firstLine int
	// No row starts at or after limit, though one may run on past it.
	limit int
}

func newRowScanner(job *work.Job, text []byte, dialect Dialect) *rowScanner {
	if len(dialect.Delimiter) > 1 || bytes.ContainsAny([]byte(dialect.Delimiter), "\" \r\n") {
		work.Abort(work.InputErrorf("%.40q cannot be a delimiter", dialect.Delimiter))
	}
	r := &rowScanner{scanner: newScanner(job, text), Dialect: dialect, limit: len(text)}
	for r.line <= dialect.SkipLines && !r.atEnd() {
		r.nextLine()
	}
	return r
}

// next reads a row, and reports whether there was one.
func (r *rowScanner) next() bool {
	for r.at < r.limit {
		r.fields, r.firstLine, r.isBroken = r.fields[:0], r.line, false
		start := r.at
		if first := r.peek(); first != '\n' && !r.atComment(first) {
			if r.Delimiter == "" {
				r.splitAtBlanks()
			} else {
				r.at = start
				r.splitAtDelimiter()
			}
		}
		r.nextLine()
		for _, field := range r.fields {
			if len(field) > 0 {
				return true
			}
		}
		if r.isBroken {
			return true
		}
	}
	return false
}

func (r *rowScanner) atComment(first byte) bool {
	if first != '#' && first != '%' {
		return false
	}
	return !r.Hashtags || r.at+1 == len(r.text) || bytes.IndexByte([]byte(" \t\r\n#%"), r.text[r.at+1]) >= 0
}

func (r *rowScanner) splitAtBlanks() {
	for {
		r.fields = work.Append(r.job, r.fields, r.field())
		if next := r.peek(); next == '\n' || next == '#' && len(r.fields) >= 2 && r.atComment(next) {
			return
		}
	}
}

// splitAtDelimiter follows RFC 4180, but drops the spaces around a field.
func (r *rowScanner) splitAtDelimiter() {
	text, delimiter := r.text, r.Delimiter[0]
	for ; ; r.at++ {
		for r.at < len(text) && (text[r.at] == ' ' || text[r.at] == '\t' && delimiter != '\t') {
			r.at++
		}
		var quoted []byte
		isQuoted := r.at < len(text) && text[r.at] == '"'
		if isQuoted {
			quoted = r.quotedField(true)
		}
		start := r.at
		r.at = fieldEnd(text, start, delimiter)
		field := text[start:r.at]
		if len(field) == 0 || !isGraphic(field[0]) || !isGraphic(field[len(field)-1]) {
			field = bytes.TrimSpace(field)
		}
		if isQuoted {
			if len(field) > 0 {
				r.misquoted("text follows a closing double quote")
			}
			field = quoted
		}
		if len(r.fields) == cap(r.fields) {
			r.fields = work.Grow(r.job, r.fields, 1)
		}
		if r.fields = append(r.fields, field); r.atEnd() || text[r.at] != delimiter {
			return
		}
	}
}

// isGraphic reports whether a byte is sure to be no part of a space.
func isGraphic(c byte) bool { return ' ' < c && c < utf8.RuneSelf }

// fieldEnd returns the position of the next delimiter or line break, or the end. It tests eight bytes at a time.
func fieldEnd(text []byte, at int, delimiter byte) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	// The lowest high bit that is set in the result is that of the first zero byte.
	zeroBytes := func(word uint64) uint64 { return (word - ones) &^ word & highBits }
	for ; at+8 <= len(text); at += 8 {
		word := binary.LittleEndian.Uint64(text[at:])
		if found := zeroBytes(word^ones*uint64(delimiter)) | zeroBytes(word^ones*'\n') | zeroBytes(word^ones*'\r'); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(text) && text[at] != delimiter && text[at] != '\n' && text[at] != '\r' {
		at++
	}
	return at
}

// plainPairs reads the lines that hold just two plain integers up to highest with one separator, which is the usual
// case. It stops before any other, and returns how many it read.
func (r *rowScanner) plainPairs(sources, targets []int32, highest int64) (count int) {
	const safeDigits = 18
	text, separator, alternative := r.text, byte(' '), byte('\t')
	if r.Delimiter != "" {
		separator, alternative = r.Delimiter[0], r.Delimiter[0]
	}
	// integer returns the position after the digits, or the end of the text if they are not plain.
	integer := func(start int) (value int64, at int) {
		for at = start; at < len(text) && text[at]-'0' <= 9; at++ {
			value = 10*value + int64(text[at]-'0')
		}
		if at == start || at-start > safeDigits || at-start > 1 && text[start] == '0' {
			return 0, len(text)
		}
		return value, at
	}
	for ; r.at < r.limit; count++ {
		source, at := integer(r.at)
		if at == len(text) || text[at] != separator && text[at] != alternative {
			break
		}
		target, at := integer(at + 1)
		if at == len(text) || text[at] != '\n' && text[at] != '\r' || max(source, target) > highest {
			break
		}
		sources[count], targets[count], r.at = int32(source), int32(target), at
		r.nextLine()
	}
	return count
}

// Rows is text that has been cut into fields.
type Rows struct {
	// Fields holds every field, each ended by a zero byte.
	Fields []byte
	// Widths counts each row's fields, and Lines gives the line on which it starts.
	Widths, Lines []int64
}

// ReadRows reads every row. If sample is above 0 it reads at most that many, and gives a row with
// misplaced quotes no fields, where it would otherwise fail.
func ReadRows(job *work.Job, text []byte, dialect Dialect, sample int) (rows Rows, err error) {
	scratch := job.Scratch()
	defer scratch.Close(&err)
	r := newRowScanner(scratch, text, dialect)
	r.isLenient = sample > 0
	for (sample <= 0 || len(rows.Lines) < sample) && r.next() {
		if r.isBroken {
			r.fields = r.fields[:0]
		}
		for _, field := range r.fields {
			checkName(r.firstLine, field)
			rows.Fields = appendName(job, rows.Fields, field)
		}
		rows.Widths = work.Append(job, rows.Widths, int64(len(r.fields)))
		rows.Lines = work.Append(job, rows.Lines, int64(r.firstLine))
	}
	return rows, nil
}
