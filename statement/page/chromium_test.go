package page_test

import (
	"bufio"
	"context"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/ratebook-go/ratebook/internal/testkit"
)

// A browser is a tab of headless Chromium, driven over its DevTools pipe.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *bufio.Reader
	session  string
	lastID   int
}

type object = map[string]any

// startBrowser skips the test where it cannot find or drive a browser.
func startBrowser(t *testing.T) *browser {
	var path string
	for _, name := range []string{os.Getenv("RATEBOOK_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" || runtime.GOOS == "windows" || testing.Short() {
		t.Skip("needs Chromium on PATH or in RATEBOOK_CHROMIUM, a system other than Windows, and no -short")
	}
	// Not t.TempDir, which would fail the test if a helper process outlived the
	// browser by a moment and wrote there.
	profile := testkit.Must(os.MkdirTemp("", "chromium"))
	t.Cleanup(func() { os.RemoveAll(profile) })
	args := []string{
		"--headless", "--remote-debugging-pipe", "--user-data-dir=" + profile, "--disable-gpu", "--no-first-run", "--disable-quic",
		"--disable-background-networking", "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium will not start as root without it
	}
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	theirIn, commands, err := os.Pipe()
	testkit.Must(0, err)
	replies, theirOut, err := os.Pipe()
	testkit.Must(0, err)
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.ExtraFiles = []*os.File{theirIn, theirOut}
	testkit.Must(0, cmd.Start())
	theirIn.Close()
	theirOut.Close()
	t.Cleanup(func() {
		commands.Close() // at which the browser quits
		_ = cmd.Wait()   // its exit status says nothing of the page
		replies.Close()
	})

	b := &browser{t: t, commands: commands, replies: bufio.NewReader(replies)}
	target := b.call("Target.createTarget", object{"url": "about:blank"})
	b.session = b.call("Target.attachToTarget", object{"targetId": target["targetId"], "flatten": true})["sessionId"].(string)
	return b
}

// call sends a command and waits for its result.
func (b *browser) call(method string, params object) object {
	b.t.Helper()
	b.lastID++
	command := object{"id": b.lastID, "method": method, "params": params}
	if b.session != "" {
		command["sessionId"] = b.session
	}
	_, err := b.commands.Write(append(testkit.Must(json.Marshal(command)), 0))
	for err == nil {
		var message []byte
		if message, err = b.replies.ReadBytes(0); err != nil {
			break
		}
		var reply struct {
			ID            int
			Result, Error object
		}
		if err = json.Unmarshal(message[:len(message)-1], &reply); reply.ID != b.lastID {
			continue
		}
		if reply.Error != nil || reply.Result["exceptionDetails"] != nil {
			b.t.Fatalf("%s: %s", method, message)
		}
		return reply.Result
	}
	b.t.Fatalf("%s: the browser does not answer: %v", method, err)
	return nil
}

// eval returns the value of a JavaScript expression.
func (b *browser) eval(expression string) any {
	b.t.Helper()
	return b.call("Runtime.evaluate", object{"expression": expression, "returnByValue": true, "awaitPromise": true})["result"].(object)["value"]
}

// open loads markup from a file, in a window of that width.
func (b *browser) open(markup string, width int) {
	b.t.Helper()
	name := filepath.Join(b.t.TempDir(), "page.html")
	testkit.Must(0, os.WriteFile(name, []byte(markup), 0o600))
	b.call("Emulation.setDeviceMetricsOverride", object{"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false})
	b.call("Page.navigate", object{"url": (&url.URL{Scheme: "file", Path: name}).String()})
	b.eval(`new Promise(done => document.readyState == "complete" ? done() : addEventListener("load", () => done()))`)
}

// click presses the mouse on the middle of the first element that selector finds.
func (b *browser) click(selector string) {
	b.t.Helper()
	at := b.eval(`{
		const e = document.querySelector("` + selector + `")
		e.scrollIntoView({block: "center"})
		const box = e.getBoundingClientRect();
		({x: box.x + box.width / 2, y: box.y + box.height / 2})
	}`).(object)
	for _, kind := range []string{"mousePressed", "mouseReleased"} {
		b.call("Input.dispatchMouseEvent", object{"type": kind, "x": at["x"], "y": at["y"], "button": "left", "clickCount": 1})
	}
}

// shows reports whether an element whose own text holds text can be seen.
func (b *browser) shows(text string) bool {
	b.t.Helper()
	return b.eval(`[...document.body.querySelectorAll("*")].some(e => e.firstChild?.data?.includes("`+text+`") && e.checkVisibility())`) == true
}
