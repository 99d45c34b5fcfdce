// Package formularate computes Green Mountain Power's distribution formula rate
// under Schedule 21-GMP, with its annual true-up and interest.
package formularate
