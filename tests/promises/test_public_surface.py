"""A program written against a release keeps working. test_stored_workspace.py holds the marts' columns."""

import json

import pytest

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def broken_calls(old, new):
    """How a call that fitted the old parameters would now fail, or mean something else."""
    old_order, new_order = ([name for name, kind, _ in own if kind in POSITIONAL] for own in (old, new))
    if new_order[: len(old_order)] != old_order:
        yield f"the order {old_order} has become {new_order}"
    now = {name: (kind, default) for name, kind, default in new}
    for name, kind, default in old:
        if name not in now or now[name][0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            yield f"{name} is gone"
        elif default not in (None, now[name][1]):
            yield f"the default of {name} has changed"
    for name in now.keys() - {name for name, *_ in old}:
        if now[name][1] is None and not now[name][0].startswith("VAR_"):
            yield f"{name} is new and required"


def broken_commands(old, new):
    for flag, was in old.items():
        now = new.get(flag)
        if now is None:
            yield f"{flag} is gone"
        elif now["nargs"] != was["nargs"] or now["is_required"] > was["is_required"]:
            yield f"{flag} takes other values"
        elif now["choices"] and not set(was["choices"] or [None]) <= set(now["choices"]):
            yield f"{flag} has lost a choice"
    yield from (f"{flag} is new and required" for flag in new.keys() - old.keys() if new[flag]["is_required"])


def breaks(old, new, compare):
    found = {name: list(compare(old[name], new[name])) if name in new else ["is gone"] for name in old}
    return {name: problems for name, problems in found.items() if problems}


def test_names_and_the_page_api_keep_their_parameters(release, today):
    assert breaks(release.names, today.public_names(), broken_calls) == {}


def test_commands_keep_their_flags(release, today):
    assert breaks(release.commands, today.commands(), broken_commands) == {}


def test_flows_keep_their_entrypoints_and_parameters(release, today):
    assert breaks(release.deployments, today.deployments(), broken_calls) == {}


@pytest.mark.parametrize(
    ("changed", "is_broken"),
    [
        (lambda a, b=1, *, c=2: 0, False),
        (lambda a=0, b=1, d=3, c=2: 0, False),
        (lambda b, a=1, *, c=2: 0, True),
        (lambda a, b=5, *, c=2: 0, True),
        (lambda a, b=1: 0, True),
        (lambda a, *, b=1, c=2: 0, True),
        (lambda a, b=1, *, c=2, d: 0, True),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(today, changed, is_broken):
    old = today.parameters(lambda a, b=1, *, c=2: 0)
    assert bool(list(broken_calls(old, today.parameters(changed)))) == is_broken


def test_the_record_holds_all_that_the_release_listed(release, real_data):
    path = real_data.parent / "released" / f"surface_{release.commit}.json"
    if not path.exists():
        pytest.skip("the release's own list is not beside FLEETREL_TEST_DATA")
    listed = json.loads(path.read_text())
    for name, parameters in listed["names"].items():
        assert [own for own, *_ in release.names[name]] == parameters, name
    for command, flags in listed["commands"].items():
        assert set(flags) <= release.commands[command].keys(), command
    assert {name: list(columns) for name, columns in release.marts.items()} == listed["marts"]
