"""The names under which the special functions are read: our own, and those of other systems that mean the same."""

from __future__ import annotations

from dataclasses import replace

from odefactor.algebra.signatures import SPECIAL
from odefactor.syntax.lexemes import Lexeme, bracket_contents, is_sum, kinds, lexeme_at, outermost
from odefactor.syntax.special_calls import usage
from odefactor.syntax.switch_names import as_switches
from odefactor.syntax.tree import ZERO, Misread, Node

# These have no lists for their parameters: so many stand above, and so many below.
_HYPERGEOMETRIC = {"hyp0f1": (0, 1), "hyp1f1": (1, 1), "hyp2f1": (2, 1)}
# Each name as it is `folded`, with ours.
_SAME = {
    **{name: name for name in SPECIAL if name.startswith(("bessel", "airy", "coulomb", "heung"))},
    **{name: name for name in _HYPERGEOMETRIC},
    **{name.replace("hyp", "hypergeometric"): name for name in _HYPERGEOMETRIC},
    **dict.fromkeys(("hypergeom", "hypergeometric", "hypergeometricpfq"), "hyper"),
    "kummerm": "hyp1f1", "kummeru": "hyperu", "hypergeometricu": "hyperu", "whittakerm": "whitm", "whittakerw": "whitw",
    "paraboliccylinderd": "pcfd", "cylinderd": "pcfd", "airydai": "airyaiprime", "airydbi": "airybiprime",
    "elliptickc": "elliptic_k", "ellipticec": "elliptic_e",
}  # fmt: skip
# Maple means other functions by these names, so only Mathematica's square bracket says which is meant.
_IN_SQUARE_BRACKETS = {
    **{name: name for name in SPECIAL if name.startswith(("heunc", "heund", "heunb", "meijerg"))},
    "elliptick": "elliptic_k", "elliptice": "elliptic_e", "legendrep": "legenp", "legendreq": "legenq",
}  # fmt: skip
_NEVER_THE_SAME = {name: name for name in SPECIAL if name.startswith(("heunt", "mathieu"))}
_DIFFERENCES = {
    "elliptic": "takes the modulus k in Maple and m = k^2 in Mathematica; for z = m",
    "legen": "has other branch cuts in Maple than in Mathematica; for Ferrers' function, which is real on (-1, 1),",
    "": "has other parameters or another normalization in each system; for ours",
}
_AIRY = {"Ai": "airyai", "Bi": "airybi"}


def folded(name: str) -> str:
    """In lower case and without underscores, so that besselj, BesselJ and bessel_j are one name."""
    return name.lower().replace("_", "")


def own_name(word: str) -> str:
    """Our name for the function that this word names, or at least resembles; or else nothing."""
    name = word if word in SPECIAL else (_SAME | _IN_SQUARE_BRACKETS | _NEVER_THE_SAME).get(folded(word), "")
    return "hyper" if name in _HYPERGEOMETRIC else name or _AIRY.get(word, "")


def with_special_names(lexemes: list[Lexeme]) -> list[Lexeme]:
    """Each special function before its bracket becomes a `call`, whose letters no later step takes for names."""
    airy = _airy_names(lexemes)
    result: list[Lexeme] = []
    for index, lexeme in enumerate(lexemes):
        if lexeme.kind == "primes" and result and result[-1].kind == "call":
            continue
        is_primed = kinds(lexemes, index, "word", "primes") and lexemes[index + 1].order == 1
        bracket = index + 1 + is_primed
        name = ""
        if lexeme.kind == "word" and len(lexeme.text) > 1 and kinds(lexemes, bracket, "open"):
            name = airy.get(lexeme.text) or _function_at(lexeme, lexemes, bracket)
            if is_primed:
                name = f"{name}prime" if f"{name}prime" in SPECIAL else ""
        result.append(replace(lexeme, kind="call", text=name) if name else lexeme)
    return result


def _airy_names(lexemes: list[Lexeme]) -> dict[str, str]:
    """Ai and Bi, unless they are parameters. Bi(1 - x) alone is a multiple of Biot's number."""
    places = [index for index, lexeme in enumerate(lexemes) if lexeme.kind == "word" and lexeme.text in _AIRY]
    parameters, is_certain = set(), False
    for index in places:
        word, following = lexemes[index].text, lexeme_at(lexemes, index + 1)
        if following.kind not in ("open", "primes") or following.spaced:
            parameters.add(word)
        elif word == "Ai" or following.kind == "primes" or not is_sum(bracket_contents(lexemes, index + 1)):
            is_certain = True
    return {word: name for word, name in _AIRY.items() if is_certain and word not in parameters}


def _function_at(word: Lexeme, lexemes: list[Lexeme], bracket: int) -> str:
    """The name for the word before this bracket, or nothing. Refuses one that has several meanings."""
    key = folded(word.text)
    if word.text in SPECIAL or key in _SAME:
        return word.text if word.text in SPECIAL else _SAME[key]
    name = _IN_SQUARE_BRACKETS.get(key) or _NEVER_THE_SAME.get(key, "")
    if not name or (key in _IN_SQUARE_BRACKETS and lexemes[bracket].text == "["):
        return name
    commas = sum(lexeme.kind == "comma" for lexeme in outermost(bracket_contents(lexemes, bracket)))
    if name == "legenp" and commas == 1:  # of order 0 all agree
        return name
    difference = next(words for start, words in _DIFFERENCES.items() if name.startswith(start))
    raise Misread(f"{word.text} {difference} write {usage(name)}", word.position)


def with_own_arguments(node: Node) -> Node:
    """The tree with the lists of `hyper`, and with the order 0 of a Legendre function that has none."""
    arguments = tuple(map(with_own_arguments, node.arguments))
    if node.head == "call" and node.text in _HYPERGEOMETRIC:
        p, q = _HYPERGEOMETRIC[node.text]
        if len(arguments) != p + q + 1:
            raise Misread(f"this function takes {p + q + 1} arguments", node.position)
        lists = (Node("tuple", each, "", node.position) for each in (arguments[:p], arguments[p:-1]))
        return node._replace(text="hyper", arguments=(*lists, arguments[-1]))
    if node.head == "call" and node.text in ("legenp", "legenq") and len(arguments) == 2:
        arguments = arguments[0], ZERO, arguments[1]
    return as_switches(node._replace(arguments=arguments))
