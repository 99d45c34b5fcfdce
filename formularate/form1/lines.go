package form1

import "github.com/ratebook-go/ratebook/formularate"

// A timing says whether a line is a balance at the end of a year, or an amount
// for a whole year.
type timing uint8

const (
	balance timing = iota
	amount
)

// The members of a fact's dimensions, in alphabetical order. Where there are two
// choices, the first that the filing has is taken.
var (
	plain             = []string{""}
	inService         = []string{"ElectricPlantInServiceMember ElectricUtilityMember"}
	payroll           = []string{"DirectPayrollDistributionMember"}
	distributionPlant = []string{"DistributionPlantMember ElectricUtilityMember"}
	generalPlant      = []string{"ElectricUtilityMember GeneralPlantMember"}
	// A utility that is electric only may report just the grand total.
	electricOrAll = []string{"ElectricUtilityMember", ""}
)

// lines lists each line of Form 1 that Attachments E-1 and E-2 cite, with its
// concept in FERC's taxonomy.
var lines = [...]struct {
	line    formularate.PageLine
	concept string
	timing  timing
	members []string
}{
	{"111.57", "Prepayments", balance, plain},
	{"111.69", "UnamortizedDebtExpense", balance, plain},
	{"111.81", "UnamortizedLossOnReacquiredDebt", balance, plain},
	{"111.82", "AccumulatedDeferredIncomeTaxes", balance, plain},

	{"112.3", "PreferredStockIssued", balance, plain},
	{"112.12", "UnappropriatedUndistributedSubsidiaryEarnings", balance, plain},
	{"112.15", "AccumulatedOtherComprehensiveIncome", balance, plain},
	{"112.16", "ProprietaryCapital", balance, plain},
	{"112.18", "Bonds", balance, plain},
	{"112.19", "ReacquiredBonds", balance, plain},
	{"112.20", "AdvancesFromAssociatedCompanies", balance, plain},
	{"112.21", "OtherLongTermDebt", balance, plain},
	{"112.22", "UnamortizedPremiumOnLongTermDebt", balance, plain},
	{"112.23", "UnamortizedDiscountOnLongTermDebtDebit", balance, plain},

	{"113.61", "UnamortizedGainOnReacquiredDebt", balance, plain},
	{"113.63", "AccumulatedDeferredIncomeTaxesOtherProperty", balance, plain},
	{"113.64", "AccumulatedDeferredIncomeTaxesOther", balance, plain},

	{"117.63", "AmortizationOfDebtDiscountAndExpense", amount, plain},
	{"117.64", "AmortizationOfLossOnReacquiredDebt", amount, plain},
	{"117.65", "AmortizationOfPremiumOnDebtCredit", amount, plain},
	{"117.66", "AmortizationOfGainOnReacquiredDebtCredit", amount, plain},

	{"118.29", "DividendsDeclaredPreferredStock", amount, plain},

	{"207.60", "LandAndLandRightsDistributionPlant", balance, plain},
	{"207.61", "StructuresAndImprovementsDistributionPlant", balance, plain},
	{"207.62", "StationEquipmentDistributionPlant", balance, plain},
	{"207.63", "EnergyStorageEquipmentDistributionPlant", balance, plain},
	{"207.64", "PolesTowersAndFixturesDistributionPlant", balance, plain},
	{"207.65", "OverheadConductorsAndDevicesDistributionPlant", balance, plain},
	{"207.66", "UndergroundConduitDistributionPlant", balance, plain},
	{"207.67", "UndergroundConductorsAndDevicesDistributionPlant", balance, plain},
	{"207.68", "LineTransformersDistributionPlant", balance, plain},
	{"207.69", "ServicesDistributionPlant", balance, plain},
	{"207.70", "MetersDistributionPlant", balance, plain},
	{"207.71", "InstallationsOnCustomersPremisesDistributionPlant", balance, plain},
	{"207.72", "LeasedPropertyOnCustomersPremisesDistributionPlant", balance, plain},
	{"207.73", "StreetLightingAndSignalSystemsDistributionPlant", balance, plain},
	{"207.74", "AssetRetirementCostsForDistributionPlantDistributionPlant", balance, plain},
	{"207.75", "DistributionPlant", balance, plain},
	{"207.99", "GeneralPlant", balance, plain},
	{"207.104", "ElectricPlantInService", balance, plain},

	{"219.26", "AccumulatedDepreciationDistribution", balance, inService},
	{"219.28", "AccumulatedDepreciationGeneral", balance, inService},

	{"227.9", "PlantMaterialsAndOperatingSuppliesDistributionPlant", balance, plain},

	{"257.33", "InterestExpenseOnLongTermDebtIssued", amount, plain},

	{"266.8", "AccumulatedDeferredInvestmentTaxCreditsAllocationToIncomeAmount", amount, electricOrAll},

	{"321.85", "LoadDispatchReliability", amount, plain},
	{"321.86", "LoadDispatchMonitorAndOperateTransmissionSystem", amount, plain},
	{"321.87", "LoadDispatchTransmissionServiceAndScheduling", amount, plain},
	{"321.88", "SchedulingSystemControlAndDispatchServices", amount, plain},

	{"322.134", "OperationSupervisionAndEngineeringDistributionExpense", amount, plain},
	{"322.135", "LoadDispatching", amount, plain},
	{"322.136", "StationExpensesDistribution", amount, plain},
	{"322.137", "OverheadLineExpenses", amount, plain},
	{"322.138", "UndergroundLineExpenses", amount, plain},
	{"322.138.1", "OperationOfEnergyStorageEquipmentDistribution", amount, plain},
	{"322.139", "StreetLightingAndSignalSystemExpenses", amount, plain},
	{"322.140", "MeterExpenses", amount, plain},
	{"322.141", "CustomerInstallationsExpenses", amount, plain},
	{"322.142", "MiscellaneousDistributionExpenses", amount, plain},
	{"322.143", "RentsDistributionExpense", amount, plain},
	{"322.146", "MaintenanceSupervisionAndEngineering", amount, plain},
	{"322.147", "MaintenanceOfStructuresDistributionExpense", amount, plain},
	{"322.148", "MaintenanceOfStationEquipment", amount, plain},
	{"322.148.1", "MaintenanceOfEnergyStorageEquipment", amount, plain},
	{"322.149", "MaintenanceOfOverheadLines", amount, plain},
	{"322.150", "MaintenanceOfUndergroundLines", amount, plain},
	{"322.151", "MaintenanceOfLineTransformers", amount, plain},
	{"322.152", "MaintenanceOfStreetLightingAndSignalSystems", amount, plain},
	{"322.153", "MaintenanceOfMeters", amount, plain},
	{"322.154", "MaintenanceOfMiscellaneousDistributionPlant", amount, plain},
	{"322.156", "DistributionExpenses", amount, plain},

	{"323.185", "PropertyInsurance", amount, plain},
	{"323.189", "RegulatoryCommissionExpenses", amount, plain},
	{"323.191", "GeneralAdvertisingExpenses", amount, plain},
	{"323.197", "AdministrativeAndGeneralExpenses", amount, plain},

	{"336.8", "DepreciationExpenseExcludingAmortizationOfAcquisitionAdjustments", amount, distributionPlant},
	{"336.10", "DepreciationExpenseExcludingAmortizationOfAcquisitionAdjustments", amount, generalPlant},

	{"354.23", "SalariesAndWagesElectricDistribution", amount, payroll},
	{"354.27", "SalariesAndWagesElectricAdministrativeAndGeneral", amount, payroll},
	{"354.28", "SalariesAndWagesElectricOperationAndMaintenance", amount, payroll},
}
