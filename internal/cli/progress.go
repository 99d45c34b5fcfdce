package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync/atomic"
	"time"
)

// A progress keeps one line of a terminal up to date with the work in hand. A nil
// progress shows nothing.
type progress struct {
	stage      atomic.Pointer[string]
	quit, done chan struct{}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

// tick is the time between two updates. Shorter work shows nothing.
const tick = 500 * time.Millisecond

func startProgress(w io.Writer) *progress {
	if !isTerminal(w) {
		return nil
	}
	return newProgress(w)
}

func newProgress(w io.Writer) *progress {
	p := &progress{quit: make(chan struct{}), done: make(chan struct{})}
	p.show("starting")
	go func() {
		defer close(p.done)
		ticker := time.NewTicker(tick)
		defer ticker.Stop()
		width := 0
		for elapsed := tick; ; elapsed += tick {
			select {
			case <-ticker.C:
				line := fmt.Sprintf("%s (%d s)", *p.stage.Load(), elapsed/time.Second)
				width = max(width, len(line))
				fmt.Fprintf(w, "\r%-*s", width, line)
			case <-p.quit:
				if width > 0 {
					fmt.Fprint(w, "\r", strings.Repeat(" ", width), "\r")
				}
				return
			}
		}
	}()
	return p
}

func (p *progress) show(stage string) {
	if p != nil {
		p.stage.Store(&stage)
	}
}

// counter returns a function that shows how far a stage has come.
func (p *progress) counter(stage string) func(done, total int) {
	return func(done, total int) { p.show(fmt.Sprintf("%s: %d of %d", stage, done, total)) }
}

// stop clears the line.
func (p *progress) stop() {
	if p != nil {
		close(p.quit)
		<-p.done
	}
}
