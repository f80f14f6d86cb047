//go:build js

// Package grid draws frames with ebiten. It holds nothing but the latest frame,
// so a lost WebGL context loses nothing.
package grid

import (
	_ "embed" // for the shader
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"
)

//go:embed grid.kage
var shaderSource []byte

// A Picture is a render.Frame. Its looks come packed four to a texel.
type Picture struct {
	Left, Top, Cols, Rows, Tile int
	Looks                       []byte
	// Tiles is the atlas of cells, or empty if it has not changed.
	Tiles []byte
}

// A Grid is an ebiten game that shows pictures.
type Grid struct {
	shader       *ebiten.Shader
	looks, tiles *ebiten.Image
	picture      Picture
	drawn        func()
}

// New returns a grid that calls drawn each time it has drawn a picture.
func New(drawn func()) (*Grid, error) {
	shader, err := ebiten.NewShader(shaderSource)
	return &Grid{shader: shader, drawn: drawn}, err
}

// Run takes over the document, and returns only on an error.
func (g *Grid) Run() error {
	ebiten.SetTPS(ebiten.SyncWithFPS)
	return ebiten.RunGameWithOptions(g, &ebiten.RunGameOptions{InitUnfocused: true, ScreenTransparent: true})
}

// Show sets the picture for the next frame.
func (g *Grid) Show(p Picture) {
	if len(p.Tiles) == 0 {
		p.Tiles = g.picture.Tiles // not yet uploaded
	}
	g.picture = p
}

// Update does nothing: rounds are never tied to ebiten's ticks.
func (g *Grid) Update() error { return nil }

// Layout asks for the smallest offscreen image, since DrawFinalScreen does the drawing.
func (g *Grid) Layout(int, int) (width, height int) { return 1, 1 }

// Draw touches the offscreen image, or ebiten would skip the final screen.
func (g *Grid) Draw(offscreen *ebiten.Image) { offscreen.Fill(color.Black) }

// DrawFinalScreen draws straight onto the canvas, so that no filter comes between a tile and its pixels.
func (g *Grid) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	p := &g.picture
	if p.Cols == 0 {
		return
	}
	g.looks = upload(g.looks, p.Cols/4, p.Rows, p.Looks)
	if len(p.Tiles) > 0 {
		g.tiles, p.Tiles = upload(g.tiles, 16*p.Tile, 16*p.Tile, p.Tiles), nil
	}
	var corners [4]ebiten.Vertex
	for i := range corners {
		x, y := float32(i%2*p.Cols*p.Tile), float32(i/2*p.Rows*p.Tile)
		corners[i] = ebiten.Vertex{DstX: float32(p.Left) + x, DstY: float32(p.Top) + y, SrcX: x, SrcY: y}
	}
	screen.DrawTrianglesShader(corners[:], []uint16{0, 1, 2, 1, 2, 3}, g.shader, &ebiten.DrawTrianglesShaderOptions{
		Images:   [4]*ebiten.Image{g.looks, g.tiles},
		Uniforms: map[string]any{"Tile": float32(p.Tile)},
		Blend:    ebiten.BlendCopy,
	})
	g.drawn()
}

func upload(texture *ebiten.Image, width, height int, pixels []byte) *ebiten.Image {
	if texture != nil && (texture.Bounds().Dx() != width || texture.Bounds().Dy() != height) {
		texture.Deallocate()
		texture = nil
	}
	if texture == nil {
		texture = ebiten.NewImageWithOptions(image.Rect(0, 0, width, height), &ebiten.NewImageOptions{Unmanaged: true})
	}
	texture.WritePixels(pixels)
	return texture
}
