"""A syntax tree in SymPy's syntax, which JSON holds and which can be read again."""

from __future__ import annotations

from odefactor.syntax.tree import ONE, THETA, Node

RELATIONS = ("==", "!=", "<", "<=", ">", ">=")

# How tightly each kind of formula holds together. A place that asks for more puts it in brackets.
DISJUNCTION, CONJUNCTION, DENIAL, RELATION, SUM, SIGNED, PRODUCT, POWER, ATOM = range(9)
_PRECEDENCE = {
    "or": DISJUNCTION, "and": CONJUNCTION, "not": DENIAL, **dict.fromkeys(RELATIONS, RELATION),
    "+": SUM, "neg": SIGNED, "*": PRODUCT, "inv": PRODUCT, "^": POWER,
}  # fmt: skip


def variable_in(subject: Node) -> str:
    """The variable by which a `diff` node differentiates its subject, such as the x of P(x)."""
    return next((node.text for node in subject.walk() if node.head == "name"), "x")


class Code:
    """SymPy's syntax. The other styles override what differs."""

    minus = "-"

    def __call__(self, node: Node) -> str:
        """The tree as text, with no brackets around the whole."""
        head, arguments = node.head, node.arguments
        if head == "number":
            return self.numeral(node.text)
        if head in ("name", "unknown"):
            return self.name(node.text)
        if head == "D":
            return self.name(THETA.text) if node.text == THETA.text else "D"
        if head == "+":
            return self.sum(arguments)
        if head == "neg":
            return self.minus + self.at(arguments[0], PRODUCT)
        if head in ("*", "inv"):
            return self.product(arguments if head == "*" else (ONE, node))
        if head == "^":
            return self.power(*arguments)
        if head == "call":
            return self.call(node.text, arguments)
        if head == "diff":
            return self.derivative(arguments[0], int(node.text))
        return self.sequence(arguments) if head == "tuple" else self.condition(node)

    def at(self, node: Node, precedence: int) -> str:
        """The tree at a place that asks for this precedence."""
        head = node.head
        if head == "number":  # half of all nodes are leaves
            return self.numeral(node.text)
        if head == "name":
            return self.name(node.text)
        text = self.__call__(node)  # by name it is far quicker
        return self.bracket(text) if _PRECEDENCE.get(head, ATOM) < precedence else text

    def listed(self, items: tuple[Node, ...]) -> str:
        """With commas between them, and no brackets."""
        return ", ".join(map(self, items))

    def sequence(self, items: tuple[Node, ...]) -> str:
        """A tuple. That of one item needs its comma."""
        return f"({self(items[0])},)" if len(items) == 1 else self.bracket(self.listed(items))

    def condition(self, node: Node) -> str:
        """A relation, or conditions under `not`, `and` or `or`."""
        if node.head == "not":
            return self.denial(node.arguments[0])
        tighter = _PRECEDENCE[node.head] + 1
        return self.word(node.head).join(self.at(argument, tighter) for argument in node.arguments)

    def denial(self, condition: Node) -> str:
        """That the condition does not hold."""
        return self.word("not").lstrip() + self.at(condition, RELATION)

    def bracket(self, text: str) -> str:
        """The text as one atom."""
        return f"({text})"

    def word(self, head: str) -> str:
        """The sign of a relation, or a connective, with the space around it."""
        return f" {head} "

    def numeral(self, text: str) -> str:
        """A number as it stands."""
        return text

    def name(self, text: str) -> str:
        """E is a parameter, so Euler's number is written exp(1)."""
        return "exp(1)" if text == "%e" else text

    def sum(self, terms: tuple[Node, ...]) -> str:
        """a - b rather than a + -b."""
        pieces = [self.at(terms[0], SUM)]
        for term in terms[1:]:
            if term.head == "neg":
                pieces.append(f" {self.minus} {self.at(term.arguments[0], PRODUCT)}")
            else:
                pieces.append(f" + {self.at(term, SUM)}")
        return "".join(pieces)

    def product(self, factors: tuple[Node, ...]) -> str:
        """The factors in their order, since D does not commute. Those under `inv` are divisors."""
        pieces = [self.at(factors[0], PRODUCT)]
        for factor in factors[1:]:
            if factor.head == "inv":
                pieces.append(f"/{self.at(factor.arguments[0], POWER)}")
            else:
                pieces.append(f"*{self.at(factor, PRODUCT)}")
        return "".join(pieces)

    def power(self, base: Node, exponent: Node) -> str:
        """Both parts are atoms, so that nobody need know how a tower of powers groups."""
        return f"{self.at(base, ATOM)}**{self.at(exponent, ATOM)}"

    def call(self, function: str, arguments: tuple[Node, ...]) -> str:
        """A function of any name at its arguments."""
        return f"{function}({self.listed(arguments)})"

    def derivative(self, subject: Node, order: int) -> str:
        """The derivative of a function about which nothing is known, such as P(x)."""
        return f"Derivative({self(subject)}, ({variable_in(subject)}, {order}))"


code = Code()
