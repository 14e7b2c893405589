"""The compiled rules on disk change no answer, whatever becomes of them."""

import json
import os
import pickle
import subprocess
import sys
import zlib
from contextlib import suppress
from dataclasses import fields
from pathlib import Path

import pytest

import odefactor
import variations
from odefactor.errors import RuleError
from odefactor.language import loading
from odefactor.matching import cache, compiled, own_files, ruleset
from odefactor.matching.natural_forms import STAGES
from odefactor.matching.ruleset import RuleSet, built_in_rules, rules_in
from support import COMMAND, rule_file, run

BODY = "operator: D^2 + a*D + b\nwhere: [b == a - 1]\nfactors: [D + 1, D + b]"


@pytest.fixture
def place(tmp_path, monkeypatch):
    monkeypatch.setenv("ODEFACTOR_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "rules").mkdir()
    rule_file(tmp_path / "rules", BODY)
    return tmp_path / "rules"


@pytest.fixture
def readings(monkeypatch):
    """The names of the files that were read as YAML."""
    names, read = [], ruleset.read_document
    for module in (ruleset, own_files):
        monkeypatch.setattr(module, "read_document", lambda data, name: names.append(name) or read(data, name))
    return names


@pytest.fixture(params=["built-in", "own"])
def load(request, monkeypatch):
    """Of a folder: as the built-in rules, or as a user's, with no others beside them."""
    monkeypatch.setattr(own_files, "KEPT_BYTES", 0)
    monkeypatch.setattr(ruleset, "CROWDED", 1)
    monkeypatch.setattr(ruleset, "built_in_rules", lambda: RuleSet([], {}))
    return rules_in if request.param == "built-in" else odefactor.load_rules


def fires(rules, equation="y'' + 3y' + 2y"):
    return odefactor.factor(equation, rules=rules, rules_only=True).verdict == "reducible"


def test_a_second_start_reads_no_yaml(place, folder, readings, load):
    assert fires(load(folder)) and fires(load(folder))
    assert len(readings) == 1
    (file,) = place.iterdir()
    assert [type(json.loads(line)) for line in file.read_text().splitlines()] == [str, list]


def test_an_edit_takes_effect_at_once_even_with_the_same_size_and_time(place, folder, load):
    assert fires(load(folder))
    before = (folder / "rules.yaml").stat()
    os.utime(rule_file(folder, BODY.replace("a - 1", "a - 2")), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert (folder / "rules.yaml").stat().st_size == before.st_size and not fires(load(folder))


def test_a_file_that_is_added_or_renamed_is_noticed(place, folder):
    rules_in(folder)
    (folder / "rules.yaml").rename(folder / "other.yaml")
    assert rules_in(folder)["mine"].file == "rules/other.yaml"
    rule_file(folder, BODY)
    with pytest.raises(RuleError, match=r"rules/rules.yaml:5: duplicate id"):
        rules_in(folder)


def test_an_edit_to_the_engine_is_noticed(place, folder, readings, tmp_path, monkeypatch):
    module = tmp_path / "engine" / "layer" / "module.py"
    module.parent.mkdir(parents=True)
    monkeypatch.setattr(cache, "_ENGINE", tmp_path / "engine")
    for text in ("a = 1", "a = 12"):
        module.write_text(text)
        rules_in(folder)
        rules_in(folder)
    assert len(readings) == 2


def altered(data):
    """Well-formed, and with a plain checksum of the new content, as far as the first line has room for one."""
    heading, content = data.replace(b"a - 1", b"a - 2").split(b"\n")
    return b'%b %d"\n%b' % (heading[:-1], zlib.crc32(content), content)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[:-40],
        lambda data: data.replace(b"a - 1", b"a - 2"),
        lambda data: bytes(range(256)) * 9,
        lambda data: data.split(b"\n")[1],
        lambda data: data[: len(data) // 2] + bytes(len(data) - len(data) // 2),
        lambda data: data.replace(b"Lemma 1", b"Lemma 2"),
        altered,
    ],
)
def test_a_damaged_cache_is_written_anew(place, folder, readings, damage, load):
    load(folder)
    (file,) = place.iterdir()
    whole = file.read_bytes()
    file.write_bytes(damage(whole))
    assert fires(load(folder)) and len(readings) == 2
    assert file.read_bytes() == whole


@pytest.mark.parametrize("content", [b"", b"[]", b"7", b'[{}, {"eval": ["1"]}]', b"[{}, [], [1]]", b"[" * 10**5])
def test_only_the_listed_types_are_built(content):
    assert compiled.from_json(content) is None and compiled.own_from_json(content) is None


class Mark:
    """Unpickling it makes a folder."""

    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return os.mkdir, (str(self.path),)


def test_nothing_in_it_is_executed_even_under_a_true_heading(place, folder, load, tmp_path, monkeypatch):
    entries, read = [], cache.Entry.read
    monkeypatch.setattr(cache.Entry, "read", lambda entry: entries.append(entry) or read(entry))
    load(folder)
    whole, mark = entries[0].read(), tmp_path / "mark"
    code = f"__import__('os').mkdir('{mark}')"
    for content in (pickle.dumps(Mark(mark)), code.encode(), json.dumps([{}, {"eval": [code]}]).encode()):
        entries[0].write(lambda content=content: content)
        assert entries[0].read() == content and fires(load(folder))
    entries[0].write(lambda: whole.replace(b'"D + b"', json.dumps(code).encode()))
    rules = load(folder)
    assert rules["mine"].factors[1].text == code
    with suppress(RuleError):  # a formula is only ever parsed
        fires(rules)
    assert not mark.exists()


def test_a_read_only_cache_is_used_and_a_stale_one_passed_by(place, folder, readings, load, monkeypatch):
    def refusing(path, mode="r", *others, **options):
        """As the system does for anyone but root."""
        if place in path.parents and mode != "rb":
            raise PermissionError
        return opened(path, mode, *others, **options)

    load(folder)
    (file,) = place.iterdir()
    whole, opened = file.read_bytes(), Path.open
    monkeypatch.setattr(Path, "open", refusing)
    assert fires(load(folder)) and len(readings) == 1
    rule_file(folder, BODY.replace("a - 1", "a - 2"))
    assert not fires(load(folder))
    assert list(place.iterdir()) == [file] and file.read_bytes() == whole


def test_many_rules_of_a_user_come_back_as_they_were(place, tmp_path, readings):
    path = tmp_path / "extra.yaml"
    extra = variations.variations(variations.KINDS["poles"] + variations.KINDS["conditions"], 120)
    path.write_text(variations.rule_file(extra))
    built_in_rules()
    readings.clear()
    fresh, stored = odefactor.load_rules(path), odefactor.load_rules(path)
    assert readings == [str(path)] and list(map(repr, stored)) == list(map(repr, fresh))
    assert sum(bool(rule._trees) for rule in stored if not rule.built_in) == 0
    for n in (4, 93):
        assert f'"extra-{n}"' in json.dumps(odefactor.factor(extra[n].member, rules=stored).to_json())


def test_a_users_faulty_file_is_never_kept(place, folder, monkeypatch):
    built_in_rules()
    monkeypatch.setattr(own_files, "KEPT_BYTES", 0)
    rule_file(folder, BODY.replace("a*D", "a*x*tanh(x)*D"))
    for _ in range(2):
        with pytest.raises(RuleError, match=r"rules.yaml:8: rule mine"):
            odefactor.load_rules(folder)
    assert not list(place.glob("*own*"))


def test_a_cache_that_cannot_be_written_costs_no_work(place, folder, monkeypatch):
    place.write_text("a file where the folder should be, which stops even root")
    monkeypatch.setattr(RuleSet, "as_json", None)
    assert fires(rules_in(folder))


def test_a_cache_that_cannot_be_replaced_leaves_nothing_behind(place, folder):
    rules_in(folder)
    (file,) = place.iterdir()
    file.unlink()
    file.mkdir()
    assert fires(rules_in(folder)) and list(place.iterdir()) == [file]


def test_where_the_cache_lies(monkeypatch, tmp_path):
    monkeypatch.setenv("ODEFACTOR_CACHE", "")
    assert cache.folder() is None and cache.Entry({}).read() is None
    monkeypatch.delenv("ODEFACTOR_CACHE")
    monkeypatch.delenv("LOCALAPPDATA", raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", "relative")
    assert cache.folder() == tmp_path / ".cache" / "odefactor"
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert cache.folder() == tmp_path / "odefactor"


def test_old_files_give_way_and_others_are_left_alone(place, folder):
    place.mkdir()
    for name in ("notes.json", *(f"compiled-rules-{k}.json" for k in range(30))):
        (place / name).touch()
        os.utime(place / name, (1, 1))
    rules_in(folder)
    assert len(list(place.iterdir())) == 17 and (place / "notes.json").exists()


def test_a_faulty_formula_keeps_its_file_and_line(place, folder):
    rule_file(folder, BODY.replace("a - 1", "a - "))
    for _ in range(2):
        with pytest.raises(RuleError, match=r"rules/rules.yaml:9: rule mine"):
            fires(rules_in(folder))
    assert not list(place.iterdir())


def test_a_fault_in_a_users_file_keeps_its_line(tmp_path):
    built_in_rules()
    path = rule_file(tmp_path, BODY.replace("a - 1", "c"))
    assert f"{path}:9: rule mine" in run("factor", "y''", "--rules", path).stderr


def test_processes_that_start_together(place, folder):
    script = "import pathlib, sys; from odefactor.matching.ruleset import rules_in\n"
    script += "print({len(rules_in(pathlib.Path(sys.argv[1]))) for _ in range(20)})"
    started = [subprocess.Popen([sys.executable, "-c", script, folder], stdout=subprocess.PIPE) for _ in range(3)]
    assert [process.communicate()[0].strip() for process in started] == [b"{1}"] * 3
    assert len(list(place.iterdir())) == 1


def test_the_built_in_rules_come_back_as_they_were(monkeypatch, readings):
    rules_in(loading.built_in_folder())
    readings.clear()
    stored = rules_in(loading.built_in_folder())
    assert not readings
    monkeypatch.setenv("ODEFACTOR_CACHE", "")
    fresh = rules_in(loading.built_in_folder())
    assert stored.sources == fresh.sources
    for back, rule in zip(stored, fresh, strict=True):
        names = [field.name for field in fields(rule) if field.name != "_trees"]
        for name in (*names, "form", "variables", "steps", "local_steps", "may_leave_rationals"):
            assert repr(getattr(back, name)) == repr(getattr(rule, name))
        outline, form = stored.outlines[stored.forms[back]], fresh.forms[rule]
        assert outline._replace(sketches=None) == fresh.outlines[form]
        if form.natural:
            assert outline.sketches == tuple(map(fresh.natural.forms[form].sketches, STAGES))


def test_a_start_reads_only_the_forms_that_could_fit():
    built_in_rules()
    rules = rules_in(loading.built_in_folder())
    assert not any("_reading" in vars(form) for form in rules.members)
    assert odefactor.factor("y'' + x y' + y", rules=rules).verdict == "reducible"
    read = [form for form in rules.members if "_reading" in vars(form)]
    assert 0 < len(read) < len(rules.members) / 2
    assert all("power" in (rules.outlines[form].kinds or ["power"]) for form in read)


def test_a_command_imports_neither_yaml_nor_sympy():
    built_in_rules()
    done = subprocess.run([COMMAND[0], "-X", "importtime", *COMMAND[1:], "factor", "y'' = y"], capture_output=True)
    imported = {line.split(b"|")[-1].strip() for line in done.stderr.splitlines()}
    assert b"matchpy" in imported and imported.isdisjoint({b"yaml", b"sympy"})
