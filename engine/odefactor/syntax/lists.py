"""The brackets that hold the lists of parameters of `hyper` and `meijerg`. Only they may be empty or end in a comma."""

from __future__ import annotations

from dataclasses import replace

from odefactor.syntax.lexemes import Lexeme

_DEPTH_OF_LISTS = {"hyper": 1, "meijerg": 2}


def with_lists(tokens: list[Lexeme]) -> list[Lexeme]:
    """The same tokens with the kind `list` for the bracket that opens a list, and without its trailing comma."""
    kept: list[Lexeme] = []
    opened: list[tuple[int, int]] = []  # the index of each open bracket, and how deep lists may nest inside; or -1
    for token, following in zip(tokens, [*(t.kind for t in tokens[1:]), ""], strict=True):
        if token.kind == "open":
            opened.append((len(kept), _room(kept, opened[-1][1] if opened else -1)))
        elif token.kind == "close":
            start, room = opened.pop()
            is_item = room >= 0 and kept[start - 1].kind != "call" and following in ("comma", "close")
            is_last_argument = is_item and following == "close" and kept[opened[-1][0] - 1].kind == "call"
            if is_item and not is_last_argument:
                kept[start] = replace(kept[start], kind="list")
                if kept[-1].kind == "comma" and len(kept) > start + 2:
                    kept.pop()
        kept.append(token)
    return kept


def _room(before: list[Lexeme], outside: int) -> int:
    """How deep lists may nest in a bracket that opens after these tokens."""
    if before and before[-1].kind == "call":
        return _DEPTH_OF_LISTS.get(before[-1].text, -1)
    return outside - 1 if outside > 0 and before[-1].kind in ("open", "comma") else -1
