"""A set of rules, compiled into one matcher."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, cached_property
from os import PathLike
from pathlib import Path

from odefactor.errors import RuleError
from odefactor.language import loading
from odefactor.language.document import Item, suggestion
from odefactor.language.rule import Rule, Source
from odefactor.matching.disguises import Frame, normal_shape
from odefactor.matching.index import FormIndex, RuleIndex
from odefactor.matching.patterns import Form
from odefactor.matching.terms import Matcher, NormalShape, Shape


class RuleSet:
    """Rules with their sources. Get one from `load_rules` and pass it as `rules=`; its attributes are not public."""

    def __init__(self, rules: Sequence[Rule], sources: Mapping[str, Source]) -> None:
        self.rules, self.sources = dict[str, Rule](), dict(sources)
        self.forms: dict[Rule, Form] = {}
        shared: dict[object, Form] = {}
        for rule in rules:
            first = self.rules.setdefault(rule.id, rule)
            if first is not rule:
                raise RuleError(
                    f"{rule.file}:{rule.line}: duplicate id {rule.id}, first at {first.file}:{first.line}; "
                    f"rename one, say to {rule.id}-2"
                )
            key = rule.operator.text, tuple(rule.wildcards.items()), bool(rule.find)
            self.forms[rule] = shared.get(key) or shared.setdefault(key, Form(rule))
        self.rank = {rule: k for k, rule in enumerate(sorted(rules, key=_generality))}
        self.solving = [rule for rule in rules if rule.solutions and not rule.built_in]
        self.members: dict[Form, list[Rule]] = {}
        for rule in self.rank:
            self.members.setdefault(self.forms[rule], []).append(rule)
        self.shapes: dict[Shape, list[Form]] = {}
        self.normal_shapes: dict[NormalShape, list[Form]] = {}
        for form in self.members:
            self.shapes.setdefault(form.shape, []).append(form)
            if form.template and (shape := normal_shape(form.template)) is not None:
                self.normal_shapes.setdefault(shape, []).append(form)
        # These are built when an operator first needs them, which keeps the start quick.
        self.form_index = cache(lambda shape, conclusions: FormIndex(self._with(self.shapes[shape], conclusions)))
        self.rule_index = cache(
            lambda form, conclusions: RuleIndex([r for r in self.members[form] if r.conclusion in conclusions])
        )
        self.frames = cache(self._frames)

    def _with(self, forms: Sequence[Form], conclusions: Sequence[str]) -> list[Form]:
        return [form for form in forms if any(rule.conclusion in conclusions for rule in self.members[form])]

    def _frames(self, shape: NormalShape, conclusions: tuple[str, ...]) -> list[tuple[Frame, frozenset[Form]]]:
        """Each frame of one shape with its forms, in the order of their first rules."""
        grouped: dict[str, tuple[Frame, list[Form]]] = {}
        for form in self._with(self.normal_shapes[shape], conclusions):
            if form.template:
                frame = Frame(form.template)
                grouped.setdefault(frame.key, (frame, []))[1].append(form)
        frames = list(grouped.values())
        if sum(not self.members[forms[0]][0].built_in for _, forms in frames) > 8:
            frames.sort(
                key=lambda pair: not self.members[pair[1][0]][0].built_in
            )  # the wide classes end a search soonest
        return [(frame, frozenset(forms)) for frame, forms in frames]

    @cached_property
    def matcher(self) -> Matcher:
        shapes: list[tuple[Shape | NormalShape, list[Form]]] = [*self.shapes.items(), *self.normal_shapes.items()]
        conclusions = {
            shape: {rule.conclusion for form in forms for rule in self.members[form]} for shape, forms in shapes
        }
        return Matcher(conclusions, sorted({len(rule.poles) for rule in self} - {0}))

    def compile(self) -> None:
        """Do now what `factor` would do when an equation first needs it, so that forked workers share the work."""
        for conclusion in ("factors", "irreducible"):
            self.matcher.add(conclusion, False)
        self.matcher.add("factors", True)
        for shape in self.shapes:
            self.form_index(shape, ("factors", "irreducible"))
        for rule in (rule for rule in self if rule.factors and rule.built_in):
            _ = (
                rule.steps,
                rule.local_steps,
                [*map(rule.tree, rule.factors)],
                (t := self.forms[rule].template) and t.coordinates,
            )
        for normal in self.normal_shapes:
            for frame, forms in self.frames(normal, ("factors",)):
                _ = any(self.members[form][0].built_in for form in forms) and frame.equations

    def __len__(self) -> int:
        return len(self.rules)

    def __iter__(self) -> Iterator[Rule]:
        return iter(self.rules.values())

    def __getitem__(self, identifier: str) -> Rule:
        if identifier not in self.rules:
            raise RuleError(f"there is no rule {identifier!r}; {suggestion(identifier, self.rules)}")
        return self.rules[identifier]

    def __repr__(self) -> str:
        return f"<{len(self)} rules>"

    def extended(self, documents: Iterable[Item]) -> RuleSet:
        rules, sources = loading.load(documents, self.sources)
        return RuleSet([*self, *rules], sources)


def _generality(rule: Rule) -> tuple[bool, bool, int]:
    """A user's own class is cited first, and a narrow class before a wide one."""
    freedom = len(rule.variables) + len(rule.poles) + 9 * ("operator" in rule.wildcards.values())
    return rule.built_in, bool(rule.wildcards), freedom


@cache
def built_in_rules() -> RuleSet:
    folder = loading.built_in_folder()
    documents = (loading.read_file(p, f"rules/{p.relative_to(folder).as_posix()}") for p in loading.rule_files(folder))
    return RuleSet(*loading.load(documents, {}, built_in=True))


def user_files(paths: Iterable[str | PathLike[str]]) -> list[Path]:
    """The files under these paths, each once, without the built-in ones."""
    files = {file.resolve(): file for path in paths for file in loading.rule_files(Path(path))}
    return [file for real, file in files.items() if not real.is_relative_to(loading.built_in_folder())]


def rules_under(rules: RuleSet, paths: Iterable[str | PathLike[str]]) -> list[Rule]:
    """Those of a set that were read from these files and folders."""
    wanted, top = (
        {file.resolve() for path in paths for file in loading.rule_files(Path(path))},
        loading.built_in_folder().parent,
    )
    return [rule for rule in rules if (top / rule.file if rule.built_in else Path(rule.file)).resolve() in wanted]


def load_rules(*paths: str | PathLike[str]) -> RuleSet:
    """The built-in rules, those that ODEFACTOR_RULES names, and those in the given files and folders."""
    files = user_files([*loading.environment_paths(), *paths])
    return (
        built_in_rules().extended(loading.read_file(file, str(file)) for file in files) if files else built_in_rules()
    )
