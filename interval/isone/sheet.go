package isone

import (
	"cmp"

	"github.com/ratebook-go/ratebook/interval"
	"github.com/ratebook-go/ratebook/interval/internal/collect"
	"github.com/ratebook-go/ratebook/interval/internal/hourly"
	"github.com/ratebook-go/ratebook/interval/source"
)

// sheetColumns are the SMD columns that become tracks, with their names until
// 2018. The others hold weather, and prices of regulation, which is not energy.
var sheetColumns = []struct {
	names []string
	unit  interval.Unit
}{
	{[]string{"DA_Demand", "DA_DEMD"}, interval.MW},
	{[]string{"RT_Demand", "DEMAND"}, interval.MW},
	{[]string{"System_Load", "SYSLoad"}, interval.MW},
	{[]string{"DA_LMP"}, interval.DollarsPerMWh},
	{[]string{"DA_EC"}, interval.DollarsPerMWh},
	{[]string{"DA_CC"}, interval.DollarsPerMWh},
	{[]string{"DA_MLC"}, interval.DollarsPerMWh},
	{[]string{"RT_LMP"}, interval.DollarsPerMWh},
	{[]string{"RT_EC"}, interval.DollarsPerMWh},
	{[]string{"RT_CC"}, interval.DollarsPerMWh},
	{[]string{"RT_MLC"}, interval.DollarsPerMWh},
}

func isSheet(fields []string) bool {
	return layoutOf(fields).hasTimes() &&
		hourly.Find(fields, "dademand", "dademd", "rtdemand", "sysload", "dalmp", "rtlmp") >= 0 ||
		hourly.Find(fields, "hrend") >= 0 && hourly.Find(fields, "date") >= 0 && hourly.Find(fields, "systemload") >= 0
}

// sheetLayout reads the current record as a header. A column that goes by two
// names takes the one asked for, so that sheets of several years can be joined.
func sheetLayout(t *hourly.Table, asked string) (layout, error) {
	l := layoutOf(t.Fields)
	var columns []hourly.Column
	for i, field := range t.Fields[:l.width] {
		name, stated := cutUnit(field)
		for _, known := range sheetColumns {
			if hourly.Find(known.names, hourly.Fold(name)) < 0 {
				continue
			}
			c := hourly.Column{Index: i, Name: field, Unit: cmp.Or(stated, known.unit), Market: collect.MarketIn(known.names[0])}
			if j := hourly.Find(known.names, hourly.Fold(asked)); j >= 0 {
				c.Name = known.names[j]
			}
			columns = append(columns, c)
		}
	}
	return l, t.SetColumns(t.Fields[:l.width], columns, l.date, l.hour)
}

func readSheet(t *hourly.Table, opts source.Options) error {
	l, err := sheetLayout(t, opts.Column)
	if err != nil {
		return err
	}
	if err := t.LearnDates(l.date); err != nil {
		return err
	}
	for t.Scan() {
		err := l.readRow(t, func() string { return "" })
		switch {
		case err == nil:
		case isSheet(t.Fields): // of sheets that were joined into one
			l, err = sheetLayout(t, opts.Column)
		default:
			err = t.SkipRemark(err)
		}
		if err != nil {
			return err
		}
	}
	return mendChanges(t, true)
}
