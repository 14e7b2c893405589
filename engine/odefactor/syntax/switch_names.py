"""The spellings of steps, impulses, signs and cases. In a tree they all become the four `SWITCHES` of SymPy."""

from __future__ import annotations

from dataclasses import replace

from odefactor.syntax import limits, tree
from odefactor.syntax.lexemes import Lexeme, bracket_contents, kinds
from odefactor.syntax.tree import Misread, Node

SWITCHES = ("Heaviside", "DiracDelta", "sign", "Abs")
# In lower case and without underscores. Maple's Dirac and Mathematica's UnitStep have arguments of their own.
_NAMES = {
    "heaviside": "Heaviside", "hstep": "Heaviside", "heavisidetheta": "UnitStep", "unitstep": "UnitStep",
    "diracdelta": "DiracDelta", "dirac": "Dirac", "piecewise": "Piecewise",
    "sign": "sign", "signum": "sign", "abs": "Abs",
}  # fmt: skip
_TRUTH = {"True": "1", "true": "1", "False": "0", "false": "0"}
_CONNECTIVES = ("and", "or", "not")
_HEADS = {"And": "and", "Or": "or", "Not": "not", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}
_MOST_CASES, _LONGEST_CONDITION = 50, 500


def is_switch(node: Node) -> bool:
    """Whether this is a call of one of the `SWITCHES`."""
    return node.head == "call" and node.text in SWITCHES


def has_switch(node: Node) -> bool:
    """Whether one stands anywhere in the tree."""
    return any(map(is_switch, node.walk()))


def with_switch_names(lexemes: list[Lexeme]) -> list[Lexeme]:
    """Each of these functions before its bracket becomes a `call`, with its primes in its text."""
    result: list[Lexeme] = []
    index = 0
    while index < len(lexemes):
        lexeme = lexemes[index]
        index += 1
        name = _NAMES.get(lexeme.text.lower().replace("_", "")) if lexeme.kind == "word" else None
        if name and name != "Piecewise" and kinds(lexemes, index, "primes", "open"):
            name += "'" * lexemes[index].order
            index += 1
        if not name or not kinds(lexemes, index, "open"):
            result.append(lexeme)
            continue
        result.append(replace(lexeme, kind="call", text=name))
        if name == "Piecewise":
            inside = bracket_contents(lexemes, index)
            result += [lexemes[index], *_without_chains(_with_logic(with_switch_names(inside)))]
            index += 1 + len(inside)
    return result


def _with_logic(lexemes: list[Lexeme]) -> list[Lexeme]:
    """Among cases, these words are no parameters or products."""
    result = list(lexemes)
    for index, lexeme in enumerate(lexemes):
        if lexeme.kind != "word":
            continue
        if lexeme.text in _TRUTH:
            result[index] = replace(lexeme, kind="number", text=_TRUTH[lexeme.text])
        elif lexeme.text in _CONNECTIVES:
            result[index] = replace(lexeme, kind=lexeme.text)
        elif lexeme.text in _HEADS and kinds(lexemes, index + 1, "open"):
            result[index] = replace(lexeme, kind="call")
    return result


def _without_chains(lexemes: list[Lexeme]) -> list[Lexeme]:
    """With a < x and x < b for a < x < b."""
    result: list[Lexeme] = []
    starts: list[int | None] = [None]  # at each depth, where the right side of the last relation starts
    for lexeme in lexemes:
        if lexeme.kind == "open":
            starts.append(None)
        elif lexeme.kind == "close":
            starts.pop()
        elif lexeme.kind in ("comma", *_CONNECTIVES):
            starts[-1] = None
        elif lexeme.kind == "relation":
            if starts[-1] is not None and all(x.kind != "relation" for x in result[starts[-1] :]):
                result += [Lexeme("and", "and", lexeme.position), *result[starts[-1] :]]
            starts[-1] = len(result) + 1
        result.append(lexeme)
    return result


