//go:build js

// Package bridge is the only code that touches syscall/js. Control goes as
// JSON text, and pixels and files as bytes. The other side is web/src/runtime/go.js.
package bridge

import "syscall/js"

var host = js.Global().Get("breatheHost")

// Listen has the host deliver its messages to receive, which must not block.
func Listen(receive func(kind string, id int, text string, data [][]byte)) {
	host.Call("listen", js.FuncOf(func(_ js.Value, args []js.Value) any {
		data := make([][]byte, len(args)-3)
		for i := range data {
			data[i] = make([]byte, args[3+i].Length())
			js.CopyBytesToGo(data[i], args[3+i])
		}
		receive(args[0].String(), args[1].Int(), args[2].String(), data)
		return nil
	}))
}

// Send gives the host a message.
func Send(kind string, id int, text string, data [][]byte) {
	args := []any{kind, id, text}
	for _, bytes := range data {
		array := js.Global().Get("Uint8Array").New(len(bytes))
		js.CopyBytesToJS(array, bytes)
		args = append(args, array)
	}
	host.Call("send", args...)
}
