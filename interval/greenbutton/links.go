package greenbutton

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ratebook-go/ratebook/interval/source"
)

// A run is the interval blocks of one meter reading, and what describes them.
type run struct {
	name, location string
	blocks         []*resource
	readings       []reading // of the whole feed
	// Each of these is nil where the file has none.
	meter, point, kind *resource
}

// An index finds resources by an address that they give.
type index map[string][]*resource

func (x index) add(r *resource, addresses ...string) {
	for _, a := range addresses {
		if a != "" {
			x[a] = append(x[a], r)
		}
	}
}

// first returns the resources at the first address that has any.
func (x index) first(addresses ...string) []*resource {
	for _, a := range addresses {
		if found := x[a]; len(found) > 0 {
			return found
		}
	}
	return nil
}

// owners finds which resource of one kind another belongs to.
type owners struct {
	kind          string
	self, related index
}

func (f feed) owners(kind string) owners {
	o := owners{kind, index{}, index{}}
	for _, r := range f.all[kind] {
		o.self.add(r, r.self)
		o.related.add(r, r.related...)
	}
	return o
}

// of returns r's owners by the surest sign that the file gives: the nesting of
// elements, an owner's link to r, r's link to an owner, or r's own address.
func (o owners) of(r *resource) []*resource {
	for p := r.parent; p != nil; p = p.parent {
		if p.kind == o.kind {
			return []*resource{p}
		}
	}
	byPath := o.self.first(through(r.self, o.kind), through(r.up, o.kind))
	if linked := o.related.first(r.self, r.up); len(linked) == 1 || len(linked) > 1 && len(byPath) == 0 {
		return linked
	}
	if len(byPath) > 0 {
		return byPath
	}
	return o.self.first(slices.Concat([]string{r.up}, r.related)...)
}

// through returns an address as far as the id that follows the kind's name, or
// "" if it has none.
func through(address, kind string) string {
	offset, isNext := 0, false
	for part := range strings.SplitSeq(address, "/") {
		if offset += len(part) + 1; isNext {
			return address[:offset-1]
		}
		isNext = strings.EqualFold(part, kind)
	}
	return ""
}

// idOf returns the id that follows the kind's name in an address, or "".
func idOf(address, kind string) string {
	address = through(address, kind)
	return address[strings.LastIndexByte(address, '/')+1:]
}

// runs groups the blocks by meter reading, and follows the links of each.
func (f feed) runs(notes *notes) ([]*run, error) {
	type key struct {
		meter, kind     *resource
		address, stated string
	}
	var runs []*run
	meters, points, types, byKey := f.owners(meterReading), f.owners(usagePoint), f.typeIndex(), map[key]*run{}
	for _, block := range f.all[intervalBlock] {
		if block.to == 0 && block.field("value") != "" {
			return nil, malformed(block.line, "the IntervalBlock has a value outside any IntervalReading")
		} else if block.to == 0 {
			continue
		}
		candidates := meters.of(block)
		address := cmp.Or(through(block.self, meterReading), through(block.up, meterReading))
		if len(candidates) == 0 && address == "" && len(f.all[meterReading]) == 1 {
			candidates = f.all[meterReading]
		}
		// Blocks that say different things of themselves are never one run.
		var k key
		for _, name := range [...]string{"servicepointid", "servicetype", "unitofmeasure", "uom"} {
			k.stated += block.field(name) + "\n"
		}
		if own := types.of(block); len(own) > 0 {
			k.kind = own[0]
		}
		if len(candidates) > 0 {
			k.meter = candidates[0]
		} else {
			k.address = cmp.Or(address, block.up)
		}
		if byKey[k] == nil {
			r := &run{readings: f.readings, meter: k.meter, blocks: []*resource{block}}
			if err := cmp.Or(r.findType(types, candidates), r.findPoint(f, points, address)); err != nil {
				return nil, err
			}
			byKey[k], runs = r, append(runs, r)
			if len(runs) > maxRuns {
				return nil, &source.Error{Text: fmt.Sprintf("the file holds over %d meter readings", maxRuns), Err: source.ErrLimit}
			}
			r.name = r.nameFrom(address, len(runs))
			continue
		}
		byKey[k].blocks = append(byKey[k].blocks, block)
	}
	if len(runs) == 1 && runs[0].kind == nil && !runs[0].namesType() && len(f.all[readingType]) > 0 && alike(f.all[readingType]) {
		runs[0].kind = f.all[readingType][0]
		notes.add("No link leads from the readings to a ReadingType, so the file's only one was used.")
	}
	return runs, nil
}

