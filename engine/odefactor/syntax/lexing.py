"""Turn lexemes into the grammar's tokens: split words, attach derivatives and arguments, mark implicit products."""

from __future__ import annotations

from collections import Counter

from lark import Token

from odefactor.syntax.alphabet import GREEK, SPELLINGS
from odefactor.syntax.roles import (
    DERIVATIVES,
    KEYWORDS,
    Roles,
    argument,
    bracket_contents,
    is_sum,
    kinds,
    marked_order,
)
from odefactor.syntax.scanning import Lexeme
from odefactor.syntax.special_functions import unknown_function
from odefactor.syntax.tree import Misread, Node, number

_CONSTANTS = {"%i": "I", "%pi": "pi", "Pi": "pi", "%e": "%e"}
_ENDS, _STARTS = ("ATOM", "CLOSE", "PRIMES"), ("ATOM", "OPEN", "CALL", "FRAC")
_CONNECTIVES = ("and", "or", "not")


class _Lexer:
    def __init__(self, lexemes: list[Lexeme], roles: Roles) -> None:
        self.roles, self.tokens, self.index = roles, list[Token](), 0
        self.lexemes = [piece for lexeme in lexemes for piece in self._split(lexeme)]
        self.leibniz = any(lexeme.kind == "leibniz" for lexeme in lexemes)
        self.insertions: dict[int, list[Lexeme]] = {}  # what to emit once the lexeme before this index is done

    def _split(self, lexeme: Lexeme) -> list[Lexeme]:
        if lexeme.kind != "word" or len(pieces := self.roles.pieces(lexeme.text)) == 1:
            return [lexeme]
        result, offset = [], 0
        for piece in pieces:
            # `order` marks the later letters of a run.
            result.append(Lexeme("word", piece, lexeme.position + offset, lexeme.spaced and not offset, bool(offset)))
            offset += len(piece)
        return result

    def emit(self, kind: str, value: object, lexeme: Lexeme) -> None:
        tokens = self.tokens
        if kind in _STARTS and tokens and tokens[-1].type in _ENDS:
            if lexeme.kind == "number":
                raise Misread("an operator is missing before this number", lexeme.position)
            tokens.append(Token("BESIDE", " " if lexeme.spaced else "", lexeme.position))
        token = Token(kind, lexeme.text, lexeme.position)
        token.value = value
        tokens.append(token)

    def atom(self, head: str, text: str, lexeme: Lexeme, order: int = 0) -> None:
        node = Node(head, (), text, lexeme.position)
        if head == "call":
            node = node._replace(arguments=(Node("name", (), self.roles.variable, lexeme.position),))
        self.emit("ATOM", Node("diff", (node,), str(order), lexeme.position) if order else node, lexeme)

    def run(self) -> list[Token]:
        while self.index < len(self.lexemes):
            lexeme = self.lexemes[self.index]
            self.index += 1
            if lexeme.kind == "number":
                self.emit("ATOM", Node("number", (), lexeme.text, lexeme.position), lexeme)
            elif lexeme.kind == "word":
                self.word(lexeme)
            elif lexeme.kind == "leibniz":
                self.derivative(lexeme)
            else:
                self.emit(lexeme.kind.upper(), lexeme.order if lexeme.kind == "primes" else lexeme.text, lexeme)
            if self.insertions:
                self.insert()
        return self.tokens

    def insert(self) -> None:
        for index in sorted(i for i in self.insertions if i <= self.index):
            for lexeme in self.insertions.pop(index):
                if lexeme.kind == "number":
                    self.atom("number", lexeme.text, lexeme)
                else:
                    self.emit(lexeme.kind.upper(), lexeme.text, lexeme)

    def derivative(self, lexeme: Lexeme) -> None:
        if not lexeme.text:
            node = Node("D", (), "leibniz", lexeme.position)
            self.emit("ATOM", Node("^", (node, number(lexeme.order)), "", lexeme.position), lexeme)
        elif lexeme.text == self.roles.unknown:
            self.atom("unknown", lexeme.text, lexeme, lexeme.order)
        else:
            raise Misread(f"{lexeme.text} is differentiated too; an ODE has one unknown", lexeme.position)

    def word(self, lexeme: Lexeme) -> None:
        text, roles, lexemes = lexeme.text, self.roles, self.lexemes
        following = lexemes[self.index] if self.index < len(lexemes) else Lexeme("end", "", lexeme.position)
        if following.order and following.kind == "word":
            self.check_run(lexeme, following)
        if text == roles.unknown:
            self.unknown(lexeme)
        elif text == roles.variable and following.kind != "primes":
            self.atom("name", text, lexeme)
        elif text == roles.derivation:
            self.atom("D", "", lexeme)
        elif text in _CONNECTIVES:
            self.emit(text.upper(), text, lexeme)
        elif text in SPELLINGS and text not in roles.names and (following.kind == "open" or text.islower()):
            self.function(lexeme)
        elif following.kind == "open" and self.is_call(text, following):
            self.emit("CALL", "diff" if text in (*DERIVATIVES, "D") else text, lexeme)
        elif following.kind in ("open", "primes") and not roles.functions and self.arbitrary(lexeme, following):
            return
        elif text[0] == "%" and text not in _CONSTANTS:
            raise Misread(f"unknown constant {text}", lexeme.position)
        else:
            self.atom("name", _CONSTANTS.get(text, text), lexeme)

    def is_call(self, text: str, bracket: Lexeme) -> bool:
        if text == "S":  # SymPy's S(1)/2
            return not bracket.spaced and kinds(self.lexemes, self.index + 1, "number", "close")
        if text in self.roles.functions or (text == "D" and bracket.text == "["):
            return True
        if self.roles.functions and text not in self.roles.names and text not in GREEK and len(text) > 3:
            return not bracket.spaced
        return text in KEYWORDS and text not in ("Pi", "hbar")

    def check_run(self, first: Lexeme, second: Lexeme) -> None:
        before = self.tokens[-1].type if self.tokens else ""
        if first.text == "d" and second.text == self.roles.variable and (before == "SLASH" or self.leibniz):
            raise Misread(f"cannot read this derivative; write d/d{second.text} (...)", first.position)
        if before == "CARET" and second.text not in (self.roles.unknown, self.roles.derivation):
            raise Misread("it is unclear where this exponent ends; put it in brackets", first.position)

    def unknown(self, lexeme: Lexeme) -> None:
        order = 0
        while (marks := marked_order(self.lexemes, self.index))[1]:
            order, self.index = order + marks[0], self.index + marks[1]
        if argument(self.lexemes, self.index) == self.roles.variable:
            self.index += 3
        elif kinds(self.lexemes, self.index, "open") and not self.lexemes[self.index].spaced:
            inside = bracket_contents(self.lexemes, self.index)
            is_factor = is_sum(inside) and any(x.text == lexeme.text for x in inside)  # the logistic y(1 - y)
            if not is_factor:
                raise Misread(
                    f"{lexeme.text} is taken at something other than {self.roles.variable}: delays and values at "
                    f"a point are not supported, and a coefficient goes in front of {lexeme.text}",
                    self.lexemes[self.index].position,
                )
        self.atom("unknown", lexeme.text, lexeme, order)

    def arbitrary(self, lexeme: Lexeme, following: Lexeme) -> bool:
        """Read f(x) and f'(x) as a function about which nothing is known; refuse what looks like a special one."""
        text, (order, width) = lexeme.text, marked_order(self.lexemes, self.index)
        stem = text.split("_")[0].rstrip("0123456789")
        letter = len(stem) == 1 or stem in GREEK
        applied = argument(self.lexemes, self.index + width) == self.roles.variable
        if order and not (applied and letter):
            raise Misread(f"{text} is differentiated too; an ODE has one unknown", lexeme.position)
        if applied and letter and text not in ("I", "pi") and (order or not following.spaced):
            self.index += width + 3
            self.atom("call", text, lexeme, order)
            return True
        uses = Counter(kinds(self.lexemes, i + 1, "open") for i, x in enumerate(self.lexemes) if x.text == text)
        if not (letter or following.spaced or uses[False]) and (applied or len(stem) > 2):
            raise Misread(unknown_function(text, may_be_product=following.text == "("), lexeme.position)
        return False

    def function(self, lexeme: Lexeme) -> None:
        """sin(x), and the textbook's sin 2x, cos^2 t and sqrt[3]{x}."""
        lexemes, function, after = self.lexemes, SPELLINGS[lexeme.text], list[Lexeme]()

        def mark(kind: str, text: str = "") -> Lexeme:
            return Lexeme(kind, text, lexeme.position)

        if kinds(lexemes, self.index, "caret"):
            braced = kinds(lexemes, self.index + 1, "open", "number", "close")
            if not braced and not kinds(lexemes, self.index + 1, "number"):
                raise Misread(f"write {function}(...)^n, or the inverse function by its name", lexeme.position)
            after = [mark("caret"), lexemes[self.index + 1 + braced]]
            self.index += 2 + 2 * braced
        elif (
            lexeme.text == "sqrt"
            and kinds(lexemes, self.index, "open", "number", "close", "open")
            and lexemes[self.index].text == "["
        ):
            after = [mark("caret"), mark("open"), mark("number", "1"), mark("slash"), lexemes[self.index + 1]]
            after, function, self.index = [*after, mark("close")], "", self.index + 3
        if function:
            self.emit("CALL", function, lexeme)
        if kinds(lexemes, self.index, "open"):
            end = self.index + len(bracket_contents(lexemes, self.index)) + 2 if after else self.index
        else:
            end = self.bare_argument_end(lexeme)
            self.emit("OPEN", "(", lexeme)
            after.insert(0, mark("close"))
        if after:
            self.insertions[end] = after + self.insertions.get(end, [])

    def bare_argument_end(self, function: Lexeme) -> int:
        lexemes, end = self.lexemes, self.index
        while end < len(lexemes) and lexemes[end].kind in ("number", "word"):
            if lexemes[end].text in (*KEYWORDS, self.roles.unknown, self.roles.derivation):
                break
            end += 1
            if lexemes[end - 1].text == self.roles.variable or function.text == "sqrt":
                if end < len(lexemes) and lexemes[end].kind in ("caret", "slash") and function.text != "sqrt":
                    break
                return end
        raise Misread(f"put the argument of {function.text} in brackets", function.position)


