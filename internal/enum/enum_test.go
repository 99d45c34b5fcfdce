package enum_test

import (
	"errors"
	"testing"

	"github.com/ratebook-go/ratebook/internal/enum"
	"github.com/ratebook-go/ratebook/rule"
)

var names = enum.Names[uint8]{"", "average-day", "kWh"}

func TestNamesAreReadAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]uint8{"": 0, "average-day": 1, "Average Day\t": 1, "AVERAGE_DAY": 1, "kwh": 2} {
		got := uint8(9)
		if err := names.Unmarshal(&got, []byte(text)); err != nil || got != want {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestAnUnknownChoiceListsTheKnownOnes(t *testing.T) {
	err := names.Unmarshal(new(uint8), []byte("kW"))
	if !errors.Is(err, rule.ErrInvalid) || err.Error() != `"kW" is not one of average-day, kWh` {
		t.Errorf("got %v", err)
	}
	if _, err := names.Marshal(3); !errors.Is(err, rule.ErrInvalid) || names.String(3) != "invalid(3)" {
		t.Errorf("3 is %s, with error %v", names.String(3), err)
	}
	if names.Valid(0) || !names.Valid(2) || names.Valid(3) {
		t.Error("only named values are valid")
	}
}