const maxRuns = 20_000

// A typeIndex finds reading types by their address, by the resource that they
// lie under, and by their id alone.
type typeIndex struct {
	self, up, id index
	nested       map[*resource][]*resource
}

func (f feed) typeIndex() typeIndex {
	x := typeIndex{index{}, index{}, index{}, map[*resource][]*resource{}}
	for _, r := range f.all[readingType] {
		x.self.addType(r, r.self)
		x.up.addType(r, r.up)
		x.up.addType(r, through(r.self, meterReading))
		x.id.addType(r, idOf(r.self, readingType))
		x.nested[r.parent] = append(x.nested[r.parent], r)
	}
	return x
}

// addType keeps one reading type at an address, or two if any differ.
func (x index) addType(r *resource, address string) {
	if there := x[address]; len(there) == 0 || len(there) == 1 && !there[0].saysAs(r) {
		x.add(r, address)
	}
}

// of returns the reading types that a meter reading or a block leads to.
func (x typeIndex) of(r *resource) []*resource {
	found := slices.Clone(x.nested[r])
	for _, link := range r.related {
		if linked := x.self[link]; len(linked) > 0 {
			found = append(found, linked...)
		} else {
			found = append(found, x.id[idOf(link, readingType)]...)
		}
	}
	if len(found) == 0 {
		return x.up.first(slices.Concat([]string{r.self}, r.related)...)
	}
	return found
}

func (r *run) findType(x typeIndex, meters []*resource) error {
	var found []*resource
	for _, m := range slices.Concat(meters, r.blocks) {
		own := x.of(m)
		if !alike(own) || len(own) > 0 && len(found) > 0 && !alike([]*resource{found[0], own[0]}) {
			return &source.Error{Line: r.blocks[0].line, Err: source.ErrAmbiguous,
				Text: "the links of this IntervalBlock lead to reading types that differ"}
		}
		if len(own) > 0 {
			found, r.kind = own, own[0]
		}
	}
	return nil
}

func alike(types []*resource) bool {
	return !slices.ContainsFunc(types, func(t *resource) bool { return !t.saysAs(types[0]) })
}

// namesType reports whether the run links to one particular reading type, for
// which no other may then stand in.
func (r *run) namesType() bool {
	links := r.blocks[0].related
	if r.meter != nil {
		links = slices.Concat(links, r.meter.related)
	}
	return slices.ContainsFunc(links, func(link string) bool { return idOf(link, readingType) != "" })
}

func (r *run) findPoint(f feed, points owners, address string) error {
	from := cmp.Or(r.meter, r.blocks[0])
	found := points.of(from)
	r.location = cmp.Or(idOf(from.self, usagePoint), idOf(address, usagePoint), r.blocks[0].field("servicepointid"))
	if len(found) == 0 && r.location == "" && len(f.all[usagePoint]) == 1 {
		found = f.all[usagePoint]
	}
	if len(found) == 0 {
		return nil
	}
	r.point = found[0]
	if slices.ContainsFunc(found, func(p *resource) bool { return p.field("kind") != r.point.field("kind") }) {
		return &source.Error{Line: from.line, Err: source.ErrAmbiguous, Text: "these readings belong to usage points of different services"}
	}
	if r.location = cmp.Or(idOf(r.point.self, usagePoint), r.location, r.point.self); r.location == "" {
		r.location = strconv.Itoa(r.point.place)
	}
	return nil
}

// nameFrom returns a name such as "UsagePoint/7/MeterReading/1". The run is the
// nth of its file.
func (r *run) nameFrom(address string, n int) string {
	if r.meter != nil {
		address = r.meter.self
	}
	name := "MeterReading/" + cmp.Or(idOf(address, meterReading), strconv.Itoa(n))
	if r.location == "" {
		return name
	}
	return "UsagePoint/" + r.location + "/" + name
}
