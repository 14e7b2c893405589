"""The names of functions that SymPy, Maple, Mathematica, Maxima and textbooks know, and why a call is refused."""

from __future__ import annotations

import re

from odefactor.syntax import special_names
from odefactor.syntax.alphabet import SPELLINGS
from odefactor.syntax.patterns import Pattern
from odefactor.syntax.special_calls import usage

# In lower case and without underscores, so that besselj, BesselJ and bessel_j are one name.
_SPECIAL = Pattern(
    r"""heaviside\w* | (unit|h)?step | unit(box|triangle|ramp) | dirac\w* | (kronecker|kron|discrete)delta | piecewise
      | ramp | rect | tri | box | boxcar | pulse | impulse | (square|triangle|sawtooth)(wave)? | if | which | boole
      | abs | c?sgn | sign(um)? | floor | ceil(ing)? | round | trunc | frac | mod | rem | max | min | clip
      | arg | conj(ugate)? | real | imag | cbrt | surd | root | pow(er)? | sum | product | limit | int | integra(l|te)
      | (spherical)?(bessel|hankel|struve|kelvin)\w* | airy\w* | [bk]e[ri] | whittaker\w* | kummer\w* | heun\w*
      | mathieu\w* | (assoc)?(legendre|laguerre)\w* | (hermite|chebyshev|gegenbauer|jacobi|elliptic|weierstrass)\w*
      | hyper(geom\w*)? | hyp\df\d | meijerg | appellf\d | paraboliccylinder\w* | [yz]nm | lambertw | productlog
      | (log|ln|poly|di|tri|upper|lower|multi)gamma | gamma(ln|inc\w*) | factorial2? | binomial | pochhammer
      | (poly|di)log | lerchphi | harmonic | erf(c|cx|[2c]?inv|2) | dawson\w* | fresnel\w* | expint\w* | shi
      | (sin|cos|sinh|cosh|log)int(egral)? | sinh?c | cis | a(rc)?tan2 | a(rc)?(sec|csc|cot)h? | sigmoid | logit | expit
      | exp(2|10|m1) | log(\d+|1p) | cosech? | c?tg | cotg | arcc?tg | ar(sin|cos|tan)h | sen | lg
      | ssi | hn[12] | jnzeros | gcd | lcm | det""",
    re.VERBOSE,
)
# What to write instead, for those that can be said with functions that are read.
_REWRITTEN = {
    "cosec": "csc", "cosech": "csch", "tg": "tan", "ctg": "cot", "cotg": "cot", "arctg": "atan", "sen": "sin",
    "sh": "sinh", "ch": "cosh", "th": "tanh", "arsinh": "asinh", "arcosh": "acosh", "artanh": "atanh",
    "erfc": "(1 - erf(...))", "exp2": "2^(...)", "exp10": "10^(...)", "expm1": "(exp(...) - 1)",
    "log1p": "log(1 + ...)", "sinintegral": "Si", "cosintegral": "Ci",
}  # fmt: skip

_RECIPROCALS = {"cot": "atan", "sec": "acos", "csc": "asin"}

# Functions that share their name with a common parameter, or with a product of two letters.
TWO_FACED = frozenset((
    "gamma", "Gamma", "GAMMA", "beta", "Beta", "zeta", "Zeta", "psi", "Psi", "Chi", "Ai", "Bi", "Li", "li", "E1",
    "Re", "Im", "re", "im", "sn", "cn", "dn", "sh", "ch", "th", "jn", "yn", "rf", "ff", "si", "ci", "ei",
))  # fmt: skip


def is_special(name: str) -> bool:
    """Whether this names a function that is not elementary, and hardly anything else."""
    if name in SPELLINGS or len(name.split("_")[0]) == 1:
        return False
    return bool(_SPECIAL.compiled.fullmatch(special_names.folded(name)))


def unknown_function(name: str, may_be_product: bool = False) -> str:
    """Why a call is refused. A hint must keep the meaning: erfc is not a misspelt erf, and Abs is no factor."""
    refusal = f"unknown function {name}"
    folded = special_names.folded(name)
    if folded in _REWRITTEN:
        return f"{refusal}; write {_REWRITTEN[folded]}"
    if inverse := re.fullmatch(r"a(?:rc)?(cot|sec|csc)", folded):
        return f"{refusal}; write {_RECIPROCALS[inverse[1]]}(1/(...))"
    if base := re.fullmatch(r"log(\d+)", folded):
        return f"{refusal}; for the logarithm to base {base[1]} write (log(...)/log({base[1]}))"
    if bessel := re.fullmatch(r"([JYIK])_?(\d+|(?<=_)\w+)", name):
        return f"{refusal}; for Bessel's function write bessel{bessel[1].lower()}({bessel[2]}, ...)"
    if own := special_names.own_name(name):
        return f"cannot read {name} here; write {usage(own)}"
    return _without_rewriting(name, may_be_product)


def _without_rewriting(name: str, may_be_product: bool) -> str:
    refusal, folded = f"unknown function {name}", special_names.folded(name)
    if name in TWO_FACED:
        return f"{refusal}: this special function is not supported, and a parameter here needs another name"
    if is_special(name):
        return f"{refusal}, which is not supported"
    from difflib import get_close_matches

    known = [spelling for spelling in SPELLINGS if spelling.islower()]
    if close := get_close_matches(folded, known, 1, cutoff=0.85):
        return f"{refusal}; did you mean {close[0]}?"
    # No list holds every special function, but nearly all that it lacks have long names.
    if may_be_product and len(name) <= 3:
        return f"{refusal}; if {name} is a parameter, write {name}*(...)"
    return refusal
