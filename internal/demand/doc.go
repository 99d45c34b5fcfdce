// Package demand holds the wording and the checks of input that package
// performance and the demand response tariffs share. It decides no amount.
package demand