def tokens(lexemes: list[Lexeme], roles: Roles) -> list[Token]:
    return _with_monomials(_Lexer(lexemes, roles).run())


def _with_monomials(tokens: list[Token]) -> list[Token]:
    """x^3, and a whole term 2*x^3, as one atom each. Expanded polynomials are little else, and the parser is slow."""
    kept, types = list[Token](), ["OPEN"] * 5  # of the kept tokens, with a margin
    for token, following in zip(tokens, [*(t.type for t in tokens[1:]), "CLOSE"], strict=False):
        kept.append(token)
        types.append(token.type)
        if token.type != "ATOM" or following not in ("SIGN", "CLOSE", "TIMES_SIGN"):
            continue
        if types[-3:-1] == ["ATOM", "CARET"] and token.value.head == "number":
            kept[-3].value = Node("^", (kept[-3].value, token.value), "", kept[-2].start_pos or 0)
            del kept[-2:], types[-2:]
        starts = types[-4] == "OPEN" or (types[-4] == "SIGN" and types[-5] in ("ATOM", "OPEN", "CLOSE"))
        if types[-3:-1] == ["ATOM", "TIMES_SIGN"] and starts and following != "TIMES_SIGN":
            kept[-3].value = Node("*", (kept[-3].value, kept[-1].value), "", kept[-3].value.position)
            del kept[-2:], types[-2:]
    return kept
