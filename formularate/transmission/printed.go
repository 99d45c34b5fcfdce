package transmission

import (
	"time"

	"github.com/ratebook-go/ratebook/calendar"
	"github.com/ratebook-go/ratebook/internal/exact"
)

// UnrestrictedATC is the figure that Green Mountain posts for a path on which it
// does not restrict reservations. It is a flag and not a number of megawatts.
//
// Schedule 21 Att. A.
const UnrestrictedATC = 9999

const (
	rollMonths      = 12   // § 1.6 and § 1.9
	addBackKW       = 1000 // § 13.1
	penaltyMultiple = 2    // § 8.3, § 9.3, § 10.3 and § 12.7

	curtailMinutes   = 10 // § 9.3, § 10.3 and § 12.7
	interruptMinutes = 20 // § 10.3

	// § 10.1.
	monthlyNoticeDays       = 60
	weeklyNoticeDays        = 14
	dailyNoticeBusinessDays = 2
	hourlyNoticeHour        = 12
	lateRequestHour         = 14

	// The divisors of Schedules 3 and 4, and the on-peak hours of Schedule 4.
	monthsPerYear      = 12
	weeksPerYear       = 52
	weekdaysPerYear    = 260
	daysPerYear        = 365
	onPeakHoursPerYear = 4160
	hoursPerYear       = 8760
	onPeakFrom         = 7
	onPeakUntil        = 23

	firstRevisionYear = 2014 // Attachments D-2 to D-4, for point-to-point service

	// Attachment A.
	horizonResetHour = 12
	postingHours     = 24
	postingDays      = 180

	// Attachment B-1, 1.3(b).
	agreementDays = 15
	studyDays     = 60

	// Attachments F-1 to F-3. The tables start in firstPhaseInYear.
	firstPhaseInYear = 2012
	lastProratedYear = 2013
	lastStatedYear   = 2024 // of F-3's section 1; its table has one more
)

var (
	// § 8.2 and § 11.2.
	transmissionLossPercent = exact.Must("3.0")
	combinedLossPercent     = exact.Must("5.2")

	firstMonth       = calendar.NewMonth(2012, time.October)     // § 1.1
	electionDeadline = calendar.NewDate(2013, time.December, 13) // Attachment F-3, section 5
)

// assessments is Attachment F-1, in dollars a year from 2012 to 2016.
var assessments = map[Utility][]int{
	PSNH:       {48298, 193192, 144838, 96708, 48354},
	VEC:        {18624, 74498, 55852, 37292, 18646},
	NHEC:       {7301, 29203, 21894, 14619, 7309},
	Woodsville: {6000, 24001, 17994, 12015, 6007},
	HydePark:   {345, 1380, 1035, 691, 346},
}

// fixedCredits is Attachment F-2, in dollars a year from 2012 to 2016.
var fixedCredits = map[Utility][]int{
	Johnson:      {706, 2823, 2117, 1413, 707},
	BED:          {2648, 10592, 7941, 5302, 2651},
	Jacksonville: {2403, 9613, 7207, 4812, 2406},
	Ludlow:       {7514, 30057, 22534, 15046, 7523},
	VEC:          {8903, 35610, 26697, 17826, 8913},
	Northfield:   {12115, 48461, 36332, 24259, 12129},
	Hardwick:     {14077, 56309, 42215, 28187, 14094},
	WEC:          {32202, 128810, 96570, 64480, 32240},
}

// nominalValues is Attachment F-3, in dollars a year from 2012 to 2025. An amount
// that is printed in parentheses is negative.
var nominalValues = map[Utility][]int{
	Johnson:      {-3460, -13839, -13133, -12429, -11723, -10959, -9926, -8549, -7172, -5795, -4418, -3041, -1664, -344},
	Ludlow:       {-16872, -67488, -59965, -52477, -44954, -37236, -33727, -29048, -24369, -19690, -15011, -10333, -5654, -1170},
	BED:          {-1489, -5957, -3306, -667, 1984, 4611, 4176, 3597, 3018, 2438, 1859, 1279, 700, 145},
	VEC:          {-4781, -19122, -10209, -1338, 7575, 16402, 14856, 12795, 10734, 8673, 6612, 4551, 2490, 515},
	Hardwick:     {-7048, -28191, -14097, -69, 14024, 27972, 25335, 21821, 18306, 14791, 11276, 7762, 4247, 879},
	Jacksonville: {-479, -1915, 491, 2886, 5292, 7658, 6936, 5974, 5012, 4049, 3087, 2125, 1163, 241},
	Northfield:   {-6197, -24789, -12660, -587, 11543, 23549, 21329, 18370, 15411, 12452, 9493, 6534, 3575, 740},
	WEC:          {-14877, -59508, -27268, 4822, 37062, 68941, 62444, 53781, 45118, 36456, 27793, 19130, 10467, 2166},
}

