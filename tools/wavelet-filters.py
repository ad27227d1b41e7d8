"""Rebuilds the table of wavelet filters. Needs mpmath and PyWavelets. From the repository's root:

    python3 tools/wavelet-filters.py > src/Soneca/Models/wavelet-filters.txt

Daubechies and spline filters are worked out from their definitions (Daubechies 1992, sections 6.1 and 8.3).
The others rest on a choice of roots or on a numerical design, so their published coefficients are taken as they are.
"""
import mpmath
import pywt

mpmath.mp.dps = 80
SPLINES = "1.1 1.3 1.5 2.2 2.4 2.6 2.8 3.1 3.3 3.5 3.7 3.9".split()


def product(factors):
    result = [mpmath.mpf(1)]
    for factor in factors:
        result = [sum(result[i - j] * tap for j, tap in enumerate(factor) if 0 <= i - j < len(result)) for i in range(len(result) + len(factor) - 1)]
    return result


def normalised(taps):
    return [mpmath.re(tap * mpmath.sqrt(2) / sum(taps)) for tap in taps]


def half_band(order):
    """The polynomial in y = sin²(ω/2) that completes a filter pair, lowest power first."""
    return [mpmath.binomial(order - 1 + k, k) for k in range(order)]


def daubechies(order):
    roots = mpmath.polyroots(half_band(order)[::-1], maxsteps=500, extraprec=300) if order > 1 else []
    zeros = [min((1 - 2 * y + sign * 2 * mpmath.sqrt(y * y - y) for sign in (1, -1)), key=abs) for y in roots]
    return normalised(product([[1, 1]] * order + [[1, -zero] for zero in zeros]))[::-1]


def spline(name):
    synthesis_order, analysis_order = map(int, name.split("."))
    order = (synthesis_order + analysis_order) // 2
    terms = [[0] * (order - 1 - k) + product([[weight]] + [[-0.25, 0.5, -0.25]] * k) + [0] * (order - 1 - k) for k, weight in enumerate(half_band(order))]
    analysis = normalised(product([[1, 1]] * analysis_order + [[sum(column) for column in zip(*terms)]]))
    synthesis = normalised(product([[1, 1]] * synthesis_order))
    # Both are padded to one even length, aligned so that the pair has no delay.
    analysis = [0] * (len(analysis) % 2) + analysis
    padding = len(analysis) - len(synthesis)
    return analysis, [0] * (padding // 2) + synthesis + [0] * (padding - padding // 2)


def row(name, *filters):
    print(name, " | ".join(" ".join(repr(float(tap)) for tap in taps) for taps in filters))


print("# Version 1, written by tools/wavelet-filters.py: name, analysis low-pass | synthesis low-pass where it is not the former reversed.")
for order in range(1, 41):
    row(f"db{order}", daubechies(order))
for name in SPLINES:
    row(f"bior{name}", *spline(name))
for name in ["bior4.4", "bior5.5", "bior6.8"]:
    row(name, pywt.Wavelet(name).dec_lo, pywt.Wavelet(name).rec_lo)
for name in [f"sym{order}" for order in range(2, 21)] + [f"coif{order}" for order in range(1, 6)] + ["dmey"]:
    row(name, pywt.Wavelet(name).dec_lo)
