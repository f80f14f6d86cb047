package binomial

import (
	"math"
	"math/rand/v2"
)

// Sample draws the number of successes in n trials of chance p.
func Sample(r *rand.Rand, n, p float64) float64 {
	switch {
	case n <= 0 || p <= 0:
		return 0
	case p > 0.5:
		return n - Sample(r, n, 1-p)
	case n*p < 20:
		return invert(r.Float64(), n, p)
	}
	return reject(r, n, p)
}

// Narrow draws a count with the mean of Sample and a fraction of its variance,
// as when the trials compete for something. It is a binomial with fewer, likelier trials.
func Narrow(r *rand.Rand, n, p, fraction float64) float64 {
	if p > 0.5 {
		return n - Narrow(r, n, 1-p, fraction)
	}
	return Matching(r, n*p, n*p*(1-p)*min(fraction, 1), n)
}

// Matching draws from the binomial of at most limit trials that has this mean and about this variance.
func Matching(r *rand.Rand, mean, variance, limit float64) float64 {
	if mean <= 0 {
		return 0
	}
	trials := limit
	if variance < mean {
		trials = min(limit, max(math.Round(mean/(1-max(variance, 0)/mean)), math.Ceil(mean)))
	}
	return Sample(r, trials, mean/trials)
}

func invert(u, n, p float64) float64 {
	if u < 1-n*p { // a lower bound on P(X = 0), which spares most rare-event draws a logarithm
		return 0
	}
	odds, term := p/(1-p), math.Exp(n*math.Log1p(-p))
	k := 0.0
	for ; u > term && k < n && term > 0; k++ {
		u -= term
		term *= odds * (n - k) / (k + 1)
	}
	return k
}

// reject is Hörmann's transformed rejection (BTRS), for p ≤ ½ and n·p ≥ 10.
func reject(r *rand.Rand, n, p float64) float64 {
	sd := math.Sqrt(n * p * (1 - p))
	b := 1.15 + 2.53*sd
	a := -0.0873 + 0.0248*b + 0.01*p
	for {
		u, v := r.Float64()-0.5, r.Float64()
		edge := 0.5 - math.Abs(u)
		k := math.Floor((2*a/edge+b)*u + n*p + 0.5)
		if !(k >= 0 && k <= n) {
			continue
		}
		if edge >= 0.07 && v <= 0.92-4.2/b {
			return k
		}
		hat := v * (2.83 + 5.1/b) * sd / (a/(edge*edge) + b)
		if math.Log(hat) <= logPMF(n, k, p)-logPMF(n, math.Floor((n+1)*p), p) {
			return k
		}
	}
}
