package link

import (
	"slices"
	"strconv"
	"strings"

	"breathe/sim/param"
)

// Package net/url is not used: it refuses ";" and a stray "%", which real links
// contain, and it would add to every student's download.

// split returns the name=value pairs of an address. A name in the fragment
// overrides the query, because the page rewrites only the fragment.
func split(address string) ([][2]string, error) {
	address = strings.TrimSpace(address)
	// Editors escape "&" once, and some twice.
	for _, escaped := range []string{"&amp;", "&AMP;", "&#38;", "&#038;", "&#x26;", "&amp%3B"} {
		for strings.Contains(address, escaped) {
			address = strings.ReplaceAll(address, escaped, "&")
		}
	}
	front, fragment, hasFragment := strings.Cut(address, "#")
	path, query, hasQuery := strings.Cut(front, "?")
	if name, _, ok := strings.Cut(path, "="); !hasFragment && ok && !strings.Contains(name, "/") {
		query = front // bare pairs, with no address before them
	} else if !hasQuery && !hasFragment && address != "" && !strings.ContainsAny(address, "/.") {
		return nil, param.Errorf("", "%s is not a link. A link looks like index.html#v=1&n=10000&eps=0.3.", param.Quote(address))
	}
	pairs := decode(fragment)
	overriding := len(pairs)
	for _, pair := range decode(query) {
		if !slices.ContainsFunc(pairs[:overriding], func(p [2]string) bool {
			return param.Normalize(p[0]) == param.Normalize(pair[0])
		}) {
			pairs = append(pairs, pair)
		}
	}
	return pairs, nil
}

func decode(s string) (pairs [][2]string) {
	for part := range strings.SplitSeq(s, "&") {
		// Careless trackers append "?utm_source=…" to whatever the link ends in.
		if at := strings.LastIndexByte(part, '?'); at >= 0 {
			if name, _, _ := strings.Cut(part[at+1:], "="); tracking(param.Normalize(name)) {
				part = part[:at]
			}
		}
		if part == "" {
			continue
		}
		name, value, _ := strings.Cut(part, "=")
		name = unescape(name)
		if key := param.Normalize(name); key != "title" && key != "caption" {
			value = strings.NewReplacer("e+", "e", "E+", "e").Replace(value) // 1e+4 has no space in it
		}
		pairs = append(pairs, [2]string{name, unescape(value)})
	}
	return pairs
}

var trackers = []string{
	"fbclid", "gclid", "dclid", "gbraid", "wbraid", "gad_source", "msclkid", "twclid", "ttclid", "yclid", "igshid", "igsh",
	"mc_cid", "mc_eid", "mkt_tok", "li_fat_id", "srsltid", "_ga", "_gl", "_hsenc", "_hsmi",
	"forcedownload", // Moodle adds it to the address of an uploaded file
}

func tracking(name string) bool {
	return strings.HasPrefix(name, "utm_") || slices.Contains(trackers, name)
}

func unescape(s string) string {
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		c := s[i]
		if c == '+' {
			c = ' '
		} else if c == '%' && i+2 < len(s) {
			if x, err := strconv.ParseUint(s[i+1:i+3], 16, 8); err == nil {
				c, i = byte(x), i+2
			}
		}
		b.WriteByte(c)
	}
	return b.String()
}

func escape(s string) string {
	const hex = "0123456789ABCDEF"
	var b strings.Builder
	for _, c := range []byte(s) {
		if c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' || strings.IndexByte("-._,:=", c) >= 0 {
			b.WriteByte(c)
		} else {
			b.Write([]byte{'%', hex[c>>4], hex[c&15]})
		}
	}
	return b.String()
}
