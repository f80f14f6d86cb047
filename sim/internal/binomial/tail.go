// Package binomial computes and samples the binomial distribution for up to
// 10¹⁵ trials, keeping the relative accuracy of tiny tails. Formulas built on
// log-gamma, as in gonum, lose that to cancellation at these sizes.
package binomial

import "math"

// PMF is P(X = k) for n trials of chance p, where 0 < p < 1.
func PMF(n, k, p float64) float64 { return math.Exp(logPMF(n, k, p)) }

// logPMF is Loader's saddle-point form, in which no large terms cancel.
func logPMF(n, k, p float64) float64 {
	switch k {
	case 0:
		return n * math.Log1p(-p)
	case n:
		return n * math.Log(p)
	}
	return stirlingError(n) - stirlingError(k) - stirlingError(n-k) -
		deviance(k, n*p) - deviance(n-k, n*(1-p)) + math.Log(n/(2*math.Pi*k*(n-k)))/2
}

var smallStirlingErrors = func() (table [16]float64) {
	for i := 1; i < len(table); i++ {
		x := float64(i)
		logFactorial, _ := math.Lgamma(x + 1)
		table[i] = logFactorial - (x+0.5)*math.Log(x) + x - math.Log(2*math.Pi)/2
	}
	return table
}()

// stirlingError is ln x! minus Stirling's approximation of it.
func stirlingError(x float64) float64 {
	if x < 16 {
		return smallStirlingErrors[int(x)]
	}
	y := 1 / (x * x)
	return (1.0/12 - (1.0/360-(1.0/1260-y/1680)*y)*y) / x
}

// deviance is x·ln(x/mean) + mean − x, by a series where that would cancel.
func deviance(x, mean float64) float64 {
	v := (x - mean) / (x + mean)
	if math.Abs(v) > 0.01 {
		return x*math.Log(x/mean) + mean - x
	}
	w := v * v
	return (x-mean)*v + 2*x*v*w*(1.0/3+w*(1.0/5+w*(1.0/7+w/9)))
}

// Tails returns P(X < k) and P(X ≥ k). The smaller keeps its relative accuracy, to about 10⁻⁵.
func Tails(n, k, p float64) (below, atLeast float64) {
	switch {
	case k <= 0 || p >= 1 && k <= n:
		return 0, 1
	case k > n || p <= 0:
		return 1, 0
	case k > (n+1)*p:
		atLeast = upper(n, k, p)
		return 1 - atLeast, atLeast
	}
	below = upper(n, n-k+1, 1-p)
	return below, 1 - below
}

// upper is P(X ≥ k), for k beyond the mode.
func upper(n, k, p float64) float64 {
	if n*p*(1-p) > 1000 && n-k > 1000 {
		return saddlePoint(n, k, p)
	}
	odds, term, sum := p/(1-p), 1.0, 1.0
	for j := k; j < n && term > 1e-10*sum; j++ {
		term *= odds * (n - j) / (j + 1)
		sum += term
	}
	return sum * PMF(n, k, p)
}

// saddlePoint is the Lugannani–Rice formula, with Daniels's half-step correction for a lattice.
func saddlePoint(n, k, p float64) float64 {
	x, mean := k-0.5, n*p
	w := math.Copysign(math.Sqrt(2*(deviance(x, mean)+deviance(n-x, n*(1-p)))), x-mean)
	correction := -(1 - 2*p) / (6 * math.Sqrt(mean*(1-p))) // the limit of 1/u − 1/w at the mean
	if math.Abs(w) > 0.01 {
		tilt := math.Log1p((x-mean)/mean) - math.Log1p((mean-x)/(n*(1-p)))
		correction = 1/(2*math.Sinh(tilt/2)*math.Sqrt(x*(n-x)/n)) - 1/w
	}
	return max(0, math.Erfc(w/math.Sqrt2)/2+correction*math.Exp(-w*w/2)/math.Sqrt(2*math.Pi))
}
