"""A syntax tree in SymPy's syntax, which JSON holds and which can be read again."""

from __future__ import annotations

from odefactor.syntax.tree import ONE, Node

RELATIONS = ("==", "!=", "<", "<=", ">", ">=")
_PRECEDENCE = {"or": 0, "and": 1, "not": 2, "+": 4, "neg": 5, "*": 6, "inv": 6, "^": 7}
_PRECEDENCE |= dict.fromkeys(RELATIONS, 3)


def variable_in(subject: Node) -> str:
    """The variable by which a `diff` node differentiates its subject, such as the x of P(x)."""
    return next((node.text for node in subject.walk() if node.head == "name"), "x")


class Code:
    """SymPy's syntax. The other styles override what differs."""

    minus = "-"

    def __call__(self, node: Node) -> str:
        head, arguments = node.head, node.arguments
        if head == "number":
            return node.text
        if head in ("name", "unknown"):
            return self.name(node.text)
        if head == "D":
            return "D"
        if head == "+":
            signed = (
                f" {self.minus} {self.at(t.arguments[0], 6)}" if t.head == "neg" else f" + {self.at(t, 4)}"
                for t in arguments[1:]
            )
            return self.at(arguments[0], 4) + "".join(signed)
        if head == "neg":
            return self.minus + self.at(arguments[0], 6)
        if head in ("*", "inv"):
            return self.product(arguments if head == "*" else (ONE, node))
        if head == "^":
            return self.power(*arguments)
        if head == "call":
            return self.call(node.text, arguments)
        if head == "diff":
            return self.derivative(arguments[0], int(node.text))
        if head == "tuple":
            return self.sequence(arguments)
        if head == "not":
            return self.denial(arguments[0])
        return self.word(head).join(self.at(argument, _PRECEDENCE[head] + 1) for argument in arguments)

    def at(self, node: Node, precedence: int) -> str:
        return self.bracket(self(node)) if _PRECEDENCE.get(node.head, 8) < precedence else self(node)

    def sequence(self, items: tuple[Node, ...]) -> str:
        return f"({self(items[0])},)" if len(items) == 1 else self.bracket(", ".join(map(self, items)))

    def denial(self, condition: Node) -> str:
        return self.word("not").lstrip() + self.at(condition, 3)

    def bracket(self, text: str) -> str:
        return f"({text})"

    def word(self, head: str) -> str:
        return f" {head} "

    def name(self, text: str) -> str:
        return "exp(1)" if text == "%e" else text

    def product(self, factors: tuple[Node, ...]) -> str:
        return self.at(factors[0], 6) + "".join(
            f"/{self.at(f.arguments[0], 7)}" if f.head == "inv" else f"*{self.at(f, 6)}" for f in factors[1:]
        )

    def power(self, base: Node, exponent: Node) -> str:
        return f"{self.at(base, 8)}**{self.at(exponent, 8)}"

    def call(self, function: str, arguments: tuple[Node, ...]) -> str:
        return f"{function}({', '.join(map(self, arguments))})"

    def derivative(self, subject: Node, order: int) -> str:
        return f"Derivative({self(subject)}, ({variable_in(subject)}, {order}))"


code = Code()
