//go:build js

// Command engine is the simulator in a Web Worker.
package main

import (
	"breathe/wasm/internal/api"
	"breathe/wasm/internal/bridge"
)

func main() {
	server := api.NewServer(bridge.Send)
	bridge.Listen(func(kind string, id int, text string, _ [][]byte) { server.Receive(kind, id, text) })
	select {}
}
