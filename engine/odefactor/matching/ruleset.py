"""A set of rules, compiled into one matcher.

Rules with the same `operator` share a form, and forms with the same poles and degrees share a shape. A set is built
from the outlines of its forms. Templates, indexes and frames are built when an operator first needs them, which keeps
the start quick. Each is stored only once it is complete, so threads and time limits cannot spoil it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from contextlib import suppress
from functools import cache, lru_cache, partial
from os import PathLike
from pathlib import Path
from typing import Any

from odefactor.algebra.sharing import cached
from odefactor.deadline import collector_paused
from odefactor.errors import RuleError
from odefactor.language import loading, namesakes, schema
from odefactor.language.document import Item, read_document, suggestion
from odefactor.language.narrowing import narrowness
from odefactor.language.rule import Rule, Source
from odefactor.language.skeleton import Skeletons, skeleton_of
from odefactor.matching import compiled
from odefactor.matching.cache import Entry
from odefactor.matching.crowd import Crowd, Framed
from odefactor.matching.disguises import Frame, NormalSubject
from odefactor.matching.endings import ending_of, ends_without_new_poles
from odefactor.matching.guards import Guard, Passing, guard_of
from odefactor.matching.index import FormIndex, RuleIndex, admits_order
from odefactor.matching.natural import NaturalRules
from odefactor.matching.natural_forms import STAGES
from odefactor.matching.outline import Outline, outline_of
from odefactor.matching.patterns import Form
from odefactor.matching.terms import AnyShape, Matcher, NormalShape, Purpose, Shape

_FEW_FRAMES = 8
CROWDED = 16  # from so many rules of a user's own on, they are sifted


class _Outlines(dict[Form, Outline]):
    """That of a form of the crowd is seldom needed."""

    def __missing__(self, form: Form) -> Outline:
        return self.setdefault(form, outline_of(form))


class RuleSet:
    """Rules with their sources. Get one from `load_rules` and pass it as `rules=`; its attributes are not public."""

    def __init__(
        self,
        rules: Sequence[Rule],
        sources: Mapping[str, Source],
        known: Mapping[Rule, Outline] | None = None,
        skeletons: Skeletons | None = None,
    ) -> None:
        """`known` has the outlines of some of the rules, and `skeletons` has those of some of a user's."""
        self.rules = _by_identifier(rules)
        self.sources = dict(sources)
        self.forms = _shared_forms(rules)
        self.rank = {rule: k for k, rule in enumerate(sorted(rules, key=_generality))}
        own = [rule for rule in rules if not rule.built_in]
        skeletons = skeletons or {}
        crowded = own if len(own) >= CROWDED else []
        self.crowd = Crowd({rule: skeletons.get(rule) or skeleton_of(rule) for rule in crowded}, self.forms, self.rank)
        known = known or {}
        plain = dict.fromkeys(form for rule, form in self.forms.items() if rule not in self.crowd.rules)
        self.outlines = _Outlines({form: known.get(form.rule) or outline_of(form) for form in plain})
        self.narrowness = narrowness(self.rules)
        self.solving = [rule for rule in rules if rule.solutions and not rule.built_in]
        self.has_own_factors = any(rule.factors for rule in own)
        self.members: dict[Form, list[Rule]] = {}  # without the crowd
        for rule in self.rank:
            if rule not in self.crowd.rules:
                self.members.setdefault(self.forms[rule], []).append(rule)
        self.shapes: dict[Shape, list[Form]] = {}
        self.normal_shapes: dict[NormalShape, list[Form]] = {}
        self.natural = NaturalRules(self.members, self.outlines, self.crowd)
        for form in self.members:
            outline = self.outlines[form]
            if outline.kinds is None:
                self.shapes.setdefault(outline.shape, []).append(form)
            if outline.normal is not None:
                self.normal_shapes.setdefault(outline.normal, []).append(form)
        self.form_index = cache(self._form_index)
        self.rule_index = cache(self._rule_index)
        self.frames = cache(self._frames)
        self.guard = cache(self._guard)
        self.passing = lru_cache(maxsize=256)(partial(Passing, self.guard))
        self.ending = cache(ending_of)
        self.ends_without_new_poles = cache(lambda rule: ends_without_new_poles(rule, self.forms[rule].plain))

    def __reduce__(self) -> tuple[Any, ...]:
        """Only the rules travel. Another process compiles them anew."""
        return RuleSet, (list(self), self.sources)

    def _with(self, forms: Sequence[Form], conclusions: Purpose) -> list[Form]:
        return [form for form in forms if any(rule.conclusion in conclusions for rule in self.members[form])]

    def _form_index(self, shape: Shape, conclusions: Purpose) -> FormIndex[Form]:
        return FormIndex(self._with(self.shapes[shape], conclusions))

    def _rule_index(self, form: Form, conclusions: Purpose, order: int | None) -> RuleIndex:
        """With an order, it lacks the rules that ask for another."""
        rules = [rule for rule in self.members[form] if rule.conclusion in conclusions]
        is_open = order is not None and self.outlines[form].shape.order is None
        return RuleIndex([rule for rule in rules if not is_open or admits_order(rule, order or 0)])

    def _guard(self, rule: Rule) -> Guard:
        return guard_of(rule, self.forms[rule])

    def _is_built_in(self, form: Form) -> bool:
        """A user's rule would come first."""
        return self.members[form][0].built_in

    def _frames(self, shape: NormalShape, conclusions: Purpose) -> list[tuple[Frame, frozenset[Form]]]:
        """Each frame of one shape with its forms, in the order of their first rules."""
        grouped: dict[str, tuple[Frame, list[Form]]] = {}
        for form in self._with(self.normal_shapes[shape], conclusions):
            if form.template:
                frame = Frame(form.template)
                grouped.setdefault(frame.key, (frame, []))[1].append(form)
        own = [(frame, forms) for frame, forms in grouped.values() if not self._is_built_in(forms[0])]
        built_in = [(frame, forms) for frame, forms in grouped.values() if self._is_built_in(forms[0])]
        # Among many of a user's own, the wide built-in classes end a search soonest.
        ordered = built_in + own if len(own) > _FEW_FRAMES else own + built_in
        return [(frame, frozenset(forms)) for frame, forms in ordered]

    def framed(self, normal: NormalSubject, conclusions: Purpose, done: Set[Rule]) -> Iterator[Framed]:
        """The frames that an invariant may fit. Those of the crowd come first, unless they are many."""
        sifted = self.crowd.in_disguise(normal, conclusions) - done
        if is_few := len(sifted) <= _FEW_FRAMES:
            yield from self.crowd.frames(normal, sifted)
        for shape, assignments in self.matcher.normal(normal.orders, conclusions).items():
            for frame, forms in self.frames(shape, conclusions):
                yield frame, forms, [rule for form in forms for rule in self.members[form]], assignments
        if not is_few:
            yield from self.crowd.frames(normal, sifted)

    def _by_conclusion(self, shapes: Mapping[AnyShape, list[Form]]) -> dict[str, list[AnyShape]]:
        found: dict[str, list[AnyShape]] = {conclusion: [] for conclusion in schema.CONCLUSIONS}
        for shape, forms in shapes.items():
            for conclusion in {rule.conclusion for form in forms for rule in self.members[form]}:
                found[conclusion].append(shape)
        return found

    @cached
    def matcher(self) -> Matcher:
        """For the shapes of all the forms."""
        return Matcher(self._by_conclusion(self.shapes), self._by_conclusion(self.normal_shapes))

    def compile(self) -> None:
        """Do now what `factor` would do when an equation first needs it, so that forked workers share the work."""
        self.matcher.prepare(("factors", "irreducible"))
        self.crowd.compile(("factors", "irreducible"), order=2)
        for shape in self.shapes:
            for purpose in (("factors", "irreducible"), ("factors",), ("irreducible",)):
                self.form_index(shape, purpose)
        for rule in self:
            if rule.factors and rule.built_in:
                _ = rule.may_leave_rationals  # this parses and schedules all its formulas
                _ = self.guard(rule), self.ending(rule), self.ends_without_new_poles(rule)
                template = self.forms[rule].template
                if template:
                    _ = template.coordinates
        for normal in self.normal_shapes:
            for frame, forms in self.frames(normal, ("factors",)):
                if any(map(self._is_built_in, forms)):
                    _ = frame.equations

    def accessory_parameters(self, rule: Rule) -> int:
        """How many constants of a form of order 2 its local data leave free: one for each regular point past three.

        A family has no more of them than one that it narrows.
        """
        shape = self.outlines[self.forms[rule]].normal
        counts = [self.accessory_parameters(self.rules[wider.text]) for wider in rule.narrows]
        if shape:
            counts.append(max(0, sum((order + 1) // 2 for order in shape.orders) - 3))
        return min(counts, default=0)

    def is_second_form(self, rule: Rule) -> bool:
        """Whether it is a family in a certain variable that bears the name of the general one."""
        return rule.keeps_variable and rule.family in self._general_names

    @cached
    def _general_names(self) -> set[str]:
        return {rule.family for rule in self if not rule.keeps_variable}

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
        """A new set, with the rules of these files too."""
        return self.with_own(compiled.Own(*loading.load(documents, self.sources), {}))

    def with_own(self, own: compiled.Own) -> RuleSet:
        """Likewise, for rules that have been read."""
        rules, sources, skeletons = own
        earlier = namesakes.making_way(list(self), rules, sources)
        known = {earlier[form.rule]: outline for form, outline in self.outlines.items()}
        return RuleSet([*earlier.values(), *rules], sources, known, skeletons)

    def built_in_source(self, key: str) -> Source:
        """Also if a user's source has taken its key."""
        return self.sources.get(key + namesakes.SUFFIX) or self.sources[key]

    def as_json(self) -> bytes:
        """With all that a later process need not derive again."""
        outlines = {form.rule: outline for form, outline in self.outlines.items()}
        for form, natural in self.natural.forms.items():
            outlines[form.rule] = self.outlines[form]._replace(sketches=tuple(map(natural.sketches, STAGES)))
        return compiled.as_json(compiled.Compiled(list(self), self.sources, outlines))


def _by_identifier(rules: Sequence[Rule]) -> dict[str, Rule]:
    found: dict[str, Rule] = {}
    for rule in rules:
        first = found.setdefault(rule.id, rule)
        if first is not rule:
            raise RuleError(
                f"{rule.file}:{rule.line}: duplicate id {rule.id}, first at {first.file}:{first.line}; "
                f"rename one, say to {rule.id}-2"
            )
    return found


def _shared_forms(rules: Sequence[Rule]) -> dict[Rule, Form]:
    forms = {}
    known: dict[object, Form] = {}
    for rule in rules:
        key = rule.operator.text, tuple(rule.wildcards.items()), bool(rule.find), tuple(rule.sequences)
        if key not in known:
            known[key] = Form(rule)
        forms[rule] = known[key]
    return forms


def _generality(rule: Rule) -> tuple[bool, bool, int]:
    """A user's own class is cited first, and a narrow class before a wide one."""
    freedom = len(rule.variables) + len(rule.poles)
    if "operator" in rule.wildcards.values():
        freedom += 9  # it stands for any number of coefficients
    return rule.built_in, bool(rule.wildcards), freedom


@cache
def built_in_rules() -> RuleSet:
    """Read once in each process."""
    return rules_in(loading.built_in_folder())


def rules_in(folder: Path) -> RuleSet:
    """The rules of a folder as built-in ones, from the cache if that has them."""
    files = {f"rules/{p.relative_to(folder).as_posix()}": loading.content_of(p) for p in loading.rule_files(folder)}
    entry = Entry(files)
    if (stored := entry.read()) and (found := compiled.from_json(stored)):
        return RuleSet(*found)
    documents = (read_document(content, name) for name, content in files.items())
    rules = RuleSet(*loading.load(documents, {}, built_in=True))
    with suppress(RuleError):  # a faulty formula is reported when it is needed, as without a cache
        entry.write(rules.as_json)
    return rules


def user_files(paths: Iterable[str | PathLike[str]]) -> list[Path]:
    """The files under these paths, each once, without the built-in ones."""
    files = {file.resolve(): file for path in paths for file in loading.rule_files(Path(path))}
    return [file for real, file in files.items() if not real.is_relative_to(loading.built_in_folder())]


def rules_under(rules: RuleSet, paths: Iterable[str | PathLike[str]]) -> list[Rule]:
    """Those of a set that were read from these files and folders."""
    wanted = {file.resolve() for path in paths for file in loading.rule_files(Path(path))}
    top = loading.built_in_folder().parent
    return [rule for rule in rules if (top / rule.file if rule.built_in else Path(rule.file)).resolve() in wanted]


def load_rules(*paths: str | PathLike[str]) -> RuleSet:
    """The built-in rules, those that ODEFACTOR_RULES names, and those in the given files and folders."""
    files = user_files([*loading.environment_paths(), *paths])
    if not files:
        return built_in_rules()
    from odefactor.matching.own_files import from_files

    rules = built_in_rules()
    with collector_paused():  # thousands of rules are many objects and no garbage
        return from_files(files, rules.sources, rules.with_own)
