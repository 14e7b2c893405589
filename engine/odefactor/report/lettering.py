"""Words in LaTeX's math mode, written with what pdflatex knows when it has only amsmath and amssymb."""

from __future__ import annotations

import unicodedata
from itertools import groupby

from odefactor.report import typesetting
from odefactor.syntax.alphabet import GREEK

# The characters beyond ASCII that pdflatex takes as they are, in its default fonts.
_KNOWN = frozenset(
    "¡¢£¥§©ª®°¶º¿‐‑‒–—―‘’“”†‡•…‰€№™"
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
    "ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĢģĤĥĨĩĪīĬĭİıĴĵĶķĹĺĻļĽľŁłŃńŅņŇňŌōŎŏŐőŒœŔŕŖŗŘř"
    "ŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽžȘșȚț"
)
# The characters that math mode has a sign for.
_SIGNS = {
    "∞": r"\infty", "≥": r"\ge", "≤": r"\le", "≠": r"\neq", "−": "{-}", "∫": r"\int", "·": r"\cdot", "⋅": r"\cdot",
    "′": "{}'", "″": "{}''", "‴": "{}'''", "±": r"\pm", "∓": r"\mp", "×": r"{\times}", "÷": r"\div", "∘": r"\circ",
    "→": r"\to", "←": r"\leftarrow", "↔": r"\leftrightarrow", "↦": r"\mapsto", "⇒": r"\Rightarrow",
    "⇔": r"\Leftrightarrow", "√": r"\surd", "∈": r"\in", "∉": r"\notin", "⊂": r"\subset", "⊆": r"\subseteq",
    "∪": r"\cup", "∩": r"\cap", "∅": r"\emptyset", "∀": r"\forall", "∃": r"\exists", "≈": r"\approx", "≡": r"\equiv",
    "∼": r"\sim", "⊕": r"\oplus", "⊗": r"\otimes", "∂": r"\partial", "∇": r"\nabla", "∑": r"\sum", "∏": r"\prod",
    "ħ": r"\hbar", "ℏ": r"\hbar", "ℓ": r"\ell", "℘": r"\wp", "⟨": r"\langle", "⟩": r"\rangle", "|": "|",
    "Π": r"\Pi", "Υ": r"\Upsilon", "ς": r"\varsigma",
    **{sign: rf"\mathbb{{{letter}}}" for sign, letter in zip("ℕℤℚℝℂℙ", "NZQRCP", strict=True)},
    **{sign: f"{{}}^{plain}" for sign, plain in zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ", "0123456789+-()n", strict=True)},
    **{sign: f"{{}}_{plain}" for sign, plain in zip("₀₁₂₃₄₅₆₇₈₉₊₋ₖₘₙ", "0123456789+-kmn", strict=True)},
    **{sign: typesetting.latex.name(word) for word, sign in GREEK.items()},
}  # fmt: skip
# Those that it lacks, but that look like one that it has.
_LOOKALIKES = str.maketrans("ΑΒΕΖΗΙΚΜΝΟΡΤΧĐđÐð«»„‚⁄∕∗", "ABEZHIKMNOPTXDdDd“”“‘//*")


def _has_glyph(character: str) -> bool:
    return character.isascii() or character in _KNOWN or character in _SIGNS


def _substitute(character: str) -> str:
    """The character, or else the same without its accents, or else its number in Unicode."""
    if _has_glyph(character):
        return character
    parts = unicodedata.normalize("NFKD", character).translate(_LOOKALIKES)
    bare = "".join(part for part in parts if not unicodedata.combining(part))
    negated = "\u0338" in parts  # without its stroke, ≢ would say the opposite
    if bare and not negated and all(map(_has_glyph, bare)):
        return bare
    return f"[U+{ord(character):04X}]"


def in_math_mode(words: str) -> str:
    """Printable words as LaTeX. None of them becomes a command."""
    pieces = []
    available = "".join(map(_substitute, unicodedata.normalize("NFC", words)))
    for are_signs, run in groupby(available, _SIGNS.__contains__):
        if are_signs:
            pieces += [_SIGNS[sign] + " " for sign in run]
        else:
            escaped = typesetting.latex_escape("".join(run))
            pieces.append(rf"\text{{{escaped}}}")
    return "".join(pieces)