// baseShares is Attachment F-3's Load Ratio Share of 2011, in thousandths of a
// percent.
var baseShares = map[Utility]int64{
	Johnson: 297, Ludlow: 1043, BED: 107, VEC: 418, Hardwick: 689, Jacksonville: 111, Northfield: 591, WEC: 1423,
}

// creditedProjects is Attachment G, A.2.
var creditedProjects = map[Utility][]Project{
	BED:      {Lamoille, EastAvenue},
	Hardwick: {Lamoille},
	HydePark: {Lamoille},
	Johnson:  {Lamoille},
	WEC:      {Lamoille},
	VEC:      {Lamoille, TaftsSubstation, TaftsPhaseII, JaySubstation},
}

// SpecificFacilities returns the table of Attachment G, Part C, row by row as it
// is printed. Its faults are kept: the two Lyndonville rows add up to 101%, and
// Green Mountain has two rows for Lamoille. The filed page is garbled at VEC's and
// Hardwick's Lamoille rows; they are read so that the project adds up to 100%.
//
// Schedule 21 Att. G.
func SpecificFacilities() []SpecificFacility {
	m := calendar.NewMonth
	row := func(p Project, name, company string, inService, from, through calendar.Month, cost int, percent string) SpecificFacility {
		return SpecificFacility{
			Project: p, Name: name, Company: company, InService: inService, From: from, Through: through,
			Cost: exact.Int(cost), Percent: exact.Must(percent),
		}
	}
	lamoille := func(company, percent string) SpecificFacility {
		return row(Lamoille, "Lamoille", company, m(2009, 10), m(2010, 1), m(2019, 12), 34184336, percent)
	}
	return []SpecificFacility{
		row(0, "NRP - GMP", "GMP", m(2008, 12), m(2009, 1), m(2018, 12), 3750000, "100"),
		lamoille("Stowe", "52.62"),
		lamoille("GMP", "17.81"),
		lamoille("Morrisville", "14.00"),
		lamoille("GMP", "1.29"),
		lamoille("VEC", "1.63"),
		lamoille("Hardwick", "5.60"),
		lamoille("Hyde Park", "2.80"),
		lamoille("Johnson", "3.40"),
		lamoille("WEC", "0.85"),
		row(TaftsPhaseII, "Tafts Corners Phase II", "GMP", m(2009, 7), m(2009, 8), m(2019, 7), 3072989, "100"),
		row(TaftsPhaseII, "Tafts Corners Phase II", "VEC", m(2009, 7), m(2009, 8), m(2019, 7), 1024330, "100"),
		row(TaftsSubstation, "Tafts Corner New Sub - GMP", "GMP", m(2004, 12), m(2009, 8), m(2014, 12), 1630881, "100"),
		row(TaftsSubstation, "Tafts Corner New Sub - VEC", "VEC", m(2004, 12), m(2009, 8), m(2014, 12), 326184, "100"),
		row(EastAvenue, "East Ave", "BED", m(2009, 11), m(2010, 2), m(2020, 1), 3243512, "100"),
		row(EastAvenue, "East Ave", "GMP", m(2009, 11), m(2010, 2), m(2020, 1), 1343239, "100"),
		row(0, "Southern Loop", "GMP", m(2010, 11), m(2010, 12), m(2020, 11), 12389000, "100"),
		row(0, "Lime Kiln Substation - Gorge", "GMP", m(2010, 12), m(2011, 1), m(2020, 12), 3820000, "100"),
		row(0, "Lyndonville", "Lyndonville", m(2010, 12), m(2011, 1), m(2020, 12), 3170629, "78"),
		row(0, "Lyndonville", "GMP", m(2010, 12), m(2011, 1), m(2020, 12), 3170629, "23"),
		row(JaySubstation, "Jay Substation", "VEC", m(2012, 9), m(2012, 10), m(2022, 9), 9696559, "67"),
		row(JaySubstation, "Jay Substation", "GMP", m(2012, 9), m(2012, 10), m(2022, 9), 9696559, "33"),
		row(0, "Rutland Area Project", "GMP", m(2015, 9), m(2016, 7), m(2026, 6), 3000000, "100"),
		row(0, "Georgia Transformer Addition", "GMP", m(2014, 12), m(2016, 1), m(2025, 12), 6000000, "100"),
	}
}
