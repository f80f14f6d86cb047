// Package figure draws runs for slides: grids with their parameters and a
// legend, as a PNG or an animated GIF. It needs no GPU.
package figure

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"breathe/render"
	"breathe/sim"
	"breathe/sim/param"
)

// A Subject is a run to draw.
type Subject interface {
	State() sim.State
	// Frame shows the run as it stands, in a scene that may be reused.
	Frame(scene *render.Scene, byActivation bool, v render.Viewport) render.Frame
	// Settings are the parameters that were given, which with the defaults reproduce the run.
	Settings() param.Settings
}

// A Figure draws one run, or two side by side.
type Figure struct {
	palette      render.Palette
	byActivation bool
	subjects     []Subject
	scenes       []render.Scene
	tiles        map[int]*image.RGBA
	canvas       *image.RGBA
	face         font.Face
	em           int
}

// New prepares a figure of the given width, in the shape of a 16:9 slide.
func New(width int, palette render.Palette, byActivation bool, subjects ...Subject) (*Figure, error) {
	f := &Figure{
		palette: palette, byActivation: byActivation, subjects: subjects, scenes: make([]render.Scene, len(subjects)),
		tiles: map[int]*image.RGBA{}, canvas: image.NewRGBA(image.Rect(0, 0, width, width*9/16)), em: width / 64,
	}
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		return nil, err
	}
	f.face, err = opentype.NewFace(typeface, &opentype.FaceOptions{Size: float64(f.em), DPI: 72})
	return f, err
}

// Draw paints the runs as they stand. The image is overwritten by the next call.
func (f *Figure) Draw() *image.RGBA {
	draw.Draw(f.canvas, f.canvas.Rect, image.NewUniform(f.palette.Paper), image.Point{}, draw.Src)
	inner, line := f.canvas.Rect.Inset(f.em), f.em*3/2
	width := (inner.Dx() + f.em) / len(f.subjects)
	var params []param.Params
	var headings [][]string
	tallest := 0
	for _, s := range f.subjects {
		state := s.State()
		lines := append(f.wrap(title(state.Params, s.Settings()), width-f.em), progress(state))
		params, headings, tallest = append(params, state.Params), append(headings, lines), max(tallest, len(lines))
	}
	bottom := f.legend(render.Legend(params...), inner)
	for i, s := range f.subjects {
		x := inner.Min.X + i*width
		for row, text := range headings[i] {
			colour := f.palette.Ink
			if row == len(headings[i])-1 {
				colour = f.palette.Muted
			}
			f.text(text, x, inner.Min.Y+f.em+row*line, colour)
		}
		box := image.Rect(x, inner.Min.Y+tallest*line+f.em/2, x+width-f.em, bottom-f.em/2)
		frame := s.Frame(&f.scenes[i], f.byActivation, render.Viewport{Width: box.Dx(), Height: box.Dy()})
		if f.tiles[frame.Tile] == nil {
			f.tiles[frame.Tile] = f.palette.Tiles(frame.Tile)
		}
		render.Paint(f.canvas.SubImage(box).(*image.RGBA), frame, f.tiles[frame.Tile])
	}
	return f.canvas
}

// legend draws the keys at the foot of box, and returns where they begin.
func (f *Figure) legend(keys []render.Key, box image.Rectangle) (top int) {
	var places []image.Point
	var at image.Point
	for _, key := range keys {
		width := f.em*3/2 + font.MeasureString(f.face, key.Label).Ceil()
		if at.X+width > box.Dx() {
			at = image.Pt(0, at.Y+f.em*3/2)
		}
		places, at.X = append(places, at), at.X+width+f.em
	}
	top = box.Max.Y - at.Y - f.em
	for i, key := range keys {
		corner := places[i].Add(image.Pt(box.Min.X, top))
		f.palette.DrawTile(f.canvas, corner.Sub(image.Pt(f.em/4, f.em/4)), f.em*3/2, key.Look)
		f.text(key.Label, corner.X+f.em*3/2, corner.Y+f.em*7/8, f.palette.Muted)
	}
	return top
}

func (f *Figure) text(s string, x, baseline int, c color.RGBA) {
	(&font.Drawer{Dst: f.canvas, Src: image.NewUniform(c), Face: f.face, Dot: fixed.P(x, baseline)}).DrawString(s)
}

func (f *Figure) wrap(parts []string, width int) []string {
	lines := parts[:1:1]
	for _, part := range parts[1:] {
		if longer := lines[len(lines)-1] + "   " + part; font.MeasureString(f.face, longer).Ceil() <= width {
			lines[len(lines)-1] = longer
		} else {
			lines = append(lines, part)
		}
	}
	return lines
}

func title(p param.Params, given param.Settings) []string {
	parts := []string{p.Protocol, "n = " + param.Group(p.N), fmt.Sprint("ε = ", p.Eps), fmt.Sprint("seed = ", p.Seed)}
	for _, field := range param.Table() {
		if value, ok := given[field.Name]; ok && !slices.Contains([]string{"protocol", "n", "eps", "seed"}, field.Name) {
			parts = append(parts, field.Name+" = "+value)
		}
	}
	if p.Engine == param.Counts {
		parts = append(parts, "(approximation; cells show shares)")
	}
	return parts
}

func progress(s sim.State) string {
	return fmt.Sprintf("Round %s of %s: %s correct, %s wrong",
		param.Group(s.Round), param.Group(s.Rounds), param.Group(s.Correct), param.Group(s.Active-s.Correct))
}
