package link

import (
	"reflect"
	"strings"
	"testing"
)

func TestManyFormsOfOneLink(t *testing.T) {
	for _, address := range []string{
		"https://example.org/a/index.html#v=1&n=2500&eps=0.2",
		"index.html?v=1&n=2500&eps=0.2",
		"#N=2%2C500&EPS=0,2&",
		"n=2.5e+3&eps=.2",
		"#n=2+500&eps=2e-1&n=2500",
		"#v=1&amp;n=2500&amp;amp;eps=0.2",
		"index.html?utm_source=mail&fbclid=x#v=1&n=2500&eps=0.2&utm_medium=a",
		"#v=1&n=2500&eps=0.2?utm_source=mail&utm_campaign=b",
		" index.html?n=9&eps=0.2#n=2500\n",
	} {
		l, err := Parse(address)
		if got, _ := l.Fragment(); err != nil || got != "v=1&n=2500&eps=0.2&seed=1" {
			t.Errorf("%q: %q, %v", address, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for address, want := range map[string]string{
		"#v=2&future=1":                       "only v=1",
		"#eps=9":                              `eps: "9" is too large`,
		"#colour=red":                         `"colour" is not a parameter`,
		"#n=5&n=6":                            "twice",
		"#n":                                  "is empty",
		"#controls=n,epz":                     `controls: "epz"`,
		"#vs.protocol=x":                      `protocol: "x"`,
		"#round=-1":                           "round",
		"#speed=fast":                         "speed",
		"#autoplay=2":                         "autoplay",
		"nonsense":                            "not a link",
		"#title=" + strings.Repeat("a", 8200): "8 kB",
	} {
		if _, err := Parse(address); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: %v, want %q", address, err, want)
		}
	}
}

func TestTextSurvivesTheRoundTrip(t *testing.T) {
	const title = "<b>50% & 1e+3</b> &amp; #ε?utm_x=1\n"
	fragment, _ := Link{Options: map[string]string{"title": title}}.Fragment()
	if l, err := Parse("#" + fragment); err != nil || l.Options["title"] != title || strings.ContainsAny(fragment, "<>\"' \n#") {
		t.Errorf("%s gives %q, %v", fragment, l.Options["title"], err)
	}
}

// Whatever is read must be written as a link that reads the same.
func FuzzLink(f *testing.F) {
	for _, address := range []string{
		"index.html?n=1e3#v=1&eps=0,2&title=a%20b&controls=n,eps", "#vs.protocol=voter&tab=compare&speed=max",
		"#vary=n=1e2..1e4:3:log&vary=eps=0.1;0.2&trials=5", "#caption=%ff%&autoplay",
	} {
		f.Add(address)
	}
	f.Fuzz(func(t *testing.T, address string) {
		l, err := Parse(address)
		if err != nil {
			return
		}
		fragment, err := l.Fragment()
		if err != nil {
			return
		}
		again, err := Parse("#" + fragment)
		for name, value := range l.Run {
			if again.Run[name] != value {
				t.Errorf("%q lost %s", fragment, name)
			}
		}
		if again.Run = l.Run; err != nil || !reflect.DeepEqual(l, again) {
			t.Errorf("%q: %+v, then %+v, %v", fragment, l, again, err)
		}
	})
}
