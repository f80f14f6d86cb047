// Package api is what the page can ask of the engine. It is private to the
// page, which is built and shipped with it.
package api

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"breathe/sim/param"
)

// A Server runs each request in a goroutine. Wasm has one thread and no
// preemption, so they interleave only where they pause.
type Server struct {
	send    func(kind string, id int, text string, data [][]byte)
	calls   map[int]*call
	spoke   time.Time // when it last said that it is alive
	session session
	lab     labSession
}

// NewServer returns a server that answers with "result", "progress" and "error",
// sends "yield" when a request should be resumed after the event loop has had a turn,
// and sends "alive" during work that cannot yield.
func NewServer(send func(kind string, id int, text string, data [][]byte)) *Server {
	return &Server{send: send, calls: map[int]*call{}}
}

// A call is a request being served.
type call struct {
	*Server
	id        int
	resume    chan struct{}
	cancelled bool
	yielded   time.Time
	reported  time.Time
	data      [][]byte // goes out with the result
}

var errCancelled = &param.Error{Name: "cancelled", Message: "Cancelled."}

type handler func(c *call, request string) (any, error)

func handle[T any](do func(*call, T) (any, error)) handler {
	return func(c *call, text string) (any, error) {
		var request T
		if err := json.Unmarshal([]byte(text), &request); err != nil {
			return nil, err
		}
		return do(c, request)
	}
}

var handlers = map[string]handler{
	"describe": handle(describe), "theme": handle(theme), "readLink": handle(readLink), "writeLink": handle(writeLink),
	"readRound": handle(readRound), "resolve": handle(resolve), "load": handle(load), "show": handle(show),
	"pick": handle(pick), "trace": handle(trace), "proof": handle(proof),
	"png": handle(exportPNG), "gif": handle(exportGIF), "csv": handle(exportCSV),
	"odds": handle(odds), "failingSeed": handle(failingSeed), "tune": handle(tune),
	"plan": withSweep(plan), "slice": withSweep(slice), "cell": withSweep(cell), "rows": withSweep(rows),
	"intervals": handle(intervals),
}

// Receive takes "cancel", "resume", or the name of a request.
func (s *Server) Receive(kind string, id int, text string) {
	switch c := s.calls[id]; {
	case kind == "cancel" && c != nil:
		c.cancelled = true
	case kind == "resume" && c != nil:
		c.resume <- struct{}{}
	case handlers[kind] != nil:
		c = &call{Server: s, id: id, resume: make(chan struct{}, 1), yielded: time.Now()}
		s.calls[id] = c
		go c.serve(handlers[kind], text)
	}
}

func (c *call) serve(h handler, text string) {
	result, err := c.attempt(h, text)
	delete(c.calls, c.id)
	if err == nil {
		c.reply("result", result, c.data)
		return
	}
	bad := &param.Error{Message: err.Error()}
	errors.As(err, &bad)
	c.reply("error", bad, nil)
}

// attempt makes a panic the error of its own request, so that the worker and its runs live on.
func (c *call) attempt(h handler, text string) (result any, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("the simulator met a fault of its own (%v)", fault)
		}
	}()
	return h(c, text)
}

// alive keeps the page from taking a busy worker for a dead one.
func (s *Server) alive() {
	if time.Since(s.spoke) > time.Second {
		s.spoke = time.Now()
		s.send("alive", 0, "", nil)
	}
}

func (c *call) reply(kind string, value any, data [][]byte) {
	text, err := json.Marshal(value)
	if err != nil {
		c.reply("error", &param.Error{Message: err.Error()}, nil)
		return
	}
	c.send(kind, c.id, string(text), data)
}

// attach sends bytes with the result, and returns their place in its list.
func (c *call) attach(data []byte) int {
	c.data = append(c.data, data)
	return len(c.data) - 1
}

// pause lets the worker read its messages every few milliseconds.
func (c *call) pause() error {
	if time.Since(c.yielded) > 6*time.Millisecond {
		c.send("yield", c.id, "", nil)
		<-c.resume
		c.yielded = time.Now()
	}
	if c.cancelled {
		return errCancelled
	}
	return nil
}

// progress drops reports that come too fast to read.
func (c *call) progress(value any) {
	if time.Since(c.reported) > 100*time.Millisecond {
		c.reported = time.Now()
		c.reply("progress", value, nil)
	}
}
