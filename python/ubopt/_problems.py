"""A function for each of the library's problems. The build writes this module's type stubs."""
from __future__ import annotations

import functools
from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Any

from ._library import Handle, encode, lib
from ._result import Result
from ._study import solve
from ._tables import OPTIONS, Problem, built_in_problems, docstring


def open_problem(name: str, context: Handle) -> Problem:
    return Problem(context, lib.ubopt_problem_find(context, encode(name)))


def make_function(problem: Problem) -> Callable[..., Result]:
    reopen = functools.partial(open_problem, problem.name)

    def function(cases: object = None, **keywords: Any) -> Result:
        return solve(problem, reopen, cases, keywords)

    defaults = {name: field.default for name, field in problem.inputs.items()}
    parameters = [Parameter(name, Parameter.KEYWORD_ONLY, default=default)
                  for name, default in {**defaults, **dict.fromkeys(OPTIONS)}.items()]
    setattr(function, "__signature__", Signature(
        [Parameter("cases", Parameter.POSITIONAL_OR_KEYWORD, default=None), *parameters,
         Parameter("plugin_inputs", Parameter.VAR_KEYWORD)], return_annotation=Result))
    function.__name__ = function.__qualname__ = problem.function_name
    function.__module__, function.__doc__ = "ubopt", docstring(problem)
    return function


FUNCTIONS = {problem.function_name: make_function(problem) for problem in built_in_problems()}
globals().update(FUNCTIONS)
__all__ = list(FUNCTIONS)
