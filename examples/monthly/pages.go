package main

import (
	"bytes"
	"net/url"
	"os"
	"path/filepath"

	"github.com/ratebook-go/ratebook/statement/page"
	"github.com/ratebook-go/ratebook/vder"
)

// writePages writes a page for each account. The folder appears only once it is
// whole, and one that exists is left as it is.
func writePages(folder string, r vder.Result) error {
	if _, err := os.Stat(folder); err == nil {
		return nil
	}
	statements, err := r.ByParty()
	if err != nil {
		return err
	}
	draft := folder + ".draft"
	if err := os.MkdirAll(draft, 0o755); err != nil {
		return err
	}
	for _, s := range statements {
		var markup bytes.Buffer
		if err := page.Write(&markup, s, page.Options{}); err != nil {
			return err
		}
		// An id is a user's text, and must not lead out of the folder.
		if err := os.WriteFile(filepath.Join(draft, url.QueryEscape(s.Party)+".html"), markup.Bytes(), 0o644); err != nil {
			return err
		}
	}
	return os.Rename(draft, folder)
}
