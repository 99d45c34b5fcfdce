package casefile

import (
	"encoding/json"
	"errors"
	"regexp"
	"strings"

	"github.com/ratebook-go/ratebook/internal/table"
)

var fileEnding = regexp.MustCompile(`\.[A-Za-z]\w*$`)

// namesFile reports whether a string, where a value may stand too, is a path.
func (d *decoder) namesFile(n *node) bool {
	name := strings.TrimSpace(n.text)
	return n.kind == text && name != "" && !table.IsNumber(name) && (fileEnding.MatchString(name) || d.folder.checkFile(name) == nil)
}

// stored reads a stored form, such as a state, from the file that n names.
func (d *decoder) stored(n *node, u json.Unmarshaler) {
	name := d.path(n)
	if name == "" {
		return
	}
	file, err := d.folder.caseText(name)
	switch content := strings.TrimSpace(file.Content); {
	case err != nil:
	case !strings.HasPrefix(content, "{") && !strings.HasPrefix(content, "["):
		err = errors.New("the file holds no stored JSON")
	default:
		err = json.Unmarshal([]byte(content), u)
	}
	if err != nil {
		d.fail(n, about(name, err))
	}
}
