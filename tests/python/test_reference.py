"""Checks the docstrings and the types from which the Python reference is generated."""

import ast
import doctest
import functools
import inspect
import re
import typing
from pathlib import Path

import numpy
import pytest
from numpy.typing import ArrayLike

import dronetwin as dt
from conftest import ROOT
from dronetwin._tables import Columns

# What the first two hold has a type that depends on its key, and the third is NumPy's own.
ALIASES_WITH_ANY = (dt.types.JsonObject, Columns, ArrayLike, typing.Optional[ArrayLike])
# Only the package makes these, so their constructors are no part of the reference.
NOT_MADE_BY_USERS = (dt.Action, dt.Call, dt.Drone, dt.Neighbour, dt.Result, dt.SeenObject)


def members_of(owner):
    for name in dir(owner):
        member = inspect.getattr_static(owner, name)
        if isinstance(member, functools.cached_property):
            member = member.func
        elif isinstance(member, property):
            member = member.fget
        if inspect.isfunction(member) and not name.startswith("_"):
            yield name, member


def public_callables():
    found = {name: getattr(dt, name) for name in dt.__all__ if callable(getattr(dt, name))}
    found.update({f"scene.{name}": function for name, function in members_of(dt.scene)
                  if function.__module__ == dt.scene.__name__})
    found["Model"] = typing.get_type_hints(dt.Drone.model.fget)["return"]
    for name, owner in list(found.items()):
        if inspect.isclass(owner):
            found.update({f"{name}.{key}": member for key, member in members_of(owner)})
    return found


PUBLIC = public_callables()
CLASSES = [name for name in PUBLIC if inspect.isclass(PUBLIC[name])]
STUDIES = [name for name in PUBLIC if inspect.isfunction(PUBLIC[name])
           and typing.get_type_hints(PUBLIC[name]).get("return") is dt.Result]
WITH_EXAMPLES = [name for name in PUBLIC if ">>>" in (PUBLIC[name].__doc__ or "")]


def function_of(target):
    """Gives None for a class that has no public constructor in Python."""
    if target in NOT_MADE_BY_USERS:
        return None
    function = target.__init__ if inspect.isclass(target) else target
    return function if inspect.isfunction(function) else None


def parameters_of(target):
    function = target if hasattr(target, "_fields") else function_of(target)
    parameters = inspect.signature(function).parameters.values() if function else []
    return [parameter for parameter in parameters if parameter.name != "self"]


def explained_by(docstring):
    section = re.search(r"^Args:\n((?: {4}.*\n)+)", docstring + "\n", re.MULTILINE)
    return re.findall(r"^ {4}(\S+): (.*(?:\n {8}.*)*)", section[1] if section else "", re.MULTILINE)


def documented_names(owner):
    """Lists the variables of a class or a module that are followed by a docstring."""
    body = ast.parse(inspect.getsource(owner)).body
    body = body[0].body if inspect.isclass(owner) else body
    return {ast.unparse(node.target if isinstance(node, ast.AnnAssign) else node.targets[0])
            for node, after in zip(body, body[1:])
            if isinstance(node, (ast.Assign, ast.AnnAssign)) and isinstance(after, ast.Expr)}


def holds_any(hint):
    if hint in ALIASES_WITH_ANY:
        return False
    if typing.get_origin(hint) is numpy.ndarray:
        return holds_any(hint.__args__[1])  # NumPy has no type for a shape.
    if isinstance(hint, typing.TypeVar):
        return any(map(holds_any, [hint.__bound__, *hint.__constraints__]))
    parts = hint if isinstance(hint, list) else typing.get_args(hint)
    return hint is typing.Any or any(map(holds_any, parts))


def test_the_search_finds_every_kind_of_name():
    assert {"run", "scene.import_", "Twin", "Twin.ticks", "Result.tables", "Drone.follow",
            "Call.position"} <= set(PUBLIC)
    assert {"sweep", "scene.list"} <= set(STUDIES)
    assert holds_any(typing.Optional[typing.Mapping[str, typing.Any]])


@pytest.mark.parametrize("name", PUBLIC)
def test_a_docstring_explains_each_parameter(name):
    docstring = inspect.cleandoc(PUBLIC[name].__doc__ or "")
    assert re.match(r"[A-Z].*\.$", docstring.partition("\n")[0])
    explained = explained_by(docstring)
    assert [key for key, _ in explained] == [
        "*" * (parameter.kind == parameter.VAR_POSITIONAL) + parameter.name
        for parameter in parameters_of(PUBLIC[name])]
    assert all(len(text.split()) > 2 and text.endswith(".") for _, text in explained)


@pytest.mark.parametrize("name", PUBLIC)
def test_every_annotation_is_a_real_type(name):
    target = PUBLIC[name]
    function = function_of(target)
    hints = typing.get_type_hints(function) if function else {}
    if function:
        assert set(hints) == {"return", *(parameter.name for parameter in parameters_of(target))}
    fields = typing.get_type_hints(target) if inspect.isclass(target) else {}
    assert [key for key, hint in [*hints.items(), *fields.items()] if holds_any(hint)] == []


@pytest.mark.parametrize("name", CLASSES)
def test_every_field_has_a_docstring(name):
    fields = {key for key in vars(PUBLIC[name]).get("__annotations__", {}) if key[0] != "_"}
    fields -= set(getattr(PUBLIC[name], "_fields", ()))  # A named tuple has them under `Args:`.
    assert not fields or fields <= documented_names(PUBLIC[name])


def test_every_alias_has_a_docstring():
    aliases = re.findall(r"^([A-Z]\w+) = ", inspect.getsource(dt.types), re.MULTILINE)
    assert documented_names(dt.types) == set(aliases)


def test_the_compiled_state_has_the_types_and_the_docstrings_of_its_stub():
    text = Path(dt.__file__).with_name("_core.pyi").read_text()
    stub = ast.parse(text.replace("numpy.bool_", "bool"))  # Sphinx would take that for a link.
    state, = (node for node in stub.body if getattr(node, "name", "") == "State")
    expected = {node.name: f"{ast.unparse(node.returns)}: {ast.get_docstring(node)}".split()
                for node in state.body if isinstance(node, ast.FunctionDef)}
    assert {name: member.__doc__.split() for name, member in vars(dt.State).items()
            if isinstance(member, property)} == expected
    assert dt.State.__doc__.split() == ast.get_docstring(state).split()


@pytest.mark.parametrize("name", STUDIES)
def test_a_study_ends_with_its_result_and_an_example(name):
    sections = re.findall(r"^(\w+):$", inspect.getdoc(PUBLIC[name]), re.MULTILINE)
    assert [section for section in sections if section != "Raises"][-2:] == ["Returns", "Example"]


@pytest.mark.filterwarnings("ignore::dronetwin.Note")
@pytest.mark.parametrize("name", WITH_EXAMPLES)
def test_an_example_runs(name):
    examples = doctest.DocTestParser().get_examples(inspect.getdoc(PUBLIC[name]))
    exec("".join(example.source for example in examples), {"dt": dt})


def test_the_site_lists_every_public_name():
    page = (ROOT / "docs/site/python-reference.rst").read_text()
    assert set(dt.__all__) <= set(re.findall(r":: (?:\w+\.)*(\w+)", page))


def test_a_docstring_explains_each_keyword():
    assert "max_gap: An object is absent" in dt.scene.import_.__doc__
    assert "(default: 0.05)" in dt.audit.__doc__
    assert "threshold: The twin is updated" in dt.Twin.__doc__
