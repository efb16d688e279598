"""A stream of LaTeX's tokens in which an author's own macros are defined and expanded."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs

from postlie.syntax.tokens import Token, misplaced

DEFINERS = (r"\newcommand", r"\renewcommand", r"\providecommand", r"\DeclareMathOperator", r"\def")


class _Macro(NamedTuple):
    arity: int
    body: list[Token]
    default: list[Token] | None = None


@attrs.define
class Stream:
    #: The tokens still to be read, the next one last.
    pending: list[Token]
    #: How many more tokens macros may give. One that calls itself uses them up.
    budget: int
    macros: dict[str, _Macro] = attrs.Factory(dict)
    is_spaced: bool = False

    def push(self, tokens: Sequence[Token]) -> None:
        self.pending.extend(reversed(tokens))

    def take(self, *values: str) -> bool:
        """Pass over the next token if it is one of these."""
        is_there = bool(self.pending) and self.pending[-1].value in values
        if is_there:
            self.pending.pop()
        return is_there

    def next(self) -> Token | None:
        while self.pending and self.pending[-1].value in self.macros:
            self.expand(self.pending.pop())
        return self.pending.pop() if self.pending else None

    def raw_argument(self, macro: Token) -> list[Token]:
        """A group without its braces, or one character, with no macro expanded."""
        while self.take("line"):
            pass
        if not self.pending or self.pending[-1].type in ("UNGROUP", "BREAK"):
            raise misplaced(macro, f"{macro.text} lacks its argument")
        first = self.pending.pop()
        if first.type == "GROUP":
            return self.raw_until(first, "GROUP", "UNGROUP")
        if first.type == "NUMBER" and len(first.value) > 1:
            self.push([attrs.evolve(first, value=first.value[1:], is_spaced=False)])
            return [attrs.evolve(first, value=first.value[0])]
        return [first]

    def raw_until(self, first: Token, opening: str, closing: str) -> list[Token]:
        tokens, depth = list[Token](), 1
        while self.pending:
            token = self.pending.pop()
            depth += (token.type == opening) - (token.type == closing)
            if not depth:
                return tokens
            tokens.append(token)
        raise misplaced(first, f"a {first.value} is never closed")

    def raw_option(self) -> list[Token] | None:
        if self.pending and self.pending[-1].value == "[":
            return self.raw_until(self.pending.pop(), "OPEN", "CLOSE")
        return None

    def define(self, definer: Token) -> None:
        self.take("*")
        names = self.raw_argument(definer)
        if [t.type for t in names] != ["MACRO"]:
            raise misplaced(definer, f"{definer.text} must be followed by the name of a macro")
        count, default = 0, None
        while self.pending and self.pending[-1].value == f"#{count + 1}":
            count += self.take(f"#{count + 1}")
        if (option := self.raw_option()) is not None:
            if len(option) != 1 or option[0].value not in [*"0123456789"]:
                raise misplaced(definer, "a macro has between 0 and 9 arguments")
            count, default = int(option[0].value), self.raw_option()
        body = self.raw_argument(definer)
        if definer.value == r"\DeclareMathOperator":
            group = [definer.retyped("GROUP", "{"), *body, definer.retyped("UNGROUP", "}")]
            body = [definer.retyped("MACRO", r"\operatorname"), *group]
        if definer.value != r"\providecommand" or names[0].value not in self.macros:
            self.macros[names[0].value] = _Macro(count, body, default)

    def expand(self, call: Token) -> None:
        self.push(self.expansion(call))

    def expansion(self, call: Token) -> list[Token]:
        """The tokens of the body stand at the place of the call."""
        count, body, default = self.macros[call.value]
        given = []
        if default is not None:
            option = self.raw_option()
            given.append(default if option is None else option)
        given += [self.raw_argument(call) for _ in range(count - len(given))]
        tokens: list[Token] = []
        for token in body:
            if token.type == "ARGUMENT" and int(token.value[1]) <= len(given):
                tokens += given[int(token.value[1]) - 1]
            else:
                tokens.append(attrs.evolve(token, start=call.start, end=call.end))
            if len(tokens) > self.budget:
                break
        self.budget -= len(tokens) + 1
        if self.budget < 0:
            raise misplaced(call, f"the macro {call.text[:40]} expands without end")
        self.is_spaced |= call.is_spaced
        return tokens