def as_switches(node: Node) -> Node:
    """A call in the arguments of SymPy, and cases as steps. Its arguments are in that form already."""
    name, arguments = node.text.rstrip("'"), node.arguments
    if node.head != "call" or name not in _NAMES.values():
        return node
    if name != node.text:  # by the chain rule, f′(u) is f(u)′/u′
        result, slope = as_switches(node._replace(text=name)), Node("diff", arguments[:1], "1", node.position)
        if len(arguments) != 1:
            raise Misread(f"{node.text} takes one argument", node.position)
        for _ in node.text[len(name) :]:
            result = tree.quotient(Node("diff", (result,), "1", node.position), slope)
        return result
    if name == "Piecewise":
        return _as_steps(_cases(node), node.position)
    if name == "UnitStep":
        return tree.multiply(_step(argument, node.position) for argument in arguments)
    if name == "Dirac":
        return node._replace(text="DiracDelta", arguments=arguments[::-1])
    if name == "Heaviside" and len(arguments) == 2 and limits.rational_value(arguments[1]) is not None:
        return node._replace(arguments=arguments[:1])  # its value at one point changes no solution
    return node


def _step(argument: Node, position: int) -> Node:
    return Node("call", (argument,), "Heaviside", position)


def _cases(call: Node) -> list[tuple[Node, Node]]:
    """Each value with its condition: from SymPy's pairs, from Mathematica's list of pairs, or from Maple's row."""
    items = list(call.arguments)
    if all(item.head != "tuple" for item in items):
        pairs = [Node("tuple", (value, condition)) for condition, value in zip(items[::2], items[1::2], strict=False)]
        items = pairs + items[2 * len(pairs) :]
    elif items[0].head == "tuple" and all(pair.head == "tuple" for pair in items[0].arguments):
        items[:1] = items[0].arguments
    if len(items) > 1 and items[-1].head != "tuple":
        items[-1] = Node("tuple", (items[-1], tree.ONE))
    if not items or any(item.head != "tuple" or len(item.arguments) != 2 for item in items):
        raise Misread("write Piecewise((value, condition), ..., (value, True))", call.position)
    if len(items) > _MOST_CASES:
        raise limits.refuse("the number of cases", _MOST_CASES, call.position)
    return [(item.arguments[0], item.arguments[1]) for item in items]


def _as_steps(cases: list[tuple[Node, Node]], position: int) -> Node:
    """The first case that holds gives the value. Where none does, that is 0."""
    total = tree.ZERO
    for value, condition in reversed(cases):
        if sum(1 for _ in condition.walk()) > _LONGEST_CONDITION:
            raise limits.refuse("the length of a condition", _LONGEST_CONDITION, position)
        value = value._replace(position=0) if value.head == "number" else value  # so that a factor 1 is dropped
        terms = ([value, _indicator(condition, True, position)], [_indicator(condition, False, position), total])
        total = tree.add(tree.multiply(factors) for factors in terms if not any(map(_is_zero, factors)))
    return total


def _is_zero(node: Node) -> bool:
    return node.head == "number" and node.text == "0"


def _indicator(condition: Node, holds: bool, position: int) -> Node:
    """The function that is 1 where the condition holds, or else where it fails, and 0 elsewhere."""
    head = _HEADS.get(condition.text, "") if condition.head == "call" else condition.head
    parts = condition.arguments
    if head == "number" and condition.text in ("0", "1"):
        return tree.ONE if (condition.text == "1") == holds else tree.ZERO
    if head == "not" and len(parts) == 1:
        return _indicator(parts[0], not holds, position)
    if head in ("and", "or"):
        every = tree.multiply(_indicator(part, head == "and", position) for part in parts)
        return every if holds == (head == "and") else tree.add([tree.ONE, tree.negative(every)])
    if head in ("<", "<=", ">", ">=") and len(parts) == 2:
        low, high = parts if (head[0] == "<") == holds else parts[::-1]
        return _step(tree.add(term for term in (high, tree.negative(low)) if not _is_bare_zero(term)), position)
    raise Misread("the condition of a case is an inequality, such as x < 1, or True", condition.position or position)


def _is_bare_zero(term: Node) -> bool:
    return _is_zero(term.arguments[0] if term.head == "neg" else term)
