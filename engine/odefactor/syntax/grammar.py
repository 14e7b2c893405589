"""The one grammar of equations, operators and the formulas in rule files, read by recursive descent.

    formula      conjunction ("or" conjunction)*
    conjunction  negation ("and" negation)*
    negation     "not"* relation
    relation     sum [(RELATION | "$") sum]                            as in Maple's x$2
    sum          [SIGN] product (SIGN+ product)*
    product      power (("*" | "/") SIGN* power | power)*
    power        primary ("^" SIGN* primary)*                          grouped from the right
    primary      (NUMBER | ATOM | bracket) (PRIMES | ".diff" "(" [items] ")")*
    bracket      "(" items ")" | LIST [items] ")" | CALL "(" items ")" | "\\frac" "{" sum "}" "{" sum "}"
    items        formula ("," formula)*

Only a bracket leads to recursion, and `scanning` has held their nesting to the limit.
"""

from __future__ import annotations

from collections.abc import Callable, Collection

from odefactor.syntax import lexing, limits, numerals
from odefactor.syntax.lexemes import END, Lexeme, has_kind
from odefactor.syntax.roles import Roles
from odefactor.syntax.scanning import scan
from odefactor.syntax.special_names import with_own_arguments
from odefactor.syntax.tree import Misread, Node

_STARTS_FACTOR = frozenset(("atom", "number", "open", "call", "frac"))
_CONTINUES_PRODUCT = _STARTS_FACTOR | {"times_sign", "slash"}


class _Parser:
    """One method for each rule. It starts at `token`, and leaves the first token that it did not use there."""

    def __init__(self, tokens: list[Lexeme]) -> None:
        self.first, self.last = tokens[0], tokens[-1]
        self.following = iter([*tokens, END]).__next__
        self.token = self.following()

    def take(self, kind: str) -> Lexeme:
        """The token, which must be of this kind."""
        token = self.token
        if token.kind != kind:
            raise self.unexpected()
        self.token = self.following()
        return token

    def take_all(self, kind: str) -> list[Lexeme]:
        taken = []
        while self.token.kind == kind:
            taken.append(self.take(kind))
        return taken

    def unexpected(self) -> Misread:
        if self.token is END:
            return Misread(f"something is missing after '{self.last.text}'", self.last.position)
        if self.token is self.first and self.token.kind == "primes":
            return Misread("a formula cannot start with a prime; leave out any quotation marks", self.token.position)
        return Misread(f"unexpected '{self.token.text or 'product'}'", self.token.position)

    def formula(self) -> Node:
        node = self.negation()
        if self.token.kind in ("and", "or"):
            return self.connected("or", self.connected("and", node, self.negation), self.conjunction)
        return node

    def conjunction(self) -> Node:
        return self.connected("and", self.negation(), self.negation)

    def connected(self, word: str, first: Node, operand: Callable[[], Node]) -> Node:
        """`first`, with the operands that this word joins to it."""
        position, operands = self.token.position, [first]
        while self.token.kind == word:
            self.take(word)
            operands.append(operand())
        return Node(word, tuple(operands), "", position) if len(operands) > 1 else first

    def negation(self) -> Node:
        if self.token.kind != "not":
            return self.relation()
        words = self.take_all("not")
        node = self.relation()
        for word in reversed(words):
            node = Node("not", (node,), "", word.position)
        return node

    def relation(self) -> Node:
        left = self.sum()
        sign = self.token
        if sign.kind not in ("relation", "repeat"):
            return left
        self.token = self.following()
        if sign.kind == "repeat":
            return Node("tuple", (left, self.sum()), "", left.position)
        return Node("==" if sign.text == "=" else sign.text, (left, self.sum()), "", sign.position)

    def sum(self) -> Node:
        terms = []
        is_negative = self.token.kind == "sign" and self.take("sign").text == "-"
        while True:
            term = self.product()
            terms.append(Node("neg", (term,), "", term.position) if is_negative else term)
            if self.token.kind != "sign":
                return Node("+", tuple(terms), "", terms[0].position) if len(terms) > 1 else terms[0]
            is_negative = False
            while self.token.kind == "sign":
                is_negative ^= self.token.text == "-"
                self.token = self.following()

    def product(self) -> Node:
        first = self.power()
        if self.token.kind not in _CONTINUES_PRODUCT:
            return first
        factors = [first]
        while (sign := self.token).kind in _CONTINUES_PRODUCT:
            if sign.kind in _STARTS_FACTOR:
                factor = self.power()
                _check_beside(factors[-1], sign, factor)
            else:
                self.token = self.following()
                factor = _signed(self.take_all("sign"), self.power()) if self.token.kind == "sign" else self.power()
            factors.append(Node("inv", (factor,), "", sign.position) if sign.kind == "slash" else factor)
        return Node("*", tuple(factors), "", first.position)

    def power(self) -> Node:
        node = self.primary()
        if self.token.kind != "caret":
            return node
        storeys = []  # each base, with the caret and the signs after it
        while self.token.kind == "caret":
            storeys.append((node, self.take("caret"), self.take_all("sign")))
            node = self.primary()
        for base, caret, signs in reversed(storeys):
            node = Node("^", (base, _signed(signs, node) if signs else node), "", caret.position)
        return node

    def primary(self) -> Node:
        token = self.token
        if token.kind == "number":
            node = Node("number", (), token.text, token.position)
            self.token = self.following()
        elif token.atom is not None:
            node = token.atom
            self.token = self.following()
        else:
            node = self.bracket()
        while self.token.kind in ("primes", "method"):
            node = self.differentiated(node)
        return node

    def differentiated(self, subject: Node) -> Node:
        mark = self.take(self.token.kind)
        if mark.kind == "method":
            self.take("open")
            return Node("call", (subject, *self.items(may_be_empty=True)), "diff", mark.position)
        if subject.head == "number":
            raise Misread("a prime cannot follow a number", mark.position)
        return Node("diff", (subject,), str(mark.order), mark.position)

    def bracket(self) -> Node:
        token = self.token
        if token.kind not in ("open", "list", "call", "frac"):
            raise self.unexpected()
        self.token = self.following()
        if token.kind == "open":
            items = self.items()
            return items[0] if len(items) == 1 else Node("tuple", items, "", items[0].position)
        if token.kind == "list":
            return Node("tuple", self.items(may_be_empty=True), "", token.position)
        if token.kind == "call":
            self.take("open")
            return Node("call", self.items(), token.text, token.position)
        top, position = self.braced(), self.token.position
        return Node("*", (top, Node("inv", (self.braced(),), "", position)), "", token.position)

    def braced(self) -> Node:
        self.take("open")
        node = self.sum()
        self.take("close")
        return node

    def items(self, may_be_empty: bool = False) -> tuple[Node, ...]:
        """Those up to the closing bracket, which is taken too."""
        items = [] if may_be_empty and self.token.kind == "close" else [self.formula()]
        while self.token.kind == "comma":
            self.token = self.following()
            items.append(self.formula())
        self.take("close")
        return tuple(items)


