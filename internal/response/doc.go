// Package response holds what New York's demand response tariffs share above
// package baseline: which events a settlement covers, the arithmetic of a
// performance factor, and the working of a measured event.
package response
