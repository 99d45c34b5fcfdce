package greenbutton_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/ratebook-go/ratebook/interval/greenbutton"
	"github.com/ratebook-go/ratebook/interval/source"
)

func ExampleRead() {
	const download = `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:espi="http://naesb.org/espi">
<entry>
  <link rel="self" href="ReadingType/1"/>
  <content><espi:ReadingType><espi:flowDirection>19</espi:flowDirection><espi:uom>72</espi:uom></espi:ReadingType></content>
</entry>
<entry>
  <link rel="self" href="UsagePoint/7/MeterReading/1"/><link rel="related" href="ReadingType/1"/>
  <content><espi:MeterReading/></content>
</entry>
<entry>
  <link rel="up" href="UsagePoint/7/MeterReading/1/IntervalBlock"/>
  <content><espi:IntervalBlock><espi:IntervalReading>
    <espi:timePeriod><espi:duration>900</espi:duration><espi:start>1626883200</espi:start></espi:timePeriod>
    <espi:value>1250</espi:value>
  </espi:IntervalReading></espi:IntervalBlock></content>
</entry>
</feed>`
	file, err := greenbutton.Read(strings.NewReader(download), source.Options{})
	if err != nil {
		log.Fatal(err)
	}
	track := file.Tracks[0]
	for r := range track.Series.All() {
		fmt.Println(track.Name, track.Channel, r.Value.StringFixed(2), track.Series.Unit())
	}
	// Output: UsagePoint/7/MeterReading/1 received 1.25 kWh
}
