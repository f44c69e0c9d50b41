"""What both engines deliver."""

from typing import NamedTuple

from ..terms import Term


class Origin(NamedTuple):
    """The constraint behind a result: its shape, its component, and its node if it is a query."""

    shape: Term
    component: Term
    constraint: Term | None = None


class Result(NamedTuple):
    """A SHACL validation result. `path` is set where it is not the shape's own path."""

    origin: Origin
    focus: Term
    value: Term | None
    path: Term | None = None
    bindings: tuple[tuple[str, Term], ...] = ()


class NotCompilableError(Exception):
    """The compiler does not cover a shape, which therefore goes to pySHACL."""
