package baseline_test

import (
	"fmt"
	"testing"

	"github.com/ratebook-go/ratebook/baseline"
	"github.com/ratebook-go/ratebook/internal/exact"
	. "github.com/ratebook-go/ratebook/internal/testkit"
	"github.com/ratebook-go/ratebook/rule"
)

func trial(from, through string) baseline.Trial {
	return baseline.Trial{From: days(from)[0], Through: days(through)[0], StartHour: 14, Hours: 2}
}

func TestBacktest(t *testing.T) {
	for _, c := range []struct {
		name string
		load kW
		want string // each method's bias and RRMSE
	}{
		{"the adjustment follows a day that is low throughout", kW{"07-31": "80"},
			"weather-adjusted 0 0; average-day 0.25 0.25; "}, // 20 / 80
		{"a high morning misleads it", kW{"07-31 10": "120"},
			"average-day 0 0; weather-adjusted 0.1 0.1; "},
		{"errors that cancel have no bias, and a tie lists the default first", kW{"07-31 14": "130", "07-31 15": "70"},
			"weather-adjusted 0 0.3; average-day 0 0.3; "},
		{"large errors weigh more", kW{"07-31 15": "150"}, // −50 / 250, and √(2500 / 2) / 125 = 0.2 × √2
			"weather-adjusted -0.2 0.282842712475; average-day -0.2 0.282842712475; "},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ""
			for _, s := range Must(baseline.Backtest(c.load.series(), trial("07-31", "07-31"), baseline.Rules{})).Scores {
				got += fmt.Sprintf("%v %s %s; ", s.Method, exact.Text(s.Bias), exact.Text(s.RRMSE))
			}
			same(t, "scores", got, c.want)
		})
	}
}

func TestBacktestSaysWhichDaysItSkipped(t *testing.T) {
	load := kW{"07-08 10": ""}.between("2013-06-17", "2013-07-11")
	got := Must(baseline.Backtest(load, trial("07-01", "07-10"), baseline.Rules{EventDays: days("07-09")}))
	same(t, "days", fmt.Sprint(got.Days), fmt.Sprint(days("07-01 07-02 07-03 07-05 07-10")))
	same(t, "skipped", dropped(got.Skipped), "4:holiday 8:missing-data 9:event-day")
	got = Must(baseline.Backtest(kW{}.series(), trial("07-29", "07-31"), called("07-29 20:00", "07-30 14:30")))
	same(t, "skipped after an overnight event", dropped(got.Skipped), "29:event-day 30:curtailed")
	got = Must(baseline.Backtest(load, trial("06-28", "07-01"), baseline.Rules{}))
	same(t, "skipped with eight days of history", dropped(got.Skipped), "28:too-little-history")
}

func TestBacktestRefuses(t *testing.T) {
	try := func(load kW, trial baseline.Trial) error {
		return ErrOf(baseline.Backtest(load.series(), trial, baseline.Rules{}))
	}
	Problem(t, try(kW{}, trial("07-27", "07-28")), rule.ErrMissing, "load")
	Problem(t, try(kW{"07-31": "0"}, trial("07-31", "07-31")), rule.ErrInvalid, "load")
	Problem(t, try(kW{}, trial("07-31", "07-30")), rule.ErrInvalid, "through")
	long := trial("07-31", "07-31")
	long.Through = long.From.AddDays(3660)
	same(t, "the longest trial", fmt.Sprint(try(kW{}, long)), "<nil>")
	long.Through = long.Through.AddDays(1)
	Problem(t, try(kW{}, long), rule.ErrInvalid, "through")
	err := try(kW{}, baseline.Trial{StartHour: 24})
	Problem(t, err, rule.ErrMissing, "from")
	Problem(t, err, rule.ErrInvalid, "start_hour")
	Problem(t, err, rule.ErrInvalid, "hours")
}
