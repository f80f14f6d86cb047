package api

import (
	"bytes"
	"image/png"

	"breathe/render"
	"breathe/render/figure"
)

type exportRequest struct {
	runsRequest
	Dark bool   `json:"dark"`
	View string `json:"view"`
}

func (c *call) figure(r exportRequest, width int, shown runs) (*figure.Figure, error) {
	byActivation, err := shown.arrange(r.View, c.pause)
	if err != nil {
		return nil, err
	}
	subjects := make([]figure.Subject, len(shown))
	for i, p := range shown {
		subjects[i] = p
	}
	return figure.New(width, render.Theme(r.Dark), byActivation, subjects...)
}

// A pausingBuffer lets an encoder be cancelled.
type pausingBuffer struct {
	data bytes.Buffer
	call *call
}

func (b *pausingBuffer) Write(data []byte) (int, error) {
	if err := b.call.pause(); err != nil {
		return 0, err
	}
	return b.data.Write(data)
}

// exportPNG draws the runs on show, as they stand.
func exportPNG(c *call, r exportRequest, _ func(float64)) (attachment, error) {
	if len(c.session.runs) == 0 {
		return attachment{}, errNoRun
	}
	f, err := c.figure(r, 1920, c.session.runs)
	if err != nil {
		return attachment{}, err
	}
	out := pausingBuffer{call: c}
	err = png.Encode(&out, f.Draw())
	return c.attach(out.data.Bytes()), err
}

// exportGIF films runs of its own, from start to end.
func exportGIF(c *call, r exportRequest, report func(float64)) (attachment, error) {
	checked, err := r.check()
	if err != nil {
		return attachment{}, err
	}
	var shown runs
	var paces [][]render.Stretch
	for _, s := range checked.Setups {
		p, err := c.newPlayer(s, 0, unreported)
		if err != nil {
			return attachment{}, err
		}
		shown, paces = append(shown, p), append(paces, s.Pace)
	}
	f, err := c.figure(r, 960, shown)
	if err != nil {
		return attachment{}, err
	}
	film, rounds := figure.NewFilm(f), figure.Rounds(paces...)
	rounds[len(rounds)-1] = pastTheEnd
	for i, round := range rounds {
		report(0.8 * float64(i) / float64(len(rounds))) // the rest is encoding
		if !shown.moveTo(round, func() bool { return c.pause() == nil }) || c.pause() != nil {
			return attachment{}, errCancelled
		}
		film.Add()
	}
	out := pausingBuffer{call: c}
	err = film.Encode(&out)
	return c.attach(out.data.Bytes()), err
}
