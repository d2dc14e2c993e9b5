package graphfile

import (
	"bytes"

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
}

func newRowScanner(job *work.Job, text []byte, dialect Dialect) *rowScanner {
	if len(dialect.Delimiter) > 1 || bytes.ContainsAny([]byte(dialect.Delimiter), "\" \r\n") {
		work.Abort(work.InputErrorf("%.40q cannot be a delimiter", dialect.Delimiter))
	}
	r := &rowScanner{scanner: newScanner(job, text), Dialect: dialect}
	for r.line <= dialect.SkipLines && !r.atEnd() {
		r.nextLine()
	}
	return r
}

// next reads a row, and reports whether there was one.
func (r *rowScanner) next() bool {
	for !r.atEnd() {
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
	toDelimiter := func() []byte {
		start, end := r.at, r.at
		for end < len(text) && text[end] != delimiter && text[end] != '\n' && text[end] != '\r' {
			end++
		}
		r.at = end
		return bytes.TrimSpace(text[start:end])
	}
	for ; ; r.at++ {
		for r.at < len(text) && (text[r.at] == ' ' || text[r.at] == '\t' && delimiter != '\t') {
			r.at++
		}
		var field []byte
		if r.at < len(text) && text[r.at] == '"' {
			if field = r.quotedField(true); len(toDelimiter()) > 0 {
				r.misquoted("text follows a closing double quote")
			}
		} else {
			field = toDelimiter()
		}
		if r.fields = work.Append(r.job, r.fields, field); r.atEnd() || text[r.at] != delimiter {
			return
		}
	}
}

// plainPairs appends the lines that hold just two plain integers with one separator, which is the usual
// case, and stops before any other.
func (r *rowScanner) plainPairs(ends []int64) []int64 {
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
	for {
		source, at := integer(r.at)
		if at == len(text) || text[at] != separator && text[at] != alternative {
			return ends
		}
		target, at := integer(at + 1)
		if at == len(text) || text[at] != '\n' && text[at] != '\r' {
			return ends
		}
		ends, r.at = append(ends, source, target), at
		r.nextLine()
	}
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
