"""Turn lexemes into the grammar's tokens: split words, and attach derivatives and arguments to them."""

from __future__ import annotations

from dataclasses import replace

from odefactor.algebra.sharing import cached
from odefactor.syntax.alphabet import GREEK, SPELLINGS
from odefactor.syntax.folding import folded
from odefactor.syntax.lexemes import (
    Lexeme,
    bracket_contents,
    distinct_words,
    has_kind,
    is_sum,
    kinds,
    lexeme_at,
    marked_order,
)
from odefactor.syntax.lists import with_lists
from odefactor.syntax.roles import DERIVATIVES, KEYWORDS, Roles, argument
from odefactor.syntax.special_functions import unknown_function
from odefactor.syntax.tree import THETA, Misread, Node, number

_CONSTANTS = {"%i": "I", "%pi": "pi", "Pi": "pi", "%e": "%e"}
_ENDS_FACTOR = ("atom", "number", "close", "primes")
_NO_CONTINUATION = frozenset(("sign", "times_sign", "slash", "caret", "close", "end"))  # of a name
_CONNECTIVES = ("and", "or", "not")
_ARGUMENT_WIDTH = 3  # the lexemes of (x)


def tokens(lexemes: list[Lexeme], roles: Roles) -> list[Lexeme]:
    """The lexemes that `grammar` reads. No word is left: each has become an `atom`, a `call` or a connective."""
    lexer = _Lexer(lexemes, roles)
    found = lexer.run()
    return with_lists(found) if lexer.has_calls else found


def _with_split_words(lexemes: list[Lexeme], roles: Roles) -> list[Lexeme]:
    """With xy as the two words x and y."""
    if all(len(roles.pieces(word)) == 1 for word in distinct_words(lexemes) if len(word) > 1):
        return lexemes
    result = []
    for lexeme in lexemes:
        pieces = roles.pieces(lexeme.text) if lexeme.kind == "word" else ()
        if len(pieces) < 2:
            result.append(lexeme)
            continue
        result.append(replace(lexeme, text=pieces[0]))
        position = lexeme.position + len(pieces[0])
        for piece in pieces[1:]:
            result.append(Lexeme("word", piece, position, continues_word=True))
            position += len(piece)
    return result


