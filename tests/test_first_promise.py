"""A program written against a release keeps working: things may be added, but not taken away.

The data are each release's own output, by public_surface.py. Change an entry only to correct a
wrong result.
"""

import json
import math
from pathlib import Path

import public_surface as surface
import pytest

import nomograms

RELEASES = sorted((Path(__file__).parent / "data").glob("release-*"))
# A schedule's six figures may round the other way.
EXACT, READ = 1.1e-5, 0.02
WITH_A_RULE = "solve tee b=120 t=20 bw=40 d=50 As=20 M=12 --json"
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def frozen(release, name):
    path = release / f"{name}.json"
    return json.loads(path.read_text("utf-8")) if path.exists() else {}


def each(name):
    """Every entry of every release, but only once where releases agree."""
    entries = {}
    for release in RELEASES:
        for key, old in frozen(release, name).items():
            is_in_other_units = key.split()[2:3] in (["si"], ["us"])
            marks = [pytest.mark.ci] if is_in_other_units else []
            entry = pytest.param(key, old, id=f"{release.name} {key}", marks=marks)
            entries.setdefault(json.dumps([key, old]), entry)
    return pytest.mark.parametrize(("key", "old"), list(entries.values()))


each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)


def breaks(old, new, where=""):
    """How `new` fails to offer all that `old` did."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            inside = f"{where}/{key}"
            if key not in new:
                yield f"{inside} is gone"
            elif key == "parameters" and isinstance(value, list):
                yield from broken_calls(value, new[key], where)
            elif key == "required" and isinstance(value, list):
                yield from (f"{inside} gained {name}" for name in new[key] if name not in value)
            else:
                yield from breaks(value, new[key], inside)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        yield from breaks(dict(enumerate(old)), dict(enumerate(new)), where)
    elif old != new and not is_close(old, new, EXACT):
        yield f"{where} was {old!r} and is {new!r}"


def is_close(old, new, tolerance):
    are_numbers = isinstance(old, int | float) and isinstance(new, int | float)
    return are_numbers and math.isclose(old, new, rel_tol=tolerance, abs_tol=1e-12)


def broken_calls(old, new, where):
    unmatched = list(new)
    for place, (name, kind, *default) in enumerate(old):
        if kind.startswith("VAR"):
            same = [p for p in new if p[1] == kind]
        elif kind == "POSITIONAL_ONLY":
            same = [p for p in new[place : place + 1] if p[1] in POSITIONAL]
        else:
            places = new if kind == "KEYWORD_ONLY" else new[place : place + 1]
            same = [p for p in places if p[0] == name and p[1] in (kind, POSITIONAL[1])]
        if not same:
            yield f"{where} does not take {name} as it did"
            continue
        unmatched.remove(same[0])
        if default:
            yield from breaks(default, same[0][2:], f"{where}/default of {name}")
    had_varargs = any(p[1] == "VAR_POSITIONAL" for p in old)
    for name, kind, *default in unmatched:
        if not (default or kind.startswith("VAR")) or (had_varargs and kind in POSITIONAL):
            yield f"{where} wants {name}"


def wrong_answers(old, new):
    """A reading may move a little, or towards the exact value, as the plates change."""
    yield from breaks({key: value for key, value in old.items() if key != "read"}, new)
    for name, value in old.get("read", {}).items():
        read = new.get("read", {}).get(name)
        if not (is_close(value, read, READ) or is_close(old["exact"].get(name), read, READ)):
            yield f"/read/{name} was {value} and is {read}"


@each("names")
def test_public_names_keep_their_arguments_and_attributes(key, old):
    assert list(breaks(old, surface.names_in(key))) == []


@each("commands")
def test_commands_keep_their_flags_and_choices(key, old):
    assert list(breaks(old, surface.flags_of(key))) == []


@each("json")
def test_json_keeps_its_keys(key, old):
    new = surface.json_keys(key)
    if "steps" in old:
        # The names of a step's values are its procedure's, and a beam now needs no rule.
        step, with_a_rule = new["steps"]["each"], surface.json_keys(WITH_A_RULE)["steps"]["each"]
        step["rule"] = with_a_rule["rule"]
        for side in ("given", "found"):
            assert set(step[side].values()) == {"number"}
            step[side] = old["steps"]["each"][side]
    assert list(breaks(old, new)) == []


@each_release
def test_plates_keep_their_names_and_groups(release):
    groups = {plate["name"]: plate["group"] for plate in nomograms.plates()}
    assert list(breaks(frozen(release, "plates"), groups)) == []


@each_release
def test_problems_keep_their_inputs_and_need_no_more(release):
    assert list(breaks(frozen(release, "problems"), surface.problem_inputs())) == []


@each("answers")
def test_answers_keep_their_variables_units_and_values(key, old):
    assert list(wrong_answers(old, surface.answer_to(key))) == []


@each("readings")
def test_members_keep_their_readings(key, old):
    lost = {
        values: missing
        for values, keys in old.items()
        if (missing := set(keys.split()) - set(surface.read_keys(f"{key} {values}")))
    }
    assert old and lost == {}


@pytest.mark.parametrize(
    ("changed", "is_kept"),
    [
        (lambda a, b=1, new=0, *, c=2, newer=0: 0, True),
        (lambda a=0, b=1, c=2: 0, True),
        (lambda x, b=1, *, c=2: 0, False),
        (lambda a, new=0, b=1, *, c=2: 0, False),
        (lambda a, b, *, c=2: 0, False),
        (lambda a, b=3, *, c=2: 0, False),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda a, b=1: 0, False),
        (lambda a, b=1, *, c=2, new: 0, False),
    ],
)
def test_only_optional_arguments_may_be_added(changed, is_kept):
    old = surface.described(lambda a, b=1, *, c=2: 0)
    assert (not list(breaks(old, surface.described(changed)))) == is_kept


@pytest.mark.parametrize(
    ("change", "is_kept"),
    [
        ({"exact": {"k": 0.4, "j": 0.87}, "read": {"k": 0.407}, "new": 1}, True),
        ({"exact": {"k": 0.40001}}, False),
        ({"exact": {"x": 0.4}}, False),
        ({"read": {"k": 0.41}}, False),
        ({"read": {}}, False),
        ({"units": {"k": "%"}}, False),
    ],
)
def test_an_answer_may_only_grow(change, is_kept):
    old = {"exact": {"k": 0.4}, "read": {"k": 0.401}, "units": {"k": ""}}
    assert (not list(wrong_answers(old, old | change))) == is_kept
