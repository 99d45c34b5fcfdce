package calendar_test

import (
	"fmt"
	"time"

	"github.com/ratebook-go/ratebook/calendar"
)

func Example() {
	autumn := calendar.NewDate(2019, time.November, 3)
	fmt.Println(autumn.Span().Duration())

	wednesday := calendar.NewDate(2019, time.November, 27)
	fmt.Println(calendar.NERC().AddBusinessDays(wednesday, 2)) // past Thanksgiving and a weekend
	// Output:
	// 25h0m0s
	// 2019-12-02
}
