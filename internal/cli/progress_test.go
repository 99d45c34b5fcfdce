package cli

import (
	"os"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsOnlyLongWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for took, want := range map[time.Duration]string{
			tick / 2:     "",
			tick * 5 / 2: "\rreading: 1 of 9 (0 s)\rreading: 1 of 9 (1 s)\r                     \r",
		} {
			var screen strings.Builder
			p := newProgress(&screen)
			p.counter("reading")(1, 9)
			time.Sleep(took)
			if p.stop(); screen.String() != want {
				t.Errorf("%v of work showed %q", took, screen.String())
			}
		}
	})
}

func TestAFileIsNoTerminal(t *testing.T) {
	for _, name := range []string{os.DevNull, "progress.go"} {
		file, err := os.Open(name)
		if err != nil || startProgress(file) != nil {
			t.Errorf("%s: %v", name, err)
		}
		file.Close()
	}
}