class _Lexer:
    """One pass from left to right. A method that is given a lexeme has `index` just after it, and may take more."""

    def __init__(self, lexemes: list[Lexeme], roles: Roles) -> None:
        self.roles = roles
        self.lexemes = _with_split_words(lexemes, roles)
        self.has_calls = False  # of functions that are not elementary
        self.index = 0
        self.tokens: list[Lexeme] = []
        self.postponed: dict[int, list[Lexeme]] = {}  # what to emit once the lexeme before this index is done

    @cached
    def has_leibniz(self) -> bool:
        return has_kind(self.lexemes, "leibniz")

    def run(self) -> list[Lexeme]:
        lexemes, tokens, end = self.lexemes, self.tokens, len(self.lexemes)
        while self.index < end:
            lexeme = lexemes[self.index]
            self.index += 1
            kind = lexeme.kind
            if kind == "word":
                self.word(lexeme)
            elif kind == "leibniz":
                self.leibniz(lexeme)
            elif kind == "terms":
                self.emit(folded(lexeme), lexeme)
            elif kind == "number" and tokens and tokens[-1].kind in _ENDS_FACTOR:
                raise Misread("an operator is missing before this number", lexeme.position)
            else:
                tokens.append(lexeme)
                if kind == "call":
                    self.has_calls = True
            if self.postponed:
                self.emit_postponed()
        return tokens

    def sees(self, *expected: str) -> bool:
        """Whether the next lexemes are of these kinds."""
        return kinds(self.lexemes, self.index, *expected)

    def emit(self, atom: Node, lexeme: Lexeme) -> None:
        """A finished tree, in the place of this lexeme."""
        self.tokens.append(Lexeme("atom", lexeme.text, lexeme.position, lexeme.spaced, atom=atom))

    def emit_call(self, function: str, lexeme: Lexeme) -> None:
        self.tokens.append(Lexeme("call", function, lexeme.position, lexeme.spaced))

    def emit_postponed(self) -> None:
        for index in sorted(self.postponed):
            if index <= self.index:
                self.tokens += self.postponed.pop(index)

    def atom(self, head: str, text: str, lexeme: Lexeme, order: int = 0) -> None:
        """A leaf, or a `call` at the variable, differentiated `order` times."""
        arguments = (Node("name", (), self.roles.variable, lexeme.position),) if head == "call" else ()
        node = Node(head, arguments, text, lexeme.position)
        self.emit(Node("diff", (node,), str(order), lexeme.position) if order else node, lexeme)

    def leibniz(self, lexeme: Lexeme) -> None:
        """d/dx is a power of D, and dy/dx a derivative of the unknown."""
        if not lexeme.text:
            node = Node("D", (), "leibniz", lexeme.position)
            self.emit(Node("^", (node, number(lexeme.order)), "", lexeme.position), lexeme)
        elif lexeme.text == self.roles.unknown:
            self.atom("unknown", lexeme.text, lexeme, lexeme.order)
        else:
            raise Misread(f"{lexeme.text} is differentiated too; an ODE has one unknown", lexeme.position)

    def word(self, lexeme: Lexeme) -> None:
        text, roles = lexeme.text, self.roles
        following = lexeme_at(self.lexemes, self.index)
        if len(text) == 1 and following.kind in _NO_CONTINUATION and text not in (roles.unknown, roles.derivation):
            self.emit(Node("name", (), text, lexeme.position), lexeme)  # the commonest case, in which no other applies
            return
        if following.continues_word:
            self.check_split(lexeme, following)
        if text == roles.unknown:
            self.unknown(lexeme)
        elif text == roles.variable and following.kind != "primes":
            self.atom("name", text, lexeme)
        elif text == roles.derivation:
            self.atom("D", THETA.text if roles.is_euler else "", lexeme)
        elif text in _CONNECTIVES:
            self.tokens.append(replace(lexeme, kind=text))
        elif text in SPELLINGS and text not in roles.names and (following.kind == "open" or text.islower()):
            self.elementary_function(lexeme)
        elif following.kind == "open" and self.is_call(text, following):
            self.has_calls = True
            self.emit_call("diff" if text in (*DERIVATIVES, "D") else text, lexeme)
        elif following.kind in ("open", "primes") and not roles.functions:
            self.function_or_factor(lexeme, following)
        else:
            self.constant(lexeme)

    def constant(self, lexeme: Lexeme) -> None:
        text = lexeme.text
        if text[0] == "%" and text not in _CONSTANTS:
            raise Misread(f"unknown constant {text}", lexeme.position)
        self.atom("name", _CONSTANTS.get(text, text), lexeme)

    def is_call(self, text: str, bracket: Lexeme) -> bool:
        """Whether this word takes arguments, although it is no elementary function."""
        roles = self.roles
        if text == "S" and text not in roles.functions:  # SymPy's S(1)/2
            return not bracket.spaced and self.sees("open", "number", "close")
        if text in roles.functions or (text == "D" and bracket.text == "["):
            return True
        if roles.functions and text not in roles.names and text not in GREEK and len(text) > 3:
            return not bracket.spaced  # in a rule file, probably a misspelt function
        return text in KEYWORDS and text not in ("Pi", "hbar")

    def check_split(self, first: Lexeme, second: Lexeme) -> None:
        """Refuse to take two letters of one word as factors in 1/dx or e^ax."""
        before = self.tokens[-1].kind if self.tokens else ""
        is_differential = first.text == "d" and second.text == self.roles.variable
        if is_differential and (before == "slash" or self.has_leibniz):
            raise Misread(f"cannot read this derivative; write d/d{second.text} (...)", first.position)
        if before == "caret" and second.text not in (self.roles.unknown, self.roles.derivation):
            raise Misread("it is unclear where this exponent ends; put it in brackets", first.position)

    def unknown(self, lexeme: Lexeme) -> None:
        """y with its primes, and its argument (x) if it has one."""
        order = self.take_order()
        following = lexeme_at(self.lexemes, self.index)
        if following.kind == "open" and argument(self.lexemes, self.index) == self.roles.variable:
            self.index += _ARGUMENT_WIDTH
        elif following.kind == "open" and not following.spaced:
            inside = bracket_contents(self.lexemes, self.index)
            is_factor = is_sum(inside) and any(x.text == lexeme.text for x in inside)  # the logistic y(1 - y)
            if not is_factor:
                raise Misread(
                    f"{lexeme.text} is taken at something other than {self.roles.variable}: delays and values at "
                    f"a point are not supported, and a coefficient goes in front of {lexeme.text}",
                    following.position,
                )
        self.atom("unknown", lexeme.text, lexeme, order)

    def take_order(self) -> int:
        """The sum of the orders that the next marks denote."""
        total = 0
        while True:
            order, width = marked_order(self.lexemes, self.index)
            if not width:
                return total
            total += order
            self.index += width

    def function_or_factor(self, lexeme: Lexeme, following: Lexeme) -> None:
        """Read f(x) and f'(x) as a function about which nothing is known; refuse what looks like a special one."""
        text = lexeme.text
        order, width = marked_order(self.lexemes, self.index)
        stem = text.split("_")[0].rstrip("0123456789")
        is_letter = len(stem) == 1 or stem in GREEK
        is_applied = argument(self.lexemes, self.index + width) == self.roles.variable
        if order and not (is_applied and is_letter):
            raise Misread(f"{text} is differentiated too; an ODE has one unknown", lexeme.position)
        if is_applied and is_letter and text not in ("I", "pi") and (order or not following.spaced):
            self.index += width + _ARGUMENT_WIDTH
            self.atom("call", text, lexeme, order)
            return
        looks_like_call = not is_letter and not following.spaced and (is_applied or len(stem) > 2)
        if looks_like_call and not self.occurs_without_bracket(text):
            raise Misread(unknown_function(text, may_be_product=following.text == "("), lexeme.position)
        self.constant(lexeme)

    def occurs_without_bracket(self, text: str) -> bool:
        places = (index for index, lexeme in enumerate(self.lexemes) if lexeme.text == text)
        return any(not kinds(self.lexemes, index + 1, "open") for index in places)

    def elementary_function(self, function: Lexeme) -> None:
        """sin(x), and the textbook's sin 2x, cos^2 t and sqrt[3]{x}. An exponent is moved behind the argument."""
        has_index = self.sees("open", "number", "close", "open") and self.lexemes[self.index].text == "["
        if function.text == "sqrt" and has_index:
            behind = self.take_index_of_root(function)
        else:
            behind = self.take_exponent(function)
            self.emit_call(SPELLINGS[function.text], function)
        if not self.sees("open"):
            end = self.end_of_bare_argument(function)
            self.tokens.append(replace(function, kind="open"))
            self.postpone([Lexeme("close", "", function.position), *behind], end)
        elif behind:
            self.postpone(behind, self.index + len(bracket_contents(self.lexemes, self.index)) + 2)

    def postpone(self, lexemes: list[Lexeme], index: int) -> None:
        """An inner function ends before an outer one that ends at the same index."""
        self.postponed[index] = lexemes + self.postponed.get(index, [])

    def take_exponent(self, function: Lexeme) -> list[Lexeme]:
        """The ^2 of cos^2 or cos^{2}, if there is one. sin^-1 could be the inverse or the reciprocal."""
        if not self.sees("caret"):
            return []
        if self.sees("caret", "open", "number", "close"):
            exponent = self.lexemes[self.index + 2]
            self.index += 4
        elif self.sees("caret", "number"):
            exponent = self.lexemes[self.index + 1]
            self.index += 2
        else:
            name = SPELLINGS[function.text]
            raise Misread(f"write {name}(...)^n, or the inverse function by its name", function.position)
        return [Lexeme("caret", "", function.position), exponent]

    def take_index_of_root(self, function: Lexeme) -> list[Lexeme]:
        """The [3] of sqrt[3], as ^(1/3)."""
        index = self.lexemes[self.index + 1]
        self.index += 3
        caret, opening, slash, closing = (
            Lexeme(kind, "", function.position) for kind in ("caret", "open", "slash", "close")
        )
        return [caret, opening, Lexeme("number", "1", function.position), slash, index, closing]

    def end_of_bare_argument(self, function: Lexeme) -> int:
        """The argument in sin 2ax ends with the variable, and that of sqrt after one lexeme."""
        roles = self.roles
        for index in range(self.index, len(self.lexemes)):
            lexeme = self.lexemes[index]
            is_plain = lexeme.text not in KEYWORDS and lexeme.text not in (roles.unknown, roles.derivation)
            if lexeme.kind not in ("number", "word") or not is_plain:
                break
            if function.text == "sqrt":
                return index + 1
            if lexeme.text == roles.variable:
                if lexeme_at(self.lexemes, index + 1).kind in ("caret", "slash"):  # sin x/2 has two readings
                    break
                return index + 1
        raise Misread(f"put the argument of {function.text} in brackets", function.position)
