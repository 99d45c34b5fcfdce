// Package curtail settles Green Mountain Power's Load Response Rider, as in
// effect from 3 January 2019.
//
// The utility asks large customers to cut load when it expects Vermont's monthly
// peak or New England's annual one. Each hour curtailed earns an energy credit.
// A curtailment that lowers one of those peaks also earns 70% of the
// transmission or capacity charges that it saves.
//
// [Settle] needs every participating customer at once, since they share each
// reduction. The rider prints no rate, so all rates are inputs.
package curtail