def _signed(signs: list[Lexeme], node: Node) -> Node:
    for sign in reversed(signs):
        if sign.text == "-":
            node = Node("neg", (node,), "", sign.position)
    return node


def _check_beside(left: Node, start: Lexeme, right: Node) -> None:
    """Refuse the implicit products that have two readings, 1/2x and e^2x. But 1/2 x and 1/x y have one."""
    if left.head == "inv" and not right.acts():
        follows_number = start.spaced and left.arguments[0].head == "number"
        if not follows_number:
            raise Misread("it is unclear where the denominator ends; use brackets or *", start.position)
    if left.head == "^" and not start.spaced and left.arguments[0].text == "e" and right.head == "name":
        exponent = left.arguments[1]
        unsigned = exponent.arguments[0] if exponent.head == "neg" else exponent
        if unsigned.head == "number":
            raise Misread("it is unclear where this exponent ends; put it in brackets", start.position)


def parse(lexemes: list[Lexeme], roles: Roles) -> Node:
    """The syntax tree. Raises `Misread`."""
    tokens = lexing.tokens(lexemes, roles)
    if not tokens:
        raise Misread("there is nothing to read", 0)
    parser = _Parser(tokens)
    tree = parser.formula()
    if parser.token is not END:
        raise parser.unexpected()
    if len(tokens) > limits.NESTING:
        _check_depth(tree)
    return with_own_arguments(tree) if has_kind(lexemes, "call") else tree


def _check_depth(tree: Node) -> None:
    """Signs and exponents nest without brackets. One bracket may hold four levels: sum, sign, product and power."""
    level = list(tree.arguments)
    for _ in range(4 * limits.NESTING):
        if not level:
            return
        level = [argument for node in level for argument in node.arguments]
    if level:
        raise limits.refuse("the nesting", limits.NESTING, level[0].position)


def parse_formula(text: str, names: Collection[str] = (), functions: Collection[str] = (), variable: str = "x") -> Node:
    """A formula in the variable and D, with no unknown. `names` are never split, and `functions` take arguments."""
    lexemes = scan(text)
    if "E" in names:
        numerals.check_scientific(lexemes, names)
    tree = parse(lexemes, Roles(variable, derivation="D", names=names, functions=functions))
    limits.check(tree)
    return tree
